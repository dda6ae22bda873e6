// What the controls of the page do. Each names its part by `data-start`, and its flag or field by `name`.

import { addCase, begin, change, draft, loadSample, preview, sendFile } from './draft.js';

/** @typedef {HTMLInputElement} Control */

/** @param {File} file */
const take = (file) => (draft.wantedCase && /\.m$/i.test(file.name) ? addCase(file) : begin(/\.m$/i.test(file.name) ? 'networks' : draft.kind, file));

/** @type {Record<string, (control: Control) => unknown>} */
const CLICKS = {
  sample: ({ value }) => loadSample(value).then(focusOutcome),
  send: ({ value }) => sendFile(value === 'again').then(focusOutcome),
  retry: () => preview({}),
  more: () => change({ showsAll: !draft.showsAll }),
  next: ({ value }) => begin(value, null).then(() => document.querySelector('main').focus()),
};

/** @type {Record<string, (control: Control) => unknown>} */
const INPUTS = {
  kind: ({ value }) => begin(value, draft.file),
  file: (control) => picked(control, take),
  case: (control) => picked(control, addCase),
  option: ({ name, value, tagName }) => preview({ options: { ...draft.options, [name]: value } }, tagName !== 'SELECT'),
  status: ({ name, value }) => preview({ statuses: draft.statuses.set(name, value) }),
  column: ({ name, value }) =>
    preview({ columns: { ...draft.columns, [name]: value }, recognised: { [name]: draft.report.matched[name], ...draft.recognised } }),
};

/**
 * The input is emptied, so that a file which has been mended can be chosen again under the same name.
 * @param {Control} control
 * @param {(file: File) => unknown} use
 */
function picked(control, use) {
  const [file] = control.files;
  control.value = '';
  if (file) use(file);
}

function focusOutcome() {
  /** @type {HTMLElement | null} */ (document.querySelector('#outcome'))?.focus();
}

/**
 * @param {string} type of event
 * @param {Record<string, (control: Control) => unknown>} handlers
 * @param {(control: Control) => boolean} [wanted]
 */
function on(type, handlers, wanted = () => true) {
  document.addEventListener(type, ({ target }) => {
    const control = /** @type {Control | null} */ (/** @type {Element} */ (target).closest('[data-start]'));
    const handler = control && wanted(control) && handlers[control.dataset.start];
    if (!handler) return;
    stay();
    handler(control);
  });
}

/** An empty service shows this page by default, and would leave it as soon as a plan came. */
function stay() {
  if (!location.hash.startsWith('#/add')) location.replace('#/add');
}

/** @param {() => void} draw */
export function listenToStart(draw) {
  const isText = (/** @type {Control} */ { type }) => type === 'text' || type === 'textarea';
  draft.onChange = () => {
    draw();
    // A drop-down that has been used no longer follows its options' attributes.
    for (const select of /** @type {NodeListOf<HTMLSelectElement>} */ (document.querySelectorAll('select[data-start]'))) {
      select.selectedIndex = Math.max(0, [...select.options].findIndex((option) => option.defaultSelected));
    }
    for (const radio of /** @type {NodeListOf<Control>} */ (document.querySelectorAll('[data-start=kind]'))) radio.checked = radio.defaultChecked;
  };
  on('click', CLICKS);
  on('input', INPUTS, isText);
  on('change', INPUTS, (control) => !isText(control));
  for (const type of /** @type {const} */ (['dragover', 'drop'])) {
    document.addEventListener(type, (event) => {
      if (!document.querySelector('.drop') || !event.dataTransfer.types.includes('Files')) return;
      event.preventDefault();
      if (type !== 'drop' || draft.busy === 'sending') return;
      stay();
      if (event.dataTransfer.files.length === 1) take(event.dataTransfer.files[0]);
      else begin(draft.kind, null).then(() => change({ failure: 'Drop one file at a time.' }));
    });
  }
}
