// The days, hours and dates on which a slide is shown.
import { momentOf } from "./moments.ts";
import { DAY } from "./numbers.ts";
import type { ValueType } from "./values.ts";

const MAX_LENGTH = 400;
const DAY_NAMES = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const SHORTHANDS: Record<string, string> = {
  weekdays: "mon-fri",
  weekends: "sat-sun",
  weekend: "sat-sun",
  daily: "mon-sun",
};

const TO = String.raw`\s*(?:[-–—]|to|until|\.\.)\s*`;
const DATE = String.raw`\d{4}[-/]\d\d?[-/]\d\d?|\d\d?\.\d\d?\.\d{4}`;
const TIME = String.raw`\d\d?(?:[:.h]\d\d|h)?(?:\s*[ap]\.?m\.?)?`;
const WEEKDAY = String.raw`(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?`;
/** One range of dates, hours or weekdays, and any separator after that range. */
const RANGE = new RegExp(
  `(?:(${DATE})(?:${TO}(${DATE}))?|(${TIME})${TO}(${TIME})|(${WEEKDAY})(?:${TO}(${WEEKDAY}))?)` +
    String.raw`(?:(?:[\s,;&]|and)+|$)`,
  "gy",
);

type Range = readonly [first: number, last: number];

/** A time matches if it lies in one range of each list that is not empty. */
interface Rule {
  /** Days since 1970. */
  readonly dates: Range[];
  /** Monday is 0. */
  readonly weekdays: Range[];
  /** Milliseconds since midnight. A range that ends before its start runs into the next day. */
  readonly hours: Range[];
}

export const schedule: ValueType<string> = {
  label: "WHEN",
  accepts:
    "days, hours or dates, such as Sat,Sun or Mon-Fri 7:00-11:00 or 2030-12-01 to 2030-12-24",
  parse: (text) => text.length <= MAX_LENGTH && rulesOf(text) ? text.trim() : undefined,
};

/** Whether a schedule includes a time, which is in milliseconds since 1970 by the local clock. */
export function isScheduled(text: string, localTime: number): boolean {
  const today = Math.floor(localTime / DAY);
  const time = localTime - today * DAY;
  return rulesOf(text)!.some((rule) => {
    if (rule.hours.length === 0) return includesDay(rule, today);
    // The small hours of `Fri 22:00-06:00` belong to Friday.
    return rule.hours.some(([start, end]) =>
      (time >= start && (time < end || end < start) && includesDay(rule, today)) ||
      (end < start && time < end && includesDay(rule, today - 1))
    );
  });
}

function includesDay({ dates, weekdays }: Rule, day: number): boolean {
  // The first day of 1970 was a Thursday.
  const weekday = (day + 3) % 7;
  return (dates.length === 0 || dates.some(([first, last]) => day >= first && day <= last)) &&
    (weekdays.length === 0 ||
      weekdays.some(([first, last]) => (weekday - first + 7) % 7 <= (last - first + 7) % 7));
}

/** Null if the text is not a schedule. `Mon-Fri 7:00-11:00, Sat 9:00-12:00` gives two rules. */
function rulesOf(typed: string): Rule[] | null {
  const text = typed.trim().toLowerCase().replaceAll(
    /[a-z]+/g,
    (word) => Object.hasOwn(SHORTHANDS, word) ? SHORTHANDS[word] : word,
  );
  const matches = [...text.matchAll(RANGE)];
  if (text === "" || matches.map(([match]) => match).join("") !== text) return null;

  const rules: Rule[] = [];
  const hoursLead = matches[0][3] !== undefined;
  let wasHours = false;
  for (const [, date, lastDate = date, start, end, day, lastDay = day] of matches) {
    const isHours = start !== undefined;
    if (rules.length === 0 || (isHours === hoursLead && wasHours !== hoursLead)) {
      rules.push({ dates: [], weekdays: [], hours: [] });
    }
    wasHours = isHours;
    const { dates, weekdays, hours } = rules.at(-1)!;
    if (isHours) hours.push(hoursOf(start, end));
    else if (date) dates.push([dayOf(date), dayOf(lastDate)]);
    else weekdays.push([weekdayOf(day), weekdayOf(lastDay)]);
  }
  const isValid = rules.every(({ dates, weekdays, hours }) =>
    [...dates, ...weekdays, ...hours].flat().every((value) => value >= 0) &&
    dates.every(([first, last]) => first <= last) && hours.every(([start, end]) => start !== end)
  );
  return isValid ? rules : null;
}

/** `9-5` and `7-11pm` are refused, since either could mean two things. */
function hoursOf(start: string, end: string): Range {
  const [first, last] = [start, end].map((text) => {
    const moment = momentOf(text.replace(/^(\d+)h?$/, "$1:00").replace("h", ":"));
    return moment?.kind === "daily" ? moment.time : -1;
  });
  const isAmbiguous = (/m/.test(end) && !/m/.test(start)) ||
    (/^[1-9]$/.test(end) && last < first && first <= DAY / 2);
  return isAmbiguous ? [-1, -1] : [first, last || DAY];
}

function dayOf(text: string): number {
  const parts = text.split(/[-/.]/);
  return (momentOf((text.includes(".") ? parts.reverse() : parts).join("-"))?.time ?? -1) / DAY;
}

function weekdayOf(text: string): number {
  return DAY_NAMES.findIndex((name) => `${name}s`.startsWith(text.replace(".", "")));
}
