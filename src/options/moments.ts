import type { ValueType } from "./values.ts";

export const SECOND = 1000, MINUTE = 60 * SECOND, HOUR = 60 * MINUTE, DAY = 24 * HOUR;
const UNITS: Readonly<Record<string, number>> = { d: DAY, h: HOUR, m: MINUTE, s: SECOND };
const MAX_LENGTH = 3660 * DAY;

const LENGTH =
  /(\d+(?:\.\d+)?) ?(d(?:ays?)?|h(?:ours?|rs?)?|m(?:in(?:ute)?s?)?|s(?:ec(?:ond)?s?)?) ?/g;
const TIME = /^(\d\d?)(?:[:.]([0-5]\d)(?::([0-5]\d))?)? ?(?:([ap])\.?m\.?)?$/;
const DATED = /^(\d{4})-(\d\d?)-(\d\d?)(?:[t ](.+?))? ?(z|utc|([+-]\d\d):?(\d\d))?$/;

/**
 * What a countdown counts to, in milliseconds: from its start, from each midnight, from 1970 by the
 * local clock, or from 1970 in UTC.
 */
export interface Moment {
  readonly kind: "length" | "daily" | "local" | "instant";
  readonly time: number;
}

export const moment: ValueType<string> = {
  label: "WHEN",
  accepts: "a time such as 09:30, a date and time such as 2030-12-31 18:00, or a length such as 5m",
  parse: (text) => text.length <= 64 && momentOf(text) ? text.trim() : undefined,
};

export function momentOf(given: string): Moment | null {
  const text = given.trim().toLowerCase().replaceAll(/\s+/g, " ");
  if (text.replaceAll(LENGTH, "") === "") {
    const time = Array.from(text.matchAll(LENGTH)).reduce(
      (sum, [, count, unit]) => sum + Number(count) * UNITS[unit[0]],
      0,
    );
    return time > 0 && time <= MAX_LENGTH ? { kind: "length", time } : null;
  }
  const [isDated, year, month, day, clock = "0:00", zone, hours = "0", minutes = "0"] =
    text.match(DATED) ?? [];
  const time = timeOfDay(isDated ? clock : text);
  if (time === null || !isDated) return time === null ? null : { kind: "daily", time: time % DAY };
  const [first, next] = [0, 1].map((later) => daysSince1970(Number(year), Number(month) + later));
  if (!(+month >= 1 && +month <= 12 && +day >= 1 && +day <= next - first)) return null;
  const offset = Number(hours) * HOUR + (hours[0] === "-" ? -1 : 1) * Number(minutes) * MINUTE;
  return {
    kind: zone ? "instant" : "local",
    time: (first + Number(day) - 1) * DAY + time - offset,
  };
}

function timeOfDay(text: string): number | null {
  const [, hours, minutes, seconds, half] = text.match(TIME) ?? [];
  // A bare number could be an hour or a length.
  if (!(minutes || half) || (half && !(+hours >= 1 && +hours <= 12))) return null;
  const hour = half ? +hours % 12 + (half === "p" ? 12 : 0) : +hours;
  const time = hour * HOUR + Number(minutes ?? 0) * MINUTE + Number(seconds ?? 0) * SECOND;
  return time <= DAY ? time : null;
}

/** To the first of a month, counted from 1. A year that starts in March has its leap day last. */
export function daysSince1970(year: number, month: number): number {
  const years = year - Number(month < 3),
    leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return 365 * years + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) - 719_468;
}
