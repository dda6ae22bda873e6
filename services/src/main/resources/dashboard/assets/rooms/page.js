import { clockFor } from '../core/clock.js';
import { h } from '../core/dom.js';
import { byName, count, largest, percent, plural, sum } from '../core/numbers.js';
import { isPrinting } from '../core/printing.js';
import { all } from '../core/records.js';
import { link } from '../core/route.js';
import { heading, state, tiles } from '../parts/blocks.js';
import { chooseDay, chooseSite, paged } from '../parts/controls.js';
import { toolbar } from '../parts/toolbar.js';
import { listCard, openRooms } from './list.js';
import { surgeonsCard } from './surgeons.js';

export function roomsPage(parameters) {
  const allocations = all('allocations').filter((allocation) => allocation.start);
  if (allocations.length === 0) {
    return state('No surgery lists yet', h('a', { href: '#/add' }, 'Load the simulated hospital'), ', or send a list to the topic headroom.surgery.lists. Which rooms to open, and which cases go where, appears here.');
  }
  const site = chooseSite('Clinic', 'clinic', allocations, parameters);
  const clock = clockFor(site.id);
  const day = chooseDay(site.own(allocations), clock, parameters);
  const { shown, pager } = paged(day.plans.sort((a, b) => byName(a.list, b.list)), parameters, isPrinting() ? day.plans.length : 5);
  const bySurgeon = parameters.by === 'surgeon';
  const view = (label, by, current) => h('a', { class: 'button', href: link({ by, page: null }), 'aria-current': current && 'true' }, label);
  const rooms = day.plans.flatMap(openRooms);
  const unplaced = sum(day.plans, (list) => list.unplaced?.length ?? 0);
  const flagged = rooms.filter((room) => room.overRisk).length;
  const allowed = rooms.some((room) => room.risk != null) ? 'risk allowed for each room' : `${percent(largest(day.plans.map((list) => list.risk)), 0)} allowed`;
  return [
    heading(day.name, clock, site.picker, day.picker),
    toolbar('allocations', site.id, day.id, view('By room', null, !bySurgeon), view('By surgeon', 'surgeon', bySurgeon)),
    tiles(
      ['Cases placed', count(sum(rooms, (room) => room.cases.length)), `on ${plural(day.plans.length, 'list')}`],
      ['Rooms to open', count(rooms.length), `${percent(sum(rooms, (room) => room.expectedMinutes) / sum(rooms, (room) => room.minutes), 0)} of their time in use`],
      ['Highest chance of overtime', percent(largest(rooms.map((room) => room.overtimeRisk))), flagged > 0 ? `${plural(flagged, 'room')} over the ${allowed}` : allowed, flagged > 0 && 'bad'],
      ['Cases with no room', count(unplaced), unplaced > 0 ? 'named below' : 'every case fits', unplaced > 0 && 'bad']),
    bySurgeon ? surgeonsCard(day.plans, clock, parameters) : [shown.map((list) => listCard(list, clock)), pager],
  ];
}
