import { buildSlideshow } from "../options/slideshow.ts";
import type { RunOptions } from "../options/table.ts";
import { isOnBattery } from "../platform/system/power.ts";
import { Signals } from "../platform/process/signals.ts";
import type { Stats } from "../platform/process/stats.ts";
import { startWatchdog } from "../platform/process/watchdog.ts";
import type { FpsMeter } from "../player/fps_meter.ts";
import { FrameClock, lateAfter } from "../player/frame_clock.ts";
import { gpuBudget } from "../player/pace.ts";
import type { PlayerSetup } from "../player/setup.ts";
import { chooseDisplay } from "./choose_display.ts";
import { LiveEdits, type OptionFiles } from "./live_edits.ts";
import type { PlayerWindow } from "./window.ts";
import { Windows } from "./windows.ts";

// Times are in milliseconds.
/** With nothing to draw for this long, the loop only wakes this often, to look for input. */
const DOZE_AFTER = 1000;
const DOZE_PERIOD = 100;
/** When the steps cannot keep up, a frame and the input still get their turn this often. */
const BUSY_PERIOD = 30;
/** A frame that is due this soon is not worth another sleep. */
const EARLY = 1;
/** How soon to look again for a compositor's call for a frame. */
const RETRY = 2;
/** Aiming a little early leaves the waiting to vsync, which then sets the pace. */
const VSYNC_SHARE = 0.97;

/** Windows take turns at the refresh if this many frames in a row each wait for this many periods. */
const TURN_TAKING_FRAMES = 10, TURN_TAKING_WAIT = 1.5;

/** How often the power is looked at, and how long a scene runs before it is worth holding still. */
const POWER_PERIOD = 3000, FILLING_TIME = 8500;

const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(4));

/** Plays in windows until it is told to stop. */
export async function play(
  setup: PlayerSetup,
  stats: Stats,
  source: OptionFiles,
  wasReset: () => boolean,
): Promise<void> {
  const signals = new Signals();
  const { run } = buildSlideshow(setup.sources);
  using windows = new Windows(setup, await chooseDisplay(run, source.server));
  await windows.open();
  const loop = new MainLoop(windows, stats), feedWatchdog = startWatchdog();
  const edits = new LiveEdits(source, setup.assets, run);
  for (let isOver = false; !isOver && !signals.stop;) {
    isOver = !loop.turn();
    for (let task; (task = windows.tasks.shift());) await task();
    // Blocking, not awaiting a timer, saves 0.6% of a core: a quarter of an idle scene's cost.
    if (!isOver) Atomics.wait(NEVER_NOTIFIED, 0, 0, loop.wakeAt - performance.now());
    // What is read in the background comes in only as the event loop turns.
    if (!signals.isOverdue && !setup.assets.work && !loop.isReadingPower) continue;
    await signals.listen();
    const now = performance.now();
    const sources = await edits.poll(now);
    if (sources) windows.update(sources);
    feedWatchdog(now);
    if (wasReset()) windows.all.forEach(({ player }) => player.reseed());
  }
}

/** Decides when to step and when to draw. */
class MainLoop {
  wakeAt = 0;
  #turnedAt = performance.now();
  readonly #frames = new FrameClock(EARLY);
  #activeAt = this.#turnedAt;
  /** How long the last frame took to draw. */
  #drawTime = 0;
  /** When that was, and how long the CPU has spent on steps since. */
  #drawnAt = this.#turnedAt;
  #stepTime = 0;
  #turnTakingFrames = 0;
  #meter: FpsMeter | null = null;
  #isOnBattery = false;
  #powerSeenAt = -Infinity;

  constructor(readonly windows: Windows, readonly stats: Stats) {
    stats.startedAt = this.#turnedAt;
  }

  get isReadingPower(): boolean {
    return this.#powerSeenAt === Infinity;
  }

  /** Handles input, steps and draws. False when the run is over. */
  turn(): boolean {
    const { windows, stats } = this, { steps, duration } = windows.options;
    const now = performance.now(), gap = now - this.#turnedAt;
    this.#turnedAt = now;
    if (windows.listen(now)) this.#activeAt = now;
    if (windows.isOver) return false;

    const saving = this.#savingAt(now), period = this.#framePeriod() * (saving === "slow" ? 2 : 1);
    const turnTime = Math.min(Math.max(period, BUSY_PERIOD), DOZE_PERIOD);
    const share = Math.max(turnTime - this.#drawTime, this.#drawTime / 2) / windows.all.length;
    let isBehind = false, isFinished = windows.all.length > 0;
    for (const { player, isVisible } of windows.all) {
      // Nobody sees a hidden scene move, but a script may be waiting for its last step.
      player.freeze(saving === "pause" && player.time > FILLING_TIME && steps === null);
      if (
        (isVisible || steps !== null) &&
        !player.advance(gap, lateAfter(share, () => performance.now()))
      ) {
        isBehind = true;
      }
      stats.steps = Math.max(stats.steps, player.steps);
      isFinished &&= player.isFinished;
    }

    this.#stepTime += performance.now() - now;
    const isLast = isFinished || now - stats.startedAt >= 1000 * (duration ?? Infinity);
    const isDue = this.#frames.isDue(now);
    if (isDue && !isLast && windows.all.some(isWaiting) && !windows.all.some(isReady)) {
      this.#frames.dueAt = now + RETRY;
    } else if (isDue || isLast) {
      this.#frames.tick(now, period);
      this.#draw(period);
    }
    const isDozing = now - this.#activeAt > DOZE_AFTER;
    this.wakeAt = isBehind
      ? now
      : Math.min(isDozing ? Infinity : this.#frames.dueAt, now + DOZE_PERIOD);
    return !isLast;
  }

  #draw(period: number): void {
    const { windows: { all, tasks }, stats } = this, before = performance.now();
    const interval = before - this.#drawnAt, wasDozing = before - this.#activeAt > DOZE_AFTER;
    let waitTime = 0, gpuTime: number | null = null;
    for (const window of all) {
      const { status, scene: { plan: { options: { fps } } } } = window.player;
      if (fps && !this.#meter) {
        tasks.push(async () => void (this.#meter ??= await stats.newMeter()));
      }
      if (fps && this.#meter) status.setFrameRate(this.#meter.read(all.length));
      const [presenters] = window.projector.screens;
      if (window.present()) {
        [stats.frames, this.#activeAt] = [stats.frames + 1, before];
        if (presenters.gpuTime !== null) gpuTime = (gpuTime ?? 0) + presenters.gpuTime;
      }
      stats.detail = window.player.detail;
      stats.drawnBy = presenters.kind;
      waitTime += window.waitTime;
    }
    this.#drawTime = performance.now() - before;
    const busy = this.#stepTime + this.#drawTime - waitTime;
    // All windows share the one GPU, and its budget.
    const isSparing = this.#isOnBattery || this.windows.options.wallpaper;
    const gpuNeed = stats.drawnBy === "shaders"
      ? (gpuTime ?? 0) / gpuBudget(period, isSparing)
      : undefined;
    if (gpuTime !== null) stats.gpuTime = (stats.gpuTime ?? 0) + gpuTime;
    for (const { player, isVisible } of all) {
      if (isVisible && !wasDozing) player.noteFrame({ interval, busy, period, gpuNeed });
    }
    [this.#drawnAt, this.#stepTime] = [before, 0];
    this.#mindTurnTaking(waitTime > TURN_TAKING_WAIT * period);
  }

  /**
   * Every window has vsync, which most drivers queue for without blocking. Where one does block,
   * each window would cost a whole refresh, so the others go without.
   */
  #mindTurnTaking(hasWaitedLong: boolean): void {
    this.#turnTakingFrames = hasWaitedLong ? this.#turnTakingFrames + 1 : 0;
    if (this.#turnTakingFrames !== TURN_TAKING_FRAMES) return;
    const [, ...others] = this.windows.all.flatMap(({ projector }) => projector.screens);
    for (const presenters of others) presenters.dropVsync();
  }

  #savingAt(now: number): RunOptions["battery"] {
    const { battery } = this.windows.options;
    if (battery !== "ignore" && now - this.#powerSeenAt >= POWER_PERIOD) {
      this.#powerSeenAt = Infinity;
      isOnBattery().then((answer) =>
        [this.#isOnBattery, this.#powerSeenAt] = [answer, performance.now()]
      );
    }
    return this.#isOnBattery ? battery : "ignore";
  }

  #framePeriod(): number {
    const { display: { refreshRate }, options } = this.windows,
      limit = options["max-fps"] ?? Infinity;
    if (limit <= refreshRate) return 1000 / limit;
    return 1000 / refreshRate * (this.stats.drawnBy === "software" ? 1 : VSYNC_SHARE);
  }
}

function isWaiting(window: PlayerWindow): boolean {
  return window.isWaiting;
}

function isReady(window: PlayerWindow): boolean {
  return window.isVisible && !window.isWaiting;
}
