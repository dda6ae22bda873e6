import { h, s } from '../core/dom.js';
import { decimal, megawatts, percent } from '../core/numbers.js';
import { legend } from '../parts/blocks.js';
import { parts, place } from './layout.js';

/**
 * A line or an HVDC link, turned so that its power runs from `from` to `to`.
 * @typedef {object} Line
 * @property {number} from
 * @property {number} to
 * @property {number} mw
 * @property {number} rating NaN if it has none
 * @property {number} loading its flow as a share of that
 * @property {number} [saving] if it binds, what one more MW of its limit would save an hour
 * @property {boolean} [direct] for an HVDC link
 */
/** @typedef {import('./dispatch.js').Dispatch} Dispatch */
/** @typedef {import('./layout.js').Point} Point */

/** @type {[number, string, string][]} the least loading of each class, highest first */
const CLASSES = [[0.995, 'load-3', '100%'], [0.8, 'load-2', '80–99%'], [0.5, 'load-1', '50–79%'], [0, 'load-0', 'Under 50% of its rating']];
/** Up to this many lines, each has its loading written on it. */
const FEW_LINES = 12;
/** A part with more buses gets a row to itself. */
const SMALL_PART = 18;
const LAYOUTS_KEPT = 64;

/** @type {Map<string, Map<number, Point>>} The page is redrawn for every record, and a network seldom changes. */
const layouts = new Map();

/** @param {Line} line */
const classOf = ({ loading, direct }) => (direct ? 'hvdc' : CLASSES.find(([least]) => loading >= least)?.[1] ?? 'unrated');

/** @param {Line[]} lines */
export function drawingLegend(lines) {
  const has = (/** @type {string} */ kind) => lines.some((line) => classOf(line) === kind);
  return legend(...CLASSES.toReversed().map(([, kind, label]) => [`stroke ${kind}`, label]),
    has('unrated') && ['stroke unrated', 'No rating'],
    has('hvdc') && ['stroke hvdc', 'HVDC link'],
    lines.some(({ saving }) => saving !== undefined) && ['binds', 'Binds'],
    ['planned', 'Bus that generates']);
}

/**
 * @param {Line[]} lines
 * @param {Dispatch} dispatch
 * @param {string} label the text alternative
 */
export function drawing(lines, dispatch, label) {
  const pieces = parts(lines);
  const room = Math.min(window.innerWidth, 1320) - (window.innerWidth > 860 ? 90 : 54);
  return h('div', { class: 'drawing', role: 'img', 'aria-label': label },
    s('svg', { class: 'markers' }, s('marker', { id: 'flow', viewBox: '0 0 10 10', refX: 5, refY: 5, markerWidth: 10, markerHeight: 10, markerUnits: 'userSpaceOnUse', orient: 'auto' },
      s('path', { d: 'M0 0L10 5L0 10L2 5Z' }))),
    pieces.map((part) => {
      const wide = part.buses.length > SMALL_PART;
      const width = (wide ? room : Math.min(room, pieces.length === 1 ? 600 : 390)) - 56;
      const height = Math.round(Math.max(wide ? 340 : Math.min(240, 16 * part.edges.length ** 1.5), (part.buses.length * (width < 500 ? 3200 : 7500)) / width));
      const points = placed(part, width, height);
      return h('div', { class: wide && 'wide' }, s('svg', { height },
        part.edges.toSorted((a, b) => (a.loading || 0) - (b.loading || 0)).map((line) => stroke(line, points)),
        part.edges.filter((line) => line.loading >= (lines.length <= FEW_LINES ? 0 : 0.8) || line.saving !== undefined)
          .filter((line, _, named) => !named.some((other) => other.from === line.from && other.to === line.to && other.loading > line.loading))
          .map((line) => note(line, points, lines.length <= FEW_LINES)),
        part.buses.map((bus) => busLabel(bus, points.get(bus), dispatch))));
    }));
}

/**
 * @param {{ buses: number[], edges: Line[] }} part
 * @param {number} width
 * @param {number} height
 */
function placed(part, width, height) {
  const key = JSON.stringify([width, height, part.edges.map(({ from, to }) => [from, to].sort())]);
  if (layouts.size > LAYOUTS_KEPT) layouts.clear();
  if (!layouts.has(key)) layouts.set(key, place(part, width, height));
  return layouts.get(key);
}

/** @param {number} share */
const across = (share) => `${(100 * share).toFixed(2)}%`;

/**
 * From a line's first bus to a share of the way along it.
 * @param {Line} line
 * @param {Map<number, Point>} points
 * @param {number} share
 */
function along({ from, to }, points, share) {
  const [a, b] = [points.get(from), points.get(to)];
  return { x1: across(a.x), y1: across(a.y), x2: across(a.x + share * (b.x - a.x)), y2: across(a.y + share * (b.y - a.y)) };
}

/**
 * @param {Line} line
 * @param {Map<number, Point>} points
 */
function stroke(line, points) {
  const ends = along(line, points, 1);
  return [
    line.saving !== undefined && s('line', { class: 'wire binds', ...ends }),
    s('line', { class: `wire ${classOf(line)}`, ...ends },
      s('title', {}, `Bus ${line.from} to ${line.to}: ${megawatts(line.mw)}`, line.rating > 0 && `, ${percent(line.loading, 0)} of ${megawatts(line.rating)}`)),
  ];
}

/**
 * The way that the power runs and, where there is room, how much.
 * @param {Line} line
 * @param {Map<number, Point>} points
 * @param {boolean} roomy
 */
function note(line, points, roomy) {
  const { x2: x, y2: y } = along(line, points, 0.42);
  return [
    line.mw > 0 && s('line', { ...along(line, points, roomy ? 0.72 : 0.5), 'marker-end': 'url(#flow)' }),
    roomy && line.rating > 0 && s('text', { class: 'loading', x, y, dy: 4 }, percent(line.loading, 0)),
  ];
}

/**
 * @param {number} bus
 * @param {Point} point
 * @param {Dispatch} dispatch
 */
function busLabel(bus, point, { generators, prices }) {
  const [x, y] = [across(point.x), across(point.y)];
  const width = Math.max(18, 8 + 6.5 * String(bus).length);
  const output = generators.filter((unit) => unit.bus === bus).reduce((total, { mw }) => total + mw, 0);
  return s('g', { class: output > 0.05 ? 'bus generates' : 'bus' },
    s('title', {}, `Bus ${bus}`, output > 0.05 && `, generating ${megawatts(output)}`, bus in prices && `, price ${decimal(prices[bus], 2)} per MWh`),
    s('rect', { x, y, width, height: 18, rx: 9, transform: `translate(${-width / 2} -9)` }),
    s('text', { x, y, dy: 3.7 }, bus));
}
