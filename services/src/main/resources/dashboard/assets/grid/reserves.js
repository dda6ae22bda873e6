import { byName, megawatts, sum } from '../core/numbers.js';
import { firstSeen } from '../core/records.js';
import { card, empty, legend } from '../parts/blocks.js';
import { timeChart } from '../parts/timechart.js';

const NAMED_HOLDERS = 5;
const NEGLIGIBLE_MW = 0.05;

/** The generators and flexible loads of a dispatch. As in its totals, a load that can fall holds reserve up. */
export const unitsOf = (dispatch) => [
  ...(dispatch.generators ?? []).map((unit) => ({ name: `Unit ${unit.index}, bus ${unit.bus}`, ...unit })),
  ...(dispatch.loads ?? []).map((load) => ({ name: `Load ${load.id}`, ...load, reserveUp: load.reserveDown, reserveDown: load.reserveUp })),
];

/** Reserves up and down from zero, stacked by who holds them. */
export function reservesCard(intervals, clock) {
  const holding = new Map(intervals.map((dispatch) =>
    [dispatch, unitsOf(dispatch).filter((unit) => unit.reserveUp + unit.reserveDown > NEGLIGIBLE_MW)]));
  const holders = byHolding([...holding.values()].flat());
  if (holders.length === 0) return card('Reserves, up and down', null, empty('No unit holds a reserve in this period.'));
  const named = holders.slice(0, NAMED_HOLDERS).sort(byName);
  const revised = intervals.some((dispatch) => firstSeen(dispatch) !== dispatch);

  function side(field, sign) {
    const heldByFirst = (some) => (dispatch) =>
      sign * sum(holding.get(dispatch).filter(({ name }) => named.slice(0, some).includes(name)), (unit) => unit[field]);
    return [
      { kind: 'baseline', low: heldByFirst(named.length), high: ({ totals }) => sign * totals[field] },
      ...named.map((_, index) => ({ kind: `holder-${index}`, low: heldByFirst(index), high: heldByFirst(index + 1) })),
      ...(revised ? [{ kind: 'dashed', high: (dispatch) => sign * firstSeen(dispatch).totals?.[field] }] : []),
    ];
  }

  return card('Reserves, up and down', null,
    legend(...named.map((name, index) => [`holder-${index}`, name]),
      holders.length > named.length && ['baseline', 'Others'],
      revised && ['stroke dashed', 'As first shown']),
    timeChart({
      label: 'Reserves held up and down',
      intervals,
      clock,
      layers: [...side('reserveUp', 1), ...side('reserveDown', -1), { kind: 'ink', high: () => 0 }],
      describe: ({ start, end, totals }) => `${clock.span(start, end)}: up ${megawatts(totals.reserveUp)}, down ${megawatts(totals.reserveDown)}`,
    }));
}

function byHolding(units) {
  const held = new Map();
  for (const { name, reserveUp, reserveDown } of units) held.set(name, (held.get(name) ?? 0) + reserveUp + reserveDown);
  return [...held.keys()].sort((a, b) => held.get(b) - held.get(a));
}
