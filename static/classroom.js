// The classroom's pages: tableaus that fit a phone, a tap that is confirmed, and keys for fractions.

const on = (type, listener) => document.addEventListener(type, listener);
const one = (selector) => document.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const isTouch = matchMedia("(pointer: coarse)").matches;

// Size

const LEAST_FIT = 0.7;

function fit(box) {
  const tables = all(".tableau", box);
  let scale = 1;
  for (let round = 0; round < 3 && tables.length; round++) {
    box.style.setProperty("--fit", scale);
    const share = tables[0].parentElement.clientWidth / Math.max(...tables.map((table) => table.offsetWidth));
    if (share >= 1 || scale === LEAST_FIT) break;
    scale = Math.max(LEAST_FIT, scale * share * 0.98);
  }
}

function fitAll() {
  all(".fitted").forEach(fit);
  // tableau.js pins a wide tableau's columns in the next frame.
  requestAnimationFrame(() => setTimeout(countUnseenBlanks));
}

// A wrong move is counted, and a finger slips easily. So the first tap only selects.

function select(button) {
  const cell = button.parentElement;
  for (const other of all("td, th", cell.closest("table"))) {
    other.classList.toggle("picked", other.parentElement === cell.parentElement || other.cellIndex === cell.cellIndex);
  }
  for (const other of all("[aria-pressed]")) other.removeAttribute("aria-pressed");
  button.setAttribute("aria-pressed", "true");
  Object.assign(one("#confirm"), { hidden: false, textContent: button.dataset.action });
}

// A shape in a figure stands for one of the buttons, and is always confirmed.
function selectShape(shape) {
  const button = all('[name="tap"]').find((each) => each.value === shape.dataset.tap);
  if (!button) return;
  for (const other of all("[aria-pressed]")) other.removeAttribute("aria-pressed");
  for (const other of all("[data-tap]")) other.classList.toggle("picked", other === shape);
  button.setAttribute("aria-pressed", "true");
  Object.assign(one("#confirm"), { hidden: false, textContent: `Answer “${button.dataset.label}”` }).scrollIntoView({ block: "nearest" });
}

on("click", (event) => {
  const shape = event.target.closest("[data-tap]");
  if (shape) return selectShape(shape);
  if (event.target.id === "unseen-blanks") return showUnseenBlanks();
  const button = event.target.closest("button");
  // The second half of a double click would land on the next question.
  if (!isTouch && event.detail > 1 && button?.closest("#question")) return event.preventDefault();
  if (button?.id === "confirm") one("[aria-pressed]").click();
  if (isTouch && button?.dataset.action && !button.hasAttribute("aria-pressed")) {
    event.preventDefault();
    select(button);
  }
  if (button?.dataset.type !== undefined) type(button.dataset.type);
});

// Blanks. A phone's number pad has no minus and no slash, so the page brings its own.

let current = null;
const blanks = () => all("input.blank");
const following = (input) => blanks().slice(blanks().indexOf(input) + 1).find((each) => !each.matches(".right, [data-optional]"));

// A wide tableau scrolls, so a button says how many blanks are out of sight, and goes to them.
function unseenBlanks() {
  const scroller = one(".next .scroll");
  if (!scroller) return [];
  const [box, style] = [scroller.getBoundingClientRect(), scroller.style];
  const left = box.left + (parseFloat(style.scrollPaddingLeft) || 0);
  const right = box.right - (parseFloat(style.scrollPaddingRight) || 0);
  return all("input.blank", scroller).filter((input) => {
    const { x, width } = input.getBoundingClientRect();
    const isOpen = input.matches(".wrong, .unread") || !(input.value || input.matches("[data-optional]"));
    return isOpen && !input.closest("[data-pinned]") && (x + width / 2 < left || x + width / 2 > right);
  });
}

function countUnseenBlanks() {
  const [button, unseen] = [one("#unseen-blanks"), unseenBlanks()];
  if (!button) return;
  const words = `${unseen.length} more ${unseen.length === 1 ? "blank" : "blanks"}`;
  const isRight = unseen[0]?.getBoundingClientRect().x > innerWidth / 2;
  Object.assign(button, { hidden: !unseen.length, textContent: isRight ? `${words} →` : `← ${words}` });
}

const showUnseenBlanks = () => unseenBlanks()[0]?.scrollIntoView({ block: "nearest", inline: "start" });
document.addEventListener("scroll", countUnseenBlanks, true);

// A phone may reload the page while its student is in the calculator, so unchecked texts are kept.
const DRAFTED = "input.blank, textarea.answer";
const draftKey = (input) => `${location.pathname} ${one("#question").dataset.stage} ${input.name}`;

function drafts() {
  try {
    return sessionStorage;
  } catch {
    return null;
  }
}

function restore(input) {
  const draft = drafts()?.getItem(draftKey(input));
  if (!draft || input.matches(".right") || draft.trim() === input.value) return;
  input.value = draft;
  input.classList.remove("wrong", "unread");
}

function type(key) {
  const input = current?.isConnected ? current : null;
  if (!key) return (following(input) ?? one("#check")).focus();
  const target = input ?? blanks()[0];
  target.focus();
  target.setRangeText(key, target.selectionStart, target.selectionEnd, "end");
  target.dispatchEvent(new Event("input", { bubbles: true }));
}

on("focusin", ({ target }) => target.matches("input.blank") && (current = target));
on("input", ({ target }) => {
  if (!target.matches(DRAFTED)) return;
  target.classList.remove("right", "wrong", "unread");
  drafts()?.setItem(draftKey(target), target.value);
});
// The focus stays in the blank, so that the phone keeps its keyboard open.
on("mousedown", (event) => event.target.closest(".keypad") && event.preventDefault());

on("keydown", (event) => {
  const next = event.key === "Enter" && event.target.matches("input.blank") && following(event.target);
  if (!next || next.value) return;
  event.preventDefault();
  next.focus();
});

// After each answer. The swap replaces the whole body, so the live region stands outside it.

const voice = Object.assign(document.createElement("p"), { className: "unseen" });
voice.setAttribute("role", "status");
let stage = one("#question")?.dataset.stage;

function prepare() {
  fitAll();
  all(DRAFTED).forEach(restore);
  if (!isTouch || !one(".keypad")) return;
  one(".keypad").hidden = false;
  for (const input of blanks()) input.inputMode = "decimal";
}

on("htmx:after:swap", () => {
  prepare();
  const question = one("#question");
  if (!question) return one(".finished")?.scrollIntoView({ block: "nearest" });
  const isNew = question.dataset.stage !== stage;
  stage = question.dataset.stage;
  voice.textContent = `${one("#news").innerText} ${(isNew && one(".ask")?.innerText) || ""}`;
  if (isNew && question.getBoundingClientRect().top < 0) (one(".quiz figure") ?? one(".ask") ?? question).scrollIntoView();
  if (!isNew || one(".finished")) one("#news").scrollIntoView({ block: "nearest" });
  const start = one("textarea.answer, input.blank:not(.right, [data-optional])") ?? one(".tried button") ?? question.querySelector(".scroll");
  if (!isTouch && document.activeElement === document.body) start?.focus({ preventScroll: true });
});

document.documentElement.append(voice);
addEventListener("resize", fitAll);
document.fonts.ready.then(fitAll);
prepare();
