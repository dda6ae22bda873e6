const formats = [0, 1, 2].map((digits) =>
  new Intl.NumberFormat('en-GB', { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: 'negative' }));

/** A figure that a plan does not have is shown as a dash. */
const figure = (value, digits, unit = '') => (Number.isFinite(value) ? formats[digits].format(value) + unit : '–');

export const count = (value) => figure(value, 0);
export const decimal = (value, digits = 1) => figure(value, digits);
export const minutes = (value, digits = 1) => figure(value, digits, '\u00a0min');
export const points = (value) => figure(value, Math.abs(value) < 100 ? 1 : 0, '\u00a0points');
export const megawatts = (value) => figure(value, Math.abs(value) < 100 ? 1 : 0, '\u00a0MW');
export const percent = (share, digits = 1) => figure(share * 100, digits, '%');
export const plural = (number, one, many = `${one}s`) => `${count(number)} ${number === 1 ? one : many}`;

export const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);
export const mean = (items, of) => sum(items, of) / items.length;

/** The mean of `of`, with each item counted `weight` times. */
export const weightedMean = (items, of, weight) => sum(items, (item) => of(item) * weight(item)) / sum(items, weight);

export const largest = (values) => values.filter(Number.isFinite).reduce((a, b) => Math.max(a, b), -Infinity);
export const smallest = (values) => values.filter(Number.isFinite).reduce((a, b) => Math.min(a, b), Infinity);

export const byName = new Intl.Collator('en', { numeric: true }).compare;
