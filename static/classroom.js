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

const fitAll = () => all(".fitted").forEach(fit);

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

on("click", (event) => {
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
const following = (input) => blanks().slice(blanks().indexOf(input) + 1).find((each) => !each.matches(".right"));

// A phone may reload the page while its student is in the calculator, so unchecked texts are kept.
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
  if (!target.matches("input.blank")) return;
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

// The form for an exercise shows the fields of the source that is chosen.

function showSource() {
  const chosen = one('.authoring [name="source"]:checked');
  if (chosen) chosen.form.dataset.source = chosen.value;
}

on("change", showSource);

// After each answer. The swap replaces the whole body, so the live region stands outside it.

const voice = Object.assign(document.createElement("p"), { className: "unseen" });
voice.setAttribute("role", "status");
let stage = one("#question")?.dataset.stage;

function prepare() {
  showSource();
  fitAll();
  blanks().forEach(restore);
  if (!isTouch || !one(".keypad")) return;
  one(".keypad").hidden = false;
  for (const input of blanks()) input.inputMode = "decimal";
}

on("htmx:after:swap", () => {
  prepare();
  const question = one("#question");
  if (!question) return;
  const isNew = question.dataset.stage !== stage;
  stage = question.dataset.stage;
  voice.textContent = `${one("#news").innerText} ${isNew ? one(".ask").innerText : ""}`;
  if (isNew && question.getBoundingClientRect().top < 0) one(".ask").scrollIntoView();
  if (!isNew || one(".finished")) one("#news").scrollIntoView({ block: "nearest" });
  const start = one("input.blank:not(.right)") ?? one(".tried button") ?? question.querySelector(".scroll");
  if (!isTouch && document.activeElement === document.body) start.focus({ preventScroll: true });
});

document.documentElement.append(voice);
addEventListener("resize", fitAll);
document.fonts.ready.then(fitAll);
prepare();
