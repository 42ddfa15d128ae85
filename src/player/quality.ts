import { getOrInsert } from "../get_or_insert.ts";
import { type Painter, type RenderTarget, withLight } from "../paint/painter.ts";
import { MAX_DUST, MAX_DUST_PAIRS } from "../physics/dust_limits.ts";
import type { Plan, Stage } from "../scene/state.ts";
import { Pace } from "./pace.ts";

const MAX_GRAIN_RATIO = 10;
/** A file has no deadline, so it gets as many grains to a pixel as a GPU does. */
const GRAINS_OF_FILE = 4;
/** More grains would make content hitch as it starts to form, and are in sight only for seconds. */
const MAX_CONTENT_GRAIN_RATIO = 2;
/** A picture is never reduced to fewer pixels a side than this. */
const MIN_SIDE = 90;

/** Gives scenes as many pixels and grains as a painter can afford. */
export class Quality {
  /** The pace of the last scene with light. Null for a file, which gets full detail however long that takes. */
  pace: Pace | null = null;
  /** What each preset could afford when it was last on this painter. */
  readonly #paces = new Map<string | null, Pace>();
  #painter: Painter | null = null;
  #isLive = false;
  /** The reduced target for the present detail, and all targets that scenes still draw on. */
  #target: RenderTarget | null = null;
  #targets: RenderTarget[] = [];

  /** The share of its pixels and grains that the last scene with light has. */
  get detail(): number {
    return 2 ** -(this.pace?.halvings ?? 0);
  }

  /** What the number of the content's grains is multiplied by. */
  get contentGrainRatio(): number {
    const isOnGpu = "strength" in this.#painter! && withLight(this.#painter).strength.grains > 1;
    return (isOnGpu || !this.#isLive ? MAX_CONTENT_GRAIN_RATIO : 1) * Math.sqrt(this.detail);
  }

  /** From now on, the detail follows the frames of this plan's scene. */
  follow({ needsLight, options: { preset } }: Plan, painter: Painter, isLive: boolean): void {
    if (painter !== this.#painter) {
      this.#paces.clear();
      this.#target = this.pace = null;
    }
    this.#painter = painter;
    this.#isLive = isLive;
    // A scene without light always has full detail. The previous scene keeps its detail as it fades out.
    if (!needsLight) return;
    const screen = withLight(painter);
    const halvings = Math.ceil(Math.log2(screen.width * screen.height / screen.strength.pixels));
    const pace = getOrInsert(this.#paces, preset, () => new Pace(Math.max(halvings, 0)));
    this.pace = isLive ? pace : null;
    const resolution = this.#resolution;
    const [width, height] = [screen.width, screen.height].map((side) =>
      Math.round(side * resolution)
    );
    if (resolution < 1 && this.#target?.width !== width) {
      this.#targets.push(this.#target = screen.newTarget({ width, height }));
    }
  }

  /** A preset's dust may get more grains than it asks for. The user's `dust` is exact. */
  stageFor({ options, frame: { scale }, needsLight }: Plan, isDustGiven: boolean): Stage {
    if (!needsLight) return { painter: this.#painter!, scale, grainRatio: 1 };
    const screen = withLight(this.#painter!);
    const grains = this.#isLive ? screen.strength.grains : GRAINS_OF_FILE;
    const { halvings = 0, firstHalvings = 0 } = this.pace ?? {};
    const resolution = this.#resolution;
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

  /** Disposes of the targets that are not among these painters. */
  keepOnly(painters: readonly Painter[]): void {
    for (const target of this.#targets) if (!painters.includes(target)) target.dispose();
    this.#targets = this.#targets.filter((target) => painters.includes(target));
    if (!this.#targets.includes(this.#target!)) this.#target = null;
  }

  get #resolution(): number {
    const { width, height } = this.#painter!;
    const halvings = this.pace?.halvings ?? 0;
    const least = Math.min(MIN_SIDE / Math.min(width, height), 1);
    // Software magnifies by exactly two much faster than by a little more, so later levels halve each side.
    return Math.max(2 ** (-(halvings > 2 ? halvings & ~1 : halvings) / 2), least);
  }
}
