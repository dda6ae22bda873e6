// The flags of `headroom import`, as the page offers them.

/**
 * @typedef {object} Option
 * @property {string} label
 * @property {[string, string][]} [choices] values and their labels; the first is the default
 * @property {string} [example]
 * @property {boolean} [several] whether it takes one entry on each line
 * @property {'clinic' | 'grid'} [only] the kind of site whose tables it is for
 */

/** @type {Record<string, Option>} */
export const TABLE_OPTIONS = {
  'date-order': { label: 'Date order', choices: [['', 'As the file shows'], ['dmy', 'Day first: 31/12'], ['mdy', 'Month first: 12/31'], ['ymd', 'Year first']] },
  'repeated-hour': { label: 'Repeated hour', choices: [['', 'As the file shows'], ['earlier', 'Before clocks go back'], ['later', 'After clocks go back'], ['sequence', 'In the order of the rows']] },
  decimal: { label: 'Decimal mark', choices: [['', 'As the file shows'], ['point', 'Point: 1.5'], ['comma', 'Comma: 1,5']] },
  'duration-unit': { label: 'Unit of lengths', choices: [['', 'As the header says, or minutes'], ['seconds', 'Seconds'], ['minutes', 'Minutes'], ['hours', 'Hours']] },
  interval: { label: 'Minutes in an interval', example: '60', only: 'grid' },
  sheet: { label: 'Sheet' },
  encoding: { label: 'Encoding', example: 'windows-1251' },
  set: { label: 'Same in every row', example: 'type=review', several: true },
  value: { label: 'What words mean', example: 'status:LWBS=no-show', several: true },
  where: { label: 'Only rows where', example: 'Site=North', several: true },
  keep: { label: 'Only these points', example: 'wind-*', several: true, only: 'grid' },
  leave: { label: 'Columns not to read', example: 'Notes', several: true },
};

/** @type {Record<string, Option>} */
export const CASE_OPTIONS = {
  wind: { label: 'Farms, each with its bus', example: 'ridge=14', several: true },
  load: { label: 'Loads, each with its bus or area', example: 'town=5\neast=area:2', several: true },
  curtailable: { label: 'Curtailment', choices: [['', 'All wind must be taken'], ['true', 'Farms may be turned down']] },
};

/** @type {Record<string, string>} */
const LABELS = {
  clinic: 'Clinic',
  grid: 'Grid',
  zone: 'Time zone',
  column: 'Columns',
  ...Object.fromEntries(Object.entries({ ...TABLE_OPTIONS, ...CASE_OPTIONS }).map(([flag, { label }]) => [flag, label])),
};
const FLAG = /(?<=^|\s)--([a-z-]+)/g;

/**
 * The flags that a reader's message speaks of.
 * @param {string} message
 */
export const flagsIn = (message) => [...new Set([...message.matchAll(FLAG)].map(([, flag]) => flag))].filter((flag) => Object.hasOwn(LABELS, flag));

/**
 * The word of a status that a problem says is not known.
 * @param {string} message
 */
export const unknownStatus = (message) => /: status is "(.+?)"; .*--value/.exec(message)?.[1];

/**
 * Whether an option is a question that is put without being asked for, once a problem calls for it.
 * @param {string} flag
 * @param {Set<string>} doubts
 */
export const isAsked = (flag, doubts) => doubts.has(flag) && !TABLE_OPTIONS[flag].several;

/**
 * The readers advise in flags. Here a closing piece of such advice gives way to the names of the controls.
 * @param {string} message
 * @param {Set<string>} doubts
 */
export function inPageWords(message, doubts) {
  const named = (/** @type {string} */ flag) => `“${LABELS[flag]}”`;
  const found = (/** @type {string} */ flag) => named(flag) + (flag in TABLE_OPTIONS && !isAsked(flag, doubts) ? ' under More options' : '');
  let text = message.replace('add --config FILE', 'set workingHours in the service’s configuration');
  const cut = text.lastIndexOf('; ', text.search(FLAG));
  const advised = cut > 0 ? flagsIn(text.slice(cut)).filter((flag, _, flags) => flag !== 'set' || !flags.includes('column')) : [];
  if (unknownStatus(text)) text = `${text.slice(0, text.indexOf('"; ') + 1)}. Choose above what it means`;
  else if (advised.length > 0) text = `${text.slice(0, cut)}. See ${advised.map(found).join(' and ')}`;
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`.replace(FLAG, (whole, flag) => (Object.hasOwn(LABELS, flag) ? named(flag) : whole));
}
