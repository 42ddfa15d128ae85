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

const { tm: TM } = STRUCTS;
let locale: Locale | undefined;

/** The system's clock, zone and locale. */
export const CALENDAR: Calendar = {
  get locale(): Locale {
    return locale ??= localeOfTime();
  },
  now: Date.now,
  localTimeAt(instant): LocalTime {
    if (!libc) return intlLocalTime(instant, new Date(instant).getTimezoneOffset());
    // JavaScript keeps the zone that it started in. C looks again when it is told to.
    const parts = new Struct(TM);
    libc.tzset();
    libc.localtime_r(BigInt64Array.of(BigInt(Math.floor(instant / 1000))), parts.bytes);
    const offset = 1000 * parts.int32(TM.tm_gmtoff);
    return { time: instant + offset, offset, zone: stringAt(parts.pointer(TM.tm_zone)) };
  },
};

function localeOfTime(): Locale {
  const name = ["LC_ALL", "LC_TIME", "LANG"].map((variable) => Deno.env.get(variable)).find(
    Boolean,
  );
  const tag = name?.match(/^[a-z]{2,3}(_[A-Z]{2})?(?=$|[.@])/)?.[0].replace("_", "-");
  if (!libc) return intlLocale(tag);
  const installed = libc.newlocale(C.LC_TIME_MASK, cString(""), null);
  // Small systems often name en_US and do not install it. Any other that is missing counts as C does.
  if (!installed) {
    return { tag, hasTwelveHours: /^en-/.test(tag ?? "") && intlLocale(tag).hasTwelveHours };
  }
  const format = stringAt(libc.nl_langinfo_l(C.T_FMT, installed));
  libc.freelocale(installed);
  return { tag: tag ?? "en", hasTwelveHours: /%[-_]?O?[Ilr]/.test(format) };
}
