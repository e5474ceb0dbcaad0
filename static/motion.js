// From one step to the next: what changed lights up, labels change places, and the point slides.

const one = (selector) => document.querySelector(selector);
const isStill = matchMedia("(prefers-reduced-motion: reduce)");
const TIMING = { duration: 650, easing: "ease-in-out" };
const LABELS = ".tables > .scroll th [data-variable]";
let before = null;

function middleOf(part) {
  const { x, y, width, height } = part.getBoundingClientRect();
  const board = part.closest("table").getBoundingClientRect();
  return [x + width / 2 - board.x, y + height / 2 - board.y];
}

// A label is found at its column's head if it has one, and in a dictionary at the pivot.
function survey() {
  const labels = new Map([...document.querySelectorAll(LABELS)].reverse().map((label) => [label.dataset.variable, middleOf(label)]));
  const [point, pivot] = [one(".picture .fig-current"), one(".tables > .scroll .pivot")];
  const place = point?.parentElement.transform.baseVal[0]?.matrix;
  return {
    ...one(".board")?.dataset,
    labels,
    pivot: pivot && middleOf(pivot),
    point: place && [place.e, place.f],
    figure: point?.closest("svg").getAttribute("class"),
  };
}

function slide(part, from, to) {
  part.animate([{ transform: `translate(${from[0] - to[0]}px, ${from[1] - to[1]}px)` }, { transform: "none" }], TIMING);
}

function show() {
  const now = survey();
  const isOnward = now.parent === before.step || (now.step === before.step && Number(now.frame) > Number(before.frame));
  const isBeside = now.step !== before.step && (now.parent === before.step || before.parent === now.step);
  // After the last frame of a slow motion, all that changed has been seen to change.
  if (isOnward && (now.step === before.step || !Number(before.frame))) {
    one(".board").classList.add("arrived");
    for (const label of document.querySelectorAll(LABELS)) {
      const from = before.labels.get(label.dataset.variable) ?? before.pivot;
      if (from && label.closest(".changed")) slide(label, from, middleOf(label));
    }
  }
  if (isBeside && now.point && now.figure === before.figure) {
    for (const part of one(".picture .fig-current").parentElement.children) slide(part, before.point, now.point);
  }
}

document.addEventListener("htmx:before:swap", () => (before = survey()));
// A frame later, a solid has been turned to the reader's angle.
document.addEventListener("htmx:after:swap", () => !isStill.matches && one(".board") && requestAnimationFrame(show));
