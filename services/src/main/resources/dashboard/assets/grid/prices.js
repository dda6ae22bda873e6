import { h } from '../core/dom.js';
import { byName, decimal, largest, plural, smallest } from '../core/numbers.js';
import { card, legend } from '../parts/blocks.js';
import { picker } from '../parts/controls.js';
import { timeChart } from '../parts/timechart.js';
import { CURRENCY } from './dispatch.js';

/** @typedef {import('./dispatch.js').Dispatch} Dispatch */
/** @typedef {import('./dispatch.js').Clock} Clock */
/** @typedef {(dispatch: Dispatch) => number} Price */
/** @typedef {{ kind: string, high: Price, low?: Price }} Layer */

/** A price this many times the dearest of the other intervals would flatten them. */
const OFF_THE_CHART = 3;

/**
 * The range over all buses, and one bus within it: the one in the address, or else the dearest.
 * @param {Dispatch[]} planned
 * @param {Clock} clock
 * @param {import('./dispatch.js').Choices} parameters
 */
export function pricesCard(planned, clock, parameters) {
  const intervals = planned.filter(({ prices }) => Object.keys(prices ?? {}).length > 0);
  if (intervals.length === 0) return null;
  /** @type {Map<string, number>} */
  const totals = new Map();
  for (const { prices } of intervals) {
    for (const [bus, price] of Object.entries(prices)) totals.set(bus, (totals.get(bus) ?? 0) + price);
  }
  const dearest = [...totals].reduce((a, b) => (b[1] > a[1] ? b : a))[0];
  const bus = totals.has(parameters.bus) ? parameters.bus : dearest;
  /** @type {Price} */
  const low = ({ prices }) => smallest(Object.values(prices));
  /** @type {Price} */
  const high = ({ prices }) => largest(Object.values(prices));
  return card('Prices by bus', `What one more MWh of demand costs at a bus, ${CURRENCY}. Buses differ when a line binds.`,
    h('div', { class: 'beside' },
      legend(['stroke planned', `Bus ${bus}${bus === dearest ? ', the dearest' : ''}`], ['spread', 'Cheapest to dearest bus']),
      h('div', { class: 'controls' }, picker('Bus', 'bus', [...totals.keys()].sort(byName).map((each) => [each, each]), bus))),
    priceChart(`The price at bus ${bus}, and the range over all buses`, 'per MWh', intervals, clock,
      [{ kind: 'spread', low, high }, { kind: 'planned', high: ({ prices }) => prices[bus] }],
      (dispatch) => `${decimal(dispatch.prices[bus], 2)} per MWh at bus ${bus}; all buses ${decimal(low(dispatch), 2)} to ${decimal(high(dispatch), 2)}`));
}

/**
 * Only a day that is planned as a whole prices its reserves.
 * @param {Dispatch[]} planned
 * @param {Clock} clock
 */
export function reservePricesCard(planned, clock) {
  const intervals = planned.filter(({ reservePrices }) => reservePrices);
  return intervals.length > 0 && card('Reserve prices', `What covering one more MW of forecast error costs for an hour, ${CURRENCY}. Below 0, it saves.`,
    h('div', { class: 'beside' }, legend(['stroke planned', 'Up'], ['stroke wind', 'Down'])),
    priceChart('The prices of reserve up and down', 'per MW an hour', intervals, clock,
      [{ kind: 'wind', high: ({ reservePrices }) => reservePrices.down }, { kind: 'planned', high: ({ reservePrices }) => reservePrices.up }],
      ({ reservePrices }) => `up ${decimal(reservePrices.up, 2)}, down ${decimal(reservePrices.down, 2)} per MW an hour`));
}

/**
 * A shortfall is priced at its penalty. Such intervals are named under the chart, in place of flattening it.
 * @param {string} label
 * @param {string} unit
 * @param {Dispatch[]} intervals
 * @param {Clock} clock
 * @param {Layer[]} layers
 * @param {(dispatch: Dispatch) => string} describe
 */
function priceChart(label, unit, intervals, clock, layers, describe) {
  /** @type {Price} */
  const size = (dispatch) => largest(layers.flatMap(({ low, high }) => [low?.(dispatch), high(dispatch)]).map(Math.abs));
  const usual = largest(intervals.filter(({ shortfalls }) => !shortfalls?.length).map(size));
  const off = new Set(usual > 0 ? intervals.filter((dispatch) => size(dispatch) > OFF_THE_CHART * usual) : []);
  const drawn = (/** @type {Price | undefined} */ price) => price && ((/** @type {Dispatch} */ dispatch) => (off.has(dispatch) ? NaN : price(dispatch)));
  const chart = timeChart({
    label: `${label}, ${unit}`,
    intervals,
    clock,
    layers: layers.map(({ kind, low, high }) => ({ kind, low: drawn(low), high: drawn(high) })),
    describe: (/** @type {Dispatch} */ dispatch) => `${clock.span(dispatch.start, dispatch.end)}: ${describe(dispatch)}`,
  });
  // The chart titles its axis MW, in less room than these units need.
  const title = chart.querySelector('text');
  title.textContent = unit;
  title.setAttribute('text-anchor', 'start');
  title.setAttribute('x', '-40');
  return [chart, off.size > 0 && h('p', { class: 'quiet small' },
    `Not drawn: ${plural(off.size, 'interval')} where a shortfall’s penalty sets the price, at up to ${decimal(largest([...off].map(size)), 0)} ${unit}.`)];
}
