// Keyboard shortcuts. The page works without them.
const form = document.querySelector("form[data-judgment]");
if (form) {
  const keys = { r: "call-real", s: "call-simulated", 1: "sure-1", 2: "sure-2", 3: "sure-3" };
  const help = document.querySelector(".shortcuts");
  // Single-key shortcuts get in the way of speech input, so they can be switched off.
  const enabled = help.querySelector("input");
  help.hidden = false;
  try {
    enabled.checked = localStorage.shortcuts !== "off";
    enabled.addEventListener("change", () => (localStorage.shortcuts = enabled.checked ? "on" : "off"));
  } catch {
    // Storage is blocked: the choice lasts for this page.
  }
  document.addEventListener("keydown", (event) => {
    const typing = event.target.matches("textarea");
    const control = event.ctrlKey || event.metaKey;
    if (event.key === "Enter" && (control || event.target.matches("body, main, input"))) {
      event.preventDefault();
      if (!event.repeat) form.requestSubmit();
    } else if (enabled.checked && !typing && !control && !event.altKey) {
      const choice = document.getElementById(keys[event.key.toLowerCase()]);
      choice?.click();
      choice?.focus({ preventScroll: true });
    }
  });
}
