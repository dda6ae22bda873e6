import { pinButton } from '../booking/pins.js';
import { whatIf } from '../booking/whatif.js';
import { h } from '../core/dom.js';
import { minutes, plural, points } from '../core/numbers.js';
import { badge, notice, revisionNote, solverNote, table } from '../parts/blocks.js';
import { costs } from './costs.js';
import { revisions } from './history.js';
import { behind, delay, isPlanned, isToCome, needsCall, onTheClock, progressOf, shifted, waitColour } from './schedule.js';

/** One shift in full: its times beside those booked, what to try, what moved and why, and what the times are worth. */
export function shiftDetail(shift, clock, parameters) {
  return h('div', { class: 'detail shift' },
    h('div', { key: 'times' },
      waiting(progressOf(shift), clock),
      isPlanned(shift) && [h('h3', {}, callsTitle(shift)), appointments(shift, clock)],
      isToCome(shift) && whatIf(shift, clock)),
    h('div', { key: 'reasons' },
      h('h3', {}, shift.revision > 1 ? 'Why it changed' : 'Why it was planned'),
      revisionNote(shift, clock),
      revisions(shift, clock, parameters),
      shift.message && notice('warn', shift.message),
      shift.warnings?.map((warning) => notice('warn', onTheClock(warning, shift, clock))),
      shift.restsOnDefaults && !shift.message && notice('plain', 'Some of these visits have no history yet, so default durations stand in.'),
      isPlanned(shift) && Number.isFinite(shift.expectedCost) && costs(shift),
      solverNote(shift)));
}

function callsTitle({ calls, gain }) {
  if (!calls) return 'Proposed times';
  if (calls.length === 0) return 'Nobody needs a call: everyone keeps the time that they were told';
  return `${plural(calls.length, 'call')} to make${gain > 0 ? `, which would save ${points(gain)}` : ''}`;
}

function appointments(shift, clock) {
  const columns = [
    ['Appointment', ({ id }) => id, 'name'],
    ['Type', ({ type }) => type, 'name minor'],
    shift.appointments.some(({ toldStart }) => toldStart) && ['Booked', ({ toldStart }) => (toldStart ? clock.time(toldStart) : '–')],
    ['Proposed', (slot) => h('span', { class: 'marked' },
      h('strong', {}, clock.time(slot.start)), needsCall(shift, slot) && badge('warn', 'Call'), slot.pinned && badge('plain', 'Pinned'))],
    ['Change', (slot) => change(slot, shift, clock), 'quiet minor'],
    ['Wait', ({ expectedWait }) => [minutes(expectedWait), h('i', { class: `dot ${waitColour(expectedWait)}` })], 'number minor'],
    isToCome(shift) && ['Hold', (slot) => pinButton(shift, slot), 'action'],
  ];
  return table(`Appointments of ${shift.shift}`, shift.appointments, ...columns.filter(Boolean));
}

function change(slot, shift, clock) {
  if (slot.toldStart) return needsCall(shift, slot) && shifted(slot.toldStart, slot.start);
  if (!slot.previousStart) return shift.revision > 1 && 'new';
  return delay(slot) !== 0 && `${shifted(slot.previousStart, slot.start)}, was ${clock.time(slot.previousStart)}`;
}

function waiting(progress, clock) {
  return progress && [
    h('h3', {}, `Still to be seen, as of ${clock.time(progress.asOf)}`),
    progress.message && notice('warn', onTheClock(progress.message, progress, clock)),
    table(`Progress of ${progress.shift}`, progress.appointments,
      ['Appointment', ({ id, passedOver }) => [id, passedOver && ' (passed over)'], 'name'],
      ['Told', ({ toldStart }) => toldStart && clock.time(toldStart)],
      ['Expected', (each) => [h('strong', {}, clock.time(each.expectedStart)), h('i', { class: `dot ${waitColour(behind(each))}` })]],
      ['Likely by', ({ latestLikelyStart }) => clock.time(latestLikelyStart)]),
  ];
}
