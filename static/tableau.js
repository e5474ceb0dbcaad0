// A tableau too wide for its room scrolls between pinned columns: its row heads, b and the ratios.

const MOST_PINNED = 0.6;
const widthOf = (cells) => cells.reduce((sum, cell) => sum + cell.getBoundingClientRect().width, 0);

// The entries lie between the first two vertical rules. A dictionary has none, and starts "x = b".
function margins(table) {
  const cells = [...table.tBodies[0].rows[0].cells];
  const [first, second] = cells.filter((cell) => cell.matches(".bar"));
  const start = first?.cellIndex ?? (table.tHead ? 1 : 3);
  const end = (second ?? cells.find((cell) => cell.matches(".aside")))?.cellIndex ?? cells.length;
  const [left, right] = [cells.slice(0, start), cells.slice(end)];
  // In a system of inequalities, pinned notes would cover the right-hand sides.
  if (table.matches(".system")) return [cells.slice(0, 1), []];
  const choices = [[left, right], [left, []], [cells.slice(0, 1), []]];
  return choices.find((sides) => widthOf(sides.flat()) <= MOST_PINNED * table.parentElement.clientWidth) ?? [[], []];
}

function pin(table, side, outermostFirst) {
  const offsets = outermostFirst.map((_, k) => widthOf(outermostFirst.slice(0, k)));
  const room = widthOf(outermostFirst);
  outermostFirst.forEach(({ cellIndex }, k) => {
    for (const cell of [...table.rows].map((row) => row.cells[cellIndex]).filter(Boolean)) {
      cell.dataset.pinned = k === offsets.length - 1 ? `${side} edge` : side;
      cell.style[side] = `${offsets[k]}px`;
    }
  });
  table.parentElement.style.setProperty(`scroll-padding-${side}`, `${room}px`);
  return room;
}

function arrange(table) {
  const scroller = table.parentElement;
  for (const cell of table.querySelectorAll("[data-pinned]")) {
    delete cell.dataset.pinned;
    cell.style.left = cell.style.right = "";
  }
  if (scroller.scrollWidth <= scroller.clientWidth + 8 || table.style.getPropertyValue("--shrink")) return;
  const [left, right] = margins(table);
  const shift = (pin(table, "left", left) - pin(table, "right", right.reverse())) / 2;
  const cell = table.querySelector(".pivot, .in-column");
  if (cell) scroller.scrollLeft = cell.offsetLeft + (cell.offsetWidth - scroller.clientWidth) / 2 - shift;
}

const sizes = new ResizeObserver((changes) => {
  for (const table of new Set(changes.map(({ target }) => target.querySelector(".tableau") ?? target))) if (table.isConnected) arrange(table);
});
let watched = [];

function watch() {
  const tables = [...document.querySelectorAll(".scroll > .tableau")].filter((table) => table.querySelector("tbody tr"));
  if (tables.length === watched.length && tables.every((table, k) => table === watched[k])) return;
  sizes.disconnect();
  for (const part of tables.flatMap((table) => [table, table.parentElement])) sizes.observe(part);
  watched = tables;
}

new MutationObserver(watch).observe(document, { childList: true, subtree: true });
watch();
