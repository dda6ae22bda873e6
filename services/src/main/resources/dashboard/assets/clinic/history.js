import { h } from '../core/dom.js';
import { minutes, plural } from '../core/numbers.js';
import { link } from '../core/route.js';
import { Question } from '../parts/question.js';
import { onTheClock } from './schedule.js';

/** @import { Clock, Schedule } from './types.js' */
/** @typedef {{ id: string, from?: string, to?: string }} Change */
/** @typedef {{ revision: number, publishedAt: string, reason: string, expectedWait?: number, expectedOvertime?: number, changes: Change[] }} Step */

/** @type {Question<{ revisions: Step[], missing: number }>} */
const question = new Question();

/**
 * A link to the shift's earlier revisions, and those once it has been followed.
 * @param {Schedule} shift
 * @param {Clock} clock
 * @param {Record<string, string>} parameters
 */
export function revisions(shift, clock, parameters) {
  if (shift.revision < 2) return null;
  const open = parameters.history === shift.shift;
  const subject = JSON.stringify([shift.clinic, shift.shift, shift.revision]);
  if (!open) question.forget();
  if (open && !question.isAbout(subject)) question.ask(subject, () => read(shift));
  return h('div', { class: 'history', key: 'history' },
    h('a', { href: link({ history: open ? null : shift.shift }), 'aria-expanded': String(open) }, open ? 'Hide the revisions' : 'Show earlier revisions'),
    open && question.show(subject, 'Reading the revisions…', ({ revisions: steps, missing }) => [
      h('ol', {}, steps.map((each) => step(each, shift, clock))),
      missing > 0 && h('p', { class: 'quiet small' }, `${plural(missing, 'other revision')} can no longer be shown. Headroom keeps the last 20, and after a restart only those that Kafka still has.`),
    ]));
}

/** @param {Schedule} schedule */
async function read({ clinic, shift }) {
  const response = await fetch(`api/revisions?${new URLSearchParams({ clinic, shift })}`);
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.message);
  return answer;
}

/**
 * @param {Step} revision
 * @param {Schedule} shift
 * @param {Clock} clock
 */
function step({ revision, publishedAt, reason, expectedWait, expectedOvertime, changes }, shift, clock) {
  const describe = (/** @type {Change} */ { id, from, to }) => {
    if (!to) return `${id} left, was at ${clock.time(from)}`;
    return from ? `${id} from ${clock.time(from)} to ${clock.time(to)}` : `${id} ${revision > 1 ? 'added ' : ''}at ${clock.time(to)}`;
  };
  return h('li', { key: revision },
    h('p', {}, h('strong', {}, `Revision ${revision}`), h('span', { class: 'quiet' }, ` · ${clock.dayAndTime(publishedAt)}`,
      Number.isFinite(expectedWait) && ` · wait ${minutes(expectedWait)} · overtime ${minutes(expectedOvertime)}`)),
    h('p', {}, onTheClock(reason, shift, clock)),
    h('p', { class: 'quiet' }, changes.map(describe).join('; ') || 'No time changed.'));
}
