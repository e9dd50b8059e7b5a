// Ask before leaving a draft's page with changes that have not been saved.
const rows = document.getElementById("rows");
let unsaved = "unsaved" in rows.dataset;
rows.querySelector(".sheet").addEventListener("input", () => { unsaved = true; });
rows.addEventListener("submit", () => { unsaved = false; });
window.addEventListener("beforeunload", (event) => { if (unsaved) event.preventDefault(); });
