// Keeps the officer's place while a saved step is redrawn. The wizard works without it.
const byId = (id) => document.getElementById(id);
const answers = () => new FormData(byId("wizard"));
const saveAgain = () => byId("autosave")?.dispatchEvent(new Event("change"));
const showUnsaved = (shown) => { byId("unsaved").hidden = !shown; };
let sent;
let place;
let pressed = false;
let redrawWaits = false;
let saving = false;
let leaving = false;
let heldButton;

// A button waits for a save on its way, which could otherwise arrive last and undo it.
document.addEventListener("submit", (event) => {
  if (event.target.id !== "wizard") return;
  leaving = true;
  if (!saving) return;
  event.preventDefault();
  heldButton = event.submitter ?? byId("continue");
}, true);
document.addEventListener("input", () => { leaving = false; });
document.addEventListener("htmx:beforeRequest", (event) => {
  if (leaving) return event.preventDefault();
  saving = true;
  sent = answers();
});
document.addEventListener("htmx:afterRequest", () => {
  saving = false;
  if (heldButton) byId("wizard").requestSubmit(heldButton);
  heldButton = undefined;
});

document.addEventListener("htmx:sendError", () => showUnsaved(true));
document.addEventListener("htmx:beforeSwap", (event) => {
  // A redirect means that the person was signed out or the draft was submitted.
  if (new URL(event.detail.xhr.responseURL).pathname !== location.pathname) event.detail.shouldSwap = false;
  showUnsaved(!event.detail.shouldSwap);
  if (heldButton) event.detail.shouldSwap = false;
});

// Redrawing between the press and the release of a button would swallow the click.
document.addEventListener("pointerdown", (event) => { pressed = event.target.tagName !== "SELECT"; });
for (const name of ["pointerup", "pointercancel"]) {
  document.addEventListener(name, () => {
    pressed = false;
    if (redrawWaits) setTimeout(saveAgain);
    redrawWaits = false;
  });
}

document.addEventListener("htmx:oobBeforeSwap", (event) => {
  if (event.detail.target.id !== "questions") return;
  if (pressed) {
    event.detail.shouldSwap = false;
    redrawWaits = true;
  }
  const { id, value, selectionStart, selectionEnd, ariaExpanded } = document.activeElement;
  place = {
    focus: { id, value, selectionStart, selectionEnd, ariaExpanded },
    opened: [...document.querySelectorAll("#questions details[open]")].map((details) => details.id),
    newer: [...answers()].filter(([name, typed]) => sent.get(name) !== typed),
  };
});

document.addEventListener("htmx:oobAfterSwap", (event) => {
  if (event.detail.target.id !== "questions" || redrawWaits) return;
  for (const id of place.opened) byId(id)?.setAttribute("open", "");
  for (const [name, typed] of place.newer) {
    const field = byId("wizard").elements[name];
    if (field) field.value = typed;
    if (field?.hidden) field.dispatchEvent(new Event("change")); // A searchable list shows its new choice.
  }
  const focused = byId(place.focus.id);
  focused?.focus({ preventScroll: true });
  if (focused?.type === "text") {
    focused.value = place.focus.value;
    focused.setSelectionRange(place.focus.selectionStart, place.focus.selectionEnd);
    if (place.focus.ariaExpanded === "true") focused.dispatchEvent(new Event("input"));
  }
  if (place.newer.length) setTimeout(saveAgain);
});
