// A live class: the connection to its room, the lecturer's strip, and a follower's page.

const on = (type, listener, options) => document.addEventListener(type, listener, options);
const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const ballot = one("#ballot");

// The connection. While the stream is silent, as behind a proxy that buffers, the page polls.

const TICK = 2000;
const SILENCE = 25000;
let [room, seen, stream, opened, heard, isPolling] = [null, 0, null, 0, 0, false];

function connect() {
  stream?.close();
  [stream, opened, heard] = [null, Date.now(), 0];
  // A browser allows few connections to one server, so a tab that is out of sight holds none.
  if (!room || document.hidden) return;
  stream = new EventSource(`${room}/events?seen=${seen}`);
  const listen = (name, listener) => stream.addEventListener(name, ({ data }) => listener(JSON.parse(data)));
  listen("step", showStep);
  listen("count", showCount);
  listen("status", ({ stalled }) => {
    heard = Date.now();
    signal(stalled ? "Waiting for the database…" : "");
  });
  stream.onerror = () => {
    stream.close();
    [stream, heard] = [null, 0];
    signal("Reconnecting…");
  };
}

async function poll() {
  const asked = room;
  isPolling = true;
  const response = await fetch(`${room}/state?seen=${seen}`, { signal: AbortSignal.timeout(8000) }).catch(() => null);
  const state = response?.ok && (await response.json().catch(() => null));
  isPolling = false;
  if (asked !== room) return;
  if (response?.status === 404) return leave();
  if (!state) return heard || signal(response?.status === 503 ? "Waiting for the database…" : "Reconnecting…");
  signal("");
  showCount(state);
  showStep(state);
}

function tick() {
  if (!room || document.hidden) return;
  if (!heard && !isPolling && Date.now() - opened > TICK / 2) poll();
  if (!stream || Date.now() - (heard || opened) > SILENCE) connect();
}

function leave() {
  room = null;
  connect();
  for (const part of all("[data-room], .signal")) part.toggleAttribute("data-ended", true);
  signal("Ended");
}

function signal(words) {
  const [place, said] = [one("#signal"), words || (ballot ? "Live" : "")];
  document.documentElement.toggleAttribute("data-adrift", Boolean(words && room));
  if (place && place.textContent !== said) place.textContent = said;
}

function attach() {
  const facts = one("[data-room]:not([data-ended])")?.dataset;
  const isNew = (facts?.room ?? null) !== room;
  [room, seen] = [facts?.room ?? null, Number(facts?.version ?? 0)];
  if (isNew) connect();
  if (one("#invite[open]:not(:modal)")) {
    const address = new URL(location);
    address.searchParams.delete("invite");
    history.replaceState(history.state, "", address);
    one("#invite").close();
    one("#invite").showModal();
  }
}

function showStep(step) {
  if (step.version <= seen) return;
  seen = step.version;
  if (ballot) redraw(step);
  if (step.ended) leave();
}

// The lecturer

function showCount(count) {
  for (const place of all("[data-count]")) place.textContent = count[place.dataset.count] ?? place.textContent;
}

on("click", (event) => {
  const link = event.target.closest("#show-code, #hide-code");
  if (!link) return;
  event.preventDefault();
  link.id === "show-code" ? one("#invite").showModal() : one("#invite").close();
});

// Before the page's own keys: a clicker closes the invitation and reveals a vote, and skips neither.
on(
  "keydown",
  (event) => {
    const { key } = event;
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const invite = one("#invite[open]");
    const isOnward = key === "PageDown" || (["ArrowRight", " "].includes(key) && !event.target.closest("#moves, input, select, summary, .fig"));
    const control = invite ? (isOnward || ["PageUp", "c", "n"].includes(key)) && one("#hide-code") : isOnward && one(".present") && one("[data-clicker]");
    if (invite || control) event.stopImmediatePropagation();
    if (!control) return;
    event.preventDefault();
    control.click();
  },
  true,
);

// A follower

const LEAST_FIT = 0.7;
const entryOf = (entry) => ballot.querySelector(`[data-entry="${CSS.escape(entry)}"]`);
let question = Number(one(".following")?.dataset.question);
let mine = one("[data-mine]")?.dataset.entry;
let sending = Promise.resolve();
let fitted = { kind: null, scale: 1 };

// From step to step a tableau only ever shrinks, so that it does not jump about.
function fit() {
  const [box, tables] = [one("#ballot .tables"), all("#ballot .tables table")];
  if (!box) return;
  const kind = [innerWidth, one("h1").textContent, ...tables.map((table) => table.className)].join();
  let scale = kind === fitted.kind ? fitted.scale : innerWidth > 640 ? 1.5 : 1.15;
  for (let round = 0; round < 4; round++) {
    box.style.setProperty("--fit", scale);
    const share = box.clientWidth / Math.max(...tables.map((table) => table.offsetWidth));
    if (share >= 1 || scale === LEAST_FIT) break;
    scale = Math.max(LEAST_FIT, scale * share * 0.98);
  }
  fitted = { kind, scale };
  const cell = one("#ballot .pivot") ?? one("#ballot td > .heat-4")?.parentElement;
  const scroller = cell?.closest(".scroll");
  if (scroller) scroller.scrollLeft = cell.offsetLeft + cell.offsetWidth / 2 - scroller.clientWidth / 2;
}

function markVote() {
  for (const entry of all("[data-entry]")) {
    entry.toggleAttribute("data-mine", entry.dataset.entry === mine);
    if (entry.name) entry.setAttribute("aria-pressed", entry.dataset.entry === mine);
  }
  const words = one("[data-mine]")?.dataset.words;
  one("#my-vote").textContent = words ? `Your vote: ${words}` : one("button[data-entry]") ? "Tap your choice to vote" : "";
}

function redraw(step) {
  const focused = document.activeElement.dataset.entry;
  const isNewQuestion = step.question !== question;
  if (isNewQuestion) [question, mine] = [step.question, undefined];
  ballot.innerHTML = step.html;
  one("#error")?.remove();
  markVote();
  fit();
  if (focused) entryOf(focused)?.focus({ preventScroll: true });
  if (isNewQuestion) scrollTo(0, 0);
  one("#voice").textContent = all("#ended, .status, #telling").map((part) => part.innerText).join(". ");
}

async function vote(entry, asked) {
  const request = { method: "POST", headers: { Accept: "application/json" }, body: new URLSearchParams({ pivot: entry, question: asked }) };
  const response = await fetch(ballot.action, { ...request, signal: AbortSignal.timeout(10000) }).catch(() => null);
  const refusal = response?.ok ? null : await response?.json().catch(() => null);
  entryOf(entry)?.removeAttribute("data-sending");
  if (asked !== question) return;
  if (response?.ok) mine = entry;
  markVote();
  if (!response?.ok) one("#my-vote").textContent = `Not counted: ${refusal?.detail ?? "the server did not take it, so tap again"}.`;
}

ballot?.addEventListener("submit", (event) => {
  event.preventDefault();
  const [entry, asked] = [event.submitter.value, question];
  event.submitter.toggleAttribute("data-sending", true);
  // In turn, so that the last tap is the vote that stands.
  sending = sending.then(() => vote(entry, asked));
});

if (ballot) {
  addEventListener("resize", fit);
  document.fonts.ready.then(() => ((fitted.kind = null), fit()));
  markVote();
  fit();
}

on("htmx:after:swap", attach);
on("visibilitychange", connect);
addEventListener("online", connect);
// A page that the browser kept for its Back button has told the server nothing.
addEventListener("pageshow", ({ persisted }) => persisted && one(".class-controls, #start-class") && location.reload());
setInterval(tick, TICK + Math.random() * 500);
attach();
