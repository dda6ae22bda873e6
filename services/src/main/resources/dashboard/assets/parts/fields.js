import { h } from '../core/dom.js';

/**
 * @param {string} label
 * @param {Record<string, unknown>} attributes
 * @returns {HTMLElement}
 */
export const field = (label, attributes) =>
  h('label', { class: 'field' }, h('span', {}, label), h('input', { autocomplete: 'off', ...attributes }));

/**
 * @param {string} label
 * @param {string} name
 * @param {string[][]} options each a value and its text
 * @returns {HTMLElement}
 */
export const choice = (label, name, options) =>
  h('label', { class: 'field' }, h('span', {}, label),
    h('select', { name }, options.map(([value, text]) => h('option', { value, key: value }, text))));
