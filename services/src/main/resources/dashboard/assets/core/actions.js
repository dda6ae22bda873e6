// A page is drawn afresh and patched in, so its elements carry no listeners. They name an action with data-does.

import { connection } from './live.js';

/** @type {Map<string, (values: Record<string, string>) => void>} */
const actions = new Map();

/**
 * @param {string} name
 * @param {(values: Record<string, string>) => void} action is given the element's data attributes, and a form's fields
 */
export function on(name, action) {
  actions.set(name, action);
}

/** For a change that neither the address nor a published record shows. */
export const redraw = () => connection.onState();

document.addEventListener('click', ({ target }) => {
  const button = target instanceof Element && target.closest('button[data-does]');
  if (button instanceof HTMLElement) actions.get(button.dataset.does)?.({ ...button.dataset });
});

// Caught on its way down, before any listener that takes a form for its own.
document.addEventListener('submit', (event) => {
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || !actions.has(form.dataset.does)) return;
  event.preventDefault();
  event.stopPropagation();
  const fields = [...new FormData(form)].map(([name, value]) => [name, String(value).trim()]);
  actions.get(form.dataset.does)({ ...form.dataset, ...Object.fromEntries(fields) });
}, true);
