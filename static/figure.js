// Ties the figures to the tableau, and turns the three-dimensional one.
// The projection, dashes, shading and label places repeat those of app/views/figures.

const POINTABLE = "[data-pivot], [data-variable]";
const KEY_TURNS = { ArrowLeft: [6, 0], ArrowRight: [-6, 0], ArrowUp: [0, -6], ArrowDown: [0, 6] };
const DRAG_SLACK = 4;

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const having = (name, value) => `[data-${name}="${CSS.escape(value)}"]`;
const on = (type, listener) => document.addEventListener(type, listener);
const within = (target, selector) => target?.closest?.(selector);

// Pointing

function light(target) {
  const { pivot, variable } = within(target, POINTABLE)?.dataset ?? {};
  for (const hint of all(".fig-hint")) {
    const { wall, preview = hint.dataset.pivot } = hint.dataset;
    hint.classList.toggle("lit", wall ? wall === variable : preview === pivot);
  }
}

on("pointerover", (event) => light(drag?.moved ? null : event.target));
on("pointerout", (event) => event.relatedTarget || light(null));
on("focusin", (event) => light(event.target));
on("focusout", () => light(null));

// Marks that stand for a button of the page

const MARKS = ".fig-neighbour, .fig g[data-node]";

function buttonFor(mark) {
  const { pivot, node } = mark.dataset;
  const match = pivot ? having("pivot", pivot) : having("visit", node);
  return document.querySelector(`button${match}:enabled`);
}

function press(event) {
  const mark = within(event.target, MARKS);
  const button = mark && buttonFor(mark);
  if (!button) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  button.click();
}

on("click", press);

// Turning

let chosenTurn = null;
let drag = null;

const vectors = (list) => list.split(",").map((vector) => vector.split(" ").map(Number));
const turnOf = (figure) => figure.dataset.turn.split(",").map(Number);

function turn(figure, yaw, pitch) {
  chosenTurn = [((Math.round(yaw) % 360) + 360) % 360, Math.max(-90, Math.min(90, Math.round(pitch)))];
  figure.dataset.turn = chosenTurn;
  redraw(figure);
  linkDownloads(figure);
}

function linkDownloads(figure) {
  for (const link of all("a[data-figure-download]")) {
    const address = new URL(link.href);
    address.searchParams.set("turn", figure.dataset.turn);
    link.href = address.href.replace(/(turn=-?\d+)%2C/, "$1,");
  }
}

function redraw(figure) {
  const [yaw, pitch] = turnOf(figure).map((degrees) => (degrees * Math.PI) / 180);
  const [sy, cy, sp, cp] = [Math.sin(yaw), Math.cos(yaw), Math.sin(pitch), Math.cos(pitch)];
  const [middle] = vectors(figure.dataset.middle);
  const seen = ([x, y, z]) => [y * cy - x * sy, z * cp - (x * cy + y * sy) * sp, z * sp + (x * cy + y * sy) * cp];
  const pixels = (list) => vectors(list).map(seen).map(([right, up]) => [middle[0] + right, middle[1] - up]);
  const each = (name, attribute, value) => {
    for (const element of all(`[data-${name}]`, figure)) {
      element.setAttribute(attribute, value(element.dataset[name]));
    }
  };

  each("at", "d", (list) => {
    const points = pixels(list);
    return `M${points.join("L")}${points.length > 2 ? "Z" : ""}`;
  });
  each("on", "transform", (list) => `translate(${pixels(list)})`);
  each("aim", "transform", (list) => {
    const [[x0, y0], [x1, y1]] = pixels(list);
    return `translate(${x1} ${y1}) rotate(${(Math.atan2(y1 - y0, x1 - x0) * 180) / Math.PI})`;
  });
  each("sides", "stroke-dasharray", (list) =>
    vectors(list).every((normal) => seen(normal)[2] < -1e-3) ? "5 4" : "none",
  );
  each("facing", "fill-opacity", (list) => {
    const [right, up, front] = seen(vectors(list)[0]);
    return front > 0 ? 0.17 + 0.08 * right - 0.08 * up : 0;
  });
  placeLabels(figure, pixels, middle);
}

// A box is its centre and half of each side.
const overlap = (a, b) => Math.abs(a[0] - b[0]) < a[2] + b[2] && Math.abs(a[1] - b[1]) < a[3] + b[3];

function crosses([x, y, w, h], [[x0, y0], [x1, y1]]) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const bounds = [(x0 + x1) / 2, (y0 + y1) / 2, Math.abs(dx) / 2, Math.abs(dy) / 2];
  const away = Math.abs((x - x0) * dy - (y - y0) * dx);
  return overlap([x, y, w, h], bounds) && away < w * Math.abs(dy) + h * Math.abs(dx);
}

function* beside([x, y], [w, h], middle) {
  const outward = Math.atan2(y - middle[1], x - middle[0]);
  for (const gap of [10, 16]) {
    for (const twelfths of [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6]) {
      const angle = outward + (twelfths * Math.PI) / 6;
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
      const reach = Math.max(Math.abs(dx), Math.abs(dy));
      yield [x + (dx / reach) * (w + gap), y + (dy / reach) * (h + gap), w, h];
    }
  }
}

function placeLabels(figure, pixels, middle) {
  const dots = all("[data-on] > :is(.fig-vertex, .fig-visited, .fig-current)", figure).map((dot) => dot.parentElement);
  const taken = dots.map((dot) => [...pixels(dot.dataset.on)[0], 8, 8]);
  taken.push([2 * middle[0] - 40, 10, 40, 9]); // the words "drag to turn"
  const lines = all(":is(.fig-edge, .fig-axis, .fig-gain)[data-at]", figure).map((line) => pixels(line.dataset.at));
  for (const label of all("[data-by]", figure)) {
    const half = vectors(label.dataset.size)[0].map((side) => side / 2);
    let [best, fewest] = [null, Number(label.dataset.crossings) + 1];
    for (const box of beside(pixels(label.dataset.by)[0], half, middle)) {
      const inside = [0, 1].every((axis) => Math.abs(box[axis] - middle[axis]) + half[axis] <= middle[axis]);
      if (!inside || taken.some((other) => overlap(box, other))) continue;
      const crossed = lines.filter((line) => crosses(box, line)).length;
      if (crossed < fewest) [best, fewest] = [box, crossed];
    }
    label.setAttribute("display", best ? "inline" : "none");
    if (!best) continue;
    label.setAttribute("transform", `translate(${best[0]} ${best[1]})`);
    taken.push(best);
  }
}

on("pointerdown", (event) => {
  const figure = within(event.target, ".fig-space");
  if (!figure || event.button || !event.isPrimary) return;
  drag = { figure, x: event.clientX, y: event.clientY, from: turnOf(figure), moved: false };
});

on("pointermove", (event) => {
  if (!drag || !event.isPrimary) return;
  const [dx, dy] = [event.clientX - drag.x, event.clientY - drag.y];
  if (!drag.moved) {
    const scrolling = event.pointerType === "touch" && Math.abs(dy) > Math.abs(dx);
    if (scrolling || Math.hypot(dx, dy) < DRAG_SLACK || !drag.figure.isConnected) return;
    drag.moved = true;
    // Capture also sends the closing click to the figure, so a drag from a vertex is no pivot.
    drag.figure.setPointerCapture(event.pointerId);
    drag.figure.classList.add("turning");
  }
  turn(drag.figure, drag.from[0] - dx / 2, drag.from[1] + dy / 2);
});

for (const type of ["pointerup", "pointercancel"]) {
  on(type, () => {
    drag?.figure.classList.remove("turning");
    drag = null;
  });
}

// In the capturing phase, so that the page's own keys do not act on the same press.
document.addEventListener(
  "keydown",
  (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Enter" || event.key === " ") press(event);
    const figure = within(event.target, ".fig-space");
    const by = KEY_TURNS[event.key];
    if (!figure || !by) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const [yaw, pitch] = turnOf(figure);
    turn(figure, yaw + by[0], pitch + by[1]);
  },
  true,
);

// New content. Only what this script can act on becomes focusable.

const scrolled = new WeakSet();

function prepare() {
  for (const mark of all(MARKS)) {
    if (mark.hasAttribute("role") || !buttonFor(mark)) continue;
    mark.setAttribute("role", "button");
    mark.setAttribute("tabindex", 0);
    mark.setAttribute("aria-label", mark.dataset.name);
  }
  for (const figure of all(".fig-space:not([tabindex])")) {
    figure.setAttribute("tabindex", 0);
    figure.setAttribute("aria-label", "The feasible region. Drag it or press the arrow keys to turn it.");
    all(".fig-turn-tip", figure).forEach((tip) => tip.removeAttribute("display"));
    if (chosenTurn) turn(figure, ...chosenTurn);
    else linkDownloads(figure);
  }
  for (const node of all(".fig-tree [aria-current]")) {
    if (scrolled.has(node)) continue;
    scrolled.add(node);
    const box = node.closest("svg").parentElement;
    const [inner, outer] = [node.getBoundingClientRect(), box.getBoundingClientRect()];
    box.scrollLeft += inner.x + inner.width / 2 - outer.x - outer.width / 2;
    box.scrollTop += inner.y + inner.height / 2 - outer.y - outer.height / 2;
  }
}

new MutationObserver(prepare).observe(document, { childList: true, subtree: true });
prepare();
