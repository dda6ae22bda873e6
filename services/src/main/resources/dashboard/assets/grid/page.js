import { clockFor, DAY, millis } from '../core/clock.js';
import { h } from '../core/dom.js';
import { all } from '../core/records.js';
import { columns, heading, notice, state } from '../parts/blocks.js';
import { chooseSite, picker } from '../parts/controls.js';
import { exportLinks } from '../parts/toolbar.js';
import { bandCard } from './band.js';
import { forecastCard, outputCard } from './charts.js';
import { hasPlan } from './dispatch.js';
import { intervalsCard } from './intervals.js';
import { linesCard } from './lines.js';
import { networkCard } from './network.js';
import { pricesCard, reservePricesCard } from './prices.js';
import { reservesCard } from './reserves.js';
import { shortfallsNotice } from './shortfalls.js';
import { summary } from './summary.js';

const byStart = (a, b) => millis(a.start) - millis(b.start);

export function gridPage(parameters) {
  const site = chooseSite('Grid', 'grid', all('dispatches'), parameters, all('gridScores'));
  if (site.id === undefined) {
    return state('No dispatches yet', h('a', { href: '#/add' }, 'Add a network and its forecasts'),
      ', or send them to the topics headroom.grid.networks and headroom.grid.forecasts. Each future interval then gets a dispatch here.');
  }
  const clock = clockFor(site.id);
  const period = choosePeriod(site.own(all('dispatches')).sort(byStart), clock, parameters);
  const planned = period.dispatches.filter(hasPlan);
  const scores = site.own(all('gridScores')).sort(byStart);
  const recent = scores.filter(({ start }) => millis(start) >= millis(scores.at(-1).end) - 2 * DAY);
  return [
    heading(period.name, clock, site.picker, period.picker),
    shortfallsNotice(period.dispatches, clock, parameters),
    warnings(period.dispatches),
    planned.length > 0 && [
      summary(planned, period.dispatches.length),
      exports(site.id, planned, clock),
      columns('plan', outputCard(planned, clock), reservesCard(planned, clock)),
      networkCard(planned, clock, parameters),
      linesCard(planned, clock),
      columns('prices', pricesCard(planned, clock, parameters), reservePricesCard(planned, clock)),
    ],
    columns('past', bandCard(recent.filter(({ risk }) => Number.isFinite(risk)), clock), forecastCard(recent, clock, parameters)),
    intervalsCard(period.dispatches, clock, parameters),
  ];
}

/** The next 24 hours, or the day in the address. With nothing planned that soon, the first day that has a plan. */
function choosePeriod(dispatches, clock, parameters) {
  const now = Date.now();
  const soon = dispatches.filter(({ start, end }) => millis(end) > now && millis(start) < now + DAY);
  const asked = /^\d{4}-\d\d-\d\d$/.test(parameters.day) && Number.isFinite(Date.parse(parameters.day)) ? [parameters.day] : [];
  const plannedDays = dispatches.map(({ start }) => clock.day(start));
  const days = [...new Set([...plannedDays, ...asked])].sort();
  const fallback = soon.length > 0 ? '' : plannedDays.find((each) => each > clock.day(now)) ?? '';
  const day = asked[0] ?? fallback;
  return {
    name: day ? clock.dayName(day) : 'The next 24 hours',
    dispatches: day ? dispatches.filter(({ start }) => clock.day(start) === day) : soon,
    picker: picker('Period', 'day', [...(fallback ? [] : [['', 'The next 24 hours']]), ...days.map((each) => [each, clock.dayName(each)])], day),
  };
}

function warnings(dispatches) {
  const newest = dispatches.toSorted((a, b) => millis(a.publishedAt) - millis(b.publishedAt)).at(-1);
  return [
    newest?.warnings?.map((warning) => notice('warn', warning)),
    dispatches.length === 0 && notice('warn', 'There is no plan for this period. An interval is planned if its forecast arrives before it starts, and is shown for three days.'),
    dispatches.some(({ restsOnPrior }) => restsOnPrior) && notice('plain', 'There is too little history yet, so these reserves rest on an assumed forecast error.'),
  ];
}

/** A file holds one day, and the next 24 hours touch two. */
function exports(grid, planned, clock) {
  const days = new Map(planned.map(({ start }) => [clock.day(start), clock.shortDay(start)]));
  return h('ul', { class: 'day-files', key: 'files' }, [...days].map(([day, name]) => h('li', {}, h('span', { class: 'quiet' }, `Export ${name}`),
    exportLinks('dispatches', grid, day, name))));
}
