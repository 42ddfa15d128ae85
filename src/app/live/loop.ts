import type { XServer } from "../../x11/server.ts";
import { Meter } from "../meter.ts";
import type { Run } from "../run.ts";
import { StepClock } from "./clock.ts";
import { Desktop } from "./desktop.ts";
import { Theatre } from "./theatre.ts";

// All times are in milliseconds.
/** With nothing to draw for this long, the loop only wakes this often, to look for input. */
const DOZE_AFTER = 1000;
const DOZE_PERIOD = 100;
/** When the steps cannot keep up, a frame and the input still get their turn this often. */
const BUSY_PERIOD = 30;
/** Waking a little early leaves the last of the wait to vsync, which then sets the pace. */
const VSYNC_SHARE = 0.97;

const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(4));

/** Shows the run in its windows until it is told to stop. */
export async function play(run: Run, server: XServer | null): Promise<void> {
  const { signals } = run;
  signals.listenForReset();
  const meter = await Meter.for(run);
  using theatre = new Theatre(run, new Desktop(run.options, server));
  const loop = new Loop(run, theatre, meter);
  while (!signals.stop && loop.turn()) {
    const wait = Math.max(loop.wakeAt - performance.now(), 0);
    // A turn of the event loop costs several bare waits, so it is taken only to hear signals.
    if (signals.isOverdue) await signals.sleep(wait);
    else if (wait > 0) Atomics.wait(NEVER_NOTIFIED, 0, 0, wait);
  }
}

/** Decides when to step and when to draw. */
class Loop {
  wakeAt: number;
  readonly #run: Run;
  readonly #theatre: Theatre;
  readonly #meter: Meter | null;
  readonly #clock: StepClock;
  #drawAt: number;
  #activeAt: number;
  /** How long the last frame took to draw. */
  #drawTime = 0;

  constructor(run: Run, theatre: Theatre, meter: Meter | null) {
    const now = run.startedAt = performance.now();
    this.wakeAt = this.#drawAt = this.#activeAt = now;
    this.#run = run;
    this.#theatre = theatre;
    this.#meter = meter;
    this.#clock = new StepClock(run.options.delay / 1000, now);
  }

  /** Handles input, steps, draws, and sets `wakeAt`. False when the run is over. */
  turn(): boolean {
    const run = this.#run, theatre = this.#theatre;
    const { steps, duration } = run.options;
    const now = performance.now();
    if (theatre.listen(now)) this.#activeAt = now;
    if (theatre.isOver) return false;

    // Nobody sees a hidden scene move, but a script may be waiting for its last step.
    const isRunning = !theatre.isPaused && (theatre.isVisible || steps !== null);
    const period = this.#framePeriod();
    theatre.tick(this.#clock.advance(now, isRunning) / 1000);
    const turnTime = Math.min(Math.max(period, BUSY_PERIOD), DOZE_PERIOD);
    const stepTime = Math.max(turnTime - this.#drawTime, this.#drawTime / 2);
    const isBehind = isRunning && !this.#step(now + stepTime);

    const isLast = run.steps === steps || now - run.startedAt >= 1000 * (duration ?? Infinity);
    if (now >= this.#drawAt - 1 || isLast) this.#draw(now, period);
    const isDozing = now - this.#activeAt > DOZE_AFTER;
    this.wakeAt = Math.min(isDozing ? Infinity : this.#drawAt, now + DOZE_PERIOD);
    if (isBehind) this.wakeAt = now;
    return !isLast;
  }

  /** Takes the steps that are due. False if time ran out first. */
  #step(deadline: number): boolean {
    const run = this.#run, { steps } = run.options;
    for (let before = performance.now(); run.steps !== steps && this.#clock.take();) {
      this.#theatre.step();
      run.steps++;
      const after = performance.now();
      if (after + (after - before) / 2 > deadline) return false;
      before = after;
    }
    return true;
  }

  #draw(now: number, period: number): void {
    const theatre = this.#theatre, meter = this.#meter;
    meter?.update(theatre.screens);
    const before = performance.now();
    const frames = theatre.present(this.#clock.blend, meter?.lines);
    this.#drawTime = performance.now() - before;
    this.#run.frames += frames;
    if (frames > 0) this.#activeAt = now;
    this.#drawAt = Math.max(this.#drawAt + period, now + period / 2);
  }

  #framePeriod(): number {
    const { refreshRate, hasVsync } = this.#theatre;
    const limit = this.#run.options["max-fps"] ?? Infinity;
    if (limit <= refreshRate) return 1000 / limit;
    return 1000 / refreshRate * (hasVsync ? VSYNC_SHARE : 1);
  }
}
