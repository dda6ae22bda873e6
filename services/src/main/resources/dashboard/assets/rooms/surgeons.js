import { millis } from '../core/clock.js';
import { h, s } from '../core/dom.js';
import { byName, largest, minutes, plural, smallest, sum } from '../core/numbers.js';
import { isPrinting } from '../core/printing.js';
import { card, empty, legend, notice, table } from '../parts/blocks.js';
import { paged } from '../parts/controls.js';
import { gridLines, ruler, scale, timeTicks } from '../parts/scale.js';
import { CASE_LEGEND, caseBlock, placedCases } from './timeline.js';

/** @import { Clock } from '../clinic/types.js' */
/** @import { Allocation, PlacedCase } from './timeline.js' */

/**
 * Each surgeon's day across all its lists, with a row for each room that they work in.
 * @param {(Allocation & { unplaced?: string[] })[]} lists
 * @param {Clock} clock
 * @param {Record<string, string>} parameters
 */
export function surgeonsCard(lists, clock, parameters) {
  const cases = lists.flatMap(placedCases).sort((a, b) => a.from - b.from);
  const unplaced = lists.flatMap((list) => list.unplaced ?? []);
  const days = [...grouped(cases, ({ provider }) => provider ?? 'No surgeon named')].sort(([a], [b]) => byName(a, b));
  const { shown, pager } = paged(days, parameters, isPrinting() ? days.length : 20);
  return card('By surgeon', null,
    unplaced.length > 0 && notice('bad', `No room for ${unplaced.join(', ')}.`),
    days.filter(([, own]) => clashes(own)).map(([name]) => notice('warn', `${name} has cases on two lists at the same time. Each list is planned alone, so check that this is meant.`)),
    days.length === 0 ? empty('No case has a room.') : [lanes(shown, clock), h('div', { class: 'detail wide' }, casesTable(shown.flatMap(([, own]) => own), clock)), pager]);
}

/**
 * @param {PlacedCase[]} cases
 * @param {(placed: PlacedCase) => string} keyOf
 */
function grouped(cases, keyOf) {
  /** @type {Map<string, PlacedCase[]>} */
  const groups = new Map();
  for (const placed of cases) groups.set(keyOf(placed), [...groups.get(keyOf(placed)) ?? [], placed]);
  return groups;
}

/** @param {PlacedCase[]} own */
const clashes = (own) => own.some((a) => own.some((b) => a.list !== b.list && a.from < b.to && b.from < a.to));

/**
 * @param {[string, PlacedCase[]][]} days
 * @param {Clock} clock
 */
function lanes(days, clock) {
  const cases = days.flatMap(([, own]) => own);
  const first = smallest(cases.map(({ start, from }) => (start ? Math.min(millis(start), from) : from)));
  const last = largest(cases.map(({ free }) => free));
  const x = scale(first, last);
  const ticks = timeTicks(clock, first, last);
  const lane = (/** @type {string} */ name, /** @type {PlacedCase[]} */ own) => h('li', { class: 'lane' },
    h('span', { class: 'who' }, h('strong', {}, name), h('span', { class: 'quiet' }, `${own[0].room} · ${plural(own.length, 'case')}`)),
    s('svg', { class: 'timeline', height: 48, role: 'img', 'aria-label': own.map(({ id, from }) => `${id} at ${clock.time(from)}`).join(', ') },
      gridLines(ticks, x), own.map((placed) => caseBlock(placed, [placed.type ?? placed.id, placed.id], x, clock))),
    h('span', { class: 'number', 'data-title': 'Operating' }, minutes(sum(own, ({ mean }) => mean), 0)),
    h('span', { class: 'number', 'data-title': 'Ends about' }, clock.time(own.at(-1).to)));
  return [
    legend(...CASE_LEGEND),
    h('div', { class: 'lane titles' }, h('span', {}, 'Surgeon'), ruler(ticks, x), h('span', { class: 'number' }, 'Operating'), h('span', { class: 'number' }, 'Ends about')),
    h('ul', { class: 'lanes' }, days.map(([name, own]) =>
      [...grouped(own, ({ list, room }) => JSON.stringify([list, room])).values()].map((inRoom) => lane(name, inRoom)))),
  ];
}

/**
 * @param {PlacedCase[]} cases
 * @param {Clock} clock
 */
const casesTable = (cases, clock) => table('Cases by surgeon', cases,
  ['Surgeon', ({ provider }) => provider, 'name'],
  ['Ready by', ({ start }) => (start ? clock.time(start) : '–')],
  ['Expected', ({ from, to }) => clock.span(from, to), 'quiet minor'],
  ['Room', ({ room }) => room, 'name'],
  ['Case', ({ id }) => id, 'name'],
  ['Procedure', ({ type }) => type, 'name minor']);
