import { isPale } from "../../image/oklab.ts";
import { tintOf } from "../../paint/light.ts";
import { Corners, type Tint } from "../../paint/corners.ts";
import { Random, Stream } from "../../physics/random.ts";
import { LightColors } from "../colors.ts";
import { FrameDrawing } from "../frame_drawing.ts";
import type { LightMode } from "../mode.ts";
import { gainOf } from "../scene_light.ts";
import type { LightState } from "../state.ts";

/** The share of each side of the screen that the figure spans, and the most that it is stretched to do so. */
const SPAN = 0.96, MAX_STRETCH = 1.8;
const MAX_THREADS = 2000;
/** A thread's radius in simulation pixels. Thinner threads would shimmer, so they are dimmer instead. */
const THREAD_RADIUS = 1.3;
const THREAD_AMOUNT = 0.7;
/** The steps in which the colours come round, and in which the largest web turns once. */
const COLOR_CYCLE = 4000;
const TURNING = 7000;
/** The share by which the angle between the ends of the threads opens and closes. */
const OPENING = 0.1;
/** A body that moves this many simulation pixels shifts its ripple by a radian. */
const PIXELS_PER_RADIAN = 260;

/** String art: straight threads between pegs, which the bodies move. */
export const loom: LightMode = { extent: () => 0, start: (state) => new Loom(state) };

/** A closed curve of pegs: a circle, with a smaller circle that rolls round it and makes petals. */
interface Curve {
  /** The radii of the two circles, as shares of the figure's radius. */
  readonly radius: number;
  readonly ripple: number;
  /** How often the smaller circle turns as the curve is traced once. */
  readonly turns: number;
}

/** Threads that join each peg of one curve to the same peg of another. */
interface Web {
  readonly curves: readonly [Curve, Curve];
  /** The mean angle between the two ends of a thread, seen from the centre. */
  readonly twist: number;
  /** The web's share of the threads. */
  readonly share: number;
}

class Loom extends FrameDrawing {
  /** The number of petals. */
  readonly #symmetry: number;
  readonly #webs: Web[];
  readonly #colors: LightColors;
  readonly #ends = new Corners();
  #tints: { colors: readonly number[]; list: Tint[] } | null = null;

  constructor(state: LightState) {
    super(state);
    const random = new Random(state.seed, Stream.poses);
    this.#symmetry = random.integer(3, 7);
    this.#webs = [
      randomWeb(random, this.#symmetry, 1, 0.6),
      randomWeb(random, this.#symmetry, random.between(0.7, 0.8), 0.4),
    ];
    this.#colors = new LightColors(state);
  }

  protected paint(time: number): void {
    this.#webs.forEach((web, index) => this.#addWeb(web, index, time));
    this.light.surfaces.threads(this.#ends.take(), THREAD_RADIUS * Math.max(this.state.scale, 1));
  }

  /** Works out the threads of one petal, and turns them to make the other petals. */
  #addWeb({ curves, twist, share }: Web, index: number, time: number): void {
    const { painter: { width, height }, options, scale } = this.state;
    const symmetry = this.#symmetry;
    const tints = this.#currentTints;
    // A small picture has fewer threads, which would otherwise merge.
    const thinning = Math.sqrt(Math.min(scale, 1));
    const threads = Math.min(options.segments || MAX_THREADS, MAX_THREADS) * thinning;
    const pegs = Math.ceil(threads * share / symmetry);
    const amount = THREAD_AMOUNT * gainOf(options) * thinning;
    const reach = SPAN * Math.min(width, height) / 2;
    // The outer web fills the screen, and the inner web is nearly round.
    const [stretchX, stretchY] = [width / height, height / width].map((ratio) =>
      Math.max(Math.min(ratio, MAX_STRETCH), 1) ** (index === 0 ? 1 : 0.45)
    );
    // Neighbouring webs turn in opposite directions.
    const turn = (index % 2 ? -2 : 2) * Math.PI * time / TURNING;
    const opening = twist * (1 + OPENING * Math.sin(this.#anglesOf(2 * index)[0]));
    const ripplePhases = this.#anglesOf(2 * index + 1);
    const petals = Array.from({ length: symmetry }, (_, petal) => 2 * Math.PI * petal / symmetry);
    const cosines = petals.map(Math.cos);
    const sines = petals.map(Math.sin);

    const endOf = (peg: number, end: number): { x: number; y: number; tint: Tint } => {
      const { radius, ripple, turns } = curves[end];
      const angle = 2 * Math.PI * peg / (pegs * symmetry);
      const phase = turn + (end - 0.5) * opening;
      const small = turns * angle + phase + ripplePhases[end];
      const tone = 1 + time / COLOR_CYCLE + 0.3 * index + 0.16 * end +
        0.12 * Math.cos(symmetry * angle);
      return {
        x: reach * (radius * Math.cos(angle + phase) + ripple * Math.cos(small)),
        y: reach * (radius * Math.sin(angle + phase) + ripple * Math.sin(small)),
        tint: tints[Math.floor(tone % 1 * tints.length)],
      };
    };
    for (let peg = 0; peg < pegs; peg++) {
      const ends = [endOf(peg, 0), endOf(peg, 1)];
      for (let petal = 0; petal < symmetry; petal++) {
        for (const { x, y, tint } of ends) {
          const turnedX = x * cosines[petal] - y * sines[petal];
          const turnedY = x * sines[petal] + y * cosines[petal];
          this.#ends.add(
            width / 2 + stretchX * turnedX,
            height / 2 + stretchY * turnedY,
            tint,
            amount,
          );
        }
      }
    }
  }

  get #currentTints(): Tint[] {
    const colors = this.#colors.now;
    if (this.#tints?.colors !== colors) {
      const isInk = isPale(this.state.options.background);
      this.#tints = { colors, list: colors.map((color) => tintOf(color, isInk)) };
    }
    return this.#tints.list;
  }

  /** A body's x and y, read as two angles. */
  #anglesOf(body: number): number[] {
    const { centers, scale } = this.state;
    return this.centerOf(body % centers.length).map((place) => place / scale / PIXELS_PER_RADIAN);
  }
}

function randomWeb(random: Random, symmetry: number, size: number, share: number): Web {
  const curve = (extent: number): Curve => {
    // Turns that are 1 more than a multiple of the symmetry make every petal the same.
    const turns = 1 + (random.next() < 0.85 ? -symmetry : symmetry);
    // At a ripple of 1 / turns the petals come to points. More makes loops.
    const ripple = Math.min(random.between(0.45, 1) / Math.abs(turns), 0.32);
    return { radius: extent / (1 + ripple), ripple: extent * ripple / (1 + ripple), turns };
  };
  return {
    curves: [curve(size), curve(size * random.between(0.88, 1))],
    twist: random.between(1.95, 2.2),
    share,
  };
}
