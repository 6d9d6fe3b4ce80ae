// Every page works without this script. It swaps pages in place, so that the scroll and the focus
// stay, shows a long search, follows changes made elsewhere, and adds dragging.

import { enterCalendar, openRows, chooseRow } from "./keys.js";
import { showTimers, takeTime } from "./timer.js";

const PULSE_MS = 2000;
const PATIENCE_MS = 400; // before a request shows that it is working
const RESULT_MS = 7000;
const DRAG_PIXELS = 6;

/** @type {AbortController | undefined} */
let pending;
let changing = false;
let hideResults = 0;
let filling = new AbortController();

/**
 * @param {string} selector
 * @param {ParentNode} root
 * @returns {HTMLElement | null}
 */
const find = (selector, root = document) => root.querySelector(selector);

/** @param {Response} response */
const parse = async (response) => new DOMParser().parseFromString(await response.text(), "text/html");

/** @returns {Promise<{version: string, status: string | null}>} */
const pulse = async () => (await fetch("pulse")).json();

/** @param {Node[]} nodes */
function showResults(nodes) {
  const results = find("#results");
  results?.replaceChildren(...nodes);
  clearTimeout(hideResults);
  if (!find("#results .error")) {
    hideResults = setTimeout(() => results?.replaceChildren(), RESULT_MS);
  }
}

/** @param {string} text */
function showError(text) {
  const box = document.createElement("div");
  box.append(Object.assign(document.createElement("p"), { className: "error", textContent: text }));
  showResults([box]);
}

/** Shows that a request is working, until the function that it returns is called. */
function showWork() {
  const box = find("#working");
  const started = Date.now();
  const timer = setInterval(async () => {
    const seconds = Math.round((Date.now() - started) / 1000);
    box?.removeAttribute("hidden");
    const { status } = await pulse().catch(() => ({ status: null }));
    find("#working span")?.replaceChildren(`Planning, ${seconds} s${status ? `: ${status}` : ""}`);
  }, PATIENCE_MS);
  return () => {
    clearInterval(timer);
    box?.setAttribute("hidden", "");
  };
}

/**
 * Fetches a page and puts it in place of this one. An error is shown over this one.
 * @param {string} url
 * @param {{body?: FormData | URLSearchParams, focus?: string, quiet?: boolean}} options
 */
async function visit(url, { body, focus, quiet } = {}) {
  if (changing) return;
  pending?.abort();
  filling.abort();
  const own = new AbortController();
  const stopShowing = showWork();
  pending = own;
  changing = body !== undefined;
  try {
    const response = await fetch(url, { method: body ? "POST" : "GET", body, signal: own.signal });
    const next = await parse(response);
    const results = find("#results", next);
    if (!results) showError(next.body.textContent ?? "");
    else if (!quiet || results.firstChild) showResults([...results.childNodes]);
    if (!response.ok) return;
    const arrived = body && !response.redirected ? location.href : response.url;
    const elsewhere = new URL(arrived).pathname !== location.pathname;
    // A page that now leads elsewhere must leave the history, or Back would lead there for ever.
    if (arrived !== location.href) history[url === location.href ? "replaceState" : "pushState"](null, "", arrived);
    if (elsewhere) scrollTo(0, 0);
    swap(next, focus, quiet);
  } catch {
    if (!own.signal.aborted) showError("spacer can't be reached. Start it again on your computer.");
  } finally {
    stopShowing();
    if (pending === own) [pending, changing] = [undefined, false];
  }
}

/**
 * @param {Document} next
 * @param {string | undefined} focus the id of what is to have it
 * @param {boolean | undefined} quiet the user did not ask for this page
 */
function swap(next, focus, quiet) {
  const focused = focus ?? document.activeElement?.id ?? "";
  const open = [...document.querySelectorAll("details[id][open]")].map((details) => details.id);
  const row = find(".current")?.id ?? "";
  const place = openRows().findIndex((open) => open.id === row);
  const button = document.activeElement?.closest(".today-page li:not(.done) .choices button")?.getAttribute("value");
  document.title = next.title;
  find("#page")?.replaceWith(find("#page", next) ?? "");
  for (const id of open) document.getElementById(id)?.setAttribute("open", "");
  const panel = quiet ? null : find("#panel");
  // After a grade, the study that takes its place in the list takes the focus too.
  const rows = openRows();
  const current = rows.find((open) => open.id === row) ?? rows[Math.min(Math.max(place, 0), rows.length - 1)];
  const same = button && current ? find(`[value=${button}]`, current) ?? find("[value=good]", current) : null;
  const own = panel ?? same ?? document.getElementById(focused) ?? (button ? find(`#${row} summary`) : null) ?? find("main");
  own?.focus({ preventScroll: !panel?.matches(".refusal") });
  settle(current);
}

/** @param {Element | undefined} row the study that the keys are on */
function settle(row) {
  chooseRow(row);
  enterCalendar();
  showTimers();
  const link = find("a[data-fill]");
  if (link instanceof HTMLAnchorElement) fill(link);
}

/**
 * Puts the parts of a slow page that a link leads to in place of their own.
 * @param {HTMLAnchorElement} link
 */
async function fill(link) {
  const waiting = Object.assign(document.createElement("progress"), { ariaLabel: "Working" });
  link.after(waiting);
  filling = new AbortController();
  const next = await fetch(link.href, { signal: filling.signal }).then(parse).catch(() => null);
  waiting.remove();
  if (!next || !link.isConnected) return;
  const focused = document.activeElement?.id ?? "";
  for (const id of link.dataset.fill?.split(" ") ?? []) {
    const filled = next.getElementById(id);
    if (filled) document.getElementById(id)?.replaceWith(filled);
  }
  document.getElementById(focused)?.focus({ preventScroll: true });
  enterCalendar();
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || event.submitter?.closest("[data-download]")) return;
  event.preventDefault();
  const attribute = (/** @type {string} */ name) =>
    event.submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name);
  const url = new URL(attribute("action") ?? "", location.href);
  const body = new FormData(form, event.submitter);
  if (attribute("method") === "post") {
    takeTime(form, body);
    visit(url.href, { body });
    return;
  }
  for (const [name, value] of body) url.searchParams.append(name, String(value));
  visit(url.href);
});

document.addEventListener("click", (event) => {
  if (!(event.target instanceof Element)) return;
  if (event.target.closest("#working button")) pending?.abort();
  if (event.target.closest("#results p")) showResults([]);
  const link = event.target.closest("a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  const folded = link.hash ? find(`details${link.hash}`) : null;
  folded?.setAttribute("open", "");
  if (folded) find("input", folded)?.focus();
  else visit(link.href, { focus: link.dataset.focus });
});

// A list may shift after the first click, so the second of a double click could meet another topic's button.
document.addEventListener("click", (event) => {
  if (event.detail > 1 && event.target instanceof HTMLButtonElement) event.preventDefault();
}, { capture: true });

addEventListener("popstate", () => visit(location.href));

// Dragging is the two links of a move in one gesture. A finger taps them instead, so that it can still scroll.
document.addEventListener("pointerdown", (down) => {
  const chip = down.target instanceof Element ? down.target.closest("a.movable") : null;
  if (!(chip instanceof HTMLAnchorElement) || down.button !== 0 || down.pointerType === "touch") return;
  const ghost = Object.assign(document.createElement("div"), { className: "ghost", textContent: chip.textContent });
  const home = chip.closest("li")?.dataset.date;
  const gesture = new AbortController();
  const { signal } = gesture;
  const end = () => {
    gesture.abort();
    ghost.remove();
  };
  document.addEventListener("pointermove", (move) => {
    if (!ghost.isConnected && Math.hypot(move.x - down.x, move.y - down.y) > DRAG_PIXELS) {
      document.body.append(ghost);
      visit(chip.href);
    }
    ghost.style.translate = `${move.x}px ${move.y}px`;
  }, { signal });
  document.addEventListener("pointerup", (up) => {
    const date = document.elementFromPoint(up.x, up.y)?.closest("[data-date]")?.getAttribute("data-date");
    if (ghost.isConnected && date && date !== home) visit(`${chip.href}&to=${date}`);
    end();
  }, { signal });
  document.addEventListener("pointercancel", end, { signal });
});

const hasTyped = () =>
  [...document.querySelectorAll("textarea"), ...document.querySelectorAll("input")].some((field) =>
    field instanceof HTMLInputElement && ["checkbox", "radio"].includes(field.type)
      ? field.checked !== field.defaultChecked
      : field.value !== field.defaultValue) ||
  [...document.querySelectorAll("option")].some((option) => option.index > 0 && option.selected !== option.defaultSelected);

setInterval(async () => {
  const idle = () => !document.hidden && !pending && !hasTyped() && !find(".ghost, .refusal");
  if (!idle()) return;
  const shown = find("#page")?.dataset.version;
  const { version } = await pulse().catch(() => ({ version: shown }));
  if (idle() && shown === find("#page")?.dataset.version && version !== shown) visit(location.href, { quiet: true });
}, PULSE_MS);

showResults([...(find("#results")?.childNodes ?? [])]);
settle(openRows()[0]);
