import { keepButton } from '../booking/pins.js';
import { h } from '../core/dom.js';
import { plural } from '../core/numbers.js';
import { card, table } from '../parts/blocks.js';
import { paged } from '../parts/controls.js';
import { isToCome, shifted } from './schedule.js';

/** @import { Clock, Schedule } from './types.js' */

/** @param {Schedule[]} shifts */
export const callsOf = (shifts) => shifts.filter(isToCome).flatMap((shift) => (shift.calls ?? []).map((call) => ({ ...call, shift })));

/**
 * Everyone of the day whose proposed time is not the one that they were told.
 * @param {Schedule[]} shifts
 * @param {Clock} clock
 * @param {Record<string, string>} parameters
 */
export function callsCard(shifts, clock, parameters) {
  const calls = callsOf(shifts);
  if (calls.length === 0) return null;
  const { shown, pager } = paged(calls, parameters, 8, 'calls');
  return card('Whom to call', `${plural(calls.length, 'patient')} would get a new time. Once one agrees, change the booking where it was made, and the call leaves this list. If not, keep the booked time.`,
    table('Calls of the day', shown,
      ['Appointment', ({ id }) => id, 'name'],
      ['Provider', ({ shift }) => shift.provider, 'name minor'],
      ['Booked', ({ toldStart }) => clock.time(toldStart)],
      ['New time', ({ start }) => h('strong', {}, clock.time(start))],
      ['Change', ({ toldStart, start }) => shifted(toldStart, start), 'quiet minor'],
      ['Instead', (call) => keepButton(call.shift, call, clock), 'action']),
    pager);
}
