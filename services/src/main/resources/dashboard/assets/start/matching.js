import { clockFor } from '../core/clock.js';
import { h } from '../core/dom.js';
import { card } from '../parts/blocks.js';
import { draft } from './draft.js';
import { KINDS } from './kinds.js';
import { CASE_OPTIONS, flagsIn, isAsked, TABLE_OPTIONS } from './options.js';

/** @typedef {import('./options.js').Option} Option */

/** @type {[string, string][]} */
const STATUSES = [['', 'Choose'], ['completed', 'Was seen'], ['no-show', 'Did not come'], ['cancelled', 'Cancelled']];

/** How the file is read: whose it is, its columns, and the doubts that the reader has raised. */
export function matchingCard() {
  const { site } = KINDS[draft.kind];
  const siteControl = option(site, { label: site === 'clinic' ? 'Clinic' : 'Grid', example: 'Its name, if the file gives none' });
  if (draft.kind === 'networks') {
    const bare = !/\.json$/i.test(draft.file.name);
    return card('2. Name the grid', bare && 'Name each farm and load as your forecasts do, one on a line.',
      fields(siteControl, bare && Object.entries(CASE_OPTIONS).map(([flag, each]) => option(flag, each))));
  }
  const shown = Object.entries(TABLE_OPTIONS).filter(([flag, { only }]) => (only ?? site) === site && (draft.showsAll || isAsked(flag, draft.doubts) || draft.options[flag]));
  const lead = site === 'clinic'
    ? 'Columns that are not read, such as patients’ names, are neither kept nor shown.'
    : 'If each point has a column of its own, leave Point and MW unset: the headers then name the points.';
  return card('2. Match its columns', lead,
    fields(siteControl, option('zone', { label: 'Time zone', choices: zones() }), shown.map(([flag, each]) => option(flag, each)), statusControls()),
    columnControls(),
    h('button', { type: 'button', 'data-start': 'more', 'aria-expanded': String(draft.showsAll) }, draft.showsAll ? 'Fewer options' : 'More options'));
}

/** @param {...unknown} controls */
const fields = (...controls) => h('div', { class: 'choices', key: `options ${draft.serial}` }, controls);

/** @returns {[string, string][]} */
function zones() {
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const names = new Set([own, clockFor(draft.options[KINDS[draft.kind].site]).zone, 'UTC', ...Intl.supportedValuesOf('timeZone')]);
  return [['', 'The file’s or site’s'], ...[...names].map((name) => /** @type {[string, string]} */ ([name, name.replaceAll('_', ' ')]))];
}

/**
 * @param {string} flag
 * @param {Option} option
 */
function option(flag, { label, choices, example, several }) {
  const value = draft.options[flag] ?? '';
  const shared = { name: flag, 'data-start': 'option' };
  const text = { ...shared, placeholder: example, autocomplete: 'off', spellcheck: 'false' };
  const control = choices ? select(shared, choices, value) : several ? h('textarea', { ...text, rows: 2 }, value) : h('input', { ...text, type: 'text', value });
  return labelled(flag, label, control, !value && Boolean(draft.report?.problems.some((problem) => flagsIn(problem).includes(flag))) && !(flag in TABLE_OPTIONS && several));
}

function statusControls() {
  /** @type {[string, string][]} */
  const choices = draft.kind === 'bookings' ? [...STATUSES, ['booked', 'Booked']] : STATUSES;
  return [...draft.statuses].map(([word, status]) =>
    labelled(`status ${word}`, `Status “${word}” means`, select({ name: word, 'data-start': 'status' }, choices, status), !status));
}

function columnControls() {
  const { report, columns, showsAll } = draft;
  if (!report?.headers.length) return null;
  const usual = KINDS[draft.kind].fields;
  const others = report.fields.filter((field) => !(field in usual) && (showsAll || field in report.matched || field in columns));
  const lacking = report.problems.join(' ');
  return h('fieldset', {}, h('legend', {}, 'Columns'), h('div', { class: 'choices' }, [...Object.keys(usual), ...others].map((field) => {
    const header = columns[field] ?? report.matched[field] ?? '';
    const choices = [...new Set(['', ...report.headers, header])].map((each) => /** @type {[string, string]} */ ([each, each || 'None']));
    const label = usual[field] ?? field.charAt(0).toUpperCase() + field.slice(1).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    return labelled(field, label, select({ name: field, 'data-start': 'column' }, choices, header), !header && lacking.includes(`--column ${field}=`));
  })));
}

/**
 * @param {Record<string, string>} attributes
 * @param {[string, string][]} choices
 * @param {string} chosen
 */
const select = (attributes, choices, chosen) =>
  h('select', attributes, choices.map(([value, text]) => h('option', { value, selected: value === chosen }, text)));

/**
 * @param {string} key
 * @param {string} label
 * @param {Element} control
 * @param {boolean} needed
 */
const labelled = (key, label, control, needed) =>
  h('label', { key, class: needed && 'needed' }, h('span', {}, label, needed && h('strong', {}, ' · needed')), control);
