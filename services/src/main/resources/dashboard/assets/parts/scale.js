import { s } from '../core/dom.js';

/** Places values across a picture, in per cent, so that pictures stretch to any width and their text does not. */
export function scale(from, to) {
  const share = (value) => (100 * (value - from)) / (to - from || 1);
  return {
    share,
    at: (value) => `${share(value).toFixed(3)}%`,
    /** The x and width of a rectangle. */
    between: (start, end) => ({ x: `${share(start).toFixed(3)}%`, width: `${Math.max(0, share(end) - share(start)).toFixed(3)}%` }),
  };
}

/** Round numbers, about `wanted` steps apart, that cover a range. */
export function roundTicks(least, most, wanted = 4) {
  const rough = (most - least || 1) / wanted;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((multiple) => multiple * power).find((candidate) => candidate >= rough);
  const first = Math.floor(least / step);
  const last = Math.max(first + 1, Math.ceil(most / step));
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

export const timeTicks = (clock, from, to) => clock.ticks(from, to, window.innerWidth < 700 ? 4 : 11);

/** Labels for the ticks of a row of pictures. */
export function ruler(ticks, x) {
  return s('svg', { class: 'ruler', height: 18, 'aria-hidden': 'true' },
    ticks.map(({ at, label }) => s('text', { x: x.at(at), y: 13, 'text-anchor': 'middle' }, label)));
}

export const gridLines = (ticks, x) =>
  ticks.map(({ at }) => s('line', { class: 'rule', x1: x.at(at), x2: x.at(at), y1: 0, y2: '100%' }));
