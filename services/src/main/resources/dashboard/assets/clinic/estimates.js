import { s } from '../core/dom.js';
import { byName, count, decimal, largest, minutes, percent } from '../core/numbers.js';
import { card, legend, notice, table } from '../parts/blocks.js';
import { paged } from '../parts/controls.js';
import { scale } from '../parts/scale.js';

/** Standard errors on each side of a 95% confidence interval. */
const Z = 1.96;

export function estimatesCard(estimates, parameters) {
  if (estimates.length === 0) return null;
  const sorted = estimates.toSorted((a, b) => byName(a.provider, b.provider) || byName(a.type, b.type));
  const { shown, pager } = paged(sorted, parameters, 15, 'estimates');
  const x = scale(0, largest(shown.map((estimate) => estimate.mean + Math.max(estimate.sd, Z * (estimate.meanStandardError ?? 0)))));
  return card('How long visits take', null,
    shown.flatMap(({ warnings }) => warnings ?? []).map((warning) => notice('warn', warning)),
    legend(['planned', 'Average, with its 95% confidence interval'], ['spread', 'One standard deviation each way']),
    table('Estimates', shown,
      ['Provider', ({ provider }) => provider, 'name'],
      ['Visit type', ({ type }) => type, 'name'],
      ['Average', ({ mean, meanStandardError }) => `${decimal(mean)} ± ${minutes(Z * meanStandardError)}`, 'number'],
      ['Duration', (estimate) => picture(estimate, x), 'wide minor'],
      ['Deviation', ({ sd }) => minutes(sd), 'number minor'],
      ['No-shows', (estimate) => `${count(100 * (1 - estimate.showProbability))} ± ${percent(Z * estimate.showProbabilityStandardError, 0)}`, 'number'],
      ['Visits seen', ({ completed, noShows }) => count(completed + noShows), 'number minor']),
    pager);
}

function picture({ mean, sd, meanStandardError = 0 }, x) {
  const around = (reach) => x.between(Math.max(0, mean - reach), mean + reach);
  return s('svg', { height: 14, 'aria-hidden': 'true' },
    s('line', { class: 'rule', x1: 0, x2: '100%', y1: 7, y2: 7 }),
    s('rect', { class: 'spread', ...around(sd), y: 2, height: 10, rx: 5 }),
    s('rect', { class: 'planned', ...around(Z * meanStandardError), y: 2, height: 10 }),
    s('line', { class: 'mark', x1: x.at(mean), x2: x.at(mean), y1: 0, y2: 14 }));
}
