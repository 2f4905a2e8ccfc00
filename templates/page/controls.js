// The form by which a live page changes the project file. The server judges every value.

/** @import {Control, Field, Value} from "./types.js" */
import { html, signButton } from "./dom.js";
import { edit } from "./live.js";
import { highlight } from "./plan.js";
import { namesOf, state } from "./state.js";
import { figure, said, say } from "./words.js";

/** In letters. */
const LONGEST_IN_HALF_ROW = 20;

/** @param {Control[]} controls */
export function controlForm(controls) {
  const fields = controls.map((control) => control.type === "field" && fieldRow(control));
  const actions = controls.map((control) => {
    if (control.type !== "action") return null;
    const key = control.changes[0][0].join();
    return html("button", { "data-key": `set ${key}`, click: () => edit(control.changes) }, said(control.label));
  });
  return html("div", { class: "controls" }, fields, html("div", { class: "actions" }, actions));
}

/**
 * A null takes the key out of the project file.
 * @param {Field} field
 * @param {Value} value
 */
function setField(field, value) {
  edit([
    [field.key, value],
    ...field.with.map(([key, own]) => /** @type {[string[], Value]} */ ([key, value === null ? null : own])),
  ]);
}

/** @param {Field} field */
function fieldRow(field) {
  const [name, key] = [said(field.label), field.key.join()];
  const inputs = field.choices.length ? [chooser(field)] : numberInputs(field);
  const isLong = field.choices.some(([, name]) => said(name).length > LONGEST_IN_HALF_ROW);
  // An edge is set by its support's name, so the plan shows which support that is.
  const member = namesOf(state.level).get(field.key[field.key.length - 1]);
  const [show, hide] = [() => highlight(member && { member }), () => highlight(undefined)];
  return html(
    "div",
    {
      class: ["field", field.own && "own", isLong && "long"].filter(Boolean).join(" "),
      pointerenter: show,
      focusin: show,
      pointerleave: hide,
      focusout: hide,
    },
    html(
      "label",
      {},
      html("span", {}, name, field.unit && ` (${field.unit})`),
      html("span", { class: "inputs" }, inputs),
    ),
    field.own && signButton("↺", say("reset", { name }), () => setField(field, null), { "data-key": `reset ${key}` }),
  );
}

/** @param {Field} field */
function chooser(field) {
  const options = field.choices.map(([value, name]) =>
    html("option", { value, selected: value === field.value }, said(name)),
  );
  const isMixed = field.choices.every(([value]) => value !== field.value);
  const select = html(
    "select",
    { "data-key": field.key.join(), change: () => setField(field, select.value) },
    isMixed && html("option", { selected: true, disabled: true }, "–"),
    options,
  );
  return select;
}

/** @param {Field} field */
function numberInputs(field) {
  const values = Array.isArray(field.value) ? field.value : [field.value];
  const inputs = values.map((value, index) =>
    html("input", {
      inputmode: "decimal",
      placeholder: "–",
      value: typeof value === "number" ? figure(value) : String(value ?? ""),
      "aria-label": values.length > 1 && `${said(field.label)} ${index + 1}`,
      "data-key": `${field.key.join()},${index}`,
      keydown: (/** @type {KeyboardEvent} */ event) => event.key === "Enter" && submit(!field.own),
      // An input also loses the keyboard when its card is drawn anew, and that sets nothing.
      blur: () => queueMicrotask(() => inputs[index].isConnected && submit(false)),
    }),
  );
  /** @param {boolean} confirms Whether a value that was only assumed or read is set even as it stands. */
  function submit(confirms) {
    if (!confirms && inputs.every((input) => input.value === input.defaultValue)) return;
    inputs.forEach((input) => (input.defaultValue = input.value));
    const typed = inputs.map((input) => typedValue(input.value));
    setField(field, typed.every((value) => value === "") ? null : typed.length > 1 ? typed : typed[0]);
  }
  return inputs;
}

/**
 * What is no number goes as it was typed, to be refused with the reason.
 * @param {string} typed
 */
function typedValue(typed) {
  const digits = typed.trim().replace(",", ".");
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(digits) ? Number(digits) : typed.trim();
}
