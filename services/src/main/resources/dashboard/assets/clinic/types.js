/**
 * One appointment of a schedule.
 * @typedef {object} Slot
 * @property {string} id
 * @property {string} type
 * @property {string} start
 * @property {number} expectedWait
 * @property {number} expectedMinutes
 * @property {string} [previousStart]
 * @property {string} [toldStart]
 * @property {boolean} [pinned]
 */

/** @typedef {{ expectedCost: number, worstCaseCost?: number, expectedWait: number, expectedOvertime: number }} Comparison */

/**
 * A record of headroom.clinic.schedules.
 * @typedef {object} Schedule
 * @property {string} clinic
 * @property {string} shift
 * @property {string} provider
 * @property {string} start
 * @property {string} end
 * @property {number} revision
 * @property {string} publishedAt
 * @property {string} status
 * @property {string} [message]
 * @property {Slot[]} appointments
 * @property {{ start: string, end: string }[]} [breaks]
 * @property {{ start: string, minutes: number }[]} [overruns]
 * @property {{ id: string, toldStart: string, start: string, minutes: number }[]} [calls]
 * @property {{ waiting: number, idle: number, overtime: number }} [costs]
 * @property {number} [expectedCost]
 * @property {number} [worstCaseCost]
 * @property {number} [expectedOvertime]
 * @property {number} [gain]
 * @property {Comparison} [asBooked]
 * @property {Comparison} [equalSlots]
 */

/** @typedef {ReturnType<typeof import('../core/clock.js').clockFor>} Clock */

export {};
