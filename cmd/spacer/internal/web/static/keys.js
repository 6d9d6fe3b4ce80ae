// The keys of today's list and of the calendar.

/** @param {string} selector */
const click = (selector) => /** @type {HTMLElement | null} */ (document.querySelector(selector))?.click();

export const openRows = () => [...document.querySelectorAll(".today-page .studies > li:not(.done)")];

/** @param {Element | undefined} row the study that the digits grade */
export function chooseRow(row) {
  if (!row) return;
  document.querySelector(".current")?.classList.remove("current");
  row.classList.add("current");
}

/** @param {number} step */
function moveInList(step) {
  const rows = openRows();
  const row = rows[rows.findIndex((open) => open.matches(".current")) + step] ?? document.querySelector(".current");
  const value = document.activeElement?.closest(".choices button")?.getAttribute("value") ?? "good";
  const button = row?.querySelector(`[value=${value}]`) ?? row?.querySelector("[value=good]");
  if (button instanceof HTMLElement) button.focus();
}

const days = () => [...document.querySelectorAll("#weeks > li")];

/** Leaves the links of one day to the Tab key, since the arrows reach the others. */
export function enterCalendar() {
  const linked = days().filter((day) => day.querySelector("a"));
  const own = [":focus-within", ".chosen", ".now", "*"].flatMap((kind) => linked.filter((day) => day.matches(kind)))[0];
  for (const day of linked) {
    for (const link of day.querySelectorAll("a")) link.tabIndex = day === own ? 0 : -1;
  }
}

/**
 * While a study is held only the lit days are links, so a step goes on to the next of those.
 * @param {Element} from
 * @param {number} step
 */
function moveInCalendar(from, step) {
  const all = days();
  for (let at = all.indexOf(from) + step; all[at]; at += Math.sign(step)) {
    const link = all[at].querySelector("a.date");
    if (link instanceof HTMLElement) return link.focus();
  }
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || !(event.target instanceof Element)) return;
  if (event.key === "Escape") click("#close");
  if (event.target.matches("input, textarea, select")) return;
  const across = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 }[event.key];
  const day = event.target.closest("#weeks > li") ?? (event.target.matches("#panel") ? document.querySelector(".origin") : null);
  if (across && day) {
    event.preventDefault();
    moveInCalendar(day, across);
  }
  const step = { j: 1, k: -1 }[event.key];
  if (step) moveInList(step);
  if (event.repeat) return;
  const grade = { 1: "again", 2: "hard", 3: "good", 4: "easy" }[event.key];
  if (grade) click(`.current button[value=${grade}]`);
  if (event.key === "u" && document.querySelector(".today-page")) click("#undo");
});

document.addEventListener("focusin", (event) => {
  chooseRow(openRows().find((row) => event.target instanceof Node && row.contains(event.target)));
  enterCalendar();
});
