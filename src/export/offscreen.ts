import { DEFAULT_SIZE } from "../options/geometry.ts";
import { buildSlideshow } from "../options/slideshow.ts";
import { collectGarbage } from "../platform/process/garbage.ts";
import { Signals } from "../platform/process/signals.ts";
import type { Stats } from "../platform/process/stats.ts";
import { loadLight } from "../player/light_code.ts";
import { Player } from "../player/player.ts";
import type { PlayerSetup } from "../player/setup.ts";
import { Canvas } from "../software/canvas.ts";
import { type Presenter, Presenters } from "../present/presenters.ts";
import { Projector } from "../present/projector.ts";
import { SoftwarePainter } from "../software/software_painter.ts";

/** A player with no window, which a signal can stop. */
export class Offscreen {
  readonly signals = new Signals();
  /** Holds the frame that was drawn last. */
  readonly canvas: Canvas;
  readonly player: Player;
  readonly #stats: Stats;
  readonly #projector: Projector;

  static async open(setup: PlayerSetup, stats: Stats): Promise<Offscreen> {
    const { run } = buildSlideshow(setup.sources);
    const isOnGpu = run.renderer === "gpu";
    await loadLight();
    return new Offscreen(
      setup,
      stats,
      isOnGpu ? (await import("./offscreen_shaders.ts")).openShaders : null,
    );
  }

  private constructor(
    setup: PlayerSetup,
    stats: Stats,
    openShaders: ((canvas: Canvas) => Presenter) | null,
  ) {
    const { run } = buildSlideshow(setup.sources);
    const { width, height } = run.geometry?.size ?? DEFAULT_SIZE;
    const canvas = this.canvas = new Canvas(width, height);
    const presenters = new Presenters({
      ...openShaders && { shaders: () => openShaders(canvas) },
      software: () => ({
        kind: "software",
        newPainter: () => new SoftwarePainter(canvas),
        present: () => canvas.damage.clear(),
        close(): void {},
      }),
    }, setup.warn);
    const projector = this.#projector = Object.assign(new Projector([presenters]), {
      degrees: run.rotate,
    });
    this.player = new Player(setup, { painter: () => projector.painter(true), density: 1 });
    this.#stats = stats;
  }

  /** Whether any slide shows the frame rate. */
  get showsFrameRate(): boolean {
    return this.player.slideshow.slides.some(({ scenes }) =>
      scenes.some(({ options }) => options.fps)
    );
  }

  /** How many steps `--steps` and `--duration` allow, or null if neither is given. */
  get stepLimit(): number | null {
    const { run: { steps, duration }, stepTime } = this.player;
    return duration === null ? steps : Math.min(1000 * duration / stepTime, steps ?? Infinity);
  }

  /**
   * Runs the simulation to `time`, in steps, which may be fractional. Returns false if a signal
   * interrupted the run.
   */
  async seek(time: number): Promise<boolean> {
    const { player, signals } = this;
    for (let isThere = false; !isThere && !signals.stop;) {
      if (player.isWaiting) await player.setup.assets.work;
      const { scene } = player;
      isThere = player.seek(time, () => signals.isOverdue || player.scene !== scene);
      this.#stats.steps = player.steps;
      if (player.scene !== scene) await collectGarbage();
      if (signals.isOverdue) await signals.listen();
    }
    return !signals.stop;
  }

  /** Brings the canvas up to date. */
  draw(footer: readonly string[] = []): void {
    const { player } = this;
    player.status.setFrameRate(footer);
    while (player.prepare()) {
      player.draw();
      if (this.#projector.present()) break;
    }
    this.#stats.drawnBy = this.#projector.screens[0].kind;
    this.#stats.frames++;
  }
}
