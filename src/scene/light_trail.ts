import type { Light } from "../paint/light.ts";
import type { Path } from "../paint/path.ts";
import { edgeStride } from "../paint/polyline.ts";
import type { TrailPen } from "../paint/trail_layer.ts";
import { LightColors } from "./colors.ts";
import type { TrailKind } from "./mode.ts";
import { gainOf, SceneLight } from "./scene_light.ts";
import type { LightState } from "./state.ts";

/** The number of half-lives in `--segments` steps, after which a shape is too dim to see. */
const HALF_LIVES = 6;
/** Narrower lines would shimmer with moiré, so a thinner line is drawn this wide and dimmer. */
const MIN_RADIUS = 1.7;
const MAX_SPOTS = 64;
/** The amount of light of each kind of shape. Fills overlap, so a half-life of fills shares `FILL`. */
const LINE = 0.95;
const FILL = 0.4;
const STROKE = 2.6;

/** A trail whose shapes add up as light. */
export class LightTrail implements TrailKind, TrailPen {
  readonly pen = this;
  readonly #state: LightState;
  readonly #held: SceneLight;
  readonly #colors: LightColors;
  #shapes = 0;
  #color = 0;

  constructor(state: LightState) {
    const { segments, mode } = state.options;
    const halfLife = segments ? Math.max(segments / HALF_LIVES, 1) : Infinity;
    this.#state = state;
    this.#held = new SceneLight(state, halfLife, mode === "tails" ? state.world.bodies.size[0] : 0);
    this.#colors = new LightColors(state);
  }

  get light(): Light {
    return this.#held.light;
  }

  beginShape(): void {
    const colorShift = Math.max(this.#state.options["color-shift"], 1);
    const colors = this.#colors.now;
    this.#color = colors[Math.floor(this.#shapes++ / colorShift) % colors.length];
    this.light.advance();
  }

  fill(polygon: Path): void {
    this.#setAmount(FILL / Math.min(this.#held.halfLife, 500));
    this.light.fill(polygon);
  }

  outline(polygon: Path, thickness: number): void {
    const { x, y, length } = polygon;
    const { light } = this;
    const radius = Math.max(thickness, MIN_RADIUS);
    const stride = edgeStride(polygon, this.#state.painter, 2 * radius);
    this.#setAmount(LINE * thickness / radius);
    for (let i = 0; i < length; i += stride) {
      const j = (i || length) - 1;
      light.line(x[j], y[j], x[i], y[i], radius);
    }
  }

  /** Drawn as overlapping spots. A slow stroke is brighter than a quick stroke, up to a limit. */
  stroke(fromX: number, fromY: number, toX: number, toY: number, thickness: number): void {
    const radius = Math.max(thickness, MIN_RADIUS);
    const length = Math.hypot(toX - fromX, toY - fromY);
    const spots = Math.min(Math.ceil(2 * length / radius) || 1, MAX_SPOTS);
    const weight = Math.min((length / spots + thickness / 40) / radius, 1) * thickness / radius;
    this.#setAmount(STROKE);
    for (let spot = 1; spot <= spots; spot++) {
      const x = fromX + (toX - fromX) * spot / spots, y = fromY + (toY - fromY) * spot / spots;
      this.light.spot(x, y, radius, weight);
    }
  }

  reshape(zoom: number): void {
    this.#held.reshape(zoom);
  }

  dispose(): void {
    this.light.dispose();
  }

  prepare(): boolean {
    return this.light.prepare(this.#state.blend);
  }

  #setAmount(amount: number): void {
    this.light.setColor(this.#color, amount * gainOf(this.#state.options));
  }
}
