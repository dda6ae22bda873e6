// Facts about one published schedule.

import { millis, MINUTE } from '../core/clock.js';
import { mean } from '../core/numbers.js';

export const isPlanned = (schedule) => schedule.status !== 'cancelled' && schedule.appointments?.length > 0;

export const meanWait = (schedule) => mean(schedule.appointments, ({ expectedWait }) => expectedWait);

/** How many minutes later an appointment is than in the revision before. */
export const delay = ({ start, previousStart }) => (previousStart ? (millis(start) - millis(previousStart)) / MINUTE : 0);

export const moved = (schedule) => schedule.appointments.filter((appointment) => delay(appointment) !== 0);

/** The upper end, in minutes, and the colour of each band of waiting. */
export const WAIT_BANDS = [
  [3, 'wait-1', 'under 3 min'],
  [8, 'wait-2', '3–8'],
  [15, 'wait-3', '8–15'],
  [Infinity, 'wait-4', 'over 15'],
];

export const waitColour = (wait) => (WAIT_BANDS.find(([limit]) => wait < limit) ?? WAIT_BANDS[0])[1];
