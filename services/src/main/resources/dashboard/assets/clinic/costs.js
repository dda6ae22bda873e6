import { h } from '../core/dom.js';
import { decimal, minutes, points } from '../core/numbers.js';
import { bars } from '../parts/bars.js';
import { meanWait } from './schedule.js';

/** @import { Schedule } from './types.js' */

/** @param {Schedule['costs']} prices unknown for a schedule that an earlier release published, and for a score */
export function pointsExplained(prices) {
  if (!prices) return 'Points add up minutes of waiting, idle time and overtime, each at the clinic’s price. By default, a minute of one patient’s waiting or of overtime is 1 point.';
  const { waiting, idle, overtime } = prices;
  return `Points add up lost minutes. Here a minute of one patient’s waiting counts ${waiting}, a minute of overtime ${overtime}, and an idle minute ${idle}.`;
}

/**
 * What the proposed times trade against the booked ones, or against equal slots.
 * @param {Schedule} shift
 */
export function costs(shift) {
  const other = shift.asBooked ?? shift.equalSlots;
  const label = shift.asBooked ? 'as booked' : 'with equal slots';
  return [
    h('h3', {}, 'What these times are worth'),
    other && h('p', {}, `Patients wait ${minutes(meanWait(shift))} each, against ${decimal(other.expectedWait)} ${label}. `,
      `Overtime is ${minutes(shift.expectedOvertime)}, against ${decimal(other.expectedOvertime)}.`),
    bars(points,
      ['Expected cost', shift.expectedCost, 'planned'],
      [label, other?.expectedCost, 'baseline'],
      ['Worst case', shift.worstCaseCost, 'planned'],
      [label, other?.worstCaseCost, 'baseline']),
    h('p', { class: 'quiet small' }, pointsExplained(shift.costs)),
  ];
}
