import { buildSlideshow } from "../options/slideshow.ts";
import type { RunOptions } from "../options/table.ts";
import { isOnBattery } from "../platform/system/power.ts";
import { Signals } from "../platform/process/signals.ts";
import type { Stats } from "../platform/process/stats.ts";
import { startWatchdog } from "../platform/process/watchdog.ts";
import type { FpsMeter } from "../player/fps_meter.ts";
import { FrameClock, lateAfter } from "../player/frame_clock.ts";
import { loadLight } from "../player/light_code.ts";
import { gpuBudget } from "../player/pace.ts";
import type { PlayerSetup } from "../player/setup.ts";
import { chooseDisplay } from "./choose_display.ts";
import { LiveEdits, type OptionFiles } from "./live_edits.ts";
import type { PlayerWindow } from "./window.ts";
import { Windows } from "./windows.ts";

// Times are in milliseconds.
/** After DOZE_AFTER with nothing to draw, the loop wakes only every DOZE_PERIOD to poll input. */
const DOZE_AFTER = 1000;
const DOZE_PERIOD = 100;
/**
 * When the simulation cannot keep up, it is still interrupted this often to draw and poll input.
 */
const BUSY_PERIOD = 30;
/** A frame that is due this soon is not worth another sleep. */
const EARLY = 1;
/** How soon to check again whether the compositor has asked for a frame. */
const RETRY = 2;
/**
 * The loop aims for this share of the refresh period, so that vsync sets the pace, not the timer.
 */
const VSYNC_SHARE = 0.97;

/**
 * Vsync is taken to block once per window when BLOCKED_FRAMES frames in a row have each waited for
 * more than BLOCKED_PERIODS frame periods.
 */
const BLOCKED_FRAMES = 10, BLOCKED_PERIODS = 1.5;

/**
 * How often the battery is polled, and how long a scene runs before `--battery pause` freezes it,
 * so that the frozen picture is a full one.
 */
const POWER_PERIOD = 3000, FILLING_TIME = 8500;

const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(4));

/** Opens the windows and runs the main loop until the run ends or a signal stops it. */
export async function play(
  setup: PlayerSetup,
  stats: Stats,
  source: OptionFiles,
  wasReset: () => boolean,
): Promise<void> {
  const signals = new Signals();
  const { run } = buildSlideshow(setup.sources);
  await loadProjection(run);
  using windows = new Windows(setup, await chooseDisplay(run, source.server));
  await windows.open();
  const loop = new MainLoop(windows, stats);
  const feedWatchdog = startWatchdog();
  const edits = new LiveEdits(source, setup.assets, run);
  for (let isOver = false; !isOver && !signals.stop;) {
    isOver = !loop.tick();
    for (let task; (task = windows.tasks.shift());) await task();
    // A blocking wait uses 0.6% of a core less than a timer, which is a quarter of an idle scene's
    // cost.
    if (!isOver) Atomics.wait(NEVER_NOTIFIED, 0, 0, loop.wakeAt - performance.now());
    // Signals and background reads are delivered only when we yield to the event loop.
    if (!signals.isOverdue && !setup.assets.work && !loop.isReadingPower) continue;
    await signals.listen();
    const now = performance.now();
    const sources = await edits.poll(now);
    if (sources) {
      await loadProjection(buildSlideshow(sources).run);
      windows.update(sources);
    }
    feedWatchdog(now);
    if (wasReset()) windows.all.forEach(({ player }) => player.reseed());
  }
}

/** A picture that is rotated or spans monitors is painted on a render target, as light is. */
async function loadProjection({ rotate, monitor }: RunOptions): Promise<void> {
  if (rotate !== 0 || monitor === "span") await loadLight();
}

/** Decides when to step and when to draw. */
class MainLoop {
  wakeAt = 0;
  #tickedAt = performance.now();
  readonly #frames = new FrameClock(EARLY);
  #activeAt = this.#tickedAt;
  /** How long the last frame took to draw. */
  #drawTime = 0;
  /** When the last frame was drawn, and the time spent on simulation steps since then. */
  #drawnAt = this.#tickedAt;
  #stepTime = 0;
  #blockedFrames = 0;
  #meter: FpsMeter | null = null;
  #isOnBattery = false;
  #powerSeenAt = -Infinity;

  constructor(readonly windows: Windows, readonly stats: Stats) {
    stats.startedAt = this.#tickedAt;
  }

  get isReadingPower(): boolean {
    return this.#powerSeenAt === Infinity;
  }

  /** One pass of the loop: handles input, steps and draws. Returns false when the run is over. */
  tick(): boolean {
    const { windows, stats } = this;
    const { steps, duration } = windows.options;
    const now = performance.now();
    const gap = now - this.#tickedAt;
    this.#tickedAt = now;
    if (windows.listen(now)) this.#activeAt = now;
    if (windows.isOver) return false;

    const saving = this.#powerSavingAt(now);
    const period = this.#framePeriod() * (saving === "slow" ? 2 : 1);
    const tickTime = Math.min(Math.max(period, BUSY_PERIOD), DOZE_PERIOD);
    const share = Math.max(tickTime - this.#drawTime, this.#drawTime / 2) / windows.all.length;
    let isBehind = false, isFinished = windows.all.length > 0;
    for (const { player, isVisible } of windows.all) {
      // A hidden window is not stepped, except with --steps: a script may be waiting for the run to
      // end.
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
    const { windows: { all, tasks }, stats } = this;
    const before = performance.now();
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
    // All windows share one GPU, so their total time is compared with one budget.
    const isSparing = this.#isOnBattery || this.windows.options.wallpaper;
    const gpuNeed = stats.drawnBy === "shaders"
      ? (gpuTime ?? 0) / gpuBudget(period, isSparing)
      : undefined;
    if (gpuTime !== null) stats.gpuTime = (stats.gpuTime ?? 0) + gpuTime;
    for (const { player, isVisible } of all) {
      if (isVisible && !wasDozing) player.noteFrame({ interval, busy, period, gpuNeed });
    }
    [this.#drawnAt, this.#stepTime] = [before, 0];
    this.#dropVsyncIfBlocking(waitTime > BLOCKED_PERIODS * period);
  }

  /**
   * Every window starts with vsync, and most drivers queue the swap without blocking. If the driver
   * does block, each window costs a whole refresh, so vsync is turned off for all but the first.
   */
  #dropVsyncIfBlocking(hasWaitedLong: boolean): void {
    this.#blockedFrames = hasWaitedLong ? this.#blockedFrames + 1 : 0;
    if (this.#blockedFrames !== BLOCKED_FRAMES) return;
    const [, ...others] = this.windows.all.flatMap(({ projector }) => projector.screens);
    for (const presenters of others) presenters.dropVsync();
  }

  #powerSavingAt(now: number): RunOptions["battery"] {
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
    const { display: { refreshRate }, options } = this.windows;
    const limit = options["max-fps"] ?? Infinity;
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
