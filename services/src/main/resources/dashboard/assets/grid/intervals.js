import { h } from '../core/dom.js';
import { count, megawatts, percent } from '../core/numbers.js';
import { link } from '../core/route.js';
import { badge, card, notice, revisionNote, solverNote, table } from '../parts/blocks.js';
import { paged } from '../parts/controls.js';
import { CURRENCY, hasPlan } from './dispatch.js';
import { lineName } from './lines.js';
import { pagedAs } from './paging.js';
import { unitsOf } from './reserves.js';

/** Every dispatch of the period in figures, with one of them opened unit by unit. */
export function intervalsCard(dispatches, clock, parameters) {
  if (dispatches.length === 0) return null;
  const { shown, pager } = paged(dispatches, parameters, 12);
  const open = shown.find(({ start }) => start === parameters.open) ?? shown[0];
  const total = (field) => (dispatch) => megawatts(hasPlan(dispatch) ? dispatch.totals[field] : NaN);
  return card('Intervals', `Cost/h is that of generation and reserves for an hour, ${CURRENCY}.`,
    h('div', { class: 'detail bare intervals' },
      h('div', {},
        table('Dispatches', shown,
          ['Time', (dispatch) => h('a', { href: link({ open: dispatch.start }), 'aria-current': dispatch === open && 'true' }, clock.span(dispatch.start, dispatch.end))],
          ['Generators', total('generation'), 'number'],
          ['Wind', total('wind'), 'number'],
          ...(shown.some(({ totals }) => totals?.curtailed > 0) ? [['Curtailed', total('curtailed'), 'number']] : []),
          ['Reserve up', total('reserveUp'), 'number'],
          ['Down', total('reserveDown'), 'number'],
          ...(shown.some(({ atRamp }) => atRamp?.length > 0) ? [['At full ramp', ramping]] : []),
          ['Cost/h', cost, 'number']),
        pager),
      detail(open, clock, parameters)));
}

function ramping({ atRamp = [] }) {
  if (atRamp.length > 1) return `${atRamp.length} units`;
  return atRamp.length === 1 ? `Unit ${atRamp[0]}` : '';
}

function cost({ status, objective, shortfalls }) {
  if (status !== 'optimal' && status !== 'feasible') return badge('bad', status);
  return shortfalls?.length > 0 ? badge('bad', 'short') : count(objective);
}

function detail(dispatch, clock, parameters) {
  const units = unitsOf(dispatch).sort((a, b) => b.share - a.share || b.mw - a.mw);
  const { shown, pager } = pagedAs(units, parameters, 8, 'units');
  return h('div', {},
    h('h3', {}, `${clock.shortDay(dispatch.start)} ${clock.span(dispatch.start, dispatch.end)}`),
    revisionNote(dispatch, clock),
    dispatch.message && notice('warn', dispatch.message),
    units.length > 0 && [
      table('Units', shown,
        ['Unit', ({ name }) => name],
        ['Output', ({ mw }) => megawatts(mw), 'number'],
        ['Share', ({ share }) => percent(share, 0), 'number'],
        ['Up', ({ reserveUp }) => megawatts(reserveUp), 'number'],
        ['Down', ({ reserveDown }) => megawatts(reserveDown), 'number']),
      pager,
    ],
    dispatch.lines?.length > 0 && h('p', { class: 'quiet small' }, `Binding: ${dispatch.lines.map(lineName).join(', ')}`),
    dispatch.atRamp?.length > 0 && h('p', { class: 'quiet small' }, `At full ramp: ${dispatch.atRamp.map((row) => `Unit ${row}`).join(', ')}`),
    solverNote(dispatch));
}
