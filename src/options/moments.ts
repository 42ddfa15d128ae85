import { DAY, HOUR, lengthOf, MINUTE, SECOND } from "./numbers.ts";
import type { ValueType } from "./values.ts";

const MAX_LENGTH = 3660 * DAY;
const MAX_CHARACTERS = 64;
// deno-fmt-ignore
const MONTHS = [
  "january", "february", "march", "april", "may", "june", "july", "august", "september", "october",
  "november", "december",
];

const TIME =
  /^(\d\d?)(?:(?:[:.]| ?h ?)([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)? ?(?:([ap])\.?m\.?|(h|uhr))?$/;
/** Three parts, each a number or the name of a month, and then any time and zone. */
const DATE_AND_TIME = /^(\d+|[a-z]+)[-/., ]+(\d+|[a-z]+)[-/., ]+(\d+)(?:(?:t|,? (?:at )?)(.+?))??/;
const ZONE = / ?(z|utc|gmt|(?:utc|gmt)?([+-])(\d\d?):?(\d\d)?)?$/;
const DATED = new RegExp(DATE_AND_TIME.source + ZONE.source);
/** So early an hour is as likely to be a length. */
const EARLY_HOUR = /^([0-5]) ?h ?([0-5]\d)$/;

/**
 * What a countdown counts to, in milliseconds. A `length` counts from the countdown's start, `daily`
 * from each midnight, `local` from 1970 by the local clock, and an `instant` from 1970 in UTC.
 */
export interface Moment {
  readonly kind: "length" | "daily" | "local" | "instant";
  readonly time: number;
}

type CalendarDate = readonly [year: number, month: number, day: number];

export const moment: ValueType<string> = {
  label: "WHEN",
  accepts: "a time such as 09:30, a date and time such as 2030-12-31 18:00, or a length such as 5m",
  parse: (text) => text.length <= MAX_CHARACTERS && momentOf(text) ? text.trim() : undefined,
  explain(given) {
    const text = simplified(given.slice(0, MAX_CHARACTERS));
    const [, hours, minutes] = text.match(EARLY_HOUR) ?? [];
    if (hours) return `write 0${hours}:${minutes} for the time, or ${text}m for the length`;
    const dates = datesOf(text.match(DATED)?.slice(1, 4) ?? []).map((date) =>
      date.map((part) => String(part).padStart(2, "0")).join("-")
    );
    if (dates.length < 2) return undefined;
    return `the day or the month could be first, so write ${dates.join(" or ")}`;
  },
};

export function momentOf(given: string): Moment | null {
  const text = simplified(given);
  const length = lengthOf(text);
  if (!Number.isNaN(length)) {
    return length > 0 && length <= MAX_LENGTH ? { kind: "length", time: length } : null;
  }
  const daily = EARLY_HOUR.test(text) ? null : timeOfDay(text);
  if (daily !== null) return { kind: "daily", time: daily % DAY };

  const match = text.match(DATED);
  if (!match) return null;
  const dates = datesOf(match.slice(1, 4));
  const [clock = "0:00", zone, sign, hours = "0", minutes = "0"] = match.slice(4);
  const time = timeOfDay(clock);
  if (dates.length !== 1 || time === null) return null;
  const [[year, month, day]] = dates;
  const offset = (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
  return {
    kind: zone ? "instant" : "local",
    time: (daysSince1970(year, month) + day - 1) * DAY + time - offset,
  };
}

function simplified(text: string): string {
  return text.normalize("NFKC").trim().toLowerCase().replaceAll(/\s+/g, " ");
}

/** Each real date that three parts could mean. The year has four digits, and is first or last. */
function datesOf([first = "", second = "", third = ""]: readonly string[]): CalendarDate[] {
  const orders = /^\d{4}$/.test(first)
    ? [[first, second, third]]
    : [[third, second, first], [third, first, second]];
  const monthOf = (text: string): number =>
    Number(text) || MONTHS.findIndex((name) => text.length >= 3 && name.startsWith(text)) + 1;
  const dates = orders.filter(([year]) => year.length === 4)
    .map(([year, month, day]) => [Number(year), monthOf(month), Number(day)] as const)
    .filter(([year, month, day]) =>
      month >= 1 && month <= 12 && day >= 1 &&
      day <= daysSince1970(year, month + 1) - daysSince1970(year, month)
    );
  // 5/5/2030 is the same either way.
  return dates.filter((date, i) => i === 0 || date.join() !== dates[0].join());
}

function timeOfDay(text: string): number | null {
  const [, hours, minutes, seconds, half, word] = text.match(TIME) ?? [];
  // A bare number could be an hour or a length.
  if (!minutes && !half && !word) return null;
  if (half && !(Number(hours) >= 1 && Number(hours) <= 12)) return null;
  const hour = half ? Number(hours) % 12 + (half === "p" ? 12 : 0) : Number(hours);
  const time = hour * HOUR + Number(minutes ?? 0) * MINUTE + Number(seconds ?? 0) * SECOND;
  return time <= DAY ? Math.round(time) : null;
}

/** The days from 1970 to the first of a month. January is 1, and 13 is the next January. */
export function daysSince1970(year: number, month: number): number {
  // Years that start in March have their leap day last.
  const years = year - Number(month < 3);
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return 365 * years + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) - 719_468;
}
