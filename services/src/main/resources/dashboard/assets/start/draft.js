// The file that is being added and the reader's choices for it. It lives in this module, so nothing outlasts the page.

import { adoptZone } from '../core/clock.js';
import { all } from '../core/records.js';
import { send } from '../core/send.js';
import { KINDS } from './kinds.js';
import { CASE_OPTIONS, flagsIn, TABLE_OPTIONS, unknownStatus } from './options.js';

/**
 * The service's answer about a file.
 * @typedef {object} Report
 * @property {string[]} headers
 * @property {string[]} fields
 * @property {Record<string, string>} matched the header of each field that has one
 * @property {number} events
 * @property {Record<string, any>[]} rows
 * @property {string} [first]
 * @property {string} [last]
 * @property {{ site: string, start: string }} [upcoming]
 * @property {string[]} problems
 * @property {string[]} notes
 */

/**
 * @typedef {object} Sent
 * @property {string} kind
 * @property {string} what in words
 * @property {{ site: string, start: string }} [upcoming] where its first plan will be
 * @property {Set<string>} rejectedBefore
 * @property {boolean} [repeated] whether the same file had been imported before
 * @property {boolean} [sample]
 */

const MOST_BYTES = 16 << 20;
/** Typing asks for a preview after this many quiet milliseconds. */
const TYPING_PAUSE = 350;

const blank = () => ({
  /** @type {File | null} */ file: null,
  /** @type {Blob | null} what is sent: the file, or a network file with its case put in */ body: null,
  /** @type {string | null} the case that a network file names, until that is chosen too */ wantedCase: null,
  /** @type {Record<string, string>} by flag */ options: {},
  /** @type {Record<string, string>} by field, the header that the reader chose; empty for none */ columns: {},
  /** @type {Record<string, string>} by field, the header that was recognised before they chose */ recognised: {},
  /** @type {Map<string, string>} what the file's own words for a status mean */ statuses: new Map(),
  /** @type {Set<string>} the flags that problems have called for, which stay in view once answered */ doubts: new Set(),
  /** @type {Report | null} */ report: null,
  /** @type {string | null} */ failure: null,
  /** @type {'reading' | 'sending' | null} */ busy: null,
  /** @type {Sent | null} */ sent: null,
  showsAll: false,
});

/** `serial` tells one file from the next. */
export const draft = { kind: 'bookings', serial: 0, ...blank(), onChange() {} };

/** @type {Partial<Record<'clinic' | 'grid', Sent['upcoming']>>} A network or history that follows a file of plans leads on to them. */
const awaited = {};

/** Counts changes, so that a late answer about earlier choices is not taken for the present one. */
let version = 0;
let pause = 0;
/** Previews go one at a time, as the service reads few files at once. */
let previews = Promise.resolve();

/** @param {Partial<typeof draft>} changes */
export function change(changes) {
  Object.assign(draft, changes);
  draft.onChange();
}

/** @param {{ topic: string, partition: number, offset: number, at: string }} rejection */
export const rejectionKey = ({ topic, partition, offset, at }) => `${topic}/${partition}/${offset}/${at}`;

/**
 * Starts over with the same site and zone, which the next file is likely to share.
 * @param {string} kind
 * @param {File | null} file
 */
export async function begin(kind, file) {
  const { clinic = '', grid = '', zone = '' } = draft.options;
  const started = ++version;
  change({ ...blank(), kind, file, serial: draft.serial + 1, options: { clinic, grid, zone } });
  if (!file) return;
  if (file.size > MOST_BYTES) {
    change({ failure: `${file.name} is over the limit of 16 MiB. Split it, or use “headroom import”.` });
    return;
  }
  // A browser refuses to read a file again once it has been edited, so every preview goes by one copy.
  const copy = await file.arrayBuffer().then((bytes) => new File([bytes], file.name), () => null);
  const wantedCase = copy && kind === 'networks' ? (await networkIn(copy))?.case : null;
  if (started !== version) return;
  if (!copy) change({ failure: `${file.name} cannot be read. Choose it again.` });
  else if (typeof wantedCase === 'string') change({ file: copy, wantedCase });
  else preview({ file: copy, body: copy });
}

/**
 * The service opens no path, so the case that a network file names goes inside it.
 * @param {File} matpower
 */
export async function addCase(matpower) {
  const network = { ...(await networkIn(draft.file)), case: undefined, matpower: await matpower.text() };
  preview({ wantedCase: null, body: new Blob([JSON.stringify(network)]) });
}

/**
 * Null for a bare case, and for bad JSON, which the service explains.
 * @param {File} file
 */
const networkIn = (file) => file.text().then(JSON.parse).catch(() => null);

/**
 * @param {Partial<typeof draft>} changes
 * @param {boolean} [typing]
 */
export function preview(changes, typing = false) {
  const asked = ++version;
  change({ ...changes, busy: 'reading' });
  clearTimeout(pause);
  pause = setTimeout(() => { previews = previews.then(() => ask(asked)); }, typing ? TYPING_PAUSE : 0);
}

/** @param {number} asked */
async function ask(asked) {
  if (asked !== version) return;
  try {
    /** @type {Report} */
    const report = await send(`api/imports/${draft.kind}/preview?${query()}`, draft.body);
    if (asked !== version) return;
    for (const problem of report.problems) {
      flagsIn(problem).forEach((flag) => draft.doubts.add(flag));
      const word = unknownStatus(problem);
      if (word && !draft.statuses.has(word)) draft.statuses.set(word, '');
    }
    change({ report, failure: null, busy: null });
  } catch (error) {
    if (asked === version) change({ failure: error.message, busy: null });
  }
}

function query() {
  const { kind, options, columns, recognised, statuses, file } = draft;
  const offered = kind === 'networks' ? CASE_OPTIONS : { zone: {}, ...TABLE_OPTIONS };
  const chosen = Object.values(columns);
  return new URLSearchParams([
    ['name', file.name],
    ...[KINDS[kind].site, ...Object.keys(offered)]
      .flatMap((flag) => (options[flag] ?? '').split('\n').map((line) => [flag, line.trim()]).filter(([, line]) => line)),
    ...Object.entries(columns).filter(([, header]) => header).map(([field, header]) => ['column', `${field}=${header}`]),
    ...Object.keys(columns).filter((field) => !columns[field] && recognised[field] && !chosen.includes(recognised[field])).map((field) => ['leave', recognised[field]]),
    ...[...statuses].filter(([, status]) => status).map(([word, status]) => ['value', `status:${word}=${status}`]),
  ]);
}

/** @param {boolean} again whether a file that was imported before replaces what has come since */
export function sendFile(again) {
  const { kind, report, body, file } = draft;
  const flags = query();
  if (report.problems.length > 0) flags.set('skip-bad-rows', 'true');
  if (again) flags.set('again', 'true');
  return deliver(async () => {
    /** @type {Report} */
    const { events, upcoming, notes } = await send(`api/imports/${kind}?${flags}`, body);
    const { site, plans } = KINDS[kind];
    if (upcoming && flags.get('zone')) adoptZone(upcoming.site, flags.get('zone'));
    if (plans || awaited[site]?.site !== flags.get(site)) awaited[site] = upcoming;
    const what = `${events.toLocaleString('en-GB')} ${KINDS[kind].noun[events === 1 ? 0 : 1]} from ${file.name}`;
    return { kind, what, upcoming: awaited[site], repeated: notes.some((note) => note.includes('--again')) };
  });
}

/** @param {string} name hospital or grid */
export function loadSample(name) {
  begin(draft.kind, null);
  return deliver(async () => {
    const { upcoming } = await send(`api/samples/${name}`, '');
    return { kind: name === 'grid' ? 'forecasts' : 'bookings', what: `the simulated ${name}`, upcoming, sample: true };
  });
}

/** @param {() => Promise<Omit<Sent, 'rejectedBefore'>>} request */
async function deliver(request) {
  const rejectedBefore = new Set(all('rejections').map(rejectionKey));
  change({ busy: 'sending', failure: null });
  try {
    change({ sent: { ...(await request()), rejectedBefore }, busy: null });
  } catch (error) {
    change({ failure: error.message, busy: null });
  }
}
