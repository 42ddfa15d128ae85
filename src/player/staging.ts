import type { Options } from "../options/table.ts";
import { MAX_DUST, MAX_DUST_PAIRS } from "../physics/dust.ts";
import type { Painter } from "../raster/painter.ts";
import type { Stage } from "../scene/mode.ts";
import { Pace } from "./pace.ts";

const MAX_GRAIN_RATIO = 10;
/** A picture is never reduced to fewer pixels a side than this. */
const MIN_SIDE = 90;

/** Gives scenes as many pixels and grains as a painter can afford. */
export class Staging {
  /** Null for a file, which gets all the detail however long it takes. */
  pace: Pace | null = null;
  #reduced: Painter | null = null;

  constructor(readonly painter: Painter, readonly isLive: boolean) {
    this.startOver();
  }

  /** Forgets what the last scene could afford. */
  startOver(): void {
    const { canvas, strength } = this.painter;
    const halvings = Math.ceil(Math.log2(canvas.pixels.length / strength.pixels));
    this.pace = this.isLive ? new Pace(Math.max(halvings, 0)) : null;
  }

  /** The stage for a heavy scene. Only a preset's dust, and not the user's, may have more grains. */
  heavy(options: Options, scale: number, isDustGiven: boolean): Stage {
    const { painter } = this, { width, height } = painter.canvas, { grains } = painter.strength;
    const { halvings = 0, firstHalvings = 0 } = this.pace ?? {};
    const least = Math.min(MIN_SIDE / Math.min(width, height), 1);
    // Software magnifies by two far quicker than by a little more, so from there it halves each side.
    const resolution = Math.max(2 ** (-(halvings > 2 ? halvings & ~1 : halvings) / 2), least);
    const limit = Math.min(MAX_DUST, MAX_DUST_PAIRS / (options.points || 7)) / options.dust;
    const most = isDustGiven || grains === 1
      ? 1
      : Math.min(grains * scale ** 2, MAX_GRAIN_RATIO, limit);
    return {
      painter: resolution < 1 ? this.#reduce(resolution) : painter,
      scale: scale * resolution,
      grainRatio: Math.max(most, 1) / 2 ** Math.max(halvings - firstHalvings, 0),
    };
  }

  #reduce(resolution: number): Painter {
    const { canvas } = this.painter;
    const [width, height] = [canvas.width, canvas.height].map((side) =>
      Math.round(side * resolution)
    );
    if (this.#reduced?.canvas.width !== width) {
      this.#reduced = this.painter.reduced({ width, height });
    }
    return this.#reduced;
  }
}
