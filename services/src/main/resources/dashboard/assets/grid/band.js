import { count, megawatts, plural } from '../core/numbers.js';
import { card, empty, legend } from '../parts/blocks.js';
import { timeChart } from '../parts/timechart.js';
import { when } from './dispatch.js';

/**
 * @typedef {object} Score
 * @property {string} start
 * @property {string} end
 * @property {number} surplus
 * @property {number} reserveUp
 * @property {number} reserveDown
 * @property {boolean} upExceeded
 * @property {boolean} downExceeded
 * @property {{ low: number, high: number }} [band]
 */

const TITLE = 'The band against what happened';

// A shortage is drawn upwards, like the reserve that answers it.
const needed = (/** @type {Score} */ { surplus }) => -surplus;
const top = (/** @type {Score} */ { band, reserveUp }) => (band ? -band.low : reserveUp);
const bottom = (/** @type {Score} */ { band, reserveDown }) => -(band?.high ?? reserveDown);
const exceeded = (/** @type {Score} */ { upExceeded, downExceeded }) => upExceeded || downExceeded;

/**
 * @param {Score[]} scores of ended intervals that had a plan, by start
 * @param {import('./dispatch.js').Clock} clock
 */
export function bandCard(scores, clock) {
  if (scores.length === 0) return card(TITLE, null, empty('No planned interval has ended with readings yet.'));
  const misses = scores.filter(exceeded).length;
  return card(TITLE, `Errors passed what was covered in ${misses === 0 ? 'none' : count(misses)} of the last ${plural(scores.length, 'interval')}. Above 0 the grid was short.`,
    legend(['spread', 'Errors planned for'], ['stroke ink', 'Actual error'], misses > 0 && ['overtime', 'Not covered']),
    timeChart({
      label: 'The band of errors that was planned for, and the actual error',
      intervals: scores,
      clock,
      layers: [
        { kind: 'spread', low: bottom, high: top },
        { kind: 'overtime', low: (/** @type {Score} */ score) => (score.upExceeded ? top(score) : bottom(score)), high: (/** @type {Score} */ score) => (exceeded(score) ? needed(score) : NaN) },
        { kind: 'ink', high: needed },
      ],
      describe: (/** @type {Score} */ score) => `${when(score, clock)}: ${megawatts(Math.abs(score.surplus))} ${score.surplus < 0 ? 'short' : 'over'}`,
    }));
}
