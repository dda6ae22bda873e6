// A pin is an event like any other. What became of it shows in the next schedule, or among the rejections.

import { onTheClock, scheduleOf } from '../clinic/schedule.js';
import { on, redraw } from '../core/actions.js';
import { clockFor, millis } from '../core/clock.js';
import { ask } from '../core/dialog.js';
import { h } from '../core/dom.js';
import { all } from '../core/records.js';
import { send } from '../core/send.js';
import { field } from '../parts/fields.js';
import { timeIn } from './times.js';

/** @import { Clock, Schedule, Slot } from '../clinic/types.js' */
/** @typedef {{ clinic: string, shift: string, appointment: string, start?: string }} Pin with no start, it is taken away */
/** @typedef {{ tone: string, text: string }} Outcome */

/** @type {{ pin: Pin, revision: number, rejectedBefore: Set<string>, outcome?: Outcome } | null} */
let latest = null;

/**
 * @param {string} does
 * @param {Schedule} shift
 * @param {string} appointment
 * @param {string} text
 * @param {Record<string, string>} [more]
 */
const button = (does, { clinic, shift }, appointment, text, more) => h('button', {
  type: 'button', class: 'slight', 'aria-label': `${text} ${appointment}`,
  'data-does': does, 'data-clinic': clinic, 'data-shift': shift, 'data-appointment': appointment, ...more,
}, text);

/**
 * @param {Schedule} shift
 * @param {Slot} slot
 */
export const pinButton = (shift, { id, pinned }) => (pinned ? button('unpin', shift, id, 'Unpin') : button('pin', shift, id, 'Pin'));

/**
 * Pins someone at the time that they were told, if that lies within the shift.
 * @param {Schedule} shift
 * @param {{ id: string, toldStart: string }} call
 * @param {Clock} clock
 */
export const keepButton = (shift, { id, toldStart }, clock) => millis(toldStart) >= millis(shift.start) && millis(toldStart) <= millis(shift.end)
  && button('keep', shift, id, `Keep ${clock.time(toldStart)}`, { 'data-start': toldStart });

/** Says what became of the last pin. It is always there, so that a screen reader announces it. */
export function pinNotice() {
  if (latest) latest.outcome ??= settled();
  const { tone, text } = latest?.outcome ?? { tone: 'plain', text: 'Waiting for the new schedule…' };
  return h('div', { class: 'toast', key: 'toast', role: 'status' },
    latest && h('div', { class: `notice ${tone}` }, h('p', {}, text), h('button', { type: 'button', class: 'slight', 'data-does': 'dismiss' }, 'Close')));
}

const position = (/** @type {{ partition: number, offset: number }} */ { partition, offset }) => `${partition}/${offset}`;
const rejections = () => all('rejections').filter(({ topic }) => topic.endsWith('headroom.clinic.pins'));

/** @returns {Outcome | undefined} */
function settled() {
  const { pin, revision, rejectedBefore } = latest;
  const shift = scheduleOf(pin.clinic, pin.shift);
  if (!shift) return undefined;
  const clock = clockFor(pin.clinic);
  const slot = shift.appointments.find(({ id }) => id === pin.appointment);
  if (pin.start && slot?.pinned && millis(slot.start) === millis(pin.start)) return { tone: 'plain', text: `${slot.id} is pinned at ${clock.time(slot.start)}.` };
  if (!pin.start && slot && !slot.pinned) return { tone: 'plain', text: `${slot.id} is no longer pinned.` };
  const refusal = rejections().find((each) => !rejectedBefore.has(position(each)));
  if (refusal) return { tone: 'bad', text: `Nothing has changed: ${onTheClock(refusal.reason, shift, clock)}.` };
  const unplanned = shift.revision > revision && !Number.isFinite(shift.expectedCost);
  return unplanned ? { tone: 'bad', text: `The shift now has no schedule: ${shift.message ?? shift.reason}.` } : undefined;
}

/** @param {Pin} pin */
async function publish(pin) {
  const sent = { pin, revision: scheduleOf(pin.clinic, pin.shift)?.revision ?? 0, rejectedBefore: new Set(rejections().map(position)) };
  try {
    await send('api/events/pins', { ...pin, cancelled: !pin.start });
    latest = sent;
  } catch (error) {
    latest = { ...sent, outcome: { tone: 'bad', text: error.message } };
  }
  redraw();
}

on('pin', async ({ clinic, shift: id, appointment }) => {
  const shift = scheduleOf(clinic, id);
  const slot = shift?.appointments.find((each) => each.id === appointment);
  if (!slot) return;
  const clock = clockFor(clinic);
  const time = field(`Time, from ${clock.time(shift.start)} to ${clock.time(shift.end)}`,
    { name: 'time', value: clock.time(slot.start), inputmode: 'numeric', required: true, autofocus: true });
  const input = time.querySelector('input');
  input.addEventListener('focus', () => input.select());
  const note = h('p', { class: 'quiet' }, slot.toldStart && `Booked for ${clock.time(slot.toldStart)}. `,
    'The time holds until you unpin it. The others are planned around it, so some may move.');
  const start = await ask(`Pin ${appointment}`, 'Pin', [time, note], () => timeIn(input.value, shift, clock, slot.start));
  if (start) await publish({ clinic, shift: id, appointment, start });
});
on('keep', ({ clinic, shift, appointment, start }) => publish({ clinic, shift, appointment, start }));
on('unpin', ({ clinic, shift, appointment }) => publish({ clinic, shift, appointment }));
on('dismiss', () => {
  latest = null;
  redraw();
});
