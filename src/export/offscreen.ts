import { DEFAULT_SIZE } from "../options/geometry.ts";
import { collectGarbage } from "../platform/system/garbage.ts";
import { Signals } from "../platform/system/signals.ts";
import type { Stats } from "../platform/system/stats.ts";
import { Player } from "../player/player.ts";
import type { PlayerSetup } from "../player/playlist.ts";
import { Canvas } from "../raster/canvas.ts";
import { SoftwarePainter } from "../raster/software_painter.ts";
import type { Shaders } from "../shaders/shaders.ts";

/** A player with no window, which a signal can stop. */
export class Offscreen {
  readonly signals = new Signals();
  /** The last frame. */
  readonly canvas: Canvas;
  readonly player: Player;
  readonly #stats: Stats;
  #shaders: Shaders | null = null;

  static async open(setup: PlayerSetup, stats: Stats): Promise<Offscreen> {
    const offscreen = new Offscreen(setup, stats), { canvas, player } = offscreen;
    if (player.options.renderer !== "gpu") return offscreen;
    const { openShaders } = await import("./offscreen_shaders.ts");
    offscreen.#attempt(() => {
      offscreen.#shaders = openShaders(canvas);
      player.resize(offscreen.#shaders.newPainter(canvas));
      player.playlist.restart(undefined, setup.seed);
      stats.drawnBy = "shaders";
    });
    return offscreen;
  }

  private constructor(setup: PlayerSetup, stats: Stats) {
    const { width, height } = setup.settings.options.geometry?.size ?? DEFAULT_SIZE;
    this.canvas = new Canvas(width, height);
    this.player = new Player(setup, new SoftwarePainter(this.canvas));
    this.#stats = stats;
  }

  /** How many steps `--steps` and `--duration` allow, or null if neither is given. */
  get stepLimit(): number | null {
    const { options: { steps, duration }, stepTime } = this.player;
    return duration === null ? steps : Math.min(1000 * duration / stepTime, steps ?? Infinity);
  }

  /** Runs to a time in steps, which may fall between two. False if a signal stopped it. */
  async seek(time: number): Promise<boolean> {
    const { player, signals } = this;
    for (let isThere = false; !isThere && !signals.stop;) {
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
    this.player.footer.show(footer);
    this.#attempt(() => this.#paint());
    this.canvas.damage.clear();
    this.#stats.frames++;
  }

  #paint(): void {
    const { player, canvas } = this;
    if (!player.prepare()) return;
    player.draw();
    if (!this.#shaders) return;
    canvas.pixels.set(player.playlist.staging.painter.readBack().pixels);
    this.#shaders.endFrame();
  }

  /** If the shaders fail at some work, the scene goes on in software. */
  #attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (this.player.options.renderer !== "gpu") throw error;
      this.player.setup.warn(`${(error as Error).message}; drawing in software instead`);
      this.#shaders?.abandon();
      this.#shaders = null;
      this.#stats.drawnBy = "software";
      this.player.resize(new SoftwarePainter(this.canvas));
      this.#paint();
    }
  }
}
