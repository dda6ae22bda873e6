import { clockFor, DAY, millis } from '../core/clock.js';
import { largest, mean, megawatts, percent, plural } from '../core/numbers.js';
import { all } from '../core/records.js';
import { columns, heading, notice, state, tiles } from '../parts/blocks.js';
import { chooseSite, picker } from '../parts/controls.js';
import { forecastCard, outputCard } from './charts.js';
import { intervalsCard } from './intervals.js';
import { linesCard } from './lines.js';
import { reservesCard } from './reserves.js';

const byStart = (a, b) => millis(a.start) - millis(b.start);

export function gridPage(parameters) {
  const site = chooseSite('Grid', 'grid', all('dispatches'), parameters, all('gridScores'));
  if (site.id === undefined) {
    return state('No dispatches yet', 'Send a network to the topic headroom.grid.networks and forecasts to headroom.grid.forecasts. Each future interval then gets a dispatch here.');
  }
  const clock = clockFor(site.id);
  const period = choosePeriod(site.own(all('dispatches')).sort(byStart), clock, parameters);
  const solved = period.dispatches.filter((dispatch) => dispatch.totals && dispatch.status !== 'infeasible');
  const past = forecastCard(site.own(all('gridScores')).sort(byStart), clock, parameters);
  return [
    heading(period.name, clock, site.picker, period.picker),
    warnings(period.dispatches, clock),
    solved.length > 0 && [
      summary(solved),
      columns('plan', outputCard(solved, clock), reservesCard(solved, clock)),
    ],
    columns('watch', past, solved.length > 0 && linesCard(solved, clock)),
    intervalsCard(period.dispatches, clock, parameters),
  ];
}

/** The next 24 hours, or the day in the address. With nothing planned that soon, the first day that has a plan. */
function choosePeriod(dispatches, clock, parameters) {
  const now = Date.now();
  const soon = dispatches.filter(({ start, end }) => millis(end) > now && millis(start) < now + DAY);
  const days = [...new Set(dispatches.map(({ start }) => clock.day(start)))];
  const fallback = soon.length > 0 ? '' : days.find((each) => each > clock.day(now)) ?? '';
  const day = days.includes(parameters.day) ? parameters.day : fallback;
  return {
    name: day ? clock.dayName(day) : 'The next 24 hours',
    dispatches: day ? dispatches.filter(({ start }) => clock.day(start) === day) : soon,
    picker: picker('Period', 'day', [...(fallback ? [] : [['', 'The next 24 hours']]), ...days.map((each) => [each, clock.dayName(each)])], day),
  };
}

function warnings(dispatches, clock) {
  const unsolved = dispatches.filter(({ status }) => status === 'infeasible' || status === 'failed');
  const short = dispatches.filter(({ shortfalls }) => shortfalls?.length > 0);
  const newest = dispatches.toSorted((a, b) => millis(a.publishedAt) - millis(b.publishedAt)).at(-1);
  return [
    newest?.warnings?.map((warning) => notice('warn', warning)),
    dispatches.length === 0 && notice('warn', 'Nothing is planned for this period. Check that forecasts are arriving.'),
    unsolved.length > 0 && notice('bad', `No dispatch meets the limits in ${plural(unsolved.length, 'interval')}. The first is at ${clock.dayAndTime(unsolved[0].start)}: `, unsolved[0].message),
    short.length > 0 && notice('bad', `The plan falls short in ${plural(short.length, 'interval')}. The first is at ${clock.dayAndTime(short[0].start)}: `, short[0].message),
    dispatches.some(({ restsOnPrior }) => restsOnPrior) && notice('plain', 'There is too little history yet, so these reserves rest on an assumed forecast error.'),
  ];
}

function summary(dispatches) {
  const peak = (field) => megawatts(largest(dispatches.map(({ totals }) => totals[field])));
  const average = (field) => megawatts(mean(dispatches, ({ totals }) => totals[field]));
  const curtails = dispatches.every(({ totals }) => totals.curtailed !== undefined);
  return tiles(
    ['Peak demand', peak('demand'), `${average('demand')} on average`],
    curtails
      ? ['Wind used', average('wind'), `${average('curtailed')} curtailed on average`]
      : ['Wind forecast', average('wind'), `${peak('wind')} at most`],
    ['Reserve up', average('reserveUp'), `${peak('reserveUp')} at most`],
    ['Reserve down', average('reserveDown'), `${peak('reserveDown')} at most`],
    ['Promised risk', percent(largest(dispatches.map(({ risk }) => risk))), curtails ? 'of errors passing the reserves, each way' : 'of breaking any one limit']);
}
