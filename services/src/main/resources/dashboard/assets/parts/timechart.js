import { millis } from '../core/clock.js';
import { h, s } from '../core/dom.js';
import { decimal, largest, smallest } from '../core/numbers.js';
import { gridLines, roundTicks, ruler, scale } from './scale.js';

/**
 * Draws MW against time, as one step for each interval. A layer is { kind, high } for a line or
 * { kind, low, high } for a band, where low and high read an interval. `describe` gives its tooltip.
 */
export function timeChart({ label, intervals, layers, describe, clock, height = 210 }) {
  const from = smallest(intervals.map(({ start }) => millis(start)));
  const to = largest(intervals.map(({ end }) => millis(end)));
  const values = layers.flatMap(({ low, high }) => intervals.flatMap((interval) => [low?.(interval), high(interval)])).filter(Number.isFinite);
  const levels = values.length > 0 ? roundTicks(smallest(values), largest(values) * 1.02, 6) : [0, 1];
  const x = scale(from, to);
  const y = scale(levels.at(-1), levels[0]);
  const ticks = clock.ticks(from, to, window.innerWidth < 1100 ? 4 : 9);
  const digits = levels[1] - levels[0] < 1 ? 1 : 0;
  return h('div', { class: 'chart' },
    s('svg', { height, role: 'img', 'aria-label': label },
      s('text', { x: -8, y: -14, 'text-anchor': 'end' }, 'MW'),
      gridLines(ticks, x),
      levels.map((level) => [
        s('line', { class: 'rule', x1: 0, x2: '100%', y1: y.at(level), y2: y.at(level) }),
        s('text', { x: -8, y: y.at(level), dy: 4, 'text-anchor': 'end' }, decimal(level, digits)),
      ]),
      s('svg', { viewBox: '0 0 100 100', preserveAspectRatio: 'none' },
        layers.map((layer) => s('path', { class: `${layer.low ? 'band' : 'line'} ${layer.kind}`, d: outline(layer, intervals, x, y) }))),
      intervals.map((interval) =>
        s('rect', { class: 'hover', ...x.between(millis(interval.start), millis(interval.end)), height: '100%' }, s('title', {}, describe(interval))))),
    ruler(ticks, x));
}

function outline({ low, high }, intervals, x, y) {
  let reached = null;
  return intervals.filter((interval) => Number.isFinite(high(interval))).map((interval) => {
    const [left, right] = [interval.start, interval.end].map((instant) => x.share(millis(instant)).toFixed(3));
    const top = y.share(high(interval)).toFixed(2);
    const joined = reached === left;
    reached = right;
    if (low) return `M${left} ${top}H${right}V${y.share(low(interval)).toFixed(2)}H${left}Z`;
    return `${joined ? 'V' : `M${left} `}${top}H${right}`;
  }).join('');
}
