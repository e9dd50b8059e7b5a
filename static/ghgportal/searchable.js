// Turns each long <select data-searchable> into a combobox. The select stays, hidden, and is what the form sends.
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const MOST_SHOWN = 300;

function makeSearchable(select) {
  const box = Object.assign(document.createElement("div"), { className: "searchable" });
  const input = Object.assign(document.createElement("input"), { className: select.className, autocomplete: "off" });
  const list = Object.assign(document.createElement("ul"), { id: `${select.id}-options`, hidden: true });
  const options = [...select.options];
  let shown = [];
  let active = -1;

  for (const name of ["id", "aria-describedby", "aria-invalid", "aria-label"]) {
    if (select.hasAttribute(name)) input.setAttribute(name, select.getAttribute(name));
    select.removeAttribute(name);
  }
  Object.assign(input, { role: "combobox", ariaExpanded: "false", ariaAutoComplete: "list", placeholder: select.dataset.prompt });
  input.setAttribute("aria-controls", list.id);
  Object.assign(list, { role: "listbox", ariaLabel: select.dataset.matches, tabIndex: -1 });
  select.removeAttribute("data-searchable");
  select.hidden = true;
  select.after(box);
  box.append(input, list);

  function close() {
    list.hidden = true;
    input.ariaExpanded = "false";
    input.removeAttribute("aria-activedescendant");
    input.value = select.value ? select.selectedOptions[0].text : "";
  }
  function activate(index) {
    active = index;
    [...list.children].forEach((item, position) => { item.ariaSelected = String(position === index && shown.length > 0); });
    if (!shown[index]) return input.removeAttribute("aria-activedescendant");
    input.setAttribute("aria-activedescendant", list.children[index].id);
    list.children[index].scrollIntoView({ block: "nearest" });
  }
  function open(query) {
    const words = fold(query).split(/\s+/);
    const starts = (option) => fold(option.text).startsWith(words[0]);
    shown = options.filter((option) => (option.value || !query) && words.every((word) => fold(option.text).includes(word)));
    shown = [...shown.filter(starts), ...shown.filter((option) => !starts(option))].slice(0, MOST_SHOWN);
    list.replaceChildren(...(shown.length ? shown : [{ text: select.dataset.none }]).map((option, index) =>
      Object.assign(document.createElement("li"), { id: `${list.id}-${index}`, role: "option", textContent: option.text })));
    list.hidden = false;
    input.ariaExpanded = "true";
    activate(query ? 0 : shown.findIndex((option) => option.selected));
  }
  function choose(value) {
    const changed = value !== undefined && value !== select.value;
    if (changed) select.value = value;
    close();
    if (changed) select.dispatchEvent(new Event("change", { bubbles: true }));
  }

  input.addEventListener("input", () => open(input.value.trim()));
  input.addEventListener("click", () => { input.select(); open(""); });
  input.addEventListener("change", (event) => event.stopPropagation());
  input.addEventListener("blur", () => choose(!input.value ? "" : list.hidden ? undefined : shown[active]?.value));
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && list.hidden) open("");
    else if (step) activate(Math.min(Math.max(active + step, 0), shown.length - 1));
    else if (event.key === "Enter" && !list.hidden) choose(shown[active]?.value);
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  });
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", (event) => choose(shown[[...list.children].indexOf(event.target)]?.value));
  select.addEventListener("change", close);
  close();
}

const enhance = () => document.querySelectorAll("select[data-searchable]").forEach(makeSearchable);
enhance();
for (const name of ["htmx:afterSwap", "htmx:oobAfterSwap"]) document.addEventListener(name, enhance, true);
