import { zoneQuery } from '../core/clock.js';
import { h } from '../core/dom.js';
import '../core/printing.js';

const FORMATS = [['xlsx', 'Excel'], ['csv', 'CSV'], ['json', 'JSON']];

/**
 * A page's own tools, then the ways to take its day away.
 * @param {'schedules' | 'allocations'} route
 * @param {string} clinic
 * @param {string} day as 2030-01-31, in the clinic's zone
 * @param {...unknown} tools
 * @returns {HTMLElement}
 */
export function toolbar(route, clinic, day, ...tools) {
  return h('div', { class: 'toolbar', key: 'toolbar' },
    h('div', { class: 'buttons' }, tools, h('button', { type: 'button', 'data-does': 'print' }, 'Print the day')),
    h('div', { class: 'buttons', role: 'group', 'aria-label': 'Export the day' },
      h('span', { class: 'quiet' }, 'Export'),
      exportLinks(route, clinic, day)));
}

/**
 * A link for each format of a site's day.
 * @param {string} route
 * @param {string} site
 * @param {string} day as 2030-01-31
 * @param {string} [dayName] tells the links of several days apart
 * @returns {HTMLElement[]}
 */
export function exportLinks(route, site, day, dayName) {
  return FORMATS.map(([format, name]) => h('a', {
    class: 'button',
    download: true,
    ...(dayName && { 'aria-label': `${name} of ${dayName}` }),
    href: `api/${route}/${encodeURIComponent(site)}?day=${day}&format=${format}${zoneQuery(site)}`,
  }, name));
}
