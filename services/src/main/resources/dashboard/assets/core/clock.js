// Times are shown in the zone of the clinic or grid, wherever the browser is.

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
const QUARTER = 15 * MINUTE;

let site = { zone: 'UTC' };
const clocks = new Map();

export function useSite(settings) {
  site = settings;
}

const configuredZone = (id) => (Object.hasOwn(site.zones ?? {}, id) ? site.zones[id] : site.zone);

/** A site that has no zone of its own is shown, in this browser, in the one that its file was read in. */
export const adoptsZone = (id) => configuredZone(id) === 'UTC';

const adoptedZone = (id) => (adoptsZone(id) && localStorage.getItem(`zone/${id}`)) || null;

export const adoptZone = (id, zone) => localStorage.setItem(`zone/${id}`, zone);

/** What an export's address needs, to be in the zone that the page shows. */
export const zoneQuery = (id) => (adoptedZone(id) ? `&zone=${encodeURIComponent(adoptedZone(id))}` : '');

/** The clock of a clinic or grid, or the service's own when no id is given. */
export function clockFor(id) {
  const zone = adoptedZone(id) ?? configuredZone(id);
  if (!clocks.has(zone)) clocks.set(zone, new Clock(zone));
  return clocks.get(zone);
}

export const millis = (instant) => (typeof instant === 'number' ? instant : Date.parse(instant));

/** The calendar day some days after another, both as 2030-01-31. */
export const daysAfter = (day, days) => new Date(Date.parse(day) + days * DAY).toISOString().slice(0, 10);

const CALENDAR = new Intl.DateTimeFormat('en-GB', { timeZone: 'UTC', weekday: 'long', day: 'numeric', month: 'long' });
const SHORT = new Intl.DateTimeFormat('en-GB', { timeZone: 'UTC', day: 'numeric', month: 'short' });

class Clock {
  #parts;
  #offsets = new Map();

  constructor(zone) {
    const fields = { year: 'numeric', month: '2-digit', day: '2-digit', hour: '2-digit', minute: '2-digit', hourCycle: 'h23' };
    try {
      this.#parts = new Intl.DateTimeFormat('en-GB', { timeZone: zone, ...fields });
      this.zone = zone;
    } catch {
      // Java knows names, such as Z, that browsers do not.
      this.#parts = new Intl.DateTimeFormat('en-GB', { timeZone: 'UTC', ...fields });
      this.zone = 'UTC';
    }
  }

  /** The wall clock as an ISO string. Intl is slow, and offsets change only on a quarter hour, so they are remembered. */
  #local(instant) {
    const time = millis(instant);
    const quarter = Math.floor(time / QUARTER) * QUARTER;
    if (!this.#offsets.has(quarter)) {
      const at = Object.fromEntries(this.#parts.formatToParts(quarter).map(({ type, value }) => [type, value]));
      this.#offsets.set(quarter, Date.UTC(at.year, at.month - 1, at.day, at.hour, at.minute) - quarter);
    }
    return new Date(time + this.#offsets.get(quarter)).toISOString();
  }

  time = (instant) => this.#local(instant).slice(11, 16);

  /** The calendar day, as 2030-01-31. */
  day = (instant) => this.#local(instant).slice(0, 10);

  tomorrow = () => daysAfter(this.day(Date.now()), 1);

  /** The first moment of a calendar day. It is searched for, since some days have no midnight. */
  startOf(day) {
    let at = Date.parse(day) - 15 * HOUR;
    while (this.day(at) < day) at += QUARTER;
    return at;
  }

  date = (day) => CALENDAR.format(Date.parse(day)).replace(',', '');

  shortDay = (instant) => SHORT.format(Date.parse(this.day(instant)));

  dayAndTime = (instant) => `${this.shortDay(instant)} ${this.time(instant)}`;

  /** Seconds are shown only where minutes would not tell the two ends apart. */
  span(start, end) {
    const last = millis(end) - millis(start) < MINUTE ? 19 : 16;
    return `${this.#local(start).slice(11, last)}–${this.#local(end).slice(11, last)}`;
  }

  dayName(day) {
    const name = this.date(day);
    if (day === this.tomorrow()) return `Tomorrow, ${name}`;
    return day === this.day(Date.now()) ? `Today, ${name}` : name;
  }

  /** At most about `most` round local times between two instants, each with its label. */
  ticks(from, to, most) {
    const step = [1, 5, 15, 30, 60, 120, 180, 240, 360, 720].find((minutes) => (to - from) / MINUTE / minutes <= most) ?? 1440;
    const stride = Math.min(step, 15) * MINUTE;
    const ticks = [];
    for (let at = Math.ceil(from / stride) * stride; at <= to; at += stride) {
      const [hour, minute] = this.time(at).split(':').map(Number);
      if ((hour * 60 + minute) % step === 0) ticks.push({ at, label: hour + minute === 0 ? this.shortDay(at) : this.time(at) });
    }
    if (ticks.length === 0) return [{ at: from, label: this.time(from) }];
    return ticks.filter((_, index) => index % Math.ceil(ticks.length / (most + 1)) === 0);
  }
}
