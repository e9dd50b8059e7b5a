// Ask before leaving a draft's page with changes that have not been saved.
// It runs before the rows are drawn, so that it hears what is typed while a long page is still loading.
let typed = false;
let saving = false;
document.addEventListener("input", (event) => { typed ||= Boolean(event.target.closest("#rows .sheet")); });
document.addEventListener("submit", (event) => { saving = event.target.id === "rows"; });
window.addEventListener("beforeunload", (event) => {
  const refused = document.querySelector("#rows[data-unsaved]");
  if ((typed || refused) && !saving) event.preventDefault();
});
