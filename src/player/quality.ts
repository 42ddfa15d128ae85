import { type Painter, type RenderTarget, withLight } from "../paint/painter.ts";
import { MAX_DUST, MAX_DUST_PAIRS } from "../physics/dust.ts";
import type { Plan, Stage } from "../scene/state.ts";
import { Pace } from "./pace.ts";

const MAX_GRAIN_RATIO = 10;
/** A picture is never reduced to fewer pixels a side than this. */
const MIN_SIDE = 90;

/** Gives scenes as many pixels and grains as a painter can afford. */
export class Quality {
  /** That of the last scene with light. Null for a file, which gets all the detail however long it takes. */
  pace: Pace | null = null;
  /** What each preset could afford when it was last on this painter. */
  readonly #paces = new Map<string | null, Pace>();
  #painter: Painter | null = null;
  /** The one for the present detail, and all that scenes have yet to move off. */
  #target: RenderTarget | null = null;
  #targets: RenderTarget[] = [];

  /** The share of its pixels and grains that the last scene with light has. */
  get detail(): number {
    return 2 ** -(this.pace?.halvings ?? 0);
  }

  /** From now on, it is this scene's frames that count. */
  follow({ needsLight, options: { preset } }: Plan, painter: Painter, isLive: boolean): void {
    if (painter !== this.#painter) {
      this.#paces.clear();
      this.#target = this.pace = null;
    }
    this.#painter = painter;
    // A scene without light leaves one with it, which may be fading, as it is.
    if (!needsLight) return;
    const screen = withLight(painter);
    const halvings = Math.ceil(Math.log2(screen.width * screen.height / screen.strength.pixels));
    if (!this.#paces.has(preset)) this.#paces.set(preset, new Pace(Math.max(halvings, 0)));
    this.pace = isLive ? this.#paces.get(preset)! : null;
    const resolution = this.#resolution;
    const [width, height] = [screen.width, screen.height].map((side) =>
      Math.round(side * resolution)
    );
    if (resolution < 1 && this.#target?.width !== width) {
      this.#targets.push(this.#target = screen.newTarget({ width, height }));
    }
  }

  /** Only a preset's dust, and not the user's, may have more grains. */
  stageFor({ options, frame: { scale }, needsLight }: Plan, isDustGiven: boolean): Stage {
    if (!needsLight) return { painter: this.#painter!, scale, grainRatio: 1 };
    const screen = withLight(this.#painter!), { grains } = screen.strength;
    const { halvings = 0, firstHalvings = 0 } = this.pace ?? {}, resolution = this.#resolution;
    const limit = Math.min(MAX_DUST, MAX_DUST_PAIRS / (options.points || 7)) / options.dust;
    const most = isDustGiven || grains === 1
      ? 1
      : Math.min(grains * scale ** 2, MAX_GRAIN_RATIO, limit);
    return {
      painter: resolution < 1 ? this.#target! : screen,
      scale: scale * resolution,
      grainRatio: Math.max(most, 1) / 2 ** Math.max(halvings - firstHalvings, 0),
    };
  }

  /** Disposes of the targets that none of these is. */
  keepOnly(painters: readonly Painter[]): void {
    for (const target of this.#targets) if (!painters.includes(target)) target.dispose();
    this.#targets = this.#targets.filter((target) => painters.includes(target));
    if (!this.#targets.includes(this.#target!)) this.#target = null;
  }

  get #resolution(): number {
    const { width, height } = this.#painter!, halvings = this.pace?.halvings ?? 0;
    const least = Math.min(MIN_SIDE / Math.min(width, height), 1);
    // Software magnifies by two far quicker than by a little more, so from there it halves each side.
    return Math.max(2 ** (-(halvings > 2 ? halvings & ~1 : halvings) / 2), least);
  }
}
