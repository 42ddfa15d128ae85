import { DAY, HOUR, MINUTE, momentOf, SECOND } from "../options/moments.ts";
import type { Entry } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { formatTime, type Locale, type LocalTime } from "../options/time_format.ts";

/** A countdown to midnight stays at zero for this long, and then counts to the next. */
const AFTER_MIDNIGHT = 5 * MINUTE;

/** A shell's time of day. Instants are milliseconds from 1970, in UTC. */
export interface Calendar {
  readonly locale: Locale;
  now(): number;
  localTimeAt(instant: number): LocalTime;
}

/** Tells the time, and how long each countdown has left, by the clock on the wall. */
export class Timekeeper {
  /** When each countdown of some length was first seen. */
  readonly #starts = new Map<string, number>();
  #asked = { second: NaN, local: null as LocalTime | null };

  /** `now` is the calendar's, or in a recording that recording's. */
  constructor(readonly calendar: Calendar, readonly now: () => number) {}

  /** Starts the countdowns of these entries, and forgets those of any other. */
  follow(entries: readonly Entry[]): void {
    const keys = new Set(entries.filter(({ options }) => options.countdown).map(keyOf)),
      starts = this.#starts;
    for (const key of starts.keys()) if (!keys.has(key)) starts.delete(key);
    for (const key of keys) if (!starts.has(key)) starts.set(key, this.now());
  }

  timeFor(options: Options): string {
    return formatTime(options["clock-format"], this.#local, this.calendar.locale);
  }

  /** The milliseconds left of an entry's countdown, or `Infinity` if it has none. */
  remaining(entry: Entry): number {
    if (entry.options.countdown === null) return Infinity;
    const { kind, time } = momentOf(entry.options.countdown)!, now = this.now();
    if (kind === "length") return (this.#starts.get(keyOf(entry)) ?? now) + time - now;
    if (kind !== "daily") return (kind === "local" ? this.#instantOf(time) : time) - now;
    const sinceMidnight = this.#local.time % DAY, midnight = this.#local.time - sinceMidnight;
    return this.#instantOf(midnight + (time || (sinceMidnight < AFTER_MIDNIGHT ? 0 : DAY))) - now;
  }

  /** As `2d 03:04:05`, `3:04:05` or `4:05`. */
  countdownFor(entry: Entry): string {
    const left = SECOND * Math.max(Math.ceil(this.remaining(entry) / SECOND), 0),
      days = Math.floor(left / DAY);
    const format = days > 0 ? " %T" : left >= HOUR ? "%-H:%M:%S" : "%-M:%S",
      { locale } = this.calendar;
    const count = days > 0
      ? days.toLocaleString(locale.tag, { style: "unit", unit: "day", unitDisplay: "narrow" })
      : "";
    return count + formatTime(format, { time: left, offset: 0, zone: "" }, locale);
  }

  get #local(): LocalTime {
    const second = SECOND * Math.floor(this.now() / SECOND);
    if (second !== this.#asked.second) {
      this.#asked = { second, local: this.calendar.localTimeAt(second) };
    }
    return this.#asked.local!;
  }

  /** Summer time may start or end before then, so the offset that counts is the one at that time. */
  #instantOf(localTime: number): number {
    return localTime - this.calendar.localTimeAt(localTime - this.#local.offset).offset;
  }
}

/** One that holds for all scenes is the same in each. */
function keyOf({ name, section, options }: Entry): string {
  return `${section ? name : ""} ${options.countdown}`;
}
