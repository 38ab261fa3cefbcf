// Conveniences only: every page of the quick start works without them.

for (const zone of document.querySelectorAll(".drop-zone input")) {
  zone.addEventListener("dragenter", () => zone.classList.add("over"));
  for (const end of ["dragleave", "drop"]) zone.addEventListener(end, () => zone.classList.remove("over"));
  zone.addEventListener("change", () => zone.classList.toggle("filled", zone.files.length > 0));
}

// "Is this right?" keeps the real figures in step with the columns that are chosen.
const answers = document.querySelector("form[data-refresh]");
const CHOSEN_FOR_A_COLUMN = {
  real: ["label", "unit", "summary", "real_weight", "simulated_weight", "simulated_unit"],
  simulated: ["summary", "real_weight", "simulated_weight", "simulated_unit"],
};
let refreshing = Promise.resolve();
let changes = 0;

answers?.addEventListener("change", ({ target }) => {
  const [, prefix, name] = target.name.match(/^(measure-\d+-)(.*)/) ?? [];
  if (!prefix || ["tolerance", "scope"].includes(name)) return;
  // What simval chose for the earlier column is left for it to choose again. What was typed stays.
  target.dataset.typed = "";
  for (const other of CHOSEN_FOR_A_COLUMN[name] ?? []) {
    const field = answers.elements[prefix + other];
    if (field && !("typed" in field.dataset)) field.value = "";
  }
  nameTheMeasures();
  const change = ++changes;
  refreshing = refreshing.then(() => change === changes && refresh(change)).catch(() => {});
});
answers?.addEventListener("submit", () => changes++);

async function refresh(change) {
  const sent = new FormData(answers);
  let response = await fetch(location.pathname, { method: "POST", body: new URLSearchParams(sent) });
  // Large files are worked on in a job, whose page asks to be fetched again.
  while (response.headers.has("Refresh")) {
    await new Promise((wake) => setTimeout(wake, 700));
    response = await fetch(response.url);
  }
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const fresh = page.querySelector("form[data-refresh]");
  if (change !== changes || !response.redirected || !fresh) return;
  for (const part of answers.querySelectorAll("[data-refreshed]")) {
    part.replaceChildren(...(page.getElementById(part.id)?.childNodes ?? []));
  }
  for (const field of answers.querySelectorAll("[data-measure] :is(select, input:not([type=checkbox]))")) {
    const isStillBlank = !field.value && field !== document.activeElement && sent.get(field.name) === "";
    if (isStillBlank) field.value = fresh.elements[field.name]?.value ?? "";
  }
  nameTheMeasures();
}

function nameTheMeasures() {
  for (const option of answers.querySelectorAll("[data-measures] option:not([value=''])")) {
    const name = answers.elements[`measure-${option.value}-label`].value;
    if (name) option.textContent = name;
    option.hidden = !name && !option.selected;
  }
}
if (answers) nameTheMeasures();
