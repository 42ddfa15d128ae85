import type { Swarm } from "../physics/swarm.ts";
import { type GrainLook, type Light, type LightStyle, WHITE_AMOUNT } from "./light.ts";
import { Path } from "./path.ts";
import type { Glow, Surfaces } from "./surfaces.ts";

/** Nothing is left of the brightest light after this many halvings. */
export const LAST_HALVING = 15;
/**
 * With at least this many steps in a frame, every frame has a new shape anyway. Each shape is then
 * drawn once, whole, which costs less than drawing it in two parts.
 */
const WHOLE_SHAPES_FROM = 1.2;

/** A recorded call is one of these, followed by five arguments. */
const CALL = { color: 0, fill: 1, line: 2, spot: 3 } as const;
const CALL_LENGTH = 6;

/** The light of a swarm in a part of the last step. A `since` below 0 reaches into the step before. */
export interface GrainPart<Kind extends Swarm = Swarm> {
  readonly swarm: Kind;
  readonly look: GrainLook;
  readonly gain: number;
  readonly since: number;
  readonly until: number;
}

/**
 * The timing of a light, which is the same on both painters.
 *
 * The shapes of a step are recorded, and each frame draws the share of their light that is due by
 * then. So every frame differs from the last, however slow the steps are.
 *
 * The picture is not dimmed in each step. Instead, new shapes get a rising gain, and the exposure
 * falls to match. When the gain reaches 2, the whole picture is halved. That takes one pass per
 * half-life, and dim pixels cannot get stuck through rounding.
 */
export abstract class SteppedLight implements Light {
  readonly #calls: number[] = [];
  #callsEnd = 0;
  /** The copies of the step's polygons, followed by spare paths. */
  readonly #polygons: Path[] = [];
  #polygonCount = 0;
  #swarms: [Swarm, GrainLook][] = [];
  #glows: Glow[] = [];
  /** The last colour and amount, which carry over to the next step. */
  #color = 0;
  #amount = 0;
  /** Steps from the last halving to the end of the present step. */
  #age = 1;
  /** How much of the present step has been drawn, from 0 to 1. */
  #drawn = 0;
  /** The undrawn end of the previous step, which is drawn together with this step's grains. */
  #owedByGrains = 0;
  /** The time of the last frame, in steps from the start of the present step. */
  #lastFrame = 0;
  #halvingsLeft = 0;
  #hasChanged = false;

  constructor(readonly style: LightStyle) {}

  /** What the amounts of the present step are multiplied by as they are added. */
  get gain(): number {
    return 2 ** (this.#age / this.style.halfLife);
  }

  /** What the picture is multiplied by as it is shown. At most 1. */
  get exposure(): number {
    return 2 ** ((1 - this.#drawn - this.#age) / this.style.halfLife);
  }

  advance(): void {
    // Most frames end one step and begin the next. One pass over the grains covers both parts,
    // since a grain's path can be traced back along its velocity.
    const owed = this.#drawn > 0 && this.#swarms.length > 0 ? 1 - this.#drawn : 0;
    if (owed > 0) this.#swarms = [];
    this.#startRecording();
    this.#owedByGrains = owed;
    this.#lastFrame--;
    this.#hasChanged ||= this.#halvingsLeft > 0;
    if (this.#age++ < this.style.halfLife) return;
    this.#age -= this.style.halfLife;
    if (this.#halvingsLeft === 0) return;
    this.#halvingsLeft--;
    this.halve();
  }

  setColor(color: number, amount: number): void {
    this.#color = color;
    this.#amount = Math.min(amount, WHITE_AMOUNT / 2);
    this.#record(CALL.color, color, this.#amount);
  }

  fill({ x, y, length }: Path): void {
    this.#beginAdding();
    const polygon = this.#polygons[this.#polygonCount] ??= new Path();
    polygon.resize(length);
    polygon.x.set(x.subarray(0, length));
    polygon.y.set(y.subarray(0, length));
    this.#record(CALL.fill, this.#polygonCount++);
  }

  line(fromX: number, fromY: number, toX: number, toY: number, radius: number): void {
    this.#beginAdding();
    this.#record(CALL.line, fromX, fromY, toX, toY, radius);
  }

  spot(x: number, y: number, radius: number, weight: number): void {
    this.#beginAdding();
    this.#record(CALL.spot, x, y, radius, weight);
  }

  addGrains(swarm: Swarm, look: GrainLook): void {
    this.#beginAdding();
    this.#swarms.push([swarm, look]);
  }

  addGlow(glow: Glow): void {
    this.#beginAdding();
    this.#glows.push(glow);
  }

  addStrokes(strokes: Float32Array, colors: readonly number[]): void {
    this.#beginAdding();
    this.drawTapers(strokes, colors);
  }

  clear(): void {
    this.#drawn = 1;
    this.#startRecording();
    this.#hasChanged = true;
    this.erase();
  }

  prepare(blend: number): boolean {
    const isWhole = this.#swarms.length === 0 && blend - this.#lastFrame >= WHOLE_SHAPES_FROM;
    this.#lastFrame = blend;
    this.#drawUntil(isWhole ? 1 : blend);
    const hasChanged = this.#hasChanged;
    this.#hasChanged = false;
    return hasChanged;
  }

  abstract readonly surfaces: Surfaces;
  abstract copy(from: Light, zoom: number): void;
  abstract dispose(): void;

  /** Finishes `other`'s step and adopts its exposure. Call this before copying its picture. */
  protected continueFrom(other: SteppedLight): void {
    other.prepare(1);
    this.#age = other.#age;
    this.#drawn = 1;
    this.#halvingsLeft = other.#halvingsLeft;
  }

  protected abstract halve(): void;
  protected abstract erase(): void;
  /** The shapes that follow add the part of `amount` between the shares `since` and `until`. */
  protected abstract useColor(color: number, amount: number, since: number, until: number): void;
  protected abstract drawFill(polygon: Path): void;
  protected abstract drawLine(x0: number, y0: number, x1: number, y1: number, radius: number): void;
  protected abstract drawSpot(x: number, y: number, radius: number, weight: number): void;
  protected abstract drawGrains(part: GrainPart): void;
  protected abstract drawTapers(strokes: Float32Array, colors: readonly number[]): void;

  #beginAdding(): void {
    if (this.#drawn > 0) this.#startRecording();
    this.#halvingsLeft = LAST_HALVING + 1;
    this.#hasChanged = true;
  }

  /** Draws the rest of what has been recorded, and forgets it. */
  #startRecording(): void {
    this.#drawUntil(1);
    this.#swarms = [];
    this.#glows = [];
    this.#callsEnd = this.#polygonCount = this.#drawn = 0;
    this.#record(CALL.color, this.#color, this.#amount);
  }

  #record(call: number, first: number, second = 0, third = 0, fourth = 0, fifth = 0): void {
    const calls = this.#calls;
    const at = this.#callsEnd;
    calls[at] = call;
    calls[at + 1] = first;
    calls[at + 2] = second;
    calls[at + 3] = third;
    calls[at + 4] = fourth;
    calls[at + 5] = fifth;
    this.#callsEnd += CALL_LENGTH;
  }

  /**
   * The share of a step's light that is added by `time`. The rate rises as fast as the exposure
   * falls, because otherwise a wide, even glow would pulse once a step.
   */
  #shareBy(time: number): number {
    const rate = Math.LN2 / this.style.halfLife;
    return rate > 0 ? Math.expm1(rate * time) / Math.expm1(rate) : time;
  }

  #drawUntil(until: number): void {
    const since = this.#drawn;
    if (until <= since) return;
    this.#drawn = until;
    this.#hasChanged ||= this.#halvingsLeft > 0;
    const { gain } = this;
    const firstShare = this.#shareBy(since);
    const lastShare = this.#shareBy(until);
    for (const glow of this.#glows) {
      this.surfaces.glow(glow, gain * (lastShare - firstShare));
    }
    const grainsSince = since - this.#owedByGrains;
    const meanGain = gain * (lastShare - this.#shareBy(grainsSince)) / (until - grainsSince);
    this.#owedByGrains = 0;
    for (const [swarm, look] of this.#swarms) {
      this.drawGrains({ swarm, look, gain: meanGain, since: grainsSince, until });
    }
    const calls = this.#calls;
    for (let at = 0; at < this.#callsEnd; at += CALL_LENGTH) {
      const first = calls[at + 1];
      const second = calls[at + 2];
      switch (calls[at]) {
        case CALL.color:
          this.useColor(first, second * gain, firstShare, lastShare);
          break;
        case CALL.fill:
          this.drawFill(this.#polygons[first]);
          break;
        case CALL.line:
          this.drawLine(first, second, calls[at + 3], calls[at + 4], calls[at + 5]);
          break;
        case CALL.spot:
          this.drawSpot(first, second, calls[at + 3], calls[at + 4]);
      }
    }
  }
}
