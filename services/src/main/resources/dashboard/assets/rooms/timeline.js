import { millis, MINUTE } from '../core/clock.js';
import { s } from '../core/dom.js';
import { minutes } from '../core/numbers.js';

/** @import { Clock } from '../clinic/types.js' */
/** @typedef {ReturnType<typeof import('../parts/scale.js').scale>} Scale */

/**
 * A case in its room. The instants `from`, `to` and `free` are when it is expected to start, to end, and to leave the room turned over.
 * @typedef {object} PlacedCase
 * @property {string} id
 * @property {string} [type]
 * @property {string} [provider]
 * @property {string} [start] when the patient is to be ready
 * @property {string} [previousRoom]
 * @property {number} mean
 * @property {string} list
 * @property {string} room
 * @property {number} from
 * @property {number} to
 * @property {number} free
 */

/**
 * A record of headroom.surgery.allocations.
 * @typedef {object} Allocation
 * @property {string} list
 * @property {string} start
 * @property {number} [turnoverMinutes]
 * @property {{ id: string, cases: string[] }[]} [rooms]
 * @property {{ id: string, mean: number, expectedStart?: string }[]} [cases]
 */

/**
 * @param {Allocation} list
 * @returns {PlacedCase[]} room by room, in their order
 */
export function placedCases(list) {
  const cases = new Map((list.cases ?? []).map((each) => [each.id, each]));
  return (list.rooms ?? []).flatMap((room) => {
    let free = millis(list.start);
    return room.cases.map((id, place) => {
      const details = cases.get(id) ?? { id, mean: 0 };
      // The first release published an order and no times.
      const from = details.expectedStart ? millis(details.expectedStart) : free;
      const to = from + details.mean * MINUTE;
      free = to + (place < room.cases.length - 1 ? list.turnoverMinutes ?? 0 : 0) * MINUTE;
      return { ...details, list: list.list, room: room.id, from, to, free };
    });
  });
}

/** @param {PlacedCase} placed */
export const hasMoved = ({ previousRoom, room }) => Boolean(previousRoom) && previousRoom !== room;

/**
 * A case on a time axis, with the turnover after it and a tick where the patient is to be ready.
 * @param {PlacedCase} placed
 * @param {string[]} captions the first that fits is written on it
 * @param {Scale} x
 * @param {Clock} clock
 */
export function caseBlock(placed, captions, x, clock) {
  const { id, type, provider, room, mean, start, from, to, free } = placed;
  const bar = { y: 4, height: 36, rx: 3 };
  // Pictures stretch, so their width is only estimated. A word that is cut says nothing, and the table has it whole.
  const axisPixels = window.innerWidth > 860 ? Math.min(window.innerWidth, 1320) - 548 : window.innerWidth - 54;
  const fits = (/** @type {string} */ text) => 6 + 6.3 * text.length < (x.share(to) - x.share(from)) / 100 * axisPixels;
  const time = `${hasMoved(placed) ? '• ' : ''}${clock.time(from)}`;
  return [
    free > to && s('rect', { class: 'turnover', ...x.between(to, free), ...bar, rx: 0 }, s('title', {}, `Turnover ${clock.span(to, free)}`)),
    s('rect', { class: 'slot planned', ...x.between(from, to), ...bar },
      s('title', {}, `${clock.span(from, to)} ${[id, type, provider, room].filter(Boolean).join(', ')}: about ${minutes(mean, 0)}`)),
    fits(time) && s('svg', { class: 'clip', ...x.between(from, to) },
      s('text', { class: 'inverse', x: 6, y: 19 }, time),
      s('text', { class: 'inverse light', x: 6, y: 33 }, captions.find(fits))),
    start && s('line', { class: 'mark', x1: x.at(millis(start)), x2: x.at(millis(start)), y1: 39, y2: 47 }),
  ];
}

export const CASE_LEGEND = [['planned', 'A case, from its expected start'], ['stroke upright ink', 'The patient is to be ready'], ['turnover', 'Turnover']];
