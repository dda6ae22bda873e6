import { h, s } from '../core/dom.js';
import { largest } from '../core/numbers.js';
import { scale } from './scale.js';

/** Labelled bars on one scale. Each entry is [label, value, class]. */
export function bars(format, ...entries) {
  const known = entries.filter(([, value]) => Number.isFinite(value));
  const x = scale(0, largest(known.map(([, value]) => value)));
  return h('div', { class: 'bars' }, known.map(([label, value, kind]) => [
    h('span', {}, label),
    s('svg', { height: 14, 'aria-hidden': 'true' }, s('rect', { class: kind, ...x.between(0, value), height: 14, rx: 3 })),
    h('strong', {}, format(value)),
  ]));
}
