import { clockFor, millis } from '../core/clock.js';
import { h } from '../core/dom.js';
import { count, minutes, percent, plural, sum } from '../core/numbers.js';
import { bars } from '../parts/bars.js';
import { card, columns, empty, heading, table } from '../parts/blocks.js';
import { chooseSite, paged } from '../parts/controls.js';

/**
 * A record of headroom.surgery.scores.
 * @typedef {object} ListScore
 * @property {string} clinic
 * @property {string} list
 * @property {string} start
 * @property {number} risk
 * @property {number} promisedRooms
 * @property {number} expectedOver
 * @property {number} actualOver
 * @property {number} flaggedRooms
 * @property {number} flaggedExpectedOver
 * @property {number} flaggedActualOver
 * @property {number} overtimeMinutes
 * @property {number} pendingRooms
 */

/**
 * How often one clinic's operating rooms ran over, beside what their allocations promised.
 * @param {ListScore[]} scores
 * @param {Record<string, string>} parameters
 * @returns {HTMLElement}
 */
export function surgeryScores(scores, parameters) {
  const site = chooseSite('Clinic', 'clinic', scores, parameters);
  const clock = clockFor(site.id);
  /** @type {ListScore[]} */
  const lists = site.own(scores).sort((a, b) => millis(b.start) - millis(a.start));
  const { shown, pager } = paged(lists, parameters, 10, 'lists');
  const total = (/** @type {keyof ListScore} */ field) => sum(lists, (list) => list[field]);
  const promised = total('promisedRooms');
  const flagged = total('flaggedRooms');
  return h('div', { class: 'stack', key: 'surgery' },
    heading('Operating rooms against their promise', clock, site.picker),
    columns('surgery',
      card('Rooms that ran over', `Of ${plural(promised, 'room')} planned within the risk`, bars(percent,
        ['Promised at most', sum(lists, (list) => list.risk * list.promisedRooms) / promised, 'track'],
        ['Expected', total('expectedOver') / promised, 'baseline'],
        ['Actual', total('actualOver') / promised, 'planned'])),
      card('Flagged rooms that ran over', `Of ${plural(flagged, 'room')} with work that fitted none within the risk`,
        flagged === 0 ? empty('No room was flagged.') : bars(percent,
          ['Expected', total('flaggedExpectedOver') / flagged, 'baseline'],
          ['Actual', total('flaggedActualOver') / flagged, 'planned']))),
    card('Finished lists', 'The real durations are played against the published order and starts.',
      table('Finished lists', shown,
        ['Day', ({ start }) => clock.dayAndTime(start)],
        ['List', ({ list }) => list, 'name'],
        ['Rooms', (list) => count(list.promisedRooms + list.flaggedRooms), 'number'],
        ['Flagged', ({ flaggedRooms }) => count(flaggedRooms), 'number quiet'],
        ['Ran over', (list) => count(list.actualOver + list.flaggedActualOver), 'number'],
        ['Overtime', ({ overtimeMinutes }) => minutes(overtimeMinutes, 0), 'number'],
        ['Awaiting outcomes', ({ pendingRooms }) => count(pendingRooms), 'number quiet']),
      pager));
}
