// Keeps the officer's place while a saved step is redrawn. The wizard works without it.
const byId = (id) => document.getElementById(id);
const answers = () => new FormData(byId("wizard"));
const saveAgain = () => byId("autosave")?.dispatchEvent(new Event("change"));
const showUnsaved = (shown) => { byId("unsaved").hidden = !shown; };
const typedSinceSent = () =>
  [...answers()].filter(([name, typed]) => !["tab", "shown"].includes(name) && sent.get(name) !== typed);
let sent;
let place;
let pressed = false;
let redrawWaits = false;
let saving = false;
let leaving = false;
let heldButton;
let unsentAnswer = false;

// On a slow line the questions show before htmx arrives. An answer given by then is saved once it has.
document.addEventListener("change", () => { unsentAnswer = true; }, true);
document.addEventListener("htmx:load", () => { if (unsentAnswer) saveAgain(); }, { once: true });

// The last six digits of the tab count its saves, so that the server knows one that arrives late.
for (const name of ["change", "submit"]) {
  document.addEventListener(name, () => {
    const tab = byId("wizard")?.elements.tab;
    if (tab) tab.value = tab.value.slice(0, -6) + String(Number(tab.value.slice(-6)) + 1).padStart(6, "0");
  }, true);
}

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
  unsentAnswer = false;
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
  // A clash replaces the whole form, so it waits for a save that has all that was typed.
  if (!event.detail.xhr.getResponseHeader("HX-Retarget")) return;
  if (heldButton || typedSinceSent().length) {
    event.detail.shouldSwap = false;
    if (!heldButton) setTimeout(saveAgain);
  }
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
  if (heldButton && event.detail.target.id !== "shown") event.detail.shouldSwap = false;
  if (event.detail.target.id !== "questions") return;
  place = undefined;
  if (heldButton) return;
  const newer = typedSinceSent();
  const merged = Boolean(event.detail.fragment.querySelector("[data-merged]"));
  // Putting newer typing back over a colleague's answers would replace them unseen.
  if (pressed || (merged && newer.length)) {
    event.detail.shouldSwap = false;
    if (pressed) redrawWaits = true;
    else setTimeout(saveAgain);
    return;
  }
  const { id, value, selectionStart, selectionEnd, ariaExpanded } = document.activeElement;
  place = {
    focus: { id, value, selectionStart, selectionEnd, ariaExpanded },
    opened: [...document.querySelectorAll("#questions details[open]")].map((details) => details.id),
    newer,
    merged,
  };
});

document.addEventListener("htmx:oobAfterSwap", (event) => {
  if (event.detail.target.id !== "questions" || !place) return;
  for (const id of place.opened) byId(id)?.setAttribute("open", "");
  for (const [name, typed] of place.newer) {
    const field = byId("wizard").elements[name];
    if (field) field.value = typed;
    if (field?.hidden) field.dispatchEvent(new Event("change")); // A searchable list shows its new choice.
  }
  const focused = byId(place.focus.id);
  focused?.focus({ preventScroll: true });
  if (focused?.type === "text") {
    if (!place.merged || place.focus.ariaExpanded === "true") focused.value = place.focus.value;
    focused.setSelectionRange(place.focus.selectionStart, place.focus.selectionEnd);
    if (place.focus.ariaExpanded === "true") focused.dispatchEvent(new Event("input"));
  }
  if (place.newer.length) setTimeout(saveAgain);
});
