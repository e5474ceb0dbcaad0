// Fits a step's board to its room. From step to step it only ever shrinks, so that it does not
// jump about. On a projector it starts afresh when it gains or loses a row or a column.

const one = (selector) => document.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const isTooWide = (scroller) => scroller.scrollWidth > scroller.clientWidth + 8;

const LEAST_FIT = 0.6;
// At 720p these give digits of 20px, which can be read from the back: on the line, and stacked.
const [LEAST_PROJECTED, LEAST_STACKED] = [0.97, 1.2];
const [MOST_WORKING, LEAST_WORKING] = [1.3, 1];
const LEAST_TREE_TEXT = 0.97;
let fitted = { kind: null };

function fit() {
  const box = one("#moves .tables");
  if (!box) return;
  document.documentElement.classList.toggle("presenting", Boolean(one(".present")));
  const present = one(".present") && innerWidth > 640;
  if (present) fitWorking();
  // A network's drawing takes its size from its room.
  if (box.querySelector(".network")) return present && centre(one(".history [aria-current]"), one(".history"));
  const shape = (table) => [table.caption.textContent, table.matches(".slow"), present && [table.rows.length, table.rows[0].cells.length]];
  const kind = [present, innerWidth, present && [innerHeight, box.clientWidth], ...all("table", box).map(shape)].join();
  const start = kind === fitted.kind ? fitted : { scale: present ? 2.6 : innerWidth > 640 ? 1.2 : 1 };
  box.style.removeProperty("--room");
  fitted = { ...(present ? forProjector(box, start) : shrink(box, false, start)), kind };
  // What has to scroll sideways anyway need not be tiny too.
  if (fitted.scale === LEAST_FIT && all(".scroll", box).some(isTooWide)) box.style.setProperty("--fit", 0.85);
  crop(box, present ? one("#moves").clientHeight - 16 : innerWidth > 640 ? Math.max(innerHeight - 340, 320) : Infinity);
  if (!present) return;
  fitTree();
  centre(one(".history [aria-current]"), one(".history"));
}

// To stay readable, a tableau first puts its fractions on the line, and then leaves out its basic columns.
function forProjector(box, start) {
  let found = shrink(box, true, start);
  // A fraction before a letter stays stacked, since 2/3M could be read two ways. A cost needs its corner.
  if (!found.tight && found.scale < LEAST_STACKED && !box.querySelector(".dictionary, .f + var, .costs")) {
    found = shrink(box, true, { scale: LEAST_STACKED * 1.25, tight: true });
  }
  if (found.scale === LEAST_PROJECTED && all(".scroll", box).some(isTooWide)) {
    found = shrink(box, true, { ...found, scale: LEAST_STACKED * 1.25, condensed: true });
  }
  return found;
}

function shrink(box, present, { scale, tight = false, condensed = false }) {
  const least = present ? LEAST_PROJECTED : LEAST_FIT;
  box.classList.toggle("tight", tight && !box.querySelector(".f + var"));
  condense(box, condensed);
  for (let round = 0; ; round++) {
    box.style.setProperty("--fit", scale);
    const widest = Math.max(...all("table", box).map((table) => table.offsetWidth));
    // On the usual page it gives up a little size to keep the buttons in sight.
    const height = present ? one("#moves").clientHeight : Math.max(innerHeight - 290, (box.offsetHeight * 0.85) / scale);
    const share = Math.min(box.clientWidth / widest, height / box.offsetHeight);
    if (share >= 0.999 || scale === least || round === 5) return { scale, tight, condensed };
    scale = Math.max(least, scale * share * 0.98);
  }
}

// A column that a pivot is working on stays.
function condense(box, isWanted) {
  box.querySelector(".left-out")?.remove();
  for (const cell of all("[data-left-out]", box)) delete cell.dataset.leftOut;
  for (const table of isWanted ? all(".tableau", box) : []) {
    const rows = all("tbody tr", table).filter((row) => !(table.matches(".slow") && row.querySelector(".pivot")));
    const basic = new Set(rows.map((row) => row.querySelector("th [data-variable]")?.dataset.variable));
    const heads = all("thead th", table).filter((head) => basic.has(head.querySelector("[data-variable]")?.dataset.variable));
    for (const { cellIndex } of heads.filter((head) => !head.matches(".in-column"))) {
      for (const row of table.rows) row.cells[cellIndex]?.toggleAttribute("data-left-out", true);
    }
  }
  if (!box.querySelector("[data-left-out]")) return;
  box.append(Object.assign(document.createElement("p"), { className: "left-out", textContent: "The basic variables’ columns are left out, for room." }));
}

// A working that is too wide at its least size takes half of the screen. One that is too long scrolls.
function fitWorking() {
  const side = one(".side > .prose")?.parentElement;
  if (!side) return;
  for (const isHalved of [false, true]) {
    one(".present").classList.toggle("halved", isHalved);
    for (let scale = MOST_WORKING; scale > LEAST_WORKING - 0.01; scale -= 0.05) {
      side.style.setProperty("--fit", scale);
      if (!all(".scroll", side).some(isTooWide) && side.scrollHeight <= side.clientHeight + 2) return;
    }
    if (!all(".scroll", side).some(isTooWide)) return;
  }
}

// A tree shrinks to be seen whole, but not so far that it cannot be read.
function fitTree() {
  const tree = one(".search .fig");
  if (!tree) return;
  const smallest = Math.min(...all("text", tree).map((text) => parseFloat(getComputedStyle(text).fontSize)));
  const least = `${LEAST_TREE_TEXT / smallest}rem`;
  const { width, height } = tree.viewBox.baseVal;
  Object.assign(tree.style, { minWidth: `calc(${width} * ${least})`, minHeight: `calc(${height} * ${least})` });
  centre(tree.querySelector("[aria-current]"), tree.parentElement);
}

// What is still too large scrolls within its room, from the pivot. A near miss is left whole.
function crop(box, height) {
  const isTall = (all(".scroll", box).length === 1 || Boolean(box.querySelector(".arcs"))) && box.offsetHeight > height + (one(".present") ? 16 : 150);
  box.classList.toggle("cropped", isTall);
  if (isTall) box.style.setProperty("--room", `${height - (box.querySelector(".left-out")?.offsetHeight ?? 0) * 1.5}px`);
  const pivot = one("#moves .tables > .scroll :is(.operation.now, .pivot)");
  centre(pivot, pivot?.closest(".scroll"));
}

function centre(part, scroller) {
  if (!part) return;
  const [inner, outer] = [part.getBoundingClientRect(), scroller.getBoundingClientRect()];
  scroller.scrollBy(inner.x + inner.width / 2 - outer.x - outer.width / 2, inner.y + inner.height / 2 - outer.y - outer.height / 2);
}

document.addEventListener("htmx:after:swap", fit);
addEventListener("resize", fit);
document.fonts.ready.then(() => {
  fitted.kind = null;
  fit();
});
fit();
