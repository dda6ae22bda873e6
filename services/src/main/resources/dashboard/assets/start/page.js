import { h } from '../core/dom.js';
import { all } from '../core/records.js';
import { card } from '../parts/blocks.js';
import { draft } from './draft.js';
import { KINDS } from './kinds.js';
import { matchingCard } from './matching.js';
import { outcomeCard } from './outcome.js';
import { previewCard } from './preview.js';

export const hasNoPlans = () => ['schedules', 'dispatches', 'allocations'].every((kind) => all(kind).length === 0);

export function startPage() {
  const first = hasNoPlans();
  const inPreview = draft.body && !draft.sent;
  return h('div', { class: 'stack start', key: 'start' },
    h('div', { key: 'title' }, h('h1', {}, first ? 'Make a first plan' : 'Add data'),
      first && !draft.file && !draft.sent && h('p', { class: 'quiet' }, 'No schedules yet, and no dispatches. Try a sample, or start from a file of your own.')),
    draft.failure && !inPreview && h('p', { class: 'notice bad', role: 'alert', key: 'failure' }, draft.failure),
    draft.sent ? outcomeCard(draft.sent) : h('fieldset', { class: 'stack', key: 'steps', disabled: draft.busy === 'sending' },
      !draft.file && samplesCard(),
      fileCard(),
      inPreview && [matchingCard(), previewCard()]));
}

function samplesCard() {
  const button = (/** @type {string} */ name) => h('button', { type: 'button', 'data-start': 'sample', value: name }, `Load the simulated ${name}`);
  return card('Try a sample', 'Simulated history and a simulated tomorrow. They stay in this service, under the names simulated-hospital and simulated-grid.',
    h('div', { class: 'buttons' }, button('hospital'), button('grid'), h('span', { role: 'status', class: 'quiet' }, draft.busy && 'Loading…')));
}

function fileCard() {
  const { file, wantedCase } = draft;
  return card('1. Choose a file', null,
    h('fieldset', {}, h('legend', {}, 'What does it hold?'),
      h('div', { class: 'kinds' }, Object.entries(KINDS).map(([kind, { title, holds }]) => h('label', {},
        h('input', { type: 'radio', name: 'kind', value: kind, 'data-start': 'kind', checked: kind === draft.kind }),
        h('strong', {}, title), !file && h('span', { class: 'quiet small' }, holds))))),
    file
      ? chooser('file', file.name, 'Drop or choose another', 'chosen')
      : chooser('file', 'Drop a file here, or choose one', `${draft.kind === 'networks' ? 'A .m or .json file' : 'CSV or Excel (.xlsx)'}, up to 16 MiB. Nothing is imported until you have seen a preview.`),
    wantedCase && chooser('case', `Now choose its case, ${wantedCase}`, 'The network file names it, and Headroom cannot open your folders.'));
}

/**
 * @param {string} part
 * @param {string} title
 * @param {string} hint
 * @param {string} [look]
 */
const chooser = (part, title, hint, look = '') =>
  h('label', { class: `drop ${look}`, key: part }, h('input', { type: 'file', 'data-start': part }), h('strong', {}, title), h('span', { class: 'quiet' }, hint));
