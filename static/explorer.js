// A step's page: keys, a tableau that fits its room, runs that go on, and speech.

const on = (type, listener) => document.addEventListener(type, listener);
const one = (selector) => document.querySelector(selector);
const pivots = () => [...document.querySelectorAll("#moves button[name=pivot]")];
const usualPivot = () => one("#moves .pivot button") ?? pivots()[0];

// Keys. The tableau is one stop for Tab, and the arrows move within it.

const ARROWS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
const CLICKER = { PageDown: "n", PageUp: "b" };
const placeOf = ({ parentElement: cell }) => [cell.parentElement.rowIndex, cell.cellIndex];

function neighbour(button, [down, right]) {
  const [row, column] = placeOf(button);
  const distance = (other) => {
    const [i, j] = placeOf(other);
    const ahead = (i - row) * down + (j - column) * right;
    const aside = Math.abs(down ? j - column : i - row);
    return ahead <= 0 ? Infinity : down ? ahead * 100 + aside : ahead + aside * 100;
  };
  return pivots().reduce((best, other) => (distance(other) < distance(best) ? other : best), button);
}

function makeTabStop(chosen) {
  for (const button of pivots()) button.tabIndex = button === chosen ? 0 : -1;
}

on("keydown", (event) => {
  const { key, target } = event;
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  // Rule and Method keep the focus after a change, where Page Down would pick their last option.
  const isSteering = target.matches(".steering select") && !ARROWS[key];
  if (target.matches("textarea, select, input:not([type=checkbox])") && !isSteering) return;
  const shortcut = (one(".present") && CLICKER[key]) || key.toLowerCase();
  const control = shortcut.length === 1 && one(`[data-key="${CSS.escape(shortcut)}"]`);
  const isInside = target.name === "pivot";
  if (ARROWS[key] && (isInside || ((ARROWS[key][1] || one(".present")) && !target.matches(".scroll")))) {
    const next = isInside ? neighbour(target, ARROWS[key]) : usualPivot();
    makeTabStop(next);
    next?.focus();
  } else if (control) control.click();
  else if (key === "Escape") one("#stop")?.click();
  else if (!(isSteering && one(".present") && CLICKER[key])) return;
  event.preventDefault();
});

// Size. From step to step a tableau only ever shrinks, so that it does not jump about.
// On a projector it starts afresh when it gains or loses a row or a column.

const LEAST_FIT = 0.6;
// On a projector, stacked fractions cannot be read from the back below this size.
const LEAST_STACKED = 1.2;
const [MOST_WORKING, LEAST_WORKING] = [1.2, 0.95];
let fitted = { kind: null, scale: 1, tight: false };
const isTooWide = (scroller) => scroller.scrollWidth > scroller.clientWidth + 8;

function fit() {
  const box = one("#moves .tables");
  const present = one(".present") && innerWidth > 640;
  const shape = (table) => [table.caption.textContent, present && [table.rows.length, table.rows[0].cells.length]];
  const kind = [present, innerWidth, present && [innerHeight, box.clientWidth], ...[...box.querySelectorAll("table")].map(shape)].join();
  const start = kind === fitted.kind ? fitted : { scale: present ? 2.6 : innerWidth > 640 ? 1.2 : 1, tight: false };
  box.style.removeProperty("--room");
  let found = shrink(box, present, start);
  if (present && !found.tight && found.scale < LEAST_STACKED) {
    const tight = shrink(box, present, { scale: LEAST_STACKED * 1.25, tight: true });
    found = tight.scale > found.scale ? tight : shrink(box, present, found);
  }
  fitted = { kind, ...found };
  // What has to scroll sideways anyway need not be tiny too.
  if (found.scale === LEAST_FIT && [...box.children].some(isTooWide)) box.style.setProperty("--fit", present ? 1 : 0.85);
  crop(box, present ? one("#moves").clientHeight - 16 : innerWidth > 640 ? Math.max(innerHeight - 340, 320) : Infinity);
  if (present) fitWorking();
  if (present) centre(one(".history [aria-current]"), one(".history"));
}

function shrink(box, present, { scale, tight }) {
  box.classList.toggle("tight", tight);
  for (let round = 0; ; round++) {
    box.style.setProperty("--fit", scale);
    const widest = Math.max(...[...box.querySelectorAll("table")].map((table) => table.offsetWidth));
    // On the usual page it gives up a little size to keep the buttons in sight.
    const height = present ? one("#moves").clientHeight : Math.max(innerHeight - 290, (box.offsetHeight * 0.85) / scale);
    const share = Math.min(box.clientWidth / widest, height / box.offsetHeight);
    if (share >= 0.999 || scale === LEAST_FIT || round === 4) return { scale, tight };
    scale = Math.max(LEAST_FIT, scale * share * 0.98);
  }
}

// A working that is too long even at its least size scrolls.
function fitWorking() {
  const side = one(".side:has(> .prose)");
  for (let scale = MOST_WORKING; side && scale > LEAST_WORKING - 0.01; scale -= 0.05) {
    side.style.setProperty("--fit", scale);
    if (![...side.querySelectorAll(".scroll")].some(isTooWide) && side.scrollHeight <= side.clientHeight + 2) break;
  }
}

// What is still too large scrolls within its room, from the pivot. A near miss is left whole.
function crop(box, height) {
  const isTall = box.children.length === 1 && box.offsetHeight > height + (one(".present") ? 16 : 150);
  box.classList.toggle("cropped", isTall);
  if (isTall) box.style.setProperty("--room", `${height}px`);
  centre(one("#moves .pivot"), one("#moves .scroll:has(.pivot)"));
}

function centre(part, scroller) {
  if (!part) return;
  const [inner, outer] = [part.getBoundingClientRect(), scroller.getBoundingClientRect()];
  scroller.scrollBy(inner.x + inner.width / 2 - outer.x - outer.width / 2, inner.y + inner.height / 2 - outer.y - outer.height / 2);
}

// After each swap

// The swap replaces the whole body, so the live region stands outside it.
const voice = Object.assign(document.createElement("p"), { className: "unseen", role: "status" });
let wasInTableau = false;

on("htmx:before:swap", () => (wasInTableau = document.activeElement.matches("#moves button:focus-visible")));

// A first move makes one's own copy. The browser's Back then stays within that copy.
on("htmx:before:history:update", ({ detail }) => {
  const copy = detail.response.headers.get("X-Copied-From");
  if (copy) history.replaceState(history.state, "", copy);
});

function prepare() {
  fit();
  makeTabStop(usualPivot());
  if (wasInTableau) usualPivot()?.focus({ preventScroll: true });
}

on("htmx:after:swap", () => {
  if (!one("#moves")) return;
  prepare();
  if (one("#continue")) return one("#continue").click();
  voice.textContent = `${one(".status").innerText}. ${one("#telling").innerText}`;
  // A move that was made further down the page shows its result.
  if (one("#error")) one("#error").scrollIntoView({ block: "nearest" });
  else if (one(".status h2").textContent !== shown && one("#moves").getBoundingClientRect().top < 0) one(".board").scrollIntoView();
  shown = one(".status h2").textContent;
});

on("click", ({ target }) => {
  if (!target.closest("#present")) return;
  if (one(".present")) document.fullscreenElement && document.exitFullscreen();
  else document.documentElement.requestFullscreen?.().catch(() => {});
});

let shown = one(".status h2").textContent;
document.documentElement.append(voice);
addEventListener("resize", fit);
document.fonts.ready.then(() => {
  fitted.kind = null;
  fit();
});
prepare();
