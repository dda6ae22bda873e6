// Facts about one published schedule.

import { HOUR, millis, MINUTE } from '../core/clock.js';
import { byName, mean, minutes, sum } from '../core/numbers.js';
import { all } from '../core/records.js';

export const isPlanned = (schedule) => schedule.status !== 'cancelled' && schedule.appointments?.length > 0;

/** Only such a shift is still planned, and can be pinned or tried. */
export const isToCome = (schedule) => schedule.status !== 'cancelled' && millis(schedule.start) > Date.now();

export const scheduleOf = (clinic, shift) => all('schedules').find((each) => each.clinic === clinic && each.shift === shift);

export const needsCall = (schedule, { id }) => Boolean(schedule.calls?.some((call) => call.id === id));

/** The types that a clinic has booked or seen; a provider's own come first. */
export function visitTypes(clinic, provider) {
  const records = [...all('estimates'), ...all('schedules')].filter((record) => record.clinic === clinic);
  const typesOf = (some) => [...new Set(some.flatMap((record) => record.appointments ?? record).map(({ type }) => type))].sort(byName);
  return [...new Set([...typesOf(records.filter((record) => record.provider === provider)), ...typesOf(records)])];
}

/** How far one time is from another, as "15 min later". */
export const shifted = (from, to) => `${minutes(Math.abs(millis(to) - millis(from)) / MINUTE, 0)} ${millis(to) > millis(from) ? 'later' : 'earlier'}`;

/** The expected overtime where it falls: before the start, in breaks, and the rest after the end. */
export function overtimeSpans({ end, expectedOvertime = 0, overruns = [] }) {
  return [...overruns, { start: end, minutes: Math.max(0, expectedOvertime - sum(overruns, (part) => part.minutes)) }]
    .map((part) => ({ from: millis(part.start), to: millis(part.start) + part.minutes * MINUTE }));
}

export const meanWait = (schedule) => mean(schedule.appointments, ({ expectedWait }) => expectedWait);

/** How many minutes later an appointment is than in the revision before. */
export const delay = ({ start, previousStart }) => (previousStart ? (millis(start) - millis(previousStart)) / MINUTE : 0);

export const moved = (schedule) => schedule.appointments.filter((appointment) => delay(appointment) !== 0);

/** The shift's progress, for as long as anyone is waiting in it. */
export const progressOf = ({ clinic, shift }) => all('progress').find((each) => each.clinic === clinic && each.shift === shift && each.appointments?.length > 0);

export const nextUp = (progress) => progress?.appointments?.find(({ passedOver }) => !passedOver);

/** From this many minutes behind, a shift is running late. */
export const LATE = 5;

/** How many minutes after the told time someone can expect to be seen. */
export const behind = ({ expectedStart, toldStart }) => (toldStart ? (millis(expectedStart) - millis(toldStart)) / MINUTE : 0);

/** A sentence with each of its instants in the site's time, and in a manager's words. */
export const onTheClock = (sentence, schedule, clock) => sentence.replace(' maxMove ', ' the allowed move ').replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, (instant) =>
  (Math.abs(millis(instant) - millis(schedule.start)) < 12 * HOUR ? clock.time(instant) : clock.dayAndTime(instant)));

/** The upper end, in minutes, and the colour of each band of waiting. */
export const WAIT_BANDS = [
  [3, 'wait-1', 'under 3 min'],
  [8, 'wait-2', '3–8'],
  [15, 'wait-3', '8–15'],
  [Infinity, 'wait-4', 'over 15'],
];

export const waitColour = (wait) => (WAIT_BANDS.find(([limit]) => wait < limit) ?? WAIT_BANDS[0])[1];
