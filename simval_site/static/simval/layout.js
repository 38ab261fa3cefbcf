// Redraws the example as the layout is edited. Without this, buttons do the same.
(() => {
  const form = document.querySelector("[data-preview]");
  const preview = document.getElementById("preview");
  const status = document.getElementById("preview-status");
  let timer;
  let queue = Promise.resolve();

  async function redraw(action) {
    const body = new URLSearchParams(new FormData(form));
    body.set("do", action);
    try {
      const response = await fetch(form.dataset.preview, { method: "POST", body, redirect: "error" });
      if (!response.ok) throw new Error(response.statusText);
      preview.innerHTML = await response.text();
      status.textContent = "";
    } catch {
      status.textContent = "The example could not be redrawn, so it is out of date. What you typed is still here.";
    }
  }

  // One at a time, so that an old answer never replaces a newer one.
  const ask = (action) => (queue = queue.then(() => redraw(action)));

  for (const button of form.querySelectorAll("[data-without-script]")) button.hidden = true;
  for (const button of form.querySelectorAll("[data-step]")) {
    button.addEventListener("click", (event) => {
      event.preventDefault();
      ask(button.value);
    });
  }
  form.addEventListener("input", (event) => {
    if (preview.contains(event.target)) return;
    clearTimeout(timer);
    timer = setTimeout(ask, 250, "preview");
  });
})();
