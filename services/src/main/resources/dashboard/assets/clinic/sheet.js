import { millis } from '../core/clock.js';
import { h } from '../core/dom.js';
import { plural } from '../core/numbers.js';
import { table } from '../parts/blocks.js';
import { isPlanned, needsCall } from './schedule.js';

/** @import { Clock, Schedule } from './types.js' */

/**
 * The day on paper: every shift with all its times, in place of the page.
 * @param {string} clinic
 * @param {string} day
 * @param {Schedule[]} shifts
 * @param {Clock} clock
 * @param {string} [search] what the shifts were narrowed by
 * @returns {HTMLElement}
 */
export function daySheet(clinic, day, shifts, clock, search) {
  return h('div', { class: 'sheet', key: 'sheet' },
    h('h1', {}, `${clinic}: ${clock.date(day)} ${day.slice(0, 4)}`),
    h('p', { class: 'quiet' }, `Times in ${clock.zone.replaceAll('_', ' ')}, printed ${clock.dayAndTime(Date.now())}`, search && `. Only the shifts that match “${search}”`),
    shifts.map((shift, index) => h('section', {},
      h('h2', {}, `${shift.provider}, ${clock.span(shift.start, shift.end)}`),
      h('p', { class: 'quiet' }, `${shift.shift} · revision ${shift.revision} · `, standing(shift)),
      isPlanned(shift) && times(shift, clock, index))));
}

/** @param {Schedule} shift */
function standing(shift) {
  if (shift.status === 'cancelled') return 'cancelled';
  if (shift.status === 'infeasible' || shift.status === 'failed') return `out of date: ${shift.message ?? 'it could not be planned'}`;
  return plural(shift.appointments.length, 'patient');
}

/**
 * @param {Schedule} shift
 * @param {Clock} clock
 * @param {number} index
 */
function times(shift, clock, index) {
  const rows = [
    ...shift.appointments.map((slot) => ({ ...slot, note: [needsCall(shift, slot) && 'Call with the new time', slot.pinned && 'Pinned'].filter(Boolean).join('. ') })),
    ...(shift.breaks ?? []).map(({ start, end }) => ({ start, note: `Break until ${clock.time(end)}` })),
  ].sort((a, b) => millis(a.start) - millis(b.start));
  return table(`Times of shift ${index + 1}`, rows,
    ['Time', ({ start }) => h('strong', {}, clock.time(start))],
    ['Booked', ({ toldStart }) => toldStart && clock.time(toldStart)],
    ['Appointment', ({ id }) => id, 'name'],
    ['Type', ({ type }) => type, 'name'],
    ['Note', ({ note }) => note, 'name']);
}
