import { millis, MINUTE } from '../core/clock.js';
import { h, s } from '../core/dom.js';
import { count, decimal, largest, minutes, percent, plural } from '../core/numbers.js';
import { badge, card, legend, notice, revisionNote, solverNote, table } from '../parts/blocks.js';
import { gridLines, ruler, scale, timeTicks } from '../parts/scale.js';
import { CASE_LEGEND, caseBlock, hasMoved, placedCases } from './timeline.js';

export const openRooms = (list) => (list.rooms ?? []).filter((room) => room.cases.length > 0);

/** One surgery list: each open room's cases in their order, then the margin kept against overtime. */
export function listCard(list, clock) {
  const rooms = openRooms(list);
  const placed = placedCases(list);
  return card(`List ${list.list}`, null,
    list.message && notice(tone(list), list.message),
    list.warnings?.map((warning) => notice('warn', warning)),
    list.unplaced?.length > 0 && notice('bad', `No room for ${list.unplaced.join(', ')}.`),
    rooms.length > 0 && lanes(list, rooms, placed, clock),
    h('div', { class: 'detail wide' },
      placed.length > 0 && table(`Cases of ${list.list}`, placed,
        ['Room', ({ room }) => room, 'name'],
        ['Ready by', ({ start }) => (start ? clock.time(start) : '–')],
        ['Starts about', ({ from }) => clock.time(from), 'quiet minor'],
        ['Case', ({ id }) => id, 'name'],
        ['Procedure', ({ type }) => type, 'name minor'],
        ['Surgeon', ({ provider }) => provider, 'name'],
        ['Duration', ({ mean, sd }) => `${count(mean)} ± ${minutes(sd, 0)}`, 'number minor'],
        ...(placed.some(hasMoved) ? [['Change', (each) => hasMoved(each) && `was in ${each.previousRoom}`, 'quiet minor']] : [])),
      h('div', {},
        h('h3', {}, list.revision > 1 ? 'Why it changed' : 'Why it was planned'),
        revisionNote(list, clock),
        Number.isFinite(list.objective) && h('p', { class: 'quiet small' }, costNote(list)),
        list.calibration && h('p', { class: 'quiet small' }, marginNote(list.calibration)),
        solverNote(list))));
}

function tone(list) {
  if (list.status !== 'optimal' && list.status !== 'feasible') return 'bad';
  return openRooms(list).some((room) => room.overRisk) ? 'warn' : 'plain';
}

const marginNote = ({ k, learned, rooms, roomsNeeded }) => `A margin of ${decimal(k, 2)} standard deviations, ${learned
  ? `learned from ${plural(rooms, 'room')} of past operations`
  : `a cautious one until there are ${count(roomsNeeded)} rooms of past operations; there are ${count(rooms)}`}`;

const costNote = ({ objective, lowerBound }) => `The open rooms and their cases cost ${count(objective)}, in the unit of the prices that came with the list.${
  Number.isFinite(lowerBound) ? ` No allocation costs less than ${count(lowerBound)}.` : ''}`;

function lanes(list, rooms, placed, clock) {
  const after = (elapsed) => millis(list.start) + elapsed * MINUTE;
  const end = largest([...rooms.flatMap((room) => [after(room.minutes), after(room.plannedMinutes)]), ...placed.map(({ to }) => to)]);
  const x = scale(after(0), end);
  const ticks = timeTicks(clock, after(0), end);
  const block = (kind, from, to) => s('rect', { class: kind, ...x.between(from, to), y: 4, height: 36, rx: 3 });

  function timeline(room) {
    const own = placed.filter((each) => each.room === room.id);
    return s('svg', { class: 'timeline', height: 48, role: 'img', 'aria-label': own.map(({ id, from }) => `${id} at ${clock.time(from)}`).join(', ') },
      gridLines(ticks, x),
      block('track', after(0), after(room.minutes)),
      block('spread', own.at(-1).to, after(room.plannedMinutes ?? 0)),
      own.map((each) => caseBlock(each, [each.provider && `${each.type} · ${each.provider}`, each.type, each.id].filter(Boolean), x, clock)),
      room.plannedMinutes > room.minutes && s('rect', { class: 'overtime', ...x.between(after(room.minutes), after(room.plannedMinutes)), y: 41, height: 4 }));
  }

  return [
    legend(...CASE_LEGEND, ['spread', 'Margin for cases that run long'], ['track', 'Free'],
      rooms.some((room) => room.plannedMinutes > room.minutes) && ['overtime', 'Past closing time']),
    h('div', { class: 'lane titles' }, h('span', {}, 'Room'), ruler(ticks, x), h('span', { class: 'number' }, 'Ends about'), h('span', { class: 'number' }, 'Overtime risk')),
    h('ul', { class: 'lanes' }, rooms.map((room) => h('li', { class: 'lane', key: room.id },
      h('span', { class: 'who' }, h('strong', {}, room.id), h('span', { class: 'quiet' }, `${clock.span(after(0), after(room.minutes))} · ${plural(room.cases.length, 'case')}`)),
      timeline(room),
      h('span', { class: 'number', 'data-title': 'Ends about' }, clock.time(after(room.expectedMinutes ?? 0))),
      h('span', { class: 'number', 'data-title': 'Overtime risk' }, room.overRisk ? badge('warn', percent(room.overtimeRisk)) : percent(room.overtimeRisk))))),
  ];
}
