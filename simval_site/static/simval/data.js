// Conveniences only: every Data page works without them.

// data-when="by=day week" shows an element while the field "by" has one of those values.
// != reverses a condition, and | separates conditions of which one is enough.
for (const element of document.querySelectorAll("[data-when]")) {
  const form = element.closest("form");
  const holds = (condition) => {
    const [, name, not, values] = condition.match(/(\w+)(!?)=(.*)/);
    return values.split(" ").includes(form.elements[name].value) !== Boolean(not);
  };
  const update = () => {
    element.hidden = !element.dataset.when.split("|").some(holds) && !element.querySelector(".errorlist");
  };
  form.addEventListener("change", update);
  update();
}

const upload = document.querySelector("form[data-upload]");
const inputs = [...(upload?.querySelectorAll("input[type=file]") ?? [])];
const chosenFiles = () => inputs.flatMap((input) => [...input.files]);
upload?.addEventListener("submit", (event) => {
  const refusal = pastTheLimits(upload.elements);
  if (refusal) {
    event.preventDefault();
    showProblem(refusal);
  } else if (chosenFiles().length) {
    event.preventDefault();
    sendWithProgress();
  }
});

function pastTheLimits({ pasted }) {
  const sizes = chosenFiles().map((file) => file.size);
  const { most, mostEach, mostFiles, limit } = inputs[0].dataset;
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (sizes.length > mostFiles || Math.max(...sizes) > mostEach || total > most) return limit;
  return pasted && pasted.value.length > pasted.dataset.most ? pasted.dataset.limit : "";
}

function showProblem(text) {
  const problem = document.getElementById("upload-problem");
  problem.querySelector("p").textContent = text;
  problem.hidden = false;
  problem.focus();
}

function sendWithProgress() {
  const status = document.getElementById("upload-progress");
  const button = upload.querySelector(".actions button");
  const request = new XMLHttpRequest();
  request.upload.addEventListener("progress", ({ loaded, total }) => {
    const percent = Math.floor((100 * loaded) / total);
    status.querySelector("progress").value = percent;
    status.querySelector("p").textContent = percent < 100 ? `Uploading: ${percent}%` : "Uploaded. Storing it…";
  });
  request.addEventListener("loadend", () => {
    const moved = request.responseURL && new URL(request.responseURL).pathname !== new URL(upload.action).pathname;
    status.hidden = !moved;
    if (moved) return location.assign(request.responseURL);
    // Staying on the page keeps the chosen files, which a fresh form would forget.
    button.disabled = false;
    const errors = request.response?.querySelectorAll(".notice.error:not([hidden]) p") ?? [];
    const text = [...errors].map((error) => error.textContent).join("\n");
    showProblem(text || "The upload did not get through. Check your connection, and try again.");
  });
  request.open("POST", upload.action);
  request.responseType = "document";
  request.send(new FormData(upload));
  button.disabled = true;
  status.hidden = false;
}

// Coming back to a page that the browser kept would otherwise find the button still disabled.
addEventListener("pageshow", (event) => upload && event.persisted && location.reload());
