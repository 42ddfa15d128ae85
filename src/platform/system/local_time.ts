import { timeFormatOf } from "../../logo/words/lettering.ts";
import { libc } from "./libc.ts";
import { STRUCTS } from "./libc_abi.ts";
import { Struct } from "./native.ts";

const { tm: TM } = STRUCTS;

/** Makes a reader of the time of day, in the locale's 12 or 24 hours. */
export function localTimeReader(): () => string {
  const format = timeFormatOf(localeOfTime()), parts = new Struct(TM);
  return () => {
    const now = new Date();
    if (!libc) return format(now.getHours(), now.getMinutes());
    // JavaScript keeps the zone that it started in. C looks again when it is told to.
    libc.tzset();
    libc.localtime_r(BigInt64Array.of(BigInt(Math.floor(now.getTime() / 1000))), parts.bytes);
    return format(parts.int32(TM.tm_hour), parts.int32(TM.tm_min));
  };
}

function localeOfTime(): string | undefined {
  const name = ["LC_ALL", "LC_TIME", "LANG"].map((variable) => Deno.env.get(variable)).find(
    Boolean,
  );
  const tag = name?.match(/^[a-z]{2,3}(_[A-Z]{2})?(?=$|[.@])/)?.[0].replace("_", "-");
  // The C locale, which is Linux's when none is set, has 24 hours.
  return tag ?? (libc ? "en-u-hc-h23" : undefined);
}
