// What every page shares: page swaps, trouble with the server, menus, copying and printing.

const on = (type, listener) => document.addEventListener(type, listener);
const isBoosted = (ctx) => "HX-Boosted" in ctx.request.headers;

// Swaps

// A deferred htmx starts on a timer, and a first key or click before that would reload the page.
on("DOMContentLoaded", () => htmx.process(document.body));

let latest = null;

on("htmx:before:request", ({ detail: { ctx } }) => {
  if (!isBoosted(ctx)) return;
  latest?.request.abort();
  latest = ctx;
});

on("htmx:after:request", (event) => {
  const { ctx } = event.detail;
  const { headers, raw, status } = ctx.response;
  const page = headers.get("X-Page");
  if (page === "error.html" || (!page && status >= 400)) {
    // The page stays, and with it all that was typed.
    event.preventDefault();
    const cause = new DOMParser().parseFromString(ctx.text, "text/html").getElementById("cause");
    trouble(cause?.textContent ?? `The server could not do that (error ${status}).`);
  } else if (isBoosted(ctx) && page !== document.body.dataset.page && (raw.redirected || ctx.request.method === "GET")) {
    event.preventDefault();
    location.href = raw.url;
  } else {
    document.getElementById("trouble")?.remove();
  }
});

on("htmx:error", () => trouble("The server cannot be reached. Nothing typed is lost: try again shortly."));

function trouble(words) {
  document.getElementById("trouble")?.remove();
  const notice = Object.assign(document.createElement("p"), { id: "trouble", className: "notice warn" });
  notice.setAttribute("role", "alert");
  notice.addEventListener("click", () => notice.remove());
  document.body.append(notice);
  notice.textContent = words;
}

// A problem or a listing gives up some size before it hides its last columns.

function fitTables() {
  for (const table of document.querySelectorAll(".scroll > :is(.sums, .listing), #panel .tableau")) {
    // Present mode sizes its own.
    if (innerWidth > 640 && table.closest(".present")) continue;
    table.style.removeProperty("--shrink");
    const share = table.parentElement.clientWidth / table.offsetWidth;
    if (share < 1) table.style.setProperty("--shrink", Math.max(0.7, share * 0.97));
  }
}

on("htmx:after:swap", fitTables);
addEventListener("resize", fitTables);
document.fonts.ready.then(fitTables);

// Controls

on("change", ({ target }) => target.form?.hasAttribute("data-submit-on-change") && target.form.requestSubmit());

on("click", (event) => {
  const { target } = event;
  for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu.contains(target) && !target.closest("a");
  const button = target.closest("button");
  if (button?.hasAttribute("data-print")) print();
  if (button?.dataset.copy) copy(document.getElementById(button.dataset.copy), button);
  if (button?.name === "theme") {
    event.preventDefault();
    document.documentElement.dataset.theme = button.value;
    fetch(button.form.action, { method: "POST", body: new URLSearchParams({ theme: button.value }), redirect: "manual" });
  }
});

on("keydown", ({ key }) => {
  const menu = key === "Escape" && document.querySelector(".menu[open]");
  if (!menu) return;
  menu.open = false;
  menu.querySelector("summary").focus();
});

async function copy(field, button) {
  field.select();
  // The clipboard API is missing on a plain http address, such as a laptop's in a lecture room.
  await (navigator.clipboard?.writeText(field.value).catch(() => document.execCommand("copy")) ?? document.execCommand("copy"));
  button.textContent = "Copied";
  setTimeout(() => (button.textContent = "Copy"), 1500);
}
