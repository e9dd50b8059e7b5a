// A draft's folds each hold a link to the whole page. The first that is opened fetches it, and fills them all.
const folds = document.querySelector(".folds[data-revision]");
let asked = false;

async function fill(link) {
  const response = await fetch(link.href);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const whole = page.querySelector(".folds[data-revision]");
  // If the draft has moved on, its working must not stand under the figure from before.
  if (whole?.dataset.revision !== folds.dataset.revision) return;
  for (const each of folds.querySelectorAll(".unfilled")) {
    const part = each.parentElement;
    part.replaceChildren(...page.getElementById(part.id).childNodes);
  }
}

async function fillOpened() {
  const link = folds.querySelector("details[open] .unfilled a");
  if (!link || asked) return;
  asked = true;
  folds.ariaBusy = "true";
  await fill(link).catch(() => {}); // The links stay.
  folds.ariaBusy = "false";
  asked = false;
}

folds.addEventListener("toggle", fillOpened, true);
fillOpened();
