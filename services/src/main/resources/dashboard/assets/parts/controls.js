import { h } from '../core/dom.js';
import { byName, count } from '../core/numbers.js';
import { link } from '../core/route.js';

/** A drop-down bound to a parameter of the address. Options are [value, label]. */
export function picker(label, parameter, options, chosen) {
  return h('label', { key: parameter }, h('span', {}, label),
    h('select', { 'data-parameter': parameter },
      options.map(([value, text]) => h('option', { value, selected: value === chosen }, text))));
}

/** Narrows records to one clinic or grid: the one in the address, or else the first that has plans, or only history. */
export function chooseSite(label, field, plans, parameters, history = []) {
  const sitesOf = (records) => [...new Set(records.map((record) => record[field]))].sort(byName);
  const ids = sitesOf([...plans, ...history]);
  const id = ids.includes(parameters[field]) ? parameters[field] : sitesOf(plans)[0] ?? ids[0];
  return {
    id,
    own: (candidates) => candidates.filter((record) => record[field] === id),
    picker: picker(label, field, ids.map((each) => [each, each]), id),
  };
}

/** Narrows plans to one day: the one in the address, or else tomorrow, the next with a plan, today, or the last. */
export function chooseDay(plans, clock, parameters) {
  const days = [...new Set(plans.map((plan) => clock.day(plan.start)))].sort();
  const day = days.includes(parameters.day) ? parameters.day : days.find((each) => each >= clock.tomorrow()) ?? days.at(-1);
  return {
    id: day,
    name: clock.dayName(day),
    plans: plans.filter((plan) => clock.day(plan.start) === day),
    picker: picker('Day', 'day', days.map((each) => [each, clock.dayName(each)]), day),
  };
}

export function search(hint, parameters) {
  return h('label', { key: 'find' }, h('span', {}, 'Search'),
    h('input', { type: 'search', placeholder: hint, 'data-parameter': 'find', value: parameters.find ?? '' }));
}

export function matching(items, parameters, textsOf) {
  const wanted = parameters.find?.trim().toLowerCase();
  return wanted ? items.filter((item) => textsOf(item).some((text) => text?.toLowerCase().includes(wanted))) : items;
}

/** One page of a long list, so that the document stays small however many plans there are. */
export function paged(items, parameters, size, parameter = 'page') {
  const last = Math.max(1, Math.ceil(items.length / size));
  const page = Math.min(last, Math.max(1, Number.parseInt(parameters[parameter], 10) || 1));
  const shown = items.slice((page - 1) * size, page * size);
  const step = (text, to) =>
    h('a', { class: 'button', href: link({ [parameter]: Math.min(last, Math.max(1, to)) }), 'aria-disabled': (to < 1 || to > last) && 'true' }, text);
  const range = `${count((page - 1) * size + 1)}–${count((page - 1) * size + shown.length)} of ${count(items.length)}`;
  if (items.length === 0) return { shown, pager: h('p', { class: 'empty' }, 'Nothing matches.') };
  return { shown, pager: last > 1 && h('nav', { class: 'pager', 'aria-label': 'More rows' }, range, step('Previous', page - 1), step('Next', page + 1)) };
}
