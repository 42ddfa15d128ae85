import { isPale } from "../../image/oklab.ts";
import { tintOf } from "../../paint/light.ts";
import { Corners, type Tint } from "../../paint/corners.ts";
import { Random, Stream } from "../../physics/random.ts";
import { TURN } from "../../physics/turns.ts";
import { LightColors } from "../colors.ts";
import { FrameDrawing } from "../frame_drawing.ts";
import type { LightMode } from "../mode.ts";
import { gainOf } from "../scene_light.ts";
import type { LightState } from "../state.ts";

/** The share of each side of the screen that the figure may span. */
const SPAN = 0.95;
const MAX_THREADS = 2000;
/** A thread's radius in simulation pixels. Thinner threads would shimmer, so they are dimmer instead. */
const THREAD_RADIUS = 1.25;
const THREAD_AMOUNT = 0.8;
/** The steps in which the colours come round, and in which the brightest threads go round the figure. */
const COLOR_CYCLE = 4000;
const SHUTTLE_CYCLE = 2400;
/** The dimmest threads have this share of the light of the brightest. */
const LEAST_LIGHT = 0.5;
/** A body that moves this many simulation pixels takes its swing through a radian. */
const PIXELS_PER_RADIAN = 420;

/** String art: straight threads between pegs, which the bodies move. */
export const loom: LightMode = { extent: () => 0, start: (state) => new Loom(state) };

/** An ellipse of pegs. Its sides are shares of the screen's sides. */
interface Hoop {
  readonly width: number;
  readonly height: number;
  /** The angle at which the first peg lies. */
  readonly phase: number;
  /** 0 gives an upright ellipse, and a right angle would flatten the ellipse into a diagonal. */
  readonly slant: number;
}

/** Each seed varies one of these. */
const FIGURES = [
  { wing: { width: 1, height: 1, phase: 1.05, slant: 0.85 }, middle: { width: 1, height: 0.4 } },
  { wing: { width: 1, height: 1, phase: 1, slant: 0.8 }, middle: { width: 0.45, height: 1 } },
  { wing: { width: 0.62, height: 1, phase: 1.05, slant: 0.75 }, middle: { width: 1, height: 0.5 } },
  { wing: { width: 1, height: 0.66, phase: 1, slant: 0.7 }, middle: { width: 0.42, height: 1 } },
  { wing: { width: 1, height: 1, phase: 1.1, slant: -0.6 }, middle: { width: 0.6, height: 0.7 } },
  { wing: { width: 1, height: 1, phase: 0.85, slant: 0.6 }, middle: { width: 0.3, height: 0.4 } },
];

/**
 * Two hoops lean in opposite ways, like wings, and a third lies between them. Each row of threads
 * is a triangle with one corner on each hoop, so no thread has a loose end.
 */
class Loom extends FrameDrawing {
  readonly #wing: Hoop;
  readonly #middle: Hoop;
  readonly #colors: LightColors;
  readonly #ends = new Corners();
  #tints: { colors: readonly number[]; list: Tint[] } | null = null;

  constructor(state: LightState) {
    super(state);
    const random = new Random(state.seed, Stream.poses);
    const { wing, middle } = FIGURES[random.integer(0, FIGURES.length - 1)];
    const vary = (value: number): number => value * random.between(0.85, 1.15);
    this.#wing = { ...wing, phase: vary(wing.phase), slant: vary(wing.slant) };
    this.#middle = { ...middle, phase: Math.PI, slant: 0 };
    this.#colors = new LightColors(state);
  }

  protected paint(time: number): void {
    const { painter: { width, height }, options, scale } = this.state;
    const tints = this.#currentTints;
    // A small picture has fewer threads, which would otherwise merge.
    const thinning = Math.sqrt(Math.min(scale, 1));
    const threads = Math.min(options.segments || MAX_THREADS, MAX_THREADS) * thinning;
    const hoops = this.#hoops;
    const rows = Math.ceil(threads / hoops.length);
    for (let row = 0; row < rows; row++) {
      const angle = TURN * row / rows;
      const wave = 0.5 + 0.5 * Math.cos(2 * angle - TURN * time / SHUTTLE_CYCLE);
      const amount = THREAD_AMOUNT * gainOf(options) * thinning *
        (LEAST_LIGHT + (1 - LEAST_LIGHT) * wave);
      const pegs = hoops.map((hoop) => {
        const x = hoop.width * Math.cos(angle + hoop.phase - hoop.slant / 2);
        const y = hoop.height * Math.sin(angle + hoop.phase + hoop.slant / 2);
        const tone = 1 + time / COLOR_CYCLE + 0.26 * wave + 0.14 * (x * x + y * y);
        const tint = tints[Math.floor(tone % 1 * tints.length)];
        return { x: width / 2 * (1 + SPAN * x), y: height / 2 * (1 + SPAN * y), tint };
      });
      pegs.forEach((peg, i) => {
        const next = pegs[(i + 1) % pegs.length];
        this.#ends.add(peg.x, peg.y, peg.tint, amount);
        this.#ends.add(next.x, next.y, next.tint, amount);
      });
    }
    this.light.surfaces.threads(this.#ends.take(), THREAD_RADIUS * Math.max(scale, 1));
  }

  /** The first two bodies open the wings, and the third turns the pegs of the middle hoop. */
  get #hoops(): Hoop[] {
    const [sway, lean, turn] = [0, 1, 2].map((body) => Math.sin(this.#anglesOf(body)[0]));
    const phase = this.#wing.phase + 0.2 * sway;
    const slant = this.#wing.slant + 0.15 * lean;
    return [
      { ...this.#wing, phase, slant },
      { ...this.#wing, phase: -phase, slant: -slant },
      { ...this.#middle, phase: Math.PI + 0.12 * turn },
    ];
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
