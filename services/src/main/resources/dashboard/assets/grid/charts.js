import { h } from '../core/dom.js';
import { byName, megawatts } from '../core/numbers.js';
import { card, empty, legend } from '../parts/blocks.js';
import { picker } from '../parts/controls.js';
import { timeChart } from '../parts/timechart.js';

export function outputCard(intervals, clock) {
  const curtails = intervals.some(({ totals }) => totals.curtailed > 0);
  return card('Output', null,
    legend(['stroke planned', 'Generators'], ['spread', 'Reach of the reserves'], ['stroke ink', 'Demand'], ['stroke wind', curtails ? 'Wind used' : 'Wind'], curtails && ['curtailed', 'Curtailed']),
    timeChart({
      label: 'Planned output with its reserve band, demand and wind',
      intervals,
      clock,
      layers: [
        { kind: 'spread', low: ({ totals }) => totals.generation - totals.reserveDown, high: ({ totals }) => totals.generation + totals.reserveUp },
        { kind: 'curtailed', low: ({ totals }) => totals.wind, high: ({ totals }) => totals.wind + totals.curtailed },
        { kind: 'ink', high: ({ totals }) => totals.demand },
        { kind: 'wind', high: ({ totals }) => totals.wind },
        { kind: 'planned', high: ({ totals }) => totals.generation },
      ],
      describe: ({ start, end, totals }) =>
        `${clock.span(start, end)}: generators ${megawatts(totals.generation)}, wind ${megawatts(totals.wind)}, demand ${megawatts(totals.demand)}`
        + (totals.curtailed > 0 ? `, curtailed ${megawatts(totals.curtailed)}` : ''),
    }));
}

/** Ended intervals, for all the wind or for one point. */
export function forecastCard(intervals, clock, parameters) {
  if (intervals.length === 0) return card('Forecast against actual', null, empty('No interval has ended with both a forecast and readings yet.'));
  const points = [...new Set(intervals.flatMap(({ actual }) => Object.keys(actual ?? {})))].sort(byName);
  const point = points.includes(parameters.point) ? parameters.point : '';
  const forecast = (score) => (point ? score.forecast[point] : score.windForecast);
  const actual = (score) => (point ? score.actual[point] : score.windActual);
  return card('Forecast against actual', null,
    h('div', { class: 'controls corner' }, picker('Point', 'point', [['', 'All wind'], ...points.map((id) => [id, id])], point)),
    legend(['stroke dashed', 'Forecast'], ['stroke wind', 'Actual']),
    timeChart({
      label: 'Forecast and actual power',
      intervals,
      clock,
      layers: [{ kind: 'miss', low: forecast, high: actual }, { kind: 'dashed', high: forecast }, { kind: 'wind', high: actual }],
      describe: (score) => `${clock.span(score.start, score.end)}: forecast ${megawatts(forecast(score))}, actual ${megawatts(actual(score))}`,
    }));
}
