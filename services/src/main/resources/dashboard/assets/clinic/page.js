import { h } from '../core/dom.js';
import { offersButton, offersCard } from '../booking/offers.js';
import { pinNotice } from '../booking/pins.js';
import { clockFor, millis } from '../core/clock.js';
import { byName, count, mean, minutes, percent, plural, sum, weightedMean } from '../core/numbers.js';
import { isPrinting } from '../core/printing.js';
import { all } from '../core/records.js';
import { heading, state, tiles } from '../parts/blocks.js';
import { chooseDay, chooseSite, matching, search } from '../parts/controls.js';
import { toolbar } from '../parts/toolbar.js';
import { callsCard, callsOf } from './calls.js';
import { estimatesCard } from './estimates.js';
import { runningCard } from './running.js';
import { isPlanned, meanWait } from './schedule.js';
import { daySheet } from './sheet.js';
import { shiftsCard } from './shifts.js';

export function clinicPage(parameters) {
  const known = all('schedules');
  const site = chooseSite('Clinic', 'clinic', known, parameters, all('estimates'));
  const schedules = site.own(known).filter((schedule) => schedule.start);
  const estimates = matching(site.own(all('estimates')), parameters, ({ provider, type }) => [provider, type]);
  if (schedules.length === 0) {
    return [
      site.id !== undefined && heading('Clinics', null, site.picker),
      runningCard(site.own(all('progress')), clockFor(site.id), parameters),
      state('No schedules yet', h('a', { href: '#/add' }, 'Add a sheet of bookings'), ', or book a shift on the topic headroom.clinic.shifts. Its schedule appears here as soon as it is published.'),
      estimatesCard(estimates, parameters),
    ];
  }
  const clock = clockFor(site.id);
  const day = chooseDay(schedules, clock, parameters);
  const shifts = matching(day.plans, parameters, ({ provider, shift, appointments }) => [provider, shift, ...(appointments ?? []).map(({ id }) => id)])
    .sort((a, b) => millis(a.start) - millis(b.start) || byName(a.provider, b.provider) || byName(a.shift, b.shift));
  return [
    heading(day.name, clock, site.picker, day.picker, search('Provider, shift or appointment', parameters)),
    toolbar('schedules', site.id, day.id, offersButton(parameters)),
    parameters.slot && offersCard(site.id, day.id, clock),
    summary(shifts.filter(isPlanned)),
    runningCard(site.own(all('progress')), clock, parameters),
    callsCard(shifts, clock, parameters),
    shiftsCard(shifts, clock, parameters),
    estimatesCard(estimates, parameters),
    pinNotice(),
    isPrinting() && daySheet(site.id, day.id, shifts, clock, parameters.find),
  ];
}

function summary(shifts) {
  const patients = (shift) => shift.appointments.length;
  // A shift whose planning failed has times, but no figures.
  const costed = shifts.filter((shift) => Number.isFinite(shift.expectedCost));
  const wait = (of) => weightedMean(costed, of, patients);
  const other = (shift) => shift.asBooked ?? shift.equalSlots;
  const told = costed.filter((shift) => shift.asBooked).length;
  const name = told === 0 ? 'equal slots' : told === costed.length ? 'as booked' : 'as booked or equal slots';
  return tiles(
    ['Patients booked', count(sum(shifts, patients)), `in ${plural(shifts.length, 'shift')}`],
    ['Calls to make', count(callsOf(shifts).length), told === 0 ? 'nobody has a booked time yet' : 'to give a new time'],
    compared('Wait per patient', minutes, wait(meanWait), wait((shift) => other(shift)?.expectedWait), name),
    compared('Overtime per shift', minutes, mean(costed, (shift) => shift.expectedOvertime), mean(costed, (shift) => other(shift)?.expectedOvertime), name));
}

function compared(label, format, planned, equal, name) {
  const saving = 1 - planned / equal;
  const change = Number.isFinite(saving) && Math.abs(saving) >= 0.005 ? `${saving > 0 ? '▼' : '▲'} ${percent(Math.abs(saving), 0)} · ` : '';
  return [label, format(planned), Number.isFinite(equal) && `${change}${name} ${format(equal)}`, saving >= 0.005 && 'good'];
}
