// Keeps the officer's place while a saved step is redrawn. The wizard works without it.
let sent = "";
let opened = [];
let focused = "";
const answers = () => new URLSearchParams(new FormData(document.getElementById("wizard"))).toString();
const showUnsaved = (shown) => { document.getElementById("unsaved").hidden = !shown; };

document.addEventListener("htmx:beforeRequest", () => { sent = answers(); });
document.addEventListener("htmx:beforeSwap", (event) => {
  // A redirect means that the person was signed out or the draft was submitted.
  if (new URL(event.detail.xhr.responseURL).pathname !== location.pathname) event.detail.shouldSwap = false;
  showUnsaved(!event.detail.shouldSwap);
});
document.addEventListener("htmx:sendError", () => showUnsaved(true));
document.addEventListener("htmx:oobBeforeSwap", (event) => {
  if (event.detail.target.id !== "questions") return;
  // Never draw over newer typing: it will be saved, and the step redrawn, in its turn.
  if (answers() !== sent) event.detail.shouldSwap = false;
  opened = [...document.querySelectorAll("#questions details[open]")].map((details) => details.id);
  focused = document.activeElement.id;
});
document.addEventListener("htmx:oobAfterSwap", (event) => {
  if (event.detail.target.id !== "questions") return;
  for (const id of opened) document.getElementById(id)?.setAttribute("open", "");
  document.getElementById(focused)?.focus({ preventScroll: true });
});
