// The server writes and reads times in UTC. This shows them, and takes them, in the reader's zone.

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const FIELD = 'input[type="datetime-local"]';
const STYLE = { weekday: "short", year: "numeric", month: "short", day: "numeric", hour: "numeric", minute: "2-digit", timeZoneName: "short" };
const format = new Intl.DateTimeFormat(navigator.language.startsWith("en") ? navigator.language : "en-GB", STYLE);

function localise() {
  for (const time of all("time[datetime]")) time.textContent = format.format(new Date(time.dateTime));
  for (const zone of all(".zone")) zone.textContent = "(your time)";
  for (const field of all(`${FIELD}:not([data-local])`)) {
    field.dataset.local = "";
    if (!field.defaultValue) continue;
    const moment = new Date(`${field.defaultValue}Z`);
    field.value = new Date(moment - moment.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
  }
}

document.addEventListener(
  "formdata",
  ({ target, formData }) => {
    for (const field of all(FIELD, target)) if (field.value) formData.set(field.name, new Date(field.value).toISOString());
  },
  true,
);
document.addEventListener("htmx:after:swap", localise);
localise();
