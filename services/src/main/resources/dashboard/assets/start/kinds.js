/**
 * @typedef {object} Kind
 * @property {string} title
 * @property {string} holds
 * @property {'clinic' | 'grid'} site
 * @property {[string, string]} noun for one of its events, and for several
 * @property {Record<string, string>} fields the labels of those that most files have
 * @property {string[]} next the kinds that a plan still needs or gains by
 * @property {boolean} [plans] whether sending it makes a plan
 */

/** @type {Record<string, Kind>} by the name that `headroom import` knows */
export const KINDS = {
  bookings: {
    title: 'Bookings',
    holds: 'Coming appointments, one a row. They become a schedule.',
    site: 'clinic',
    noun: ['shift', 'shifts'],
    fields: { provider: 'Provider', date: 'Date', start: 'Start', end: 'End', duration: 'Length', type: 'Visit type', status: 'Status', id: 'Booking id' },
    next: ['visits'],
    plans: true,
  },
  visits: {
    title: 'Past visits',
    holds: 'When visits began and ended. They teach how long each takes.',
    site: 'clinic',
    noun: ['visit', 'visits'],
    fields: { provider: 'Provider', date: 'Date', start: 'Start', end: 'End', duration: 'Length', type: 'Visit type', status: 'Status', id: 'Visit id' },
    next: ['bookings'],
  },
  networks: {
    title: 'Network',
    holds: 'A MATPOWER case or a network file. Send it before forecasts.',
    site: 'grid',
    noun: ['network', 'networks'],
    fields: {},
    next: ['forecasts', 'measurements'],
  },
  forecasts: {
    title: 'Forecasts',
    holds: 'Wind and load in MW. Each coming interval gets a dispatch.',
    site: 'grid',
    noun: ['interval', 'intervals'],
    fields: { date: 'Date', start: 'Start', end: 'End', point: 'Point', mw: 'MW' },
    next: ['measurements'],
    plans: true,
  },
  measurements: {
    title: 'Measurements',
    holds: 'Past readings in MW. With their forecasts, they size the reserves.',
    site: 'grid',
    noun: ['reading', 'readings'],
    fields: { date: 'Date', time: 'Time', point: 'Point', mw: 'MW', quality: 'Quality' },
    next: ['forecasts'],
  },
};
