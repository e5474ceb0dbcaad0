// A step's page: keys, runs that go on, folds that stay, and speech.

const on = (type, listener) => document.addEventListener(type, listener);
const one = (selector) => document.querySelector(selector);
const pivots = () => [...document.querySelectorAll("#moves :not([data-left-out]) > button[name=pivot]")];
const usualPivot = () => one("#moves .pivot button") ?? pivots()[0];

// Keys. The tableau is one stop for Tab, and the arrows move within it.

const ARROWS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
const CLICKER = { PageDown: "n", PageUp: "b" };
// In Present and in slow motion these step too, unless the focus is on something that needs them.
const STEPPING = { ArrowRight: "n", " ": "n", ArrowLeft: "b" };
const placeOf = ({ parentElement: cell }) => [[...document.querySelectorAll("#moves tr")].indexOf(cell.parentElement), cell.cellIndex];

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
  const isInside = target.name === "pivot" && target.matches(":focus-visible");
  const isShow = one(".present, .tableau.slow");
  const isNeeded = isInside || (key === " " && target.matches("summary, input, select, .menu *, .ways-on *, .class-controls button"));
  const step = isShow && (CLICKER[key] || (!isNeeded && STEPPING[key]));
  const shortcut = step || key.toLowerCase();
  const control = shortcut.length === 1 && one(`[data-key="${CSS.escape(shortcut)}"]`);
  if (step) control?.click();
  else if (ARROWS[key] && (isInside || ((ARROWS[key][1] || one(".present")) && !target.matches(".scroll")))) {
    const next = isInside ? neighbour(target, ARROWS[key]) : usualPivot();
    makeTabStop(next);
    next?.focus();
  } else if (control) control.click();
  else if (key === "Escape") isInside ? target.blur() : one("#stop")?.click();
  else return;
  event.preventDefault();
});

// After each swap

// The swap replaces the whole body, so the live region stands outside it.
const voice = Object.assign(document.createElement("p"), { className: "unseen" });
voice.setAttribute("role", "status");
let wasInTableau = false;
let hasStepped = false;

// What the reader folded or unfolded stays so from step to step. A phone starts with the settings folded.
const folds = new Map(innerWidth > 640 ? [] : [["settings", false]]);
const kept = () => document.querySelectorAll("details[data-keep]");
let panel = one(".closer [aria-current]")?.id;

on("htmx:before:swap", () => {
  wasInTableau = document.activeElement.matches("#moves button:focus-visible");
  for (const part of kept()) folds.set(part.id, part.open);
});

// A first move makes one's own copy. The browser's Back then stays within that copy.
on("htmx:before:history:update", ({ detail }) => {
  const copy = detail.response.headers.get("X-Copied-From");
  if (copy) history.replaceState(history.state, "", copy);
});

function prepare() {
  for (const part of kept()) part.open = folds.get(part.id) ?? part.open;
  makeTabStop(usualPivot());
  if (wasInTableau) (one(".network .picked button") ?? usualPivot())?.focus({ preventScroll: true });
}

// On a phone, the end of the board's text may be behind the bar of buttons.
function isBoardHidden() {
  const isCovered = innerWidth <= 640 && one(".board").getBoundingClientRect().bottom > one(".stepping").getBoundingClientRect().top;
  return one("#moves").getBoundingClientRect().top < 0 || isCovered;
}

on("htmx:after:swap", () => {
  if (!one("#moves")) return;
  prepare();
  if (one("#continue")) return one("#continue").click();
  voice.textContent = `${one(".status").innerText}. ${one("#telling").innerText}`;
  const opened = one(".closer [aria-current]")?.id;
  // A move that was made further down the page shows its result.
  if (one("#error")) one("#error").scrollIntoView({ block: "nearest" });
  else if (opened && opened !== panel && one("#panel").getBoundingClientRect().top > innerHeight - 200) one(".closer").scrollIntoView();
  else if ((hasStepped || one(".status h2").textContent !== shown) && isBoardHidden()) one(".board").scrollIntoView();
  else one("#definition")?.scrollIntoView({ block: "nearest" });
  [shown, panel] = [one(".status h2").textContent, opened];
});

on("click", ({ target }) => {
  hasStepped = Boolean(target.closest(".stepping"));
  const settings = one(".present .settings[open]");
  if (settings && !settings.contains(target)) settings.open = false;
  if (target.closest("#leave-present") && document.fullscreenElement) document.exitFullscreen();
  if (target.closest("#present")) document.documentElement.requestFullscreen?.().catch(() => {});
});

let shown = one(".status h2").textContent;
document.documentElement.append(voice);
prepare();
