import { visitTypes } from '../clinic/schedule.js';
import { on } from '../core/actions.js';
import { clockFor, daysAfter } from '../core/clock.js';
import { h } from '../core/dom.js';
import { byName, minutes, points } from '../core/numbers.js';
import { all } from '../core/records.js';
import { link } from '../core/route.js';
import { send } from '../core/send.js';
import { card, notice, table } from '../parts/blocks.js';
import { choice, field } from '../parts/fields.js';
import { Question } from '../parts/question.js';

/** @import { Clock } from '../clinic/types.js' */
/** @typedef {{ provider: string, start: string, addedCost: number, expectedWait: number, expectedMinutes: number, restsOnDefaults?: boolean }} Offer */

/** @type {Question<{ offers: Offer[], message?: string }>} */
const question = new Question();

/** @param {Record<string, string>} parameters */
export const offersButton = ({ slot }) =>
  h('a', { class: 'button primary', href: link({ slot: slot ? null : 'find' }), 'aria-expanded': String(Boolean(slot)) }, 'Find a slot');

/**
 * @param {string} clinic
 * @param {string} day the one on the page, from which a week is searched unless the reader says otherwise
 * @param {Clock} clock
 */
export function offersCard(clinic, day, clock) {
  const providers = new Set([...all('schedules'), ...all('estimates')].filter((record) => record.clinic === clinic).map(({ provider }) => provider));
  const today = clock.day(Date.now());
  const first = day < today ? today : day;
  return card('Find a slot', 'The best times for one more patient, with nobody moved. Nothing is held, so book the time where you keep your bookings.',
    h('form', { class: 'fields', key: clinic, 'data-does': 'offers', 'data-clinic': clinic },
      choice('Visit type', 'type', visitTypes(clinic).map((type) => [type, type])),
      choice('Provider', 'provider', [['', 'Anyone'], ...[...providers].sort(byName).map((provider) => [provider, provider])]),
      field('From', { name: 'from', type: 'date', value: first, required: true }),
      field('To', { name: 'to', type: 'date', value: daysAfter(first, 6), required: true }),
      h('button', { type: 'submit', class: 'primary' }, 'Find times')),
    question.show(clinic, 'Looking through the shifts…', ({ offers, message }) => [
      message && h('p', { class: 'notice warn sentence' }, message),
      offers.length > 0 && [list(offers, clock), h('p', { class: 'quiet small' }, 'The best comes first. Added cost is the waiting and overtime that the booking brings to the whole shift; by default a minute of either is 1 point.')],
      offers.some((offer) => offer.restsOnDefaults) && notice('plain', '* This provider has no history of such visits. Check that they see them.'),
    ]));
}

/**
 * @param {Offer[]} offers
 * @param {Clock} clock
 */
const list = (offers, clock) => table('Times to offer', offers,
  ['Day', ({ start }) => clock.date(clock.day(start)), 'name'],
  ['Time', ({ start }) => h('strong', {}, clock.time(start))],
  ['Provider', ({ provider, restsOnDefaults }) => [provider, restsOnDefaults && '*'], 'name'],
  ['Their wait', ({ expectedWait }) => minutes(expectedWait, 0), 'number minor'],
  ['Visit length', ({ expectedMinutes }) => minutes(expectedMinutes, 0), 'number minor'],
  ['Added cost', ({ addedCost }) => points(addedCost), 'number minor']);

on('offers', ({ clinic, type, provider, from, to }) => question.ask(clinic, async () => {
  if (!type) throw new Error('This clinic has no visit types yet. Send a booking or a past visit first.');
  if (to < from) throw new Error(`“To” is ${to}, which is before “From”. Give ${from} or a later day.`);
  const clock = clockFor(clinic);
  const span = { from: new Date(clock.startOf(from)), to: new Date(clock.startOf(daysAfter(to, 1)) - 1) };
  return send('api/offers', { clinic, type, provider: provider || undefined, ...span, limit: 8 });
}));
