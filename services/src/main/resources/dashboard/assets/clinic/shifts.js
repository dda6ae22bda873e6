import { millis, MINUTE } from '../core/clock.js';
import { h, s } from '../core/dom.js';
import { largest, minutes, plural, smallest } from '../core/numbers.js';
import { link } from '../core/route.js';
import { badge, card, legend } from '../parts/blocks.js';
import { paged } from '../parts/controls.js';
import { gridLines, ruler, scale, timeTicks } from '../parts/scale.js';
import { shiftDetail } from './detail.js';
import { behind, delay, isPlanned, LATE, meanWait, moved, needsCall, nextUp, onTheClock, overtimeSpans, progressOf, WAIT_BANDS, waitColour } from './schedule.js';

const SHORTEST_SLOT = 10 * MINUTE;

const finish = (shift) => overtimeSpans(shift).at(-1).to;

const toldTimes = ({ calls = [] }) => calls.map(({ toldStart }) => millis(toldStart));

/** A day's shifts as timelines on one clock. */
export function shiftsCard(shifts, clock, parameters) {
  const { shown, pager } = paged(shifts, parameters, 20);
  if (shown.length === 0) return card('Shifts', null, pager);
  const from = smallest(shown.map((shift) => Math.min(millis(shift.start), millis(shift.appointments?.[0]?.start ?? shift.start), ...toldTimes(shift))));
  const to = largest(shown.flatMap((shift) => [finish(shift), ...toldTimes(shift)]));
  const any = (test) => shown.some((shift) => shift.appointments?.some((slot) => test(slot, shift)));
  const axis = { x: scale(from, to), ticks: timeTicks(clock, from, to), clock };
  return card('Shifts', null,
    legend(...WAIT_BANDS.map(([, kind, label], index) => [kind, index === 0 ? `Wait ${label}` : label]), ['overtime', 'Expected overtime'],
      shown.some(({ breaks }) => breaks) && ['baseline', 'Break'],
      any((slot, shift) => needsCall(shift, slot)) && ['told', 'Booked time, if another is proposed'],
      any(({ pinned }) => pinned) && ['pin', 'Pinned'],
      any((slot) => delay(slot) !== 0) && ['moved', 'Moved in the last revision']),
    h('div', { class: 'lane titles' }, h('span', {}, 'Provider'), ruler(axis.ticks, axis.x), h('span', { class: 'number' }, 'Wait'), h('span', { class: 'number' }, 'Overtime')),
    h('ul', { class: 'lanes' }, shown.map((shift) => row(shift, axis, parameters))),
    pager);
}

function row(shift, axis, parameters) {
  const open = parameters.open === shift.shift;
  const planned = isPlanned(shift);
  return h('li', { key: shift.shift, class: open && 'open' },
    h('a', { class: 'lane', href: link({ open: open ? null : shift.shift }), 'aria-expanded': String(open) },
      h('span', { class: 'who' },
        h('span', { class: 'clipped quiet', title: shift.shift }, h('strong', {}, shift.provider), ' ', shift.shift),
        h('span', { class: 'quiet' }, axis.clock.span(shift.start, shift.end), planned && ` · ${plural(shift.appointments.length, 'patient')}`)),
      timeline(shift, axis),
      h('span', { class: 'number', 'data-title': 'Wait' }, minutes(planned ? meanWait(shift) : NaN)),
      h('span', { class: 'number', 'data-title': 'Overtime' }, minutes(planned ? shift.expectedOvertime : NaN)),
      remark(shift, open, axis.clock)),
    open && shiftDetail(shift, axis.clock, parameters));
}

function remark(shift, open, clock) {
  const say = (tone, label, text) => h('span', { class: 'remark' }, badge(tone, label), !open && text);
  if (shift.status === 'cancelled') return say('plain', 'Cancelled');
  if (shift.status === 'infeasible' || shift.status === 'failed') return say('bad', isPlanned(shift) ? 'Out of date' : 'No schedule', shift.message ?? shift.reason);
  if (open) return null;
  const next = nextUp(progressOf(shift));
  if (next) return behind(next) < LATE ? say('plain', 'Under way', 'On time.') : say('warn', 'Under way', `Running ${minutes(behind(next), 0)} late.`);
  const warning = shift.warnings?.[0] && onTheClock(shift.warnings[0], shift, clock);
  if (shift.calls?.length > 0) return say('warn', `${plural(shift.calls.length, 'call')} to make`, warning ?? shift.reason);
  if (shift.revision > 1 && isPlanned(shift) && !shift.calls) return say('warn', `Revised, ${moved(shift).length} moved`, shift.reason);
  if (warning?.includes('set aside')) return say('warn', 'Visits set aside', warning);
  if (warning) return warning.includes('in time order') ? say('plain', 'Sorted by time', warning) : say('warn', 'Times in conflict', warning);
  return shift.restsOnDefaults && say('plain', 'No history yet', 'This schedule rests on default durations.');
}

function timeline(shift, { x, ticks, clock }) {
  const appointments = isPlanned(shift) ? shift.appointments : [];
  const label = `Appointments at ${appointments.map(({ start }) => clock.time(start)).join(', ') || 'no time'}`;
  return s('svg', { class: 'timeline', height: 38, role: 'img', 'aria-label': label },
    gridLines(ticks, x),
    s('rect', { class: 'track', ...x.between(millis(shift.start), millis(shift.end)), y: 8, height: 22, rx: 3 }),
    shift.breaks?.map((pause) => s('rect', { class: 'baseline pause', ...x.between(millis(pause.start), millis(pause.end)), y: 17, height: 4 }, s('title', {}, `Break ${clock.span(pause.start, pause.end)}`))),
    appointments.map((appointment, index) => {
      const start = millis(appointment.start);
      // The last patient may be booked at closing time, and must still be seen in the picture.
      const next = millis(appointments[index + 1]?.start ?? Math.max(millis(shift.end), Math.min(start + SHORTEST_SLOT, finish(shift))));
      const breaks = (shift.breaks ?? []).map((pause) => millis(pause.start)).filter((time) => time > start);
      // Told times can lie far apart, and what is between them is free.
      const end = Math.min(next, ...breaks, appointment.toldStart ? start + 1.5 * appointment.expectedMinutes * MINUTE : next);
      const tip = `${clock.time(start)} ${appointment.id}: expected wait ${minutes(appointment.expectedWait)}`;
      return [
        s('rect', { class: `slot ${waitColour(appointment.expectedWait)}`, ...x.between(start, end), y: 8, height: 22, rx: 3 }, s('title', {}, tip)),
        delay(appointment) !== 0 && s('circle', { class: 'moved', cx: x.at((start + end) / 2), cy: 19, r: 2.5 }),
        appointment.pinned && s('rect', { class: 'pin', ...x.between(start, Math.min(end, start + SHORTEST_SLOT)), y: 31, height: 4, rx: 2 }),
        needsCall(shift, appointment) && [
          s('line', { class: 'told', x1: x.at(millis(appointment.toldStart)), x2: x.at(start), y1: 4, y2: 4 }),
          s('line', { class: 'told', x1: x.at(start), x2: x.at(start), y1: 4, y2: 9 }),
          s('circle', { class: 'told', cx: x.at(millis(appointment.toldStart)), cy: 4, r: 2.5 }),
        ],
      ];
    }),
    appointments.length > 0 && overtimeSpans(shift).map(({ from, to }) =>
      s('rect', { class: 'overtime', ...x.between(from, to), y: 15, height: 8, rx: 2 }, s('title', {}, `Expected overtime ${minutes((to - from) / MINUTE)}`))));
}
