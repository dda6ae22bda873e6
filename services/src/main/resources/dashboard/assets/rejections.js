import { clockFor } from './core/clock.js';
import { h } from './core/dom.js';
import { all } from './core/records.js';
import { card, heading, state } from './parts/blocks.js';
import { matching, paged, search } from './parts/controls.js';

export function rejectionsPage(parameters) {
  const rejections = all('rejections');
  if (rejections.length === 0) {
    return state('Nothing has been rejected', 'A record that Headroom cannot use is listed here with the reason, and the rest of its feed goes on.');
  }
  const clock = clockFor();
  const found = matching(rejections.toReversed(), parameters, ({ topic, reason }) => [topic, reason]);
  const { shown, pager } = paged(found, parameters, 25);
  return [
    heading('Recent rejections', clock, search('Find a topic or reason', parameters)),
    card('Newest first', 'Correct the record at its source and send it again. What was sent may name a patient, so it stays on the topic headroom.rejected.',
      h('ul', { class: 'rejections' }, shown.map((rejection) => entry(rejection, clock))), pager),
  ];
}

function entry({ topic, partition, offset, reason, at }, clock) {
  return h('li', { key: offset < 0 ? reason : `${topic}/${partition}/${offset}` },
    h('strong', {}, reason),
    h('p', { class: 'quiet' }, at && `${clock.dayAndTime(at)} · `, offset < 0 ? topic : `${topic}, partition ${partition}, offset ${offset}`));
}
