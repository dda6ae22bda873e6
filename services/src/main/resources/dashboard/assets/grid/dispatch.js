// The grid's records, as planning/src/main/resources/schemas/grid.yaml describes them.

import { HOUR, millis } from '../core/clock.js';

/**
 * @typedef {object} Dispatch
 * @property {string} grid
 * @property {string} start
 * @property {string} end
 * @property {'optimal' | 'feasible' | 'infeasible' | 'failed'} status
 * @property {number | null} objective per hour
 * @property {number} risk
 * @property {{ generation: number, reserveUp: number, reserveDown: number, demand?: number, wind?: number, curtailed?: number }} totals
 * @property {{ index: number, bus: number, mw: number }[]} generators
 * @property {{ index: number, from: number, to: number, price: number }[]} lines those that bind
 * @property {{ from: number, to: number, mw: number }[]} [links]
 * @property {Record<string, number>} prices by bus
 * @property {{ up: number, down: number }} [reservePrices]
 * @property {{ kind: string, where: string, mw: number }[]} [shortfalls]
 * @property {{ limit: string, mw: number }[]} [conflicts]
 * @property {{ buses: number, branches: number, lines: number[][] }} [flows]
 */

/** @typedef {ReturnType<typeof import('../core/clock.js').clockFor>} Clock */
/** @typedef {Record<string, string>} Choices the parameters of the address */

/** A case gives its costs as bare numbers. */
export const CURRENCY = 'in the case’s currency';

/**
 * A record with no plan still has totals, which describe the forecast or nothing. A failed one may repeat older setpoints.
 * @param {Dispatch} dispatch
 */
export const hasPlan = ({ status, generators }) => status === 'optimal' || status === 'feasible' || (status === 'failed' && generators?.length > 0);

/** @param {{ start: string, end: string }} interval */
export const hours = ({ start, end }) => (millis(end) - millis(start)) / HOUR;

/**
 * @param {{ start: string, end: string }} interval
 * @param {Clock} clock
 */
export const when = ({ start, end }, clock) => `${clock.shortDay(start)} ${clock.span(start, end)}`;
