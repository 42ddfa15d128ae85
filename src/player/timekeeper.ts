import { getOrInsert } from "../get_or_insert.ts";
import { momentOf } from "../options/moments.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../options/numbers.ts";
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

/** Results that hold for the present second. They are cached, because every frame needs them. */
interface Second {
  readonly start: number;
  readonly local: LocalTime;
  readonly due: Map<Slide, boolean>;
  readonly deadlines: Map<Slide, number>;
  /** The time of day by its format, and a countdown by the milliseconds left. */
  readonly texts: Map<string | number | null, string>;
}

/** Tells the time, how long each countdown has left, and which slides are due. */
export class Timekeeper {
  /** When each slide's countdown began. A slide that an edit has replaced may still be on show. */
  readonly #starts = new WeakMap<Slide, number>();
  #counting: readonly Slide[] = [];
  #second: Second | null = null;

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
    return getOrInsert(due, slide, () => {
      const isOver = then === null && this.remaining(slide) <= (isShown ? -LINGERING : 0);
      return !isOver && (when === null || isScheduled(when, local.time));
    });
  }

  time(format: string | null): string {
    const { local, texts } = this.#thisSecond;
    return getOrInsert(texts, format, () => formatTime(format, local, this.calendar.locale));
  }

  /** The milliseconds left of a slide's countdown, or `Infinity` if the slide has none. */
  remaining(slide: Slide): number {
    if (slide.content.countdown === null) return Infinity;
    return getOrInsert(this.#thisSecond.deadlines, slide, () => this.#deadlineOf(slide)) -
      this.now();
  }

  countdown(slide: Slide): string {
    const left = SECOND * Math.max(Math.ceil(this.remaining(slide) / SECOND), 0);
    return getOrInsert(
      this.#thisSecond.texts,
      left,
      () => formatLength(left, this.calendar.locale),
    );
  }

  get #thisSecond(): Second {
    const start = SECOND * Math.floor(this.now() / SECOND);
    if (start === this.#second?.start) return this.#second;
    const local = this.calendar.localTimeAt(start);
    return this.#second = { start, local, due: new Map(), deadlines: new Map(), texts: new Map() };
  }

  /** The instant at which a slide's countdown reaches zero. */
  #deadlineOf(slide: Slide): number {
    const { countdown, then } = slide.content;
    const { kind, time } = momentOf(countdown!)!;
    if (kind === "length") return (this.#starts.get(slide) ?? this.now()) + time;
    if (kind !== "daily") return kind === "local" ? this.#instantOf(time) : time;
    const local = this.#thisSecond.local.time;
    const sinceMidnight = local % DAY;
    const nextFrom = time === 0 && then === null ? AFTER_MIDNIGHT : NOON;
    const isTomorrow = time < END_OF_NIGHT && sinceMidnight >= nextFrom;
    return this.#instantOf(local - sinceMidnight + time + (isTomorrow ? DAY : 0));
  }

  /** Summer time may start or end before a time, so the offset that counts is the offset at that time. */
  #instantOf(localTime: number): number {
    const { offset } = this.#thisSecond.local;
    return localTime - this.calendar.localTimeAt(localTime - offset).offset;
  }
}

/** Some milliseconds as `2d 03:04:05`, `3:04:05` or `4:05`. */
function formatLength(time: number, locale: Locale): string {
  const local = { time, offset: 0, zone: "" };
  if (time < DAY) return formatTime(time < HOUR ? "%-M:%S" : "%-H:%M:%S", local, locale);
  const days = Math.floor(time / DAY)
    .toLocaleString(locale.tag, { style: "unit", unit: "day", unitDisplay: "narrow" });
  return `${days} ${formatTime("%T", local, locale)}`;
}

/** Each section has a countdown of its own. A countdown outside sections runs on from scene to scene. */
function keyOf({ name, content }: Slide): string {
  return `${isBuiltIn(name) ? null : name} ${content.countdown}`;
}
