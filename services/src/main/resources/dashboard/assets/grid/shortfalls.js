import { millis } from '../core/clock.js';
import { h } from '../core/dom.js';
import { count, largest, megawatts, smallest, sum } from '../core/numbers.js';
import { link } from '../core/route.js';
import { hasPlan, when } from './dispatch.js';

/** @typedef {import('./dispatch.js').Dispatch} Dispatch */
/** @typedef {{ where: string, mw: number }} Place */
/** @typedef {{ kind: string, start: string, end: string, intervals: Place[][] }} Spell consecutive intervals with one kind of trouble */

const MOST_SHOWN = 5;
const MOST_PLACES = 2;

/**
 * Gravest first. Shortages at several buses add up; overloads and ramps do not, so the worst stands for them.
 * @type {Map<string, { says: (mw: string, where: string) => string, adds?: boolean }>}
 */
const KINDS = new Map([
  ['infeasible', { says: (mw, where) => (where ? `No plan: ${where} cannot be met, by ${mw}.` : 'No plan meets the limits.') }],
  ['failed', { says: () => 'No plan: the solve failed.' }],
  ['unserved', { says: (mw, where) => `Demand unserved ${at(where)}: ${mw}.`, adds: true }],
  ['excess', { says: (mw, where) => `Too much supply ${at(where)}: ${mw}.`, adds: true }],
  ['line', { says: (mw, where) => `Overload on ${where}: ${mw}.` }],
  ['ramp', { says: (mw, where) => `Ramp exceeded for ${where}: ${mw}.` }],
  ['stale', { says: () => 'The solve failed, so the last good setpoints stand.' }],
  ['reserveUp', { says: (mw, where) => `Reserve up short ${at(where)}: ${mw}.`, adds: true }],
  ['reserveDown', { says: (mw, where) => `Reserve down short ${at(where)}: ${mw}.`, adds: true }],
  ['unitOutage', { says: (mw, where) => `Reserve short if ${where} trips: ${mw}.` }],
  ['lineOutage', { says: (mw, where) => `Overload after an outage on ${where}: ${mw}.` }],
]);

/** What is short at the forecast is short in the reserves too, which is said only where they lack more. */
const IMPLIED_BY = new Map([['reserveUp', 'unserved'], ['reserveDown', 'excess']]);

/** @param {string} where */
const at = (where) => `${where.startsWith('the ') ? 'in' : 'at'} ${where}`;

/**
 * One sentence for each spell: when, what, where and how much.
 * @param {Dispatch[]} dispatches by start
 * @param {import('./dispatch.js').Clock} clock
 * @param {import('./dispatch.js').Choices} parameters
 */
export function shortfallsNotice(dispatches, clock, parameters) {
  const order = [...KINDS.keys()];
  const all = spells(dispatches).sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
  if (all.length === 0) return null;
  const shown = parameters.short ? all : all.slice(0, MOST_SHOWN);
  return h('section', { class: 'notice bad shortfalls', key: 'shortfalls' },
    h('h2', {}, 'What falls short'),
    h('ul', {}, shown.map((spell) => h('li', {}, h('strong', {}, when(spell, clock)), ' ', h('span', {}, sentence(spell))))),
    all.length > MOST_SHOWN && h('a', { href: link({ short: parameters.short ? null : 'all' }) }, parameters.short ? 'Show fewer' : `Show all ${count(all.length)}`));
}

/** @param {Dispatch[]} dispatches */
function spells(dispatches) {
  /** @type {Spell[]} */
  const found = [];
  /** @type {Map<string, Spell>} */
  const latest = new Map();
  for (const dispatch of dispatches) {
    for (const [kind, places] of troubles(dispatch)) {
      let spell = latest.get(kind);
      if (!spell || millis(spell.end) !== millis(dispatch.start)) {
        spell = { kind, start: dispatch.start, end: dispatch.end, intervals: [] };
        latest.set(kind, spell);
        found.push(spell);
      }
      spell.end = dispatch.end;
      spell.intervals.push(places);
    }
  }
  return found;
}

/**
 * @param {Dispatch} dispatch
 * @returns {[string, Place[]][]} by kind
 */
function troubles(dispatch) {
  const { status, conflicts = [], shortfalls = [] } = dispatch;
  if (status === 'infeasible') return [[status, conflicts.map(({ limit, mw }) => ({ where: limit, mw }))]];
  if (status === 'failed') return [[hasPlan(dispatch) ? 'stale' : status, []]];
  const ofKind = (/** @type {string} */ kind) => shortfalls.filter((each) => each.kind === kind);
  const total = (/** @type {string} */ kind) => sum(ofKind(kind), (/** @type {Place} */ { mw }) => mw);
  return [...new Set(shortfalls.map(({ kind }) => kind))]
    .filter((kind) => !IMPLIED_BY.has(kind) || total(kind) > 1.001 * total(IMPLIED_BY.get(kind)))
    .map((kind) => [kind, ofKind(kind)]);
}

/** @param {Spell} spell */
function sentence({ kind, intervals }) {
  const { says, adds } = KINDS.get(kind) ?? { says: (mw, where) => `Short (${kind}) ${at(where)}: ${mw}.` };
  const sizes = intervals.map((places) => (adds ? sum(places, (/** @type {Place} */ { mw }) => mw) : largest(places.map(({ mw }) => mw))));
  const worst = megawatts(largest(sizes));
  const places = [...new Set(intervals.flat().sort((a, b) => b.mw - a.mw).map(({ where }) => where))];
  const varies = worst !== megawatts(smallest(sizes)) || (!adds && places.length > 1);
  const where = places.length > MOST_PLACES ? `${places[0]} and ${count(places.length - 1)} more` : places.join(' and ');
  return says(largest(sizes) < 0.05 ? 'under 0.1\u00a0MW' : `${varies ? 'up to ' : ''}${worst}`, where);
}
