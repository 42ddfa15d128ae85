import { libc } from "../../io/libc.ts";
import type { XServer } from "../../x11/server.ts";
import { finishChores, hasChores } from "../chores.ts";
import { Meter } from "../meter.ts";
import type { Run } from "../run.ts";
import { Stopwatch } from "../stopwatch.ts";
import { StepClock } from "./clock.ts";
import { Desktop } from "./desktop.ts";
import { latchSignal } from "./latch.ts";
import { Theatre } from "./theatre.ts";

// Times are in whole microseconds, unless their name says otherwise.
/** With nothing to draw for this long, the loop only wakes this often, to look for input. */
const DOZE_AFTER = 1_000_000;
const DOZE_PERIOD = 100_000;
/** When the steps cannot keep up, a frame and the input still get their turn this often. */
const BUSY_PERIOD = 30_000;
/** A frame that is due this soon is not worth another sleep. */
const EARLY = 1000;
/** Aiming a little early leaves the waiting to vsync, which then sets the pace. */
const VSYNC_SHARE = 0.97;

const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(4));

/** Shows the run in its windows until it is told to stop. */
export async function play(run: Run, server: XServer | null): Promise<void> {
  const { signals } = run;
  if (libc) signals.takeOver(latchSignal);
  const meter = await Meter.for(run);
  using theatre = new Theatre(run, new Desktop(run.options, server));
  const loop = new Loop(run, theatre, meter);
  while (!signals.stop && loop.turn()) {
    const milliseconds = loop.millisecondsToRest();
    // A turn of the event loop allocates, and costs several bare waits.
    if (!signals.poll() || hasChores()) await signals.sleep(milliseconds);
    else if (milliseconds > 0) Atomics.wait(NEVER_NOTIFIED, 0, 0, milliseconds);
  }
  await finishChores();
}

/** Decides when to step and when to draw. Its deadlines count from the start of the last turn. */
class Loop {
  readonly #run: Run;
  readonly #theatre: Theatre;
  readonly #meter: Meter | null;
  readonly #clock: StepClock;
  readonly #thisTurn: Stopwatch;
  #wakeAt = 0;
  #drawAt = 0;
  #dozeAt = DOZE_AFTER;
  /** How long the last frame took to draw. */
  #drawTime = 0;

  constructor(run: Run, theatre: Theatre, meter: Meter | null) {
    run.startedAt = performance.now();
    this.#run = run;
    this.#theatre = theatre;
    this.#meter = meter;
    this.#clock = new StepClock(run.options.delay);
    this.#thisTurn = new Stopwatch();
  }

  /** Handles input, steps and draws. False when the run is over. */
  turn(): boolean {
    const run = this.#run, theatre = this.#theatre, { steps } = run.options;
    const gap = this.#thisTurn.lap(), isTimeUp = run.isTimeUp;
    const period = this.#framePeriod();
    this.#drawAt = Math.max(this.#drawAt - gap, -period >> 1);
    this.#dozeAt = theatre.listen(gap) ? DOZE_AFTER : Math.max(this.#dozeAt - gap, 0);
    if (theatre.isOver) return false;

    // Nobody sees a hidden scene move, but a script may be waiting for its last step.
    const isRunning = !theatre.isPaused && (theatre.isVisible || steps !== null);
    theatre.tick(this.#clock.advance(isRunning ? gap : 0));
    const turnTime = Math.min(Math.max(period, BUSY_PERIOD), DOZE_PERIOD);
    const stepTime = Math.max(turnTime - this.#drawTime, this.#drawTime >> 1);
    const isBehind = isRunning && !this.#step(stepTime);

    const isLast = run.steps === steps || isTimeUp;
    if (this.#drawAt <= EARLY || isLast) this.#draw(period);
    this.#wakeAt = this.#dozeAt > 0 ? Math.min(this.#drawAt, DOZE_PERIOD) : DOZE_PERIOD;
    if (isBehind) this.#wakeAt = 0;
    return !isLast;
  }

  millisecondsToRest(): number {
    return Math.round(Math.max(this.#wakeAt - this.#thisTurn.read(), 0) / 1000) | 0;
  }

  /** Takes the steps that are due. False if time ran out first. */
  #step(deadline: number): boolean {
    const run = this.#run, { steps } = run.options;
    for (let before = this.#thisTurn.read(); run.steps !== steps && this.#clock.take();) {
      this.#theatre.step();
      run.steps++;
      const after = this.#thisTurn.read();
      if (after + (after - before >> 1) > deadline) return false;
      before = after;
    }
    return true;
  }

  #draw(period: number): void {
    const theatre = this.#theatre, meter = this.#meter;
    meter?.update(theatre.screens);
    const before = this.#thisTurn.read();
    const frames = theatre.present(this.#clock.blend, meter?.lines);
    this.#drawTime = this.#thisTurn.read() - before;
    this.#run.frames += frames;
    if (frames > 0) this.#dozeAt = DOZE_AFTER;
    this.#drawAt += period;
  }

  #framePeriod(): number {
    const { refreshRate, hasVsync } = this.#theatre;
    const limit = this.#run.options["max-fps"] ?? Infinity;
    if (limit <= refreshRate) return Math.ceil(1e6 / limit) | 0;
    return 1e6 / refreshRate * (hasVsync ? VSYNC_SHARE : 1) | 0;
  }
}
