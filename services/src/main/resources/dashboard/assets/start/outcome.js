import { clockFor, millis } from '../core/clock.js';
import { h } from '../core/dom.js';
import { all } from '../core/records.js';
import { notice } from '../parts/blocks.js';
import { draft, rejectionKey } from './draft.js';
import { KINDS } from './kinds.js';

/** @typedef {import('./draft.js').Sent} Sent */

/**
 * What has come of a sending, as the live records show it, and the way on from there.
 * @param {Sent} sent
 */
export function outcomeCard(sent) {
  const { site, next, plans } = KINDS[sent.kind];
  const rejected = all('rejections').filter((each) => each.topic.includes(`.${site}.`) && !sent.rejectedBefore.has(rejectionKey(each)));
  const lacksNetwork = site === 'grid' && !sent.sample && sent.kind !== 'networks' && all('gridEstimates').some(({ grid, message }) => message && grid === sent.upcoming?.site);
  const plan = sent.upcoming && planLink(site, sent.upcoming);
  const waiting = sent.upcoming && !plan && !lacksNetwork && rejected.length === 0;
  const steps = lacksNetwork ? ['networks'] : sent.sample ? [] : next.filter((kind) => !(sent.upcoming && KINDS[kind].plans));
  return h('section', { class: 'card stack outcome', id: 'outcome', key: 'outcome', tabindex: -1, 'aria-labelledby': 'sent' },
    h('h2', { id: 'sent' }, `Sent ${sent.what}`),
    sent.sample && h('p', { class: 'quiet' }, `Everything under ${sent.upcoming.site} is simulated: some weeks of history, and tomorrow.`),
    h('div', { role: 'status', class: 'stack', key: 'status' },
      plan && h('p', {}, 'The plan is ready.'),
      waiting && h('p', {}, 'Headroom is planning. The link to the plan will appear here.'),
      plans && !sent.upcoming && h('p', {}, 'All of it has started already, so no plan is made for it.'),
      !plans && !sent.upcoming && h('p', {}, `A plan needs ${KINDS[next[0]].title.toLowerCase()} too. Plans that exist are revised where this changes them.`),
      lacksNetwork && notice('warn', 'This grid has no network yet, so nothing can be planned.'),
      sent.repeated && notice('plain', 'This file had been imported before, so it replaces nothing that came since.'),
      rejected.length > 0 && notice('bad', `Rejected since: ${rejected.at(-1).reason}. `, h('a', { href: '#/rejections' }, 'See all rejections'))),
    h('div', { class: 'buttons' },
      plan && h('a', { class: 'button primary', href: plan, id: 'see-plan' }, 'See the plan'),
      steps.map((kind, place) => button('next', kind, `Add ${kind === 'networks' ? 'a network' : KINDS[kind].title.toLowerCase()}`, place === 0 && ((!plans && !sent.upcoming) || lacksNetwork))),
      button('next', draft.kind, sent.sample ? 'Add data of your own' : 'Add another file'),
      sent.repeated && button('send', 'again', 'Let it replace what came since')));
}

/**
 * @param {'clinic' | 'grid'} kind
 * @param {{ site: string, start: string }} upcoming
 */
function planLink(kind, { site, start }) {
  const published = all(kind === 'grid' ? 'dispatches' : 'schedules').some((plan) => plan[kind] === site && millis(plan.start) === millis(start));
  return published && `#/${kind === 'grid' ? 'grid' : 'clinics'}?${new URLSearchParams({ [kind]: site, day: clockFor(site).day(start) })}`;
}

/**
 * @param {string} action
 * @param {string} value
 * @param {string} label
 * @param {boolean} [primary]
 */
const button = (action, value, label, primary) =>
  h('button', { type: 'button', key: label, class: primary && 'primary', 'data-start': action, value, disabled: Boolean(draft.busy) }, label);
