import { onTheClock, scheduleOf, shifted, visitTypes } from '../clinic/schedule.js';
import { on } from '../core/actions.js';
import { clockFor } from '../core/clock.js';
import { h } from '../core/dom.js';
import { count, minutes, plural } from '../core/numbers.js';
import { send } from '../core/send.js';
import { notice, table } from '../parts/blocks.js';
import { choice, field } from '../parts/fields.js';
import { Question } from '../parts/question.js';
import { timeIn } from './times.js';

/** @import { Clock, Schedule } from '../clinic/types.js' */
/** @typedef {{ appointments: number, expectedWait: number, expectedOvertime: number, expectedIdle: number, calls: number }} Figures */

/**
 * The answer of /api/what-if, and the revision that it was asked of.
 * @typedef {object} WhatIf
 * @property {number} revision
 * @property {Figures} [before]
 * @property {Figures} [after]
 * @property {{ start: string, expectedWait: number }} [added]
 * @property {{ id: string, from: string, to: string }[]} moves
 * @property {string[]} warnings
 * @property {string} [message]
 */

/** @type {Question<WhatIf>} */
const question = new Question();

/**
 * A form that tries a change on a shift, and what came of it.
 * @param {Schedule} shift
 * @param {Clock} clock
 * @returns {HTMLElement}
 */
export function whatIf(shift, clock) {
  return h('div', { class: 'what-if', key: 'what-if' },
    h('h3', {}, 'Try a change'),
    h('p', { class: 'quiet' }, 'Nothing is published or booked. The price of overtime is in points a minute: raise it to end sooner, with more waiting.'),
    h('form', { class: 'fields', 'data-does': 'what-if', 'data-clinic': shift.clinic, 'data-shift': shift.shift },
      choice('Add a patient', 'type', [['', 'Nobody'], ...visitTypes(shift.clinic, shift.provider).map((type) => [type, type])]),
      field('At', { name: 'time', inputmode: 'numeric', placeholder: 'Any time' }),
      field('Price of overtime', { name: 'price', type: 'number', min: 0, step: 'any', placeholder: shift.costs && `Now ${shift.costs.overtime}` }),
      h('button', { type: 'submit', class: 'primary' }, 'Try it')),
    question.show(JSON.stringify([shift.clinic, shift.shift]), 'Planning the shift again…', (answer) => result(answer, shift, clock)));
}

on('what-if', ({ clinic, shift: id, type, time, price }) => question.ask(JSON.stringify([clinic, id]), async () => {
  if (!type && (time || !price)) throw new Error(time ? 'Choose the type of patient to add at that time.' : 'Choose a patient to add, or give a price of overtime.');
  const shift = scheduleOf(clinic, id);
  const add = type ? { type, start: time ? timeIn(time, shift, clockFor(clinic)) : undefined } : undefined;
  return { ...await send('api/what-if', { clinic, shift: id, add, overtimeCost: price ? Number(price) : undefined }), revision: shift.revision };
}));

/**
 * @param {WhatIf} answer
 * @param {Schedule} shift
 * @param {Clock} clock
 */
function result({ revision, before, after, added, moves, warnings, message }, shift, clock) {
  if (revision !== shift.revision) return notice('plain', 'The schedule has changed since this was tried. Try it again.');
  if (!after) return notice('bad', `There would be no schedule: ${message}.`);
  const rows = [['Wait per patient', 'expectedWait', minutes], ['Overtime', 'expectedOvertime', minutes], ['Idle time', 'expectedIdle', minutes],
    ...(shift.calls ? [['Calls to make', 'calls', count]] : [])];
  return [
    notice('plain', added && `The new patient would be seen at ${clock.time(added.start)}, after a wait of about ${minutes(added.expectedWait, 0)}. `,
      moves.length === 0 ? 'Nobody would move.' : `${plural(moves.length, 'patient')} would move.`),
    warnings.map((warning) => notice('warn', onTheClock(warning, shift, clock))),
    table('Before and after the change', rows,
      ['Expected', ([label]) => label, 'name'],
      ['Now', ([, name, format]) => format(before?.[name]), 'number minor'],
      ['Then', ([, name, format]) => format(after[name]), 'number'],
      ['Difference', ([, name, format]) => difference(after[name] - before?.[name], format), 'number']),
    moves.length > 0 && table('Who would move', moves,
      ['Would move', ({ id }) => id, 'name'],
      ['From', ({ from }) => clock.time(from)],
      ['To', ({ to }) => h('strong', {}, clock.time(to))],
      ['Change', ({ from, to }) => shifted(from, to), 'quiet minor']),
  ];
}

/**
 * @param {number} change
 * @param {(value: number) => string} format
 */
function difference(change, format) {
  if (!Number.isFinite(change)) return '–';
  return Math.abs(change) < 0.05 ? 'none' : h('strong', {}, `${change > 0 ? '+' : '−'}${format(Math.abs(change))}`);
}
