// The codes of `date` that depend on the language, for where the system has no locale to ask.
import { getOrInsert } from "../get_or_insert.ts";

type Fields = Intl.DateTimeFormatOptions;

const DATE: Fields = { year: "numeric", month: "2-digit", day: "2-digit" };
/** The calendars that `%E` picks. Every other code is Gregorian, whatever the locale prefers. */
const ERA_CALENDARS: [tag: RegExp, calendar: string][] = [
  [/^(th|lo)\b/, "buddhist"],
  [/^ja\b/, "japanese"],
  [/^zh-.*TW/, "roc"],
];

const formatters = new Map<string, Intl.DateTimeFormat>();

/**
 * The text of a code such as `B` or `EY`, or undefined if it is the same in every language.
 * `time` is milliseconds from 1970 by the local clock.
 */
export function intlText(code: string, time: number, tag: string | undefined): string | undefined {
  const formatter = (fields: Fields): Intl.DateTimeFormat => {
    const key = tag + JSON.stringify(fields);
    const options = { calendar: "gregory", timeZone: "UTC", ...fields };
    return getOrInsert(formatters, key, () => new Intl.DateTimeFormat(tag, options));
  };
  const whole = (fields: Fields): string => formatter(fields).format(time);
  const part = (type: string, fields: Fields): string =>
    formatter(fields).formatToParts(time).find((part) => part.type === type)?.value ?? "";
  // Many languages inflect a month that follows a day. Others write a number and then a sign.
  const inDate = (month: "short" | "long"): string => {
    const name = part("month", { day: "numeric", month });
    return /^\d+$/.test(name) ? whole({ month }) : name;
  };
  const halfOfDay = (): string => part("dayPeriod", { hour: "numeric", hourCycle: "h12" });
  const calendar = ERA_CALENDARS.find(([tags]) => tags.test(tag ?? ""))?.[1];
  const year: Fields = { year: "numeric", calendar };

  const writers: Partial<Record<string, () => string>> = {
    a: () => whole({ weekday: "short" }),
    A: () => whole({ weekday: "long" }),
    b: () => inDate("short"),
    B: () => inDate("long"),
    Ob: () => whole({ month: "short" }),
    OB: () => whole({ month: "long" }),
    p: halfOfDay,
    P: () => halfOfDay().toLowerCase(),
    x: () => whole(DATE),
    ...calendar && {
      EC: () => part("era", year),
      Ey: () => part("year", year),
      EY: () => whole(year),
      Ex: () => whole({ dateStyle: "medium", calendar }),
    },
  };
  return (writers[code] ?? writers[code.slice(-1)])?.();
}

/** Writes the digits in a text as the locale does, for `%O`. */
export function withOwnDigits(text: string, tag: string | undefined): string {
  return text.replaceAll(/\d/g, (digit) => Number(digit).toLocaleString(tag));
}
