import { pointsExplained } from '../clinic/costs.js';
import { clockFor, millis } from '../core/clock.js';
import { h } from '../core/dom.js';
import { count, mean, minutes, plural, points, weightedMean } from '../core/numbers.js';
import { bars } from '../parts/bars.js';
import { card, columns, heading, table } from '../parts/blocks.js';
import { chooseSite, paged } from '../parts/controls.js';

export function clinicScores(scores, parameters) {
  const site = chooseSite('Clinic', 'clinic', scores, parameters);
  const clock = clockFor(site.id);
  const shifts = site.own(scores).sort((a, b) => millis(b.start) - millis(a.start));
  const { shown, pager } = paged(shifts, parameters, 10);
  const perPatient = (field) => weightedMean(shifts, (shift) => shift[field], ({ visits }) => visits);
  const perShift = (field) => mean(shifts, (shift) => shift[field]);
  const pair = (average, name) => [['Expected', average(`expected${name}`), 'baseline'], ['Actual', average(`actual${name}`), 'planned']];
  return h('div', { class: 'stack', key: 'clinic' },
    heading('Schedules against what happened', clock, site.picker),
    columns('clinic',
      card('Wait per patient', null, bars(minutes, ...pair(perPatient, 'Wait'))),
      card('Overtime per shift', null, bars(minutes, ...pair(perShift, 'Overtime'))),
      card('Cost per shift', null, bars(points, ...pair(perShift, 'Cost'), ['Worst case', perShift('worstCaseCost'), 'track']))),
    h('p', { class: 'quiet small' }, pointsExplained()),
    card('Finished shifts', `${plural(shifts.length, 'shift')}. The worst case bounds the average cost of many shifts, so a single one may pass it.`,
      table('Finished shifts', shown,
        ['Shift', ({ start }) => clock.dayAndTime(start)],
        ['Provider', ({ provider }) => provider, 'name'],
        ['Visits', ({ visits }) => count(visits), 'number'],
        ['Expected wait', ({ expectedWait }) => minutes(expectedWait), 'number quiet'],
        ['Actual wait', ({ actualWait }) => minutes(actualWait), 'number'],
        ['Expected overtime', ({ expectedOvertime }) => minutes(expectedOvertime), 'number quiet'],
        ['Actual overtime', ({ actualOvertime }) => minutes(actualOvertime), 'number']),
      pager));
}
