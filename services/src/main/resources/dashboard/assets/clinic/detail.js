import { h } from '../core/dom.js';
import { count, decimal, minutes } from '../core/numbers.js';
import { bars } from '../parts/bars.js';
import { notice, revisionNote, solverNote, table } from '../parts/blocks.js';
import { delay, isPlanned, waitColour } from './schedule.js';

/** One shift in full: its times, what moved and why, and its cost beside equal slots. */
export function shiftDetail(shift, clock) {
  return h('div', { class: 'detail' },
    isPlanned(shift) && table(`Appointments of ${shift.shift}`, shift.appointments,
      ['Time', ({ start }) => h('strong', {}, clock.time(start))],
      ['Expected wait', ({ expectedWait }) => [minutes(expectedWait), h('i', { class: `dot ${waitColour(expectedWait)}` })], 'number'],
      ['Change', (appointment) => change(appointment, shift, clock), 'quiet'],
      ['Type', ({ type }) => type, 'name'],
      ['Appointment', ({ id }) => id, 'name']),
    h('div', {},
      h('h3', {}, shift.revision > 1 ? 'Why it changed' : 'Why it was planned'),
      revisionNote(shift, clock),
      shift.message && notice('warn', shift.message),
      shift.warnings?.map((warning) => notice('warn', warning)),
      shift.restsOnDefaults && notice('plain', 'Some of these visits have no history yet, so default durations stand in.'),
      isPlanned(shift) && costs(shift),
      solverNote(shift)));
}

function change(appointment, shift, clock) {
  const later = delay(appointment);
  if (!appointment.previousStart) return shift.revision > 1 && 'new';
  return later !== 0 && `${count(Math.abs(later))} min ${later > 0 ? 'later' : 'earlier'}, was ${clock.time(appointment.previousStart)}`;
}

function costs({ expectedCost, worstCaseCost, equalSlots }) {
  return [
    h('h3', {}, 'Cost of waiting, idle time and overtime'),
    bars(decimal,
      ['Expected', expectedCost, 'planned'],
      ['with equal slots', equalSlots?.expectedCost, 'baseline'],
      ['Worst case', worstCaseCost, 'planned'],
      ['with equal slots', equalSlots?.worstCaseCost, 'baseline']),
  ];
}
