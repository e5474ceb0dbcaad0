// The instructor's forms.

const on = (type, listener) => document.addEventListener(type, listener);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

// A form shows the fields of the source that is chosen, and the options that bear on the task.

function showChosen() {
  for (const chosen of all('.sources [name$="source"]:checked')) chosen.closest(".sources").dataset.source = chosen.value;
  for (const task of all("[data-ignores]:checked")) {
    const settings = task.closest('[id$="settings"]');
    for (const option of all("[data-option]", settings)) option.hidden = task.dataset.ignores.split(" ").includes(option.dataset.option);
    for (const group of all(".rare, .fields", settings)) group.hidden = !group.querySelector("[data-option]:not([hidden])");
  }
}

on("change", showChosen);
on("change", ({ target }) => target.id === "tick-all" && all('[name^="student:"]').forEach((box) => (box.checked = target.checked)));

// What is typed into the form for an exercise or a set outlasts a reload, and a visit elsewhere.

const authored = () => all('.authoring [name]:not([type="hidden"], button)');
const fieldKey = (field) => (field.type === "radio" ? `${field.name} ${field.value}` : field.name);
const valueOf = (field) => (field.matches('[type="radio"], [type="checkbox"]') ? "checked" : "value");

// Safari limits how often the history may be written, so that waits for a pause in the typing.
let pause = null;
const keep = () => history.replaceState({ ...history.state, typed: authored().map((field) => [fieldKey(field), field[valueOf(field)]]) }, "");

on("input", ({ target }) => {
  if (!target.closest(".authoring")) return;
  clearTimeout(pause);
  pause = setTimeout(keep, 200);
});

function restoreAuthored() {
  const kept = new Map(history.state?.typed);
  const changed = authored().filter((field) => kept.has(fieldKey(field)) && kept.get(fieldKey(field)) !== field[valueOf(field)]);
  for (const field of changed) field[valueOf(field)] = kept.get(fieldKey(field));
  for (const field of changed) field.dispatchEvent(new Event("input", { bubbles: true }));
  showChosen();
}

addEventListener("load", () => setTimeout(restoreAuthored));

on("htmx:after:swap", showChosen);
showChosen();
