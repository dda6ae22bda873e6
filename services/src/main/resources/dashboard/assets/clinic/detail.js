import { h } from '../core/dom.js';
import { count, decimal, minutes, plural } from '../core/numbers.js';
import { bars } from '../parts/bars.js';
import { notice, revisionNote, solverNote, table } from '../parts/blocks.js';
import { behind, delay, isPlanned, onTheClock, progressOf, waitColour } from './schedule.js';

/** One shift in full: its times, whom to call, what moved and why, and its cost beside other times. */
export function shiftDetail(shift, clock) {
  return h('div', { class: 'detail' },
    isPlanned(shift) && table(`Appointments of ${shift.shift}`, shift.appointments,
      ['Time', ({ start }) => h('strong', {}, clock.time(start))],
      ['Expected wait', ({ expectedWait }) => [minutes(expectedWait), h('i', { class: `dot ${waitColour(expectedWait)}` })], 'number'],
      ['Change', (appointment) => change(appointment, shift, clock), 'quiet'],
      ['Type', ({ type }) => type, 'name'],
      ['Appointment', ({ id }) => id, 'name']),
    h('div', {},
      waiting(progressOf(shift), clock),
      calls(shift, clock),
      h('h3', {}, shift.revision > 1 ? 'Why it changed' : 'Why it was planned'),
      revisionNote(shift, clock),
      shift.message && notice('warn', shift.message),
      shift.warnings?.map((warning) => notice('warn', onTheClock(warning, shift, clock))),
      shift.restsOnDefaults && notice('plain', 'Some of these visits have no history yet, so default durations stand in.'),
      isPlanned(shift) && costs(shift),
      solverNote(shift)));
}

function change(appointment, shift, clock) {
  const later = delay(appointment);
  if (appointment.toldStart) return appointment.toldStart === appointment.start ? 'as told' : `told ${clock.time(appointment.toldStart)}`;
  if (!appointment.previousStart) return shift.revision > 1 && 'new';
  return later !== 0 && `${count(Math.abs(later))} min ${later > 0 ? 'later' : 'earlier'}, was ${clock.time(appointment.previousStart)}`;
}

function waiting(progress, clock) {
  return progress && [
    h('h3', {}, `Still to be seen, as of ${clock.time(progress.asOf)}`),
    progress.message && notice('warn', progress.message),
    table(`Progress of ${progress.shift}`, progress.appointments,
      ['Appointment', ({ id, passedOver }) => [id, passedOver && ' (passed over)'], 'name'],
      ['Told', ({ toldStart }) => toldStart && clock.time(toldStart)],
      ['Expected', (each) => [h('strong', {}, clock.time(each.expectedStart)), h('i', { class: `dot ${waitColour(behind(each))}` })]],
      ['Likely by', ({ latestLikelyStart }) => clock.time(latestLikelyStart)]),
  ];
}

function calls({ calls: due, gain, shift }, clock) {
  if (!due) return null;
  if (due.length === 0) return notice('plain', 'Nobody needs a call: everyone keeps the time that they were told.');
  return [
    h('h3', {}, gain > 0 ? `${plural(due.length, 'call')} to make, which would save ${decimal(gain)}` : `${plural(due.length, 'call')} to make`),
    table(`Calls for ${shift}`, due,
      ['Appointment', ({ id }) => id, 'name'],
      ['Told', ({ toldStart }) => clock.time(toldStart)],
      ['New time', ({ start }) => h('strong', {}, clock.time(start))]),
  ];
}

function costs({ expectedCost, worstCaseCost, equalSlots, asBooked }) {
  const [label, other] = asBooked ? ['as booked', asBooked] : ['with equal slots', equalSlots];
  return [
    h('h3', {}, 'Cost of waiting, idle time and overtime'),
    bars(decimal,
      ['Expected', expectedCost, 'planned'],
      [label, other?.expectedCost, 'baseline'],
      ['Worst case', worstCaseCost, 'planned'],
      [label, other?.worstCaseCost, 'baseline']),
  ];
}
