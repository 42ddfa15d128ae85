// The codes of the `date` command.
import { DAY, daysSince1970, HOUR, MINUTE, SECOND } from "./moments.ts";
import type { ValueType } from "./values.ts";

const MAX_LENGTH = 100;
const CODE = /%([-_0^#]*)[EO]?(.?)/gsu;

/** How the time is told where the picture is shown. */
export interface Locale {
  readonly tag: string | undefined;
  readonly hasTwelveHours: boolean;
}

/** An instant as the clock on the wall has it. */
export interface LocalTime {
  /** Milliseconds from 1970 by that clock, and how many it is ahead of UTC. */
  readonly time: number;
  readonly offset: number;
  readonly zone: string;
}

/** Codes that stand for others. */
// deno-fmt-ignore
const SHORTHANDS: Readonly<Record<string, string>> = {
  D: "%m/%d/%y", F: "%Y-%m-%d", R: "%H:%M", T: "%H:%M:%S", r: "%I:%M:%S %p", c: "%a %x %X", h: "%b",
  e: "%_d", k: "%_H", l: "%_I",
};
const NAMES: Readonly<Record<string, Intl.DateTimeFormatOptions>> = {
  a: { weekday: "short" },
  A: { weekday: "long" },
  b: { month: "short" },
  B: { month: "long" },
  x: { year: "numeric", month: "2-digit", day: "2-digit" },
};
const OTHERS = "HIMSdmyYCjuwVspPXzZnt%";

export const timeFormat: ValueType<string> = {
  label: "FORMAT",
  accepts: `up to ${MAX_LENGTH} characters with the codes of date, such as '%a %H:%M:%S'`,
  parse(text) {
    const isKnown = ([, , code]: string[]): boolean =>
      code !== "" && (code in SHORTHANDS || code in NAMES || OTHERS.includes(code));
    const isFit = /\S/.test(text) && text.length <= MAX_LENGTH && !/\p{Cc}/u.test(text);
    // `date` itself wants a plus sign first.
    return isFit && Array.from(text.matchAll(CODE)).every(isKnown)
      ? text.replace(/^\+(?=.*%)/, "")
      : undefined;
  },
};

/** The milliseconds from one change of a format's text to the next, at the least. */
export function periodOf(format: string | null): number {
  return Array.from((format ?? "").matchAll(CODE)).some(([, , code]) => "STrcXs".includes(code))
    ? SECOND
    : MINUTE;
}

/** With no format, it gives the locale's hours and minutes. */
export function formatTime(format: string | null, local: LocalTime, locale: Locale): string {
  return (format ?? (locale.hasTwelveHours ? "%-I:%M" : "%H:%M")).replaceAll(
    CODE,
    (_, flags: string, code: string) => {
      const shorthand = code === "X" ? (locale.hasTwelveHours ? "%r" : "%T") : SHORTHANDS[code];
      const value = shorthand
        ? formatTime(shorthand.replace("_", flags.match(/[-0]/)?.[0] ?? "_"), local, locale)
        : valueOf(code, local, locale);
      if (typeof value === "string") return /[#^]/.test(flags) ? value.toUpperCase() : value;
      // A figure space keeps a digit's room.
      return `${value[0]}`.padStart(
        flags.includes("-") ? 0 : value[1],
        flags.includes("_") ? "\u2007" : "0",
      );
    },
  );
}

const formatters = new Map<string, Intl.DateTimeFormat>();

function valueOf(
  code: string,
  local: LocalTime,
  { tag }: Locale,
): string | [value: number, digits: number] {
  const { time, offset } = local;
  if (code === "Z") return local.zone;
  if (code in NAMES) {
    if (!formatters.has(tag + code)) {
      formatters.set(tag + code, new Intl.DateTimeFormat(tag, { ...NAMES[code], timeZone: "UTC" }));
    }
    return formatters.get(tag + code)!.format(time);
  }
  const days = Math.floor(time / DAY), [year, month, day] = dateOf(days), weekday = (days + 3) % 7;
  const [hour, minute, second] = [[DAY, HOUR], [HOUR, MINUTE], [MINUTE, SECOND]].map((
    [whole, part],
  ) => Math.floor(time % whole / part));
  const thursday = days - weekday + 3, shift = Math.abs(offset) / MINUTE;
  // deno-fmt-ignore
  const values: Record<string, string | [number, number]> = {
    H: [hour, 2], I: [hour % 12 || 12, 2], M: [minute, 2], S: [second, 2], s: [Math.floor((time - offset) / SECOND), 1],
    d: [day, 2], m: [month, 2], y: [year % 100, 2], Y: [year, 4], C: [Math.floor(year / 100), 2],
    j: [days - daysSince1970(year, 1) + 1, 3], u: [weekday + 1, 1], w: [(weekday + 1) % 7, 1],
    V: [Math.floor((thursday - daysSince1970(dateOf(thursday)[0], 1)) / 7) + 1, 2],
    p: hour < 12 ? "AM" : "PM", P: hour < 12 ? "am" : "pm", n: " ", t: " ", "%": "%",
    z: (offset < 0 ? "-" : "+") + `${100 * Math.floor(shift / 60) + shift % 60}`.padStart(4, "0"),
  };
  return values[code];
}

function dateOf(days: number): [year: number, month: number, day: number] {
  let year = 1971 + Math.floor(days / 365), month = 12;
  while (daysSince1970(year, 1) > days) year--;
  while (daysSince1970(year, month) > days) month--;
  return [year, month, days - daysSince1970(year, month) + 1];
}

/** The locale as JavaScript knows it. With no tag, or one such as WebKit's `C`, it is the platform's. */
export function intlLocale(given?: string): Locale {
  const tag = given?.match(/^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2})?\b/i)?.[0];
  return {
    tag,
    hasTwelveHours: new Intl.DateTimeFormat(tag, { hour: "numeric" }).resolvedOptions().hour12 ??
      false,
  };
}

/** An instant in JavaScript's zone, which is some minutes `behind` UTC then. */
export function intlLocalTime(instant: number, behind: number): LocalTime {
  const offset = -behind * MINUTE;
  return {
    time: instant + offset,
    offset,
    get zone(): string {
      const parts = new Intl.DateTimeFormat(undefined, { timeZoneName: "short" }).formatToParts(
        instant,
      );
      return parts.find(({ type }) => type === "timeZoneName")?.value ?? "";
    },
  };
}
