import {
  intlLocale,
  intlLocalTime,
  type Locale,
  type LocalTime,
} from "../../options/time_format.ts";
import type { Calendar } from "../../player/timekeeper.ts";
import { libc } from "../ffi/libc.ts";
import { CONSTANTS as C, STRUCTS } from "../ffi/libc_abi.ts";
import { cString, stringAt, Struct } from "../ffi/native.ts";

type Libc = NonNullable<typeof libc>;

const { tm: TM } = STRUCTS;
const MAX_CONVERSION_LENGTH = 256;
let locale: Locale | undefined;

/** The system's clock, zone and locale. */
export const CALENDAR: Calendar = {
  get locale(): Locale {
    return locale ??= localeOfTime();
  },
  now: Date.now,
  localTimeAt(instant): LocalTime {
    if (!libc) return intlLocalTime(instant, new Date(instant).getTimezoneOffset());
    const parts = brokenDown(libc, instant);
    const offset = 1000 * parts.int32(TM.tm_gmtoff);
    return { time: instant + offset, offset, zone: stringAt(parts.pointer(TM.tm_zone)) };
  },
};

/**
 * JavaScript keeps the time zone that it started in, but libc can be told to read the zone again.
 */
function brokenDown(c: Libc, instant: number): Struct {
  const parts = new Struct(TM);
  c.tzset();
  c.localtime_r(BigInt64Array.of(BigInt(Math.floor(instant / 1000))), parts.bytes);
  return parts;
}

function localeOfTime(): Locale {
  const name = ["LC_ALL", "LC_TIME", "LANG"].map((name) => Deno.env.get(name)).find(Boolean);
  const tag = name?.match(/^[a-z]{2,3}(_[A-Z]{2})?(?=$|[.@])/)?.[0].replace("_", "-");
  const c = libc;
  if (!c) return intlLocale(tag);
  // The locale is used for the rest of the run, so it is never freed.
  const installed = c.newlocale(C.LC_TIME_MASK, cString(""), null);
  if (!installed) {
    // Small systems often name en_US without installing it. Other missing locales get C's 24 hours.
    return { tag, hasTwelveHours: /^en-/.test(tag ?? "") && intlLocale(tag).hasTwelveHours };
  }
  return {
    tag: tag ?? "en",
    hasTwelveHours: /%[-_]?O?[Ilr]/.test(stringAt(c.nl_langinfo_l(C.T_FMT, installed))),
    strftime(conversion, { time, offset }): string {
      // Wide characters are Unicode, whatever the locale's encoding is.
      const format = Uint32Array.from(`${conversion}\0`, (character) => character.charCodeAt(0));
      const text = new Uint32Array(MAX_CONVERSION_LENGTH);
      const { bytes } = brokenDown(c, time - offset);
      const length = c.wcsftime_l(text, BigInt(text.length), format, bytes, installed);
      return String.fromCodePoint(...text.subarray(0, Number(length)));
    },
  };
}
