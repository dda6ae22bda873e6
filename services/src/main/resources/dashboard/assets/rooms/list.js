import { millis, MINUTE } from '../core/clock.js';
import { h, s } from '../core/dom.js';
import { count, decimal, largest, minutes, percent, plural } from '../core/numbers.js';
import { badge, card, legend, notice, revisionNote, solverNote, table } from '../parts/blocks.js';
import { gridLines, ruler, scale, timeTicks } from '../parts/scale.js';

export const openRooms = (list) => (list.rooms ?? []).filter((room) => room.cases.length > 0);

/** One surgery list: each open room's cases in their order, then the margin kept against overtime. */
export function listCard(list, clock) {
  const rooms = openRooms(list);
  const cases = new Map((list.cases ?? []).map((each) => [each.id, each]));
  const placed = rooms.flatMap((room) => room.cases.map((id) => ({ id, ...cases.get(id), room: room.id })));
  return card(`List ${list.list}`, null,
    list.message && notice(tone(list), list.message),
    list.warnings?.map((warning) => notice('warn', warning)),
    list.unplaced?.length > 0 && notice('bad', `No room for ${list.unplaced.join(', ')}.`),
    rooms.length > 0 && lanes(list, rooms, cases, clock),
    h('div', { class: 'detail wide' },
      placed.length > 0 && table(`Cases of ${list.list}`, placed,
        ['Room', ({ room }) => room, 'name'],
        ['Ready by', ({ start }) => (start ? clock.time(start) : '–')],
        ['Starts about', ({ expectedStart }) => (expectedStart ? clock.time(expectedStart) : '–'), 'quiet'],
        ['Case', ({ id }) => id, 'name'],
        ['Procedure', ({ type }) => type, 'name'],
        ['Surgeon', ({ provider }) => provider, 'name'],
        ['Duration', ({ mean, sd }) => `${count(mean)} ± ${minutes(sd, 0)}`, 'number'],
        ['Change', (each) => hasMoved(each, each.room) && `was in ${each.previousRoom}`, 'quiet']),
      h('div', {},
        h('h3', {}, list.revision > 1 ? 'Why it changed' : 'Why it was planned'),
        revisionNote(list, clock),
        Number.isFinite(list.objective) && h('p', { class: 'quiet small' }, `Cost ${count(list.objective)}; no allocation costs less than ${count(list.lowerBound)}`),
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

const hasMoved = ({ previousRoom }, room) => Boolean(previousRoom) && previousRoom !== room;

function lanes(list, rooms, cases, clock) {
  const after = (elapsed) => millis(list.start) + elapsed * MINUTE;
  const end = after(largest(rooms.flatMap((room) => [room.minutes, room.plannedMinutes])));
  const x = scale(after(0), end);
  const ticks = timeTicks(clock, after(0), end);
  const block = (kind, from, to, ...children) => s('rect', { class: kind, ...x.between(after(from), after(to)), y: 6, height: 26, rx: 3 }, children);

  function timeline(room) {
    let elapsed = 0;
    const blocks = room.cases.map((id, place) => {
      const details = cases.get(id) ?? { mean: 0 };
      const from = place === 0 ? 0 : elapsed + (list.turnoverMinutes ?? 0);
      elapsed = from + details.mean;
      return [
        block('slot planned', from, elapsed, s('title', {}, `${id}, ${details.type}: about ${minutes(details.mean, 0)}`)),
        s('svg', { class: 'clip', ...x.between(after(from), after(elapsed)) }, s('text', { class: 'inverse', x: 7, y: 23 }, hasMoved(details, room.id) && '• ', details.type ?? id)),
      ];
    });
    return s('svg', { class: 'timeline', height: 38, role: 'img', 'aria-label': `Cases ${room.cases.join(', ')}` },
      gridLines(ticks, x), block('track', 0, room.minutes), block('spread', elapsed, room.plannedMinutes ?? elapsed), blocks,
      (room.starts ?? []).map((start) => s('line', { class: 'mark', x1: x.at(after(start)), x2: x.at(after(start)), y1: 30, y2: 38 })));
  }

  return [
    legend(['planned', 'Expected length of a case; a tick marks when it is to be ready'], ['spread', 'Margin for cases that run long'], ['track', 'Free']),
    h('div', { class: 'lane titles' }, h('span', {}, 'Room'), ruler(ticks, x), h('span', { class: 'number' }, 'Ends about'), h('span', { class: 'number' }, 'Overtime risk')),
    h('ul', { class: 'lanes' }, rooms.map((room) => h('li', { class: 'lane', key: room.id },
      h('span', { class: 'who' }, h('strong', {}, room.id), h('span', { class: 'quiet' }, `${clock.span(after(0), after(room.minutes))} · ${plural(room.cases.length, 'case')}`)),
      timeline(room),
      h('span', { class: 'number', 'data-title': 'Ends about' }, clock.time(after(room.expectedMinutes ?? 0))),
      h('span', { class: 'number', 'data-title': 'Overtime risk' }, room.overRisk ? badge('warn', percent(room.overtimeRisk)) : percent(room.overtimeRisk))))),
  ];
}
