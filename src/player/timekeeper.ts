import { DAY, HOUR, MINUTE, momentOf, SECOND } from "../options/moments.ts";
import { isBuiltIn } from "../options/presets.ts";
import { isScheduled } from "../options/schedule.ts";
import type { Slide } from "../options/slide.ts";
import { formatTime, type Locale, type LocalTime } from "../options/time_format.ts";

/** A countdown to midnight stays at zero for this long, and then counts to the next midnight. */
const AFTER_MIDNIGHT = 5 * MINUTE;
/** Seen after noon, a time before this means the coming night. */
const END_OF_NIGHT = 4 * HOUR, NOON = 12 * HOUR;
/** A countdown stays on show for this long after zero, which lets it burst and form again. */
const LINGERING = 8 * SECOND;

/** A shell's time of day. Instants are milliseconds from 1970, in UTC. */
export interface Calendar {
  readonly locale: Locale;
  now(): number;
  localTimeAt(instant: number): LocalTime;
}

/** Tells the time, how long each countdown has left, and which slides are due. */
export class Timekeeper {
  /** When each slide's countdown began. A slide that an edit has replaced may still be on show. */
  readonly #starts = new WeakMap<Slide, number>();
  #counting: readonly Slide[] = [];
  /** The local time is asked for once a second, and so is each slide's state. */
  #asked = { second: NaN, local: null as LocalTime | null, due: new Map<Slide, boolean>() };

  /** `now` is the calendar's time or, in a recording, the recording's time. */
  constructor(readonly calendar: Calendar, readonly now: () => number) {}

  /** Starts the new countdowns among these slides. A countdown whose section was renamed goes on. */
  follow(slides: readonly Slide[]): void {
    const now = this.now();
    const before = new Map(this.#counting.map((slide) => [keyOf(slide), slide]));
    this.#counting = slides.filter(({ content }) => content.countdown);
    const keys = new Set(this.#counting.map(keyOf));
    const gone = [...before.values()].filter((slide) => !keys.has(keyOf(slide)));
    for (const slide of this.#counting) {
      const old = before.get(keyOf(slide)) ??
        gone.find(({ content }) => content.countdown === slide.content.countdown);
      this.#starts.set(slide, old ? this.#starts.get(old)! : now);
    }
  }

  /** @param isShown Whether the slide is on show, so that its countdown may linger at zero. */
  isDue(slide: Slide, isShown: boolean): boolean {
    const { when, isEmpty, content: { countdown, then } } = slide;
    if (isEmpty || (when === null && countdown === null)) return !isEmpty;
    const { local, due } = this.#thisSecond;
    if (!due.has(slide)) {
      const isOver = then === null && this.remaining(slide) <= (isShown ? -LINGERING : 0);
      due.set(slide, !isOver && (when === null || isScheduled(when, local!.time)));
    }
    return due.get(slide)!;
  }

  time(format: string | null): string {
    return formatTime(format, this.#thisSecond.local!, this.calendar.locale);
  }

  /** The milliseconds left of a slide's countdown, or `Infinity` if the slide has none. */
  remaining(slide: Slide): number {
    const { countdown, then } = slide.content;
    if (countdown === null) return Infinity;
    const { kind, time } = momentOf(countdown)!;
    const now = this.now();
    if (kind === "length") return (this.#starts.get(slide) ?? now) + time - now;
    if (kind !== "daily") return (kind === "local" ? this.#instantOf(time) : time) - now;
    const local = this.#thisSecond.local!.time;
    const sinceMidnight = local % DAY;
    const nextFrom = time === 0 && then === null ? AFTER_MIDNIGHT : NOON;
    const isTomorrow = time < END_OF_NIGHT && sinceMidnight >= nextFrom;
    return this.#instantOf(local - sinceMidnight + time + (isTomorrow ? DAY : 0)) - now;
  }

  /** The time left, as `2d 03:04:05`, `3:04:05` or `4:05`. */
  countdown(slide: Slide): string {
    const left = SECOND * Math.max(Math.ceil(this.remaining(slide) / SECOND), 0);
    const days = Math.floor(left / DAY);
    const format = days > 0 ? " %T" : left >= HOUR ? "%-H:%M:%S" : "%-M:%S";
    const { locale } = this.calendar;
    const count = days > 0
      ? days.toLocaleString(locale.tag, { style: "unit", unit: "day", unitDisplay: "narrow" })
      : "";
    return count + formatTime(format, { time: left, offset: 0, zone: "" }, locale);
  }

  get #thisSecond(): { local: LocalTime | null; due: Map<Slide, boolean> } {
    const second = SECOND * Math.floor(this.now() / SECOND);
    if (second !== this.#asked.second) {
      this.#asked = { second, local: this.calendar.localTimeAt(second), due: new Map() };
    }
    return this.#asked;
  }

  /** Summer time may start or end before a time, so the offset that counts is the offset at that time. */
  #instantOf(localTime: number): number {
    const { offset } = this.#thisSecond.local!;
    return localTime - this.calendar.localTimeAt(localTime - offset).offset;
  }
}

/** Each section has a countdown of its own. A countdown outside sections runs on from scene to scene. */
function keyOf({ name, content }: Slide): string {
  return `${isBuiltIn(name) ? null : name} ${content.countdown}`;
}
