import { h } from '../core/dom.js';
import { count, decimal, largest, megawatts, percent, plural, sum } from '../core/numbers.js';
import { tiles } from '../parts/blocks.js';
import { CURRENCY, hours } from './dispatch.js';

/** @typedef {import('./dispatch.js').Dispatch} Dispatch */
/** @typedef {keyof Dispatch['totals']} Total */

// A tile has room for about nine characters.
const megawattHours = (/** @type {number} */ value) => (value < 1000 ? `${count(value)}\u00a0MWh` : `${decimal(value / 1000)}\u00a0GWh`);
const money = (/** @type {number} */ value) => (Math.abs(value) < 1e6 ? count(value) : `${decimal(value / 1e6, 2)}\u00a0million`);

/**
 * @param {Dispatch[]} planned the intervals that have a plan
 * @param {number} intervals how many the period has
 */
export function summary(planned, intervals) {
  const having = (/** @type {Total} */ field) => planned.filter(({ totals }) => Number.isFinite(totals[field]));
  const energy = (/** @type {Total} */ field) => sum(having(field), (/** @type {Dispatch} */ each) => each.totals[field] * hours(each));
  const average = (/** @type {Total} */ field) => megawatts(energy(field) / sum(having(field), hours));
  const peak = (/** @type {Total} */ field) => megawatts(largest(planned.map(({ totals }) => totals[field])));
  const curtails = having('curtailed').length > 0;
  const blown = energy('wind') + energy('curtailed');
  const penalised = planned.some(({ shortfalls }) => shortfalls?.length > 0);
  const costNote = [
    CURRENCY,
    penalised && 'penalties included',
    planned.length < intervals && `for ${count(planned.length)} of ${plural(intervals, 'interval')}`,
  ];
  return tiles(...[
    having('demand').length > 0 && ['Peak demand', peak('demand'), `${average('demand')} on average`],
    blown > 0 && (curtails
      ? ['Wind curtailed', megawattHours(energy('curtailed')), `${percent(energy('curtailed') / blown, 0)} of the ${megawattHours(blown)} forecast`]
      : ['Wind forecast', megawattHours(blown), `${peak('wind')} at most`]),
    ['Reserve up', average('reserveUp'), `on average; ${peak('reserveUp')} at most`],
    ['Reserve down', average('reserveDown'), `on average; ${peak('reserveDown')} at most`],
    ['Promised risk', percent(largest(planned.map(({ risk }) => risk))), curtails ? 'of errors passing the reserves, each way' : 'of breaking any one limit'],
    ['Cost', money(sum(planned, (/** @type {Dispatch} */ each) => each.objective * hours(each))), costNote.filter(Boolean).join(', ')],
  ].filter(Boolean).map(([label, value, note]) => [label, withSmallUnit(value), note]));
}

/**
 * Thousands of MW would not fit a phone's tile with their unit at full size.
 * @param {string} figure
 */
function withSmallUnit(figure) {
  const [number, unit] = figure.split('\u00a0');
  return [number, unit && h('small', { class: 'unit' }, ` ${unit}`)];
}
