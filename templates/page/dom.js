// Elements are built, never parsed, so that text from a drawing stays text.

/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => void)>} Attributes */
/** @typedef {Node | string | false | null | undefined} Child */

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
export function embedded(id) {
  return JSON.parse(byId(id).textContent ?? "");
}

/**
 * A function among the attributes listens for the event of its name.
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
function furnished(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : String(value));
  }
  fillWith(element, ...children);
  return element;
}

/**
 * @param {Element} element
 * @param {(Child | Child[])[]} children
 */
export function fillWith(element, ...children) {
  const fragment = document.createDocumentFragment();
  for (const child of children.flat()) if (child) fragment.append(child);
  element.replaceChildren(fragment);
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return furnished(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return furnished(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * A button that shows a sign, and has its name for those who hover or listen.
 * @param {string} sign
 * @param {string} name
 * @param {() => void} click
 * @param {Attributes} attributes
 */
export function signButton(sign, name, click, attributes = {}) {
  return html("button", { class: "sign", title: name, "aria-label": name, click, ...attributes }, sign);
}

/**
 * As `fillWith`, and the keyboard stays on the element with the same `data-key`.
 * @param {Element} element
 * @param {(Child | Child[])[]} children
 */
export function refill(element, ...children) {
  const active = document.activeElement;
  const key = element.contains(active) && active?.getAttribute("data-key");
  fillWith(element, ...children);
  const heir = key && element.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (!(heir instanceof HTMLElement)) return;
  heir.focus({ preventScroll: true });
  if (!(heir instanceof HTMLInputElement && active instanceof HTMLInputElement)) return;
  // What was being typed is not lost to a redesign that arrives meanwhile.
  if (active.value !== active.defaultValue) heir.value = active.value;
  if (heir.value === active.value) heir.setSelectionRange(active.selectionStart, active.selectionEnd);
}
