// Every element is made here, and text only ever becomes a text node. So nothing from the wire can be markup.

export const byId = id => document.getElementById(id);

export const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) => fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** Replaces an element's children, unless they are as they were: a finger may be on its way to one. */
export function show(element, ...children) {
  const fresh = html('div', {}, ...children);
  if (fresh.childNodes.length !== element.childNodes.length || [...fresh.childNodes].some((node, i) => !node.isEqualNode(element.childNodes[i]))) {
    element.replaceChildren(...fresh.childNodes);
  }
}

export const table = (head, rows) => html('table', {}, html('tr', {}, head.map(name => html('th', {}, name))), rows);

export const note = (level, ...children) => html('p', { class: `note ${level}` }, children);

/** Buttons of which one, or none, is pressed. */
export function choices(element, names, chosen, choose) {
  show(element, names.map(name => html('button', { type: 'button', 'aria-pressed': name === chosen, onclick: () => choose(name) }, name)));
}

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      element[name] = value;
    } else {
      element.setAttribute(name, value);
    }
  }

  element.append(...children.flat(Infinity).filter(child => child || child === 0));
  return element;
}
