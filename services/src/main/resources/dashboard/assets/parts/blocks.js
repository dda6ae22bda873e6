import { h } from '../core/dom.js';
import { decimal, percent, plural } from '../core/numbers.js';

const OPTIMAL_GAP = 1e-6;

export function heading(title, clock, ...controls) {
  return h('div', { class: 'heading', key: 'heading' },
    h('div', {}, h('h1', {}, title), clock && h('p', { class: 'quiet' }, `Times in ${clock.zone.replaceAll('_', ' ')}`)),
    h('div', { class: 'controls' }, controls));
}

/** Fills the page when there is nothing else to show. */
export const state = (title, ...explanation) =>
  h('div', { class: 'state', key: 'state' }, h('h1', {}, title), h('p', {}, explanation));

export const card = (title, note, ...body) =>
  h('section', { class: 'card', key: title }, h('h2', {}, title), note && h('p', { class: 'quiet lead' }, note), body);

export const columns = (key, ...cards) => h('div', { class: 'columns', key }, cards);

/** A figure that is too wide for its tile then puts its unit on the next line whole. */
const wrappable = (value) => (typeof value === 'string' ? value.replaceAll('\u00a0', ' ') : value);

export const tiles = (...entries) =>
  h('dl', { class: 'tiles' }, entries.map(([label, value, note, tone]) =>
    h('div', { class: 'card' }, h('dt', {}, label), h('dd', { class: 'figure' }, wrappable(value)), h('dd', { class: tone || 'quiet' }, note))));

export const notice = (tone, ...text) => h('p', { class: `notice ${tone}` }, text);

export const badge = (tone, text) => h('span', { class: `badge ${tone}` }, text);

export const empty = (text) => h('p', { class: 'empty' }, text);

export const legend = (...entries) =>
  h('ul', { class: 'legend' }, entries.filter(Boolean).map(([swatch, label]) => h('li', {}, h('i', { class: swatch }), label)));

/** An id such as theatre-1 is one word, so it does not wrap at its hyphen. */
const dataCell = (content, kind) =>
  h('td', { class: typeof content === 'string' && /^\S*-\S*$/.test(content) ? `${kind ?? ''} whole` : kind }, content);

/** Each column is [title, cell of a row, class]. A wide table scrolls by itself, also from the keyboard. */
export function table(label, rows, ...definitions) {
  return h('div', { class: 'scroll', key: label, tabindex: 0, role: 'region', 'aria-label': label },
    h('table', {},
      h('thead', {}, h('tr', {}, definitions.map(([title, , kind]) => h('th', { scope: 'col', class: kind }, title)))),
      h('tbody', {}, rows.map((row) => h('tr', { key: row?.id }, definitions.map(([, cell, kind]) => dataCell(cell(row), kind)))))));
}

/** Why a plan is as it is, and when it was published. */
export function revisionNote({ revision, reason, publishedAt }, clock) {
  return h('div', { class: 'reason' },
    h('p', {}, reason),
    h('p', { class: 'quiet' }, `Revision ${revision}`, publishedAt && `, published ${clock.dayAndTime(publishedAt)}`));
}

/** The solver's figures, which come last and small. */
export function solverNote({ model, solve, gap }) {
  const facts = [
    model && `Model ${model.type ?? model}`,
    solve && `solved in ${decimal(solve.millis)} ms from a ${solve.warm ? 'warm' : 'cold'} start`,
    solve && plural(solve.iterations, 'iteration'),
    Number.isFinite(gap) && (gap <= OPTIMAL_GAP ? 'optimal' : `within ${percent(gap, 2)} of the best`),
  ];
  return h('p', { class: 'quiet small' }, facts.filter(Boolean).join(' · '));
}
