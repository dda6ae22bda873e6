import { millis, MINUTE } from '../core/clock.js';
import { h, s } from '../core/dom.js';
import { count, largest, minutes, percent, plural } from '../core/numbers.js';
import { card, legend, notice, revisionNote, solverNote, table } from '../parts/blocks.js';
import { gridLines, ruler, scale, timeTicks } from '../parts/scale.js';

export const openRooms = (list) => (list.rooms ?? []).filter((room) => room.cases.length > 0);

/** One surgery list: each open room's cases end to end, then the margin kept against overtime. */
export function listCard(list, clock) {
  const rooms = openRooms(list);
  const cases = new Map((list.cases ?? []).map((each) => [each.id, each]));
  const placed = rooms.flatMap((room) => room.cases.map((id) => ({ id, ...cases.get(id), room: room.id })));
  return card(`List ${list.list}`, null,
    list.message && notice(list.status === 'feasible' ? 'plain' : 'bad', list.message),
    list.warnings?.map((warning) => notice('warn', warning)),
    list.unplaced?.length > 0 && notice('bad', `No room for ${list.unplaced.join(', ')}.`),
    rooms.length > 0 && lanes(list, rooms, cases, clock),
    h('div', { class: 'detail' },
      placed.length > 0 && table(`Cases of ${list.list}`, placed,
        ['Room', ({ room }) => room, 'name'],
        ['Case', ({ id }) => id, 'name'],
        ['Procedure', ({ type }) => type, 'name'],
        ['Surgeon', ({ provider }) => provider, 'name'],
        ['Duration', ({ mean, sd }) => `${count(mean)} ± ${minutes(sd, 0)}`, 'number'],
        ['Change', (each) => hasMoved(each, each.room) && `was in ${each.previousRoom}`, 'quiet']),
      h('div', {},
        h('h3', {}, list.revision > 1 ? 'Why it changed' : 'Why it was planned'),
        revisionNote(list, clock),
        Number.isFinite(list.objective) && h('p', { class: 'quiet small' }, `Cost ${count(list.objective)}; no allocation costs less than ${count(list.lowerBound)}`),
        solverNote(list))));
}

const hasMoved = ({ previousRoom }, room) => Boolean(previousRoom) && previousRoom !== room;

function lanes(list, rooms, cases, clock) {
  const after = (elapsed) => millis(list.start) + elapsed * MINUTE;
  const end = after(largest(rooms.flatMap((room) => [room.minutes, room.plannedMinutes])));
  const x = scale(after(0), end);
  const ticks = timeTicks(clock, after(0), end);
  const block = (kind, from, to, ...children) => s('rect', { class: kind, ...x.between(after(from), after(to)), y: 6, height: 26, rx: 3 }, children);

  function timeline(room) {
    let elapsed = 0;
    const blocks = room.cases.map((id) => {
      const details = cases.get(id) ?? { mean: 0 };
      const from = elapsed;
      elapsed += details.mean;
      return [
        block('slot planned', from, elapsed, s('title', {}, `${id}, ${details.type}: about ${minutes(details.mean, 0)}`)),
        s('svg', { class: 'clip', ...x.between(after(from), after(elapsed)) }, s('text', { class: 'inverse', x: 7, y: 23 }, hasMoved(details, room.id) && '• ', details.type ?? id)),
      ];
    });
    return s('svg', { class: 'timeline', height: 38, role: 'img', 'aria-label': `Cases ${room.cases.join(', ')}` },
      gridLines(ticks, x), block('track', 0, room.minutes), block('spread', elapsed, room.plannedMinutes ?? elapsed), blocks);
  }

  return [
    legend(['planned', 'Expected length of a case, in no set order'], ['spread', 'Margin for cases that run long'], ['track', 'Free']),
    h('div', { class: 'lane titles' }, h('span', {}, 'Room'), ruler(ticks, x), h('span', { class: 'number' }, 'Ends about'), h('span', { class: 'number' }, 'Overtime risk')),
    h('ul', { class: 'lanes' }, rooms.map((room) => h('li', { class: 'lane', key: room.id },
      h('span', { class: 'who' }, h('strong', {}, room.id), h('span', { class: 'quiet' }, `${clock.span(after(0), after(room.minutes))} · ${plural(room.cases.length, 'case')}`)),
      timeline(room),
      h('span', { class: 'number', 'data-title': 'Ends about' }, clock.time(after(room.expectedMinutes ?? 0))),
      h('span', { class: 'number', 'data-title': 'Overtime risk' }, percent(room.overtimeRisk))))),
  ];
}
