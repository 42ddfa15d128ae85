import { isPale, toLab } from "../../image/oklab.ts";
import type { SceneOptions } from "../../options/table.ts";
import { MAX_BLOBS } from "../../paint/blobs.ts";
import { tintOf, WHITE_AMOUNT } from "../../paint/light.ts";
import { Random, Stream } from "../../physics/random.ts";
import { GLOW_HEAT } from "../../software/kernels/blob_field.wasm.ts";
import { RAMP_LENGTH } from "../../software/kernels/blobs.wasm.ts";
import { Colors } from "../colors.ts";
import { FrameDrawing } from "../frame_drawing.ts";
import type { LightMode } from "../mode.ts";
import { paletteColors } from "../palette.ts";
import { gainOf } from "../scene_light.ts";
import type { LightState } from "../state.ts";

/** The radius that the smallest and the largest body affect, in simulation pixels. */
const SMALLEST = 80;
const LARGEST = 430;
/** Each body drags a smaller ball, which closes this share of the gap in a step. */
const FOLLOWING = 0.002;
const FOLLOWER_SIZE = 0.72;
/** The amount of light at full heat, and how steeply the amount rises with heat. */
const HOTTEST = 7.5;
const STEEPNESS = 2.5;
/** On a pale background: the amount of ink in the glow next to a drop. */
const INK_GLOW = 0.45;
/** A body warms and cools once in about this many steps. */
const WARMTH_PERIOD = 1300;

/** Each body is a drop of molten rock. Drops run together, and their crust cracks and stretches. */
export const lava: LightMode = { extent: () => 0, start: (state) => new Lava(state) };

interface Drop {
  readonly radius: number;
  readonly phase: number;
  /** Where the follower is, relative to the body, in simulation pixels. */
  lagX: number;
  lagY: number;
}

class Lava extends FrameDrawing {
  readonly #drops: Drop[];
  readonly #balls: Float32Array;
  readonly #colors: Colors;
  #ramp: { colors: readonly number[]; options: SceneOptions; amounts: Float32Array } | null = null;

  constructor(state: LightState) {
    super(state);
    const { count: bodies, vx, vy } = state.world.bodies;
    const count = Math.min(bodies, MAX_BLOBS / 2);
    const random = new Random(state.seed, Stream.poses);
    this.#drops = Array.from({ length: count }, (_, i) => ({
      radius: LARGEST - (LARGEST - SMALLEST) * (i / count) ** 0.7,
      phase: random.next(),
      lagX: -vx[i] / FOLLOWING,
      lagY: -vy[i] / FOLLOWING,
    }));
    this.#balls = new Float32Array(8 * count);
    this.#colors = new Colors(state, darkToLight);
  }

  beforeStep(): void {
    const { vx, vy } = this.state.world.bodies;
    this.#drops.forEach((drop, i) => {
      drop.lagX -= vx[i] + FOLLOWING * drop.lagX;
      drop.lagY -= vy[i] + FOLLOWING * drop.lagY;
    });
  }

  protected paint(time: number): void {
    const { scale } = this.state;
    this.#drops.forEach(({ radius, phase, lagX, lagY }, i) => {
      const [x, y] = this.centerOf(i);
      const warmth = 1.05 + 0.5 * Math.sin(2 * Math.PI * (phase + time / WARMTH_PERIOD));
      // A small drop keeps its follower nearer, or the two would part.
      const reach = scale * radius / Math.hypot(radius, 1.3 * lagX, 1.3 * lagY);
      const perRadius = 1 / (radius * scale);
      this.#balls.set([x, y, perRadius, warmth], 8 * i);
      this.#balls.set(
        [x + reach * lagX, y + reach * lagY, perRadius / FOLLOWER_SIZE, warmth],
        8 * i + 4,
      );
    });
    const inside = isPale(this.state.options.background)
      ? [1, GLOW_HEAT] as const
      : [0, 1] as const;
    this.light.surfaces.blobs({ balls: this.#balls, scale, ramp: this.#amounts, inside });
  }

  get #amounts(): Float32Array {
    const colors = this.#colors.now;
    const { options } = this.state;
    if (this.#ramp?.colors !== colors || this.#ramp.options !== options) {
      this.#ramp = { colors, options, amounts: heatRamp(colors, options) };
    }
    return this.#ramp.amounts;
  }
}

function darkToLight(options: SceneOptions, seed: number): number[] {
  return [...new Set(paletteColors(options, seed))].sort((a, b) => toLab(a)[0] - toLab(b)[0]);
}

function heatRamp(colors: readonly number[], options: SceneOptions): Float32Array {
  const isInk = isPale(options.background);
  const tints = colors.map((color) => tintOf(color, false));
  const glowInk = tintOf(colors.at(-2) ?? colors[0], true);
  // Hotter is brighter and further along the colours, so orange and yellow are never dim enough to look brown.
  const lightAt = (heat: number): number[] => {
    const place = heat * (tints.length - 1);
    const [from, to] = [tints[Math.floor(place)], tints[Math.ceil(place)]];
    const amount = HOTTEST * gainOf(options) * heat ** STEEPNESS;
    return from.map((share, i) => amount * (share + (to[i] - share) * (place % 1)));
  };
  // Inverted lava looks like flesh, so the ink is chosen to give a drop the colours that it has on
  // black.
  const inkAt = (place: number): number[] =>
    place <= GLOW_HEAT
      ? glowInk.map((share) => INK_GLOW * share * (place / GLOW_HEAT) ** STEEPNESS)
      : lightAt((1 - place) / (1 - GLOW_HEAT)).map(inkLike);

  const ramp = new Float32Array(4 * RAMP_LENGTH);
  for (let entry = 0; entry < RAMP_LENGTH; entry++) {
    ramp.set((isInk ? inkAt : lightAt)(entry / (RAMP_LENGTH - 1)), 4 * entry);
  }
  return ramp;
}

/** The amount of ink that gives a channel, on white, the level that `light` gives it on black. */
function inkLike(light: number): number {
  const level = 1 - Math.max(1 - light / WHITE_AMOUNT, 0) ** WHITE_AMOUNT;
  return WHITE_AMOUNT * (1 - (0.05 + 0.95 * level) ** (1 / WHITE_AMOUNT));
}
