import { paged } from '../parts/controls.js';

/**
 * This page has several long tables, whose pagers a screen reader must tell apart.
 * @template T
 * @param {T[]} items
 * @param {import('./dispatch.js').Choices} parameters
 * @param {number} size
 * @param {string} noun for the items, which is also the parameter of the address
 * @returns {{ shown: T[], pager: Element | false }}
 */
export function pagedAs(items, parameters, size, noun) {
  const { shown, pager } = paged(items, parameters, size, noun);
  if (items.length > size) pager.setAttribute('aria-label', `More ${noun}`);
  return { shown, pager };
}
