// A network's drawing. A tap on it presses the button in the tables, and its nodes can be dragged.

const on = (type, listener) => document.addEventListener(type, listener);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const DRAG_SLACK = 7;
let isUnfolded = innerWidth > 640;

// An arc that is drawn backwards has the button of the arc itself.
function partnerOf(shape, selector) {
  const key = shape.dataset.pick?.replace("b", "a");
  return shape.closest(".network").querySelector(selector.replaceAll("KEY", key));
}

const buttonOf = (shape) => partnerOf(shape, 'button[value="KEY"]');

// The drawing shows what the tables show: what can be tapped, what was, and the votes.
function mirror() {
  for (const fold of all(".network details:not([data-seen])")) {
    Object.assign(fold, { open: isUnfolded }).dataset.seen = "";
    const [cell, room] = [fold.querySelector(".pivot"), fold.parentElement];
    const below = cell && cell.getBoundingClientRect().bottom - room.getBoundingClientRect().bottom;
    if (below > 0) room.scrollTop = below + 30;
  }
  for (const drawing of all("#moves .tables > .network .fig")) drawing.classList.toggle("can-drag", Boolean(document.getElementById("place")));
  for (const shape of all(".network [data-pick]")) {
    const [votes, box] = [partnerOf(shape, '.votes[data-entry="KEY"]'), shape.querySelector("rect")];
    shape.classList.toggle("live", Boolean(buttonOf(shape)));
    shape.classList.toggle("mine", Boolean(partnerOf(shape, '[value="KEY"][aria-pressed="true"], [data-entry="KEY"][data-mine]')));
    shape.classList.toggle("tried", Boolean(partnerOf(shape, '.tried > [value="KEY"]')));
    if (!votes || !box || shape.querySelector(".count")) continue;
    const count = document.createElementNS(box.namespaceURI, "text");
    const place = { class: "count", "paint-order": "stroke", x: box.x.baseVal.value + box.width.baseVal.value, y: box.y.baseVal.value };
    for (const [name, value] of Object.entries(place)) count.setAttribute(name, value);
    count.textContent = parseInt(votes.textContent);
    shape.append(count);
  }
}

function light({ target }) {
  const part = target.closest?.(".network [data-pick].live, .network [name=pivot]");
  const key = part?.dataset.pick ?? part?.value;
  for (const shape of all(".network [data-pick]")) shape.classList.toggle("lit", shape.dataset.pick === key);
}

on("pointerover", (event) => event.pointerType === "mouse" && light(event));
on("focusin", light);

on("click", (event) => {
  const summary = event.target.closest(".network summary");
  if (summary) isUnfolded = !summary.parentElement.open;
  const shape = event.target.closest(".network [data-pick]");
  const button = shape && buttonOf(shape);
  // The second half of a double click would land on the next question.
  const isDouble = event.detail > 1 && matchMedia("(pointer: fine)").matches && button?.closest("#question");
  if (!button || isDouble || drag?.hasMoved) return;
  const own = button.value;
  if (button.dataset.pivot) button.value = shape.dataset.pick;
  button.click();
  // The form is read a moment later.
  setTimeout(() => (button.value = own));
});

// Dragging. The server draws the arcs again, and keeps the place with the session.

let drag = null;
const pointIn = (drawing, { clientX, clientY }) => new DOMPoint(clientX, clientY).matrixTransform(drawing.getScreenCTM().inverse());

on("pointerdown", (event) => {
  const node = !event.button && event.target.closest(".can-drag [data-place]");
  drag = node ? { node, start: pointIn(node.ownerSVGElement, event), hasMoved: false } : null;
});

function draggedTo(event) {
  const [drawing, [number, ...centre]] = [drag.node.ownerSVGElement, drag.node.dataset.place.split(" ").map(Number)];
  const [now, frame] = [pointIn(drawing, event), drawing.dataset.frame.split(" ").map(Number)];
  const moved = [now.x - drag.start.x, now.y - drag.start.y];
  const shares = moved.map((by, k) => Math.min(1, Math.max(0, (centre[k] + by - frame[k]) / frame[k + 2])));
  const place = shares.map((share) => Math.round(share * 1000));
  return {
    far: Math.hypot(...moved),
    shift: shares.map((share, k) => frame[k] + share * frame[k + 2] - centre[k]),
    place: [number, ...(drawing.matches(".turned") ? place.reverse() : place)].join(":"),
  };
}

on("pointermove", (event) => {
  if (!drag?.node.isConnected || drag.isOver) return;
  const { far, shift } = draggedTo(event);
  drag.hasMoved ||= far > (event.pointerType === "mouse" ? DRAG_SLACK : 2 * DRAG_SLACK);
  if (!drag.hasMoved) return;
  drag.node.classList.add("dragged");
  drag.node.setAttribute("transform", `translate(${shift})`);
});

on("pointerup", (event) => {
  if (!drag || drag.isOver) return;
  drag.isOver = true;
  if (!drag.hasMoved) return;
  const own = drag.node.getBoundingClientRect();
  const meets = (box) => box.left < own.right && own.left < box.right && box.top < own.bottom && own.top < box.bottom;
  const others = all("[data-place]", drag.node.ownerSVGElement).filter((node) => node !== drag.node);
  if (others.some((node) => meets(node.getBoundingClientRect()))) return putBack();
  Object.assign(document.getElementById("place"), { value: draggedTo(event).place }).click();
});

function putBack() {
  if (!drag) return;
  drag.isOver = true;
  drag.node.removeAttribute("transform");
  drag.node.classList.remove("dragged");
}

on("pointercancel", putBack);

new MutationObserver(mirror).observe(document, { childList: true, subtree: true, attributeFilter: ["aria-pressed", "data-mine"] });
mirror();
