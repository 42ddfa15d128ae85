// Writes the time with the codes of the `date` command.
import { intlText, withOwnDigits } from "./intl_codes.ts";
import { daysSince1970 } from "./moments.ts";
import { DAY, HOUR, MINUTE, SECOND } from "./numbers.ts";
import { isPrintable, unquoted, type ValueType } from "./values.ts";

const MAX_LENGTH = 100;
const CONVERSION = /%([-_0^#]*)([EO]?)(.?)/gsu;
const KNOWN_CODES = /^[aAbBcCdDeFhHIjklmMnpPrRsStTuVwxXyYzZ%]$/;
const LOCALE_CODES = /[aAbBchpPrxX]/;
/** As wide as a digit, so that a padded number keeps its place. */
const FIGURE_SPACE = "\u2007";
/** The way that Java, .NET and many libraries write a format, such as `HH:mm`. */
const LETTER_PATTERN = /\b([Hh]{1,2}[:.]mm|HH:MM|[dD]{2}\W(MM|mm)|yyyy|YYYY)\b/;

/** Codes that stand for other codes. */
// deno-fmt-ignore
const SHORTHANDS: Readonly<Partial<Record<string, string>>> = {
  D: "%m/%d/%y", F: "%Y-%m-%d", R: "%H:%M", T: "%H:%M:%S", r: "%I:%M:%S %p", c: "%a %x %X", h: "%b",
};
/** Codes that are another code padded with spaces. */
const SPACE_PADDED: Readonly<Partial<Record<string, string>>> = { e: "d", k: "H", l: "I" };

/** How the time is written where the picture is shown. */
export interface Locale {
  /** A language tag, such as `de-AT`. */
  readonly tag: string | undefined;
  readonly hasTwelveHours: boolean;
  /** Writes one conversion, such as `%-Od`, as C does. Only an installed system locale has this. */
  strftime?(conversion: string, local: LocalTime): string;
}

/** An instant as the clock on the wall shows it. */
export interface LocalTime {
  /** Milliseconds from 1970 by that clock. */
  readonly time: number;
  /** How many milliseconds that clock is ahead of UTC. */
  readonly offset: number;
  readonly zone: string;
}

export const timeFormat: ValueType<string> = {
  label: "FORMAT",
  accepts: `up to ${MAX_LENGTH} characters with the codes of date, such as '%a %H:%M:%S'`,
  isFreeText: true,
  parse(given) {
    // Quotes round a whole format have been copied from a command line.
    const text = unquoted(given) === given.trim() ? given : unquoted(given);
    const isValid = text.length <= MAX_LENGTH && isPrintable(text) && !/\p{Cc}/u.test(text) &&
      codesOf(text).every((code) => KNOWN_CODES.test(code)) && !isLetterPattern(text);
    // `date` itself wants a plus sign first.
    return isValid ? text.replace(/^\+(?=.*%)/, "") : undefined;
  },
  explain: (text) =>
    isLetterPattern(text) ? "each code starts with %, so write %H:%M for HH:mm" : undefined,
};

function isLetterPattern(text: string): boolean {
  return !text.includes("%") && LETTER_PATTERN.test(text);
}

function codesOf(format: string): string[] {
  return Array.from(format.matchAll(CONVERSION), ([, , , code]) => code);
}

/** The shortest time, in milliseconds, between two changes of a format's text. */
export function periodOf(format: string | null): number {
  return codesOf(format ?? "").some((code) => "STrcXs".includes(code)) ? SECOND : MINUTE;
}

/** With no format, writes the hours and minutes as is usual in the locale. */
export function formatTime(format: string | null, local: LocalTime, locale: Locale): string {
  const usual = locale.hasTwelveHours ? "%-I:%M" : "%H:%M";
  return (format ?? usual).replaceAll(CONVERSION, (_, flags, modifier, code) => {
    const text = convert(flags.replaceAll(/[#^]/g, ""), modifier, code, local, locale);
    if (flags.includes("#") && /[pPZ]/.test(code)) return text.toLowerCase();
    return /[#^]/.test(flags) ? text.toUpperCase() : text;
  });
}

/** The text of one conversion. `padding` holds its flags `-`, `_` and `0`. */
function convert(
  padding: string,
  modifier: string,
  code: string,
  local: LocalTime,
  locale: Locale,
): string {
  if (locale.strftime && (modifier || LOCALE_CODES.test(code))) {
    const conversion = `%${padding}${modifier}${code}`;
    const text = locale.strftime(conversion, local);
    // C gives the conversion back if the modifier does not go with the code.
    if (text === conversion) return convert(padding, "", code, local, locale);
    return /[_ekl]/.test(padding + code) ? text.replace(/^ /, FIGURE_SPACE) : text;
  }
  const shorthand = code === "X" ? (locale.hasTwelveHours ? "%r" : "%T") : SHORTHANDS[code];
  if (shorthand) return formatTime(shorthand, local, locale);
  if (SPACE_PADDED[code]) {
    return convert(padding || "_", modifier, SPACE_PADDED[code], local, locale);
  }

  const value = intlText(modifier + code, local.time, locale.tag) ?? valueOf(code, local);
  if (typeof value === "string") return value;
  const [number, digits] = value;
  const filler = padding.includes("_") ? FIGURE_SPACE : "0";
  const text = String(number).padStart(padding.includes("-") ? 0 : digits, filler);
  return modifier === "O" ? withOwnDigits(text, locale.tag) : text;
}

/** The value of a code that is the same in every language. */
function valueOf(code: string, local: LocalTime): string | [value: number, digits: number] {
  if (code === "Z") return local.zone;
  const { time, offset } = local;
  const days = Math.floor(time / DAY);
  const [year, month, day] = dateOf(days);
  const hour = Math.floor(time % DAY / HOUR);
  // Monday is 0. An ISO week belongs to the year of its Thursday.
  const weekday = (days + 3) % 7;
  const thursday = days - weekday + 3;
  const offsetMinutes = Math.abs(offset) / MINUTE;
  const offsetDigits = String(100 * Math.floor(offsetMinutes / 60) + offsetMinutes % 60);
  const values: Record<string, string | [number, number]> = {
    "H": [hour, 2],
    "I": [hour % 12 || 12, 2],
    "M": [Math.floor(time % HOUR / MINUTE), 2],
    "S": [Math.floor(time % MINUTE / SECOND), 2],
    "s": [Math.floor((time - offset) / SECOND), 1],
    "d": [day, 2],
    "m": [month, 2],
    "y": [year % 100, 2],
    "Y": [year, 4],
    "C": [Math.floor(year / 100), 2],
    "j": [days - daysSince1970(year, 1) + 1, 3],
    "u": [weekday + 1, 1],
    "w": [(weekday + 1) % 7, 1],
    "V": [Math.floor((thursday - daysSince1970(dateOf(thursday)[0], 1)) / 7) + 1, 2],
    "z": (offset < 0 ? "-" : "+") + offsetDigits.padStart(4, "0"),
    "n": " ",
    "t": " ",
    "%": "%",
  };
  return values[code];
}

function dateOf(days: number): [year: number, month: number, day: number] {
  let year = 1971 + Math.floor(days / 365);
  let month = 12;
  while (daysSince1970(year, 1) > days) year--;
  while (daysSince1970(year, month) > days) month--;
  return [year, month, days - daysSince1970(year, month) + 1];
}

/**
 * A locale from JavaScript's own data. No tag, or a bad tag such as WebKit's `C`, means the
 * platform's.
 */
export function intlLocale(given?: string): Locale {
  const tag = given?.match(/^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2})?\b/i)?.[0];
  return {
    tag,
    hasTwelveHours: new Intl.DateTimeFormat(tag, { hour: "numeric" }).resolvedOptions().hour12 ??
      false,
  };
}

/** An instant in JavaScript's time zone, which is `behind` minutes behind UTC at that instant. */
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
