import { millis, MINUTE } from '../core/clock.js';

/** @import { Clock, Schedule } from '../clinic/types.js' */

/**
 * The moment of a shift at which the site's clocks show what was typed. A long shift, or one in which the clocks go
 * back, may have two, and then it is the one nearer to `near`.
 * @param {string} typed such as 9:30, 09.30 or 0930
 * @param {Schedule} shift
 * @param {Clock} clock
 * @param {string} [near]
 * @returns {string}
 */
export function timeIn(typed, shift, clock, near = shift.start) {
  const [, hour, minute] = /^(\d{1,2})[:.]?(\d\d)$/.exec(typed.trim()) ?? [];
  const wanted = `${hour?.padStart(2, '0')}:${minute}`;
  const found = [];
  for (let at = Math.ceil(millis(shift.start) / MINUTE) * MINUTE; at <= millis(shift.end); at += MINUTE) {
    if (clock.time(at) === wanted) found.push(at);
  }
  if (found.length === 0) {
    throw new Error(`“${typed}” is not a time of this shift. Give one from ${clock.time(shift.start)} to ${clock.time(shift.end)}.`);
  }
  return new Date(found.sort((a, b) => Math.abs(a - millis(near)) - Math.abs(b - millis(near)))[0]).toISOString();
}
