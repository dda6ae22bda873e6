import { h } from '../core/dom.js';
import { count, decimal, largest, megawatts, percent, plural } from '../core/numbers.js';
import { card, empty, table } from '../parts/blocks.js';
import { picker } from '../parts/controls.js';
import { CURRENCY, when } from './dispatch.js';
import { drawing, drawingLegend } from './drawing.js';
import { pagedAs } from './paging.js';

/** @typedef {import('./dispatch.js').Dispatch} Dispatch */
/** @typedef {import('./drawing.js').Line} Line */

/** A drawing of up to this many buses has room for the table beside it. */
const FEW_BUSES = 18;

/**
 * The network in the interval in the address, or else in the first one where a line is fullest.
 * @param {Dispatch[]} planned
 * @param {import('./dispatch.js').Clock} clock
 * @param {import('./dispatch.js').Choices} parameters
 */
export function networkCard(planned, clock, parameters) {
  const fullest = new Map(planned.filter(({ flows }) => flows?.lines.length > 0)
    .map((dispatch) => [dispatch, Math.round(100 * largest(linesOf(dispatch).map(({ loading }) => loading)))]));
  const intervals = [...fullest.keys()];
  if (intervals.length === 0) return card('Network', null, empty('No plan of this period has flows to draw.'));
  const dispatch = intervals.find(({ start }) => start === parameters.at) ?? intervals.reduce((a, b) => (fullest.get(b) > fullest.get(a) ? b : a));
  const { buses, branches } = dispatch.flows;
  const lines = linesOf(dispatch);
  const ranked = lines.toSorted((a, b) => (b.loading || 0) - (a.loading || 0) || b.mw - a.mw);
  const { shown, pager } = pagedAs(ranked, parameters, ranked.length <= 12 ? 12 : 8, 'lines');
  const size = `${plural(buses, 'bus', 'buses')} and ${plural(branches, 'line')}`;
  const undrawn = dispatch.lines.length - lines.filter(({ saving }) => saving !== undefined).length;
  const extent = dispatch.flows.lines.length < branches
    ? `The most loaded lines and those near them, out of ${size}.${undrawn > 0 ? ` Not drawn: ${plural(undrawn, 'more binding line')}, named under Intervals.` : ''}`
    : `${size}.`;
  const worst = ranked[0].rating > 0 ? `The most loaded line runs from bus ${ranked[0].from} to ${ranked[0].to}, at ${percent(ranked[0].loading, 0)} of its rating.` : 'No line has a rating.';
  const options = intervals.map((each) => [each.start, when(each, clock) + (fullest.get(each) >= 0 ? ` · ${count(fullest.get(each))}%` : '')]);
  return card('Network', `${extent} Flows are those of the forecast, and the layout is not a map.`,
    h('div', { class: 'beside' }, drawingLegend(lines), h('div', { class: 'controls' }, picker('Interval, and its fullest line', 'at', options, dispatch.start))),
    h('div', { class: buses <= FEW_BUSES ? 'network small-case' : 'network' },
      drawing(lines, dispatch, `The network on ${when(dispatch, clock)}. ${worst} The table that follows lists every line drawn.`),
      h('div', {},
        table('Lines by loading', shown,
          ['Buses', (/** @type {Line} */ { from, to, direct }) => `${from} → ${to}${direct ? ', HVDC' : ''}`],
          ['Loading', (/** @type {Line} */ { loading }) => percent(loading, 0), 'number'],
          ['Flow', (/** @type {Line} */ { mw }) => megawatts(mw), 'number'],
          ['Rating', (/** @type {Line} */ { rating }) => megawatts(rating), 'number'],
          ...(dispatch.lines.length > 0 ? [['Saving', (/** @type {Line} */ { saving }) => decimal(saving, 2), 'number']] : [])),
        pager,
        dispatch.lines.length > 0 && h('p', { class: 'quiet small' },
          `Saving: what one more MW on a binding line would save an hour, ${CURRENCY}. A line binds below 100% when the rest is kept for errors or outages, or at its angle limit.`))));
}

/**
 * @param {Dispatch} dispatch
 * @returns {Line[]}
 */
function linesOf({ flows, lines: binding, links = [] }) {
  const turned = (/** @type {{ from: number, to: number, mw: number }} */ { from, to, mw }) => (mw < 0 ? { from: to, to: from, mw: -mw } : { from, to, mw });
  const lines = flows.lines.map(([index, from, to, mw, limit]) => {
    const rating = limit || NaN;
    return { ...turned({ from, to, mw }), rating, loading: Math.abs(mw) / rating, saving: binding.find((line) => line.index === index)?.price };
  });
  const buses = new Set(lines.flatMap(({ from, to }) => [from, to]));
  const near = links.filter(({ from, to }) => buses.has(from) || buses.has(to));
  return [...lines, ...near.map((link) => ({ ...turned(link), rating: NaN, loading: NaN, direct: true }))];
}
