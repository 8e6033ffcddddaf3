// Building elements. Strings only ever become text nodes, since a node's words may contain anything.

export const byId = id => document.getElementById(id);

/** Makes an element from a tag with its classes, as in 'p.hint'. Children that are false, null or empty are left out. */
export function el(spec, ...children) {
  const [tag, ...classes] = spec.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  element.append(...present(children));
  return element;
}

/** The key tells which button of the next rendering is the same one. */
export function button(spec, key, action, ...children) {
  const element = el(spec, ...children);
  element.type = 'button';
  element.dataset.key = key;
  element.addEventListener('click', action);
  return element;
}

/** Replaces a container's content, and keeps the keyboard's focus where it was. */
export function fill(container, ...children) {
  keepingFocus(container, () => container.replaceChildren(...present(children)));
}

export function keepingFocus(container, change) {
  const key = container.contains(document.activeElement) ? document.activeElement.dataset.key : undefined;
  change();
  if (key !== undefined) {
    [...container.querySelectorAll('[data-key]')].find(each => each.dataset.key === key)?.focus({preventScroll: true});
  }
}

const shown = new WeakMap();

/** Whether the data differs from last time. Rendering the same again would drop a selection, or a click under way. */
export function changed(container, data) {
  const text = JSON.stringify(data);
  const differs = shown.get(container) !== text;
  shown.set(container, text);
  return differs;
}

/** Shows the text, or hides the element if there is none. */
export function say(element, text) {
  element.hidden = !text;
  if (changed(element, text)) element.textContent = text;
}

const present = children => children.flat(Infinity).filter(child => child);
