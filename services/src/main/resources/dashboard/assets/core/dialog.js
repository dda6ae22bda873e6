import { h } from './dom.js';

let opened = 0;

/**
 * Asks for something in a modal form. The browser keeps the focus inside it, and gives it back afterwards.
 * @template T
 * @param {string} title
 * @param {string} action the label of the button that confirms
 * @param {unknown[]} fields
 * @param {() => T} read gives the answer, or throws an Error to show it and keep the form open
 * @returns {Promise<T | null>} null if the reader declines
 */
export function ask(title, action, fields, read) {
  const id = `dialog-${++opened}`;
  const cancel = h('button', { type: 'button' }, 'Cancel');
  const problem = h('p', { class: 'notice bad', role: 'alert', hidden: true });
  const form = h('form', {}, h('h2', { id }, title), fields, problem,
    h('div', { class: 'buttons' }, cancel, h('button', { type: 'submit', class: 'primary' }, action)));
  const dialog = h('dialog', { class: 'card', 'aria-labelledby': id }, form);
  return new Promise((resolve) => {
    const finish = (/** @type {T | null} */ answer) => {
      dialog.close();
      dialog.remove();
      resolve(answer);
    };
    form.addEventListener('submit', (/** @type {Event} */ event) => {
      event.preventDefault();
      event.stopPropagation();
      try {
        finish(read());
      } catch (error) {
        problem.hidden = false;
        problem.textContent = error.message;
      }
    });
    cancel.addEventListener('click', () => finish(null));
    dialog.addEventListener('close', () => finish(null));
    document.body.append(dialog);
    dialog.showModal();
  });
}
