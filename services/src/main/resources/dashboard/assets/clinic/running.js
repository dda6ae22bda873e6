import { HOUR, millis } from '../core/clock.js';
import { h } from '../core/dom.js';
import { count, minutes } from '../core/numbers.js';
import { link } from '../core/route.js';
import { badge, card, table } from '../parts/blocks.js';
import { paged } from '../parts/controls.js';
import { behind, LATE, nextUp, scheduleOf } from './schedule.js';

/** @import { Clock } from './types.js' */

/**
 * A record of headroom.clinic.progress.
 * @typedef {object} Progress
 * @property {string} clinic
 * @property {string} shift
 * @property {string} provider
 * @property {string} start
 * @property {string} end
 * @property {string} asOf
 * @property {number} seen
 * @property {string} [inProgress]
 * @property {string} [expectedEnd]
 * @property {{ id: string, toldStart?: string, expectedStart: string, passedOver?: boolean }[]} [appointments]
 */

/** After this, those who still seem to wait were never reported. */
const LINGERS = 4 * HOUR;

/**
 * The shifts that are under way, the most delayed first, whichever day the page shows.
 * @param {Progress[]} records
 * @param {Clock} clock
 * @param {Record<string, string>} parameters
 */
export function runningCard(records, clock, parameters) {
  const running = records.filter((progress) => nextUp(progress) && millis(progress.end) + LINGERS > Date.now())
    .sort((a, b) => behind(nextUp(b)) - behind(nextUp(a)));
  if (running.length === 0) return null;
  const { shown, pager } = paged(running, parameters, 6, 'running');
  const open = (/** @type {Progress} */ { shift, start }) => link({ day: clock.day(start), open: shift, find: shift, page: null });
  return card('Running now', null,
    table('Shifts under way', shown,
      ['Provider', (progress) => (scheduleOf(progress.clinic, progress.shift) ? h('a', { href: open(progress) }, progress.provider) : progress.provider), 'name'],
      ['Delay', delayBadge],
      ['Next patient', (progress) => `${nextUp(progress).id} at about ${clock.time(nextUp(progress).expectedStart)}`, 'name'],
      ['Still to see', ({ appointments }) => count(appointments.length), 'number minor'],
      ['Ends about', ({ expectedEnd, end }) => expectedEnd && [clock.time(expectedEnd), h('span', { class: 'quiet' }, `, due ${clock.time(end)}`)], 'number minor'],
      ['As of', ({ asOf }) => clock.time(asOf), 'number quiet minor']),
    pager);
}

/** @param {Progress} progress */
function delayBadge(progress) {
  if (progress.seen === 0 && !progress.inProgress) return badge('plain', 'No visit reported');
  const late = behind(nextUp(progress));
  return late < LATE ? badge('plain', 'On time') : badge(late < 4 * LATE ? 'warn' : 'bad', `${minutes(late, 0)} late`);
}
