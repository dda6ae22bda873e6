// Pages are functions from records to elements. Text only ever enters as text nodes and attribute
// values, so an id that looks like markup is shown as it is.

const SVG = 'http://www.w3.org/2000/svg';

const isShown = (value) => value !== null && value !== undefined && value !== false;

function nodes(children) {
  return [children].flat(Infinity).filter(isShown)
    .map((child) => (child instanceof Node ? child : document.createTextNode(String(child))));
}

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (isShown(value)) element.setAttribute(name === 'key' ? 'data-key' : name, value === true ? '' : value);
  }
  for (const child of nodes(children)) element.append(child);
  return element;
}

/** An HTML element. A `key` lets it keep its place in `patch` while its siblings come and go. */
export const h = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

/** An SVG element. */
export const s = (tag, attributes, ...children) => fill(document.createElementNS(SVG, tag), attributes, children);

const identity = (node) => `${node.nodeName} ${node.dataset?.key ?? ''}`;

/** Makes `parent` hold `children`, changing only what differs, so that focus, selection and scrolling survive. */
export function patch(parent, children) {
  const wanted = nodes(children);
  const kept = new Set(wanted.map(identity));
  for (const old of [...parent.childNodes]) {
    if (!kept.has(identity(old))) old.remove();
  }
  let cursor = parent.firstChild;
  for (const fresh of wanted) {
    let match = cursor;
    while (match && identity(match) !== identity(fresh)) match = match.nextSibling;
    if (match) update(match, fresh);
    if (match && match === cursor) cursor = cursor.nextSibling;
    else parent.insertBefore(match ?? fresh, cursor);
  }
  while (cursor) {
    const surplus = cursor;
    cursor = cursor.nextSibling;
    surplus.remove();
  }
}

function update(node, fresh) {
  if (node.nodeType === Node.TEXT_NODE) {
    if (node.data !== fresh.data) node.data = fresh.data;
    return;
  }
  const value = fresh.value;
  for (const { name } of [...node.attributes]) {
    if (!fresh.hasAttribute(name)) node.removeAttribute(name);
  }
  for (const attribute of fresh.attributes) {
    if (node.getAttribute(attribute.name) !== attribute.value) node.setAttribute(attribute.name, attribute.value);
  }
  patch(node, [...fresh.childNodes]);
  if (node.dataset.parameter && node !== document.activeElement) node.value = value;
}
