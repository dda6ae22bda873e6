import { millis } from '../core/clock.js';
import { h, s } from '../core/dom.js';
import { count, megawatts } from '../core/numbers.js';
import { card } from '../parts/blocks.js';
import { gridLines, ruler, scale } from '../parts/scale.js';

const MOST_SHOWN = 8;

export const lineName = ({ from, to }) => `Bus ${from} – ${to}`;

/** When each line is at its limit, the most often binding first. */
export function linesCard(dispatches, clock) {
  const lines = new Map();
  for (const dispatch of dispatches) {
    for (const line of dispatch.lines ?? []) {
      if (!lines.has(lineName(line))) lines.set(lineName(line), { ...line, intervals: new Set() });
      lines.get(lineName(line)).intervals.add(dispatch);
    }
  }
  if (lines.size === 0) return null;
  const [from, to] = [millis(dispatches[0].start), millis(dispatches.at(-1).end)];
  const x = scale(from, to);
  const ticks = clock.ticks(from, to, 5);
  const ranked = [...lines.values()].sort((a, b) => b.intervals.size - a.intervals.size);
  return card('Binding lines', 'A line binds when its flow, with the margin for forecast errors, reaches its limit.',
    h('div', { class: 'lane short titles' }, h('span', {}, 'Line'), ruler(ticks, x)),
    h('ul', { class: 'lanes' }, ranked.slice(0, MOST_SHOWN).map((line) => h('li', { class: 'lane short' },
      h('span', { class: 'who' }, h('strong', {}, lineName(line)), h('span', { class: 'quiet' }, `Limit ${megawatts(line.limit)}`)),
      s('svg', { class: 'timeline', height: 38, role: 'img', 'aria-label': `Binds in ${line.intervals.size} of ${dispatches.length} intervals` },
        gridLines(ticks, x),
        s('rect', { class: 'track', width: '100%', y: 10, height: 18, rx: 3 }),
        [...line.intervals].map(({ start, end }) =>
          s('rect', { class: 'slot wait-3', ...x.between(millis(start), millis(end)), y: 10, height: 18, rx: 3 }, s('title', {}, clock.span(start, end)))))))),
    ranked.length > MOST_SHOWN && h('p', { class: 'quiet small' }, `${count(ranked.length - MOST_SHOWN)} more bind less often; each interval below lists its own.`));
}
