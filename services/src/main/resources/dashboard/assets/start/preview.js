import { adoptsZone, clockFor } from '../core/clock.js';
import { h } from '../core/dom.js';
import { count, plural } from '../core/numbers.js';
import { card, notice, table } from '../parts/blocks.js';
import { draft } from './draft.js';
import { KINDS } from './kinds.js';
import { inPageWords, unknownStatus } from './options.js';

/** @typedef {import('./draft.js').Report} Report */

/** @type {Record<string, string>} the fields of a report's rows, in the order that they are shown */
const TITLES = {
  start: 'Start', end: 'End', time: 'Time', provider: 'Provider', type: 'Visit type', bookedMinutes: 'Minutes', status: 'Status',
  grid: 'Grid', point: 'Point', role: 'Role', bus: 'Bus', area: 'Area', mw: 'MW', values: 'MW', loadScale: 'Load scale', quality: 'Quality',
};
const INSTANTS = ['start', 'end', 'time'];
const LINE = /^line \d+/;

export function previewCard() {
  const { report, failure, busy } = draft;
  return card('3. Check and send', null,
    h('div', { class: 'stack' },
      h('p', { role: 'status', key: 'status' }, busy ? `${busy === 'reading' ? 'Reading' : 'Sending'} the file…` : report && !failure && verdict(report)),
      failure && h('div', { class: 'notice bad', role: 'alert', key: 'failure' }, h('p', {}, failure), h('button', { type: 'button', 'data-start': 'retry' }, 'Read it again')),
      report && !failure && [
        remarks('Problems', 'bad', report.problems),
        cautions(report),
        report.rows.length > 0 && rowsTable(report.rows),
        remarks('Notes', 'plain', report.notes),
        h('div', { key: 'send' }, h('button', { type: 'button', class: 'primary', 'data-start': 'send', disabled: Boolean(busy) || report.events === 0 },
          report.events === 0 ? 'Send' : `Send ${amount(report)}${report.problems.length > 0 ? ', and leave out the rest' : ''}`)),
      ]));
}

/** @param {Report} report */
const amount = ({ events }) => plural(events, ...KINDS[draft.kind].noun);

const siteZone = () => clockFor(draft.options[KINDS[draft.kind].site]).zone;

/** The file's times are shown as it wrote them, with the month in words, so that a wrong date order shows. */
function local(/** @type {Intl.DateTimeFormatOptions} */ parts) {
  const format = new Intl.DateTimeFormat('en-GB', { timeZone: draft.options.zone || siteZone(), ...parts });
  return (/** @type {string} */ instant) => format.format(Date.parse(instant));
}

/** @param {Report} report */
function verdict(report) {
  if (report.events === 0) return 'There is nothing to send yet.';
  const days = report.first ? [...new Set([report.first, report.last].map(local({ dateStyle: 'long' })))] : [];
  return [h('strong', {}, amount(report)), days.length > 0 && `, ${days.length === 1 ? 'on' : 'from'} ${days.join(' to ')}`, '. Nothing has been sent yet.'];
}

/** @param {Report} report */
function cautions({ events, upcoming }) {
  if (events === 0 || !KINDS[draft.kind].plans) return null;
  if (!upcoming) return notice('warn', 'All of this has started already, so no plan will be made for it.', draft.kind === 'forecasts' && ' It still counts as history.');
  const { zone } = clockFor(upcoming.site);
  return draft.options.zone && draft.options.zone !== zone &&
    notice('plain', adoptsZone(upcoming.site)
      ? `This browser will show the plan in ${draft.options.zone}, and others in UTC until zone is set in the service’s configuration.`
      : `The plan will be shown in ${zone}. To see it in ${draft.options.zone}, set zone in the service’s configuration.`);
}

/**
 * @param {string} title
 * @param {string} tone
 * @param {string[]} messages
 */
const remarks = (title, tone, messages) => messages.length > 0 &&
  h('div', { class: `notice remarks ${tone}`, key: title }, h('h3', {}, title), h('ul', {}, alike(messages).map(([first, ...rest]) =>
    h('li', {}, inPageWords(first, draft.doubts), rest.length > 0 && ` Likewise ${rest.map((message) => LINE.exec(message)[0]).join(', ')}.`))));

/**
 * One doubt, such as the zone, fails every row in the same words.
 * @param {string[]} messages
 */
function alike(messages) {
  /** @type {Map<string | number, string[]>} */
  const groups = new Map();
  messages.forEach((message, place) => {
    const shape = LINE.test(message) && !unknownStatus(message) ? message.replace(/".*?"|\d+/g, '') : place;
    groups.set(shape, [...(groups.get(shape) ?? []), message]);
  });
  return [...groups.values()];
}

/** @param {Report['rows']} rows */
function rowsTable(rows) {
  const time = local({ dateStyle: 'medium', timeStyle: 'short' });
  const cell = (/** @type {string} */ field) => (/** @type {Record<string, any>} */ { [field]: value }) => {
    if (value === undefined) return '';
    if (field === 'values') return Object.entries(value).map(([point, mw]) => `${point} ${mw}`).join(' · ');
    return INSTANTS.includes(field) ? time(value) : value;
  };
  const shown = Object.keys(TITLES).filter((field) => rows.some((row) => field in row));
  const zone = shown.some((field) => INSTANTS.includes(field)) ? `, in ${draft.options.zone || siteZone()}` : '';
  return h('div', { key: 'rows' }, h('h3', {}, `${rows.length === 1 ? 'As it is read' : `The first ${count(rows.length)} as they are read`}${zone}`),
    table('Preview', rows, ...shown.map((field) => [TITLES[field], cell(field)])));
}
