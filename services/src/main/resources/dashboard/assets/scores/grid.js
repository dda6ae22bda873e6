import { clockFor, millis } from '../core/clock.js';
import { h } from '../core/dom.js';
import { count, mean, percent, plural } from '../core/numbers.js';
import { bandCard } from '../grid/band.js';
import { bars } from '../parts/bars.js';
import { card, columns, heading } from '../parts/blocks.js';
import { chooseSite } from '../parts/controls.js';

const MOST_DRAWN = 168;

export function gridScores(scores, parameters) {
  const site = chooseSite('Grid', 'grid', scores, parameters);
  const clock = clockFor(site.id);
  const intervals = site.own(scores).sort((a, b) => millis(a.start) - millis(b.start));
  const promised = mean(intervals, ({ risk }) => risk);

  function record(title, field) {
    const exceeded = intervals.filter((interval) => interval[field]).length;
    const rate = exceeded / intervals.length;
    return card(title, `In ${count(exceeded)} of ${plural(intervals.length, 'interval')}.`,
      bars(percent, ['Promised at most', promised, 'baseline'], ['Actual', rate, rate > promised ? 'overtime' : 'planned']));
  }

  return h('div', { class: 'stack', key: 'grid' },
    heading('Reserves against what happened', clock, site.picker),
    columns('grid', record('Reserve up exceeded', 'upExceeded'), record('Reserve down exceeded', 'downExceeded')),
    bandCard(intervals.slice(-MOST_DRAWN), clock));
}
