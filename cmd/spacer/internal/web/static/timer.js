// A timer for one study at a time. It is kept in the browser, so that it outlasts a reload or a sleeping phone.

const KEY = "spacer-timer";

/** @returns {{study: string, started: number} | null} */
const running = () => JSON.parse(localStorage.getItem(KEY) ?? "null");

/** @param {{started: number}} timer */
const secondsOf = (timer) => Math.max(Math.round((Date.now() - timer.started) / 1000), 1);

export function showTimers() {
  const timer = running();
  for (const button of document.querySelectorAll("[data-timer]")) {
    const seconds = timer?.study === button.getAttribute("data-timer") ? secondsOf(timer) : 0;
    button.removeAttribute("hidden");
    button.setAttribute("aria-pressed", String(seconds > 0));
    button.textContent = seconds ? `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}` : "Timer";
  }
}

/**
 * Adds the time to the grade of the study that was being timed.
 * @param {HTMLFormElement} form
 * @param {FormData} body
 */
export function takeTime(form, body) {
  const timer = running();
  if (timer && timer.study === form.closest("li")?.querySelector("[data-timer]")?.getAttribute("data-timer")) {
    body.set("took", `${secondsOf(timer)}s`);
    localStorage.removeItem(KEY);
  }
}

document.addEventListener("click", (event) => {
  const study = event.target instanceof Element ? event.target.getAttribute("data-timer") : null;
  if (!study) return;
  if (running()?.study === study) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, JSON.stringify({ study, started: Date.now() }));
  showTimers();
});

setInterval(() => running() && showTimers(), 1000);
