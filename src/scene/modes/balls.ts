import { KEYLINE_WIDTH, keylineColor } from "../../image/keyline.ts";
import { OPAQUE, premultiply, WHITE } from "../../image/pixel.ts";
import type { LogoSprites } from "../../logo/logo.ts";
import { type Painter, SUBPIXELS, withLight } from "../../paint/painter.ts";
import type { Sprite } from "../../paint/sprite.ts";
import { ballSprites, GLOSS_OFFSET, GLOSS_SPREAD, HALO_SPREAD } from "../ball_sprites.ts";
import { Colors } from "../colors.ts";
import { type Drawing, type Mode, paintBudget } from "../mode.ts";
import { ballColors, glowRamp, isMono } from "../palette.ts";
import type { SceneState } from "../state.ts";

/** The `|ax| + |ay|` at which a ball glows its brightest. */
const FULL_GLOW = 0.5;
const RESTING_HALO = 0.45;
/** Smaller balls, in screen pixels, are too small to shade. */
const MIN_SHADED = 8;
/** Movement, in subpixels, too small to be worth a frame. */
const INVISIBLE_MOVEMENT = SUBPIXELS / 32;
/** A model's outline is made of this many copies of the model, each shifted a little. */
const KEYLINE_COPIES = 5;
const OFF_SCREEN = -(1 << 29);

/** A disc, or a logo, for each body. */
export const balls: Mode = {
  extent: (size) => size,
  start: (state) => new Balls(state),
};

class Balls implements Drawing {
  readonly #state: SceneState;
  readonly #colors: Colors;
  readonly #glowRamp: Colors;
  /** What the next frame shows: centres in subpixels, and places in the glow ramp. */
  readonly #x: Int32Array;
  readonly #y: Int32Array;
  readonly #glow: Uint8Array;
  readonly #needsKeyline: boolean;
  #logoSprites: LogoSprites | null = null;
  #discs: readonly Sprite[] = [];
  #glosses: readonly Sprite[] = [];
  #halos: readonly Sprite[] = [];
  /** The index of the first ball that is drawn. Earlier balls would be hidden under the rest. */
  #first = 0;
  #posedAt = -1;

  constructor(state: SceneState) {
    const { count } = state.world.bodies;
    this.#state = state;
    this.#colors = new Colors(state, (options, seed) => ballColors(options, count, seed));
    this.#glowRamp = new Colors(state, glowRamp);
    this.#x = new Int32Array(count);
    this.#y = new Int32Array(count);
    this.#glow = new Uint8Array(count);
    this.#needsKeyline = state.logo?.isLostOn?.(state.options.background) ?? false;
    this.reshape(0);
  }

  /** Keeps logos in the safe area. A single logo bounces at its own outline, and not at its ball's. */
  beforeStep(): void {
    const { world, steps, safeArea: { x, y, width, height } } = this.#state;
    const { rules, bodies } = world;
    if (!this.#logoSprites) return;
    const reach = bodies.count === 1 && steps > 0
      ? this.#logoSprites.reach(steps + 1)
      : [1, 1, 1, 1];
    [x, y, rules.width - x - width, rules.height - y - height].forEach((inset, side) =>
      world.overhang[side] = bodies.size[0] / 2 * (1 - reach[side]) - Math.round(inset)
    );
  }

  reshape(zoom: number): void {
    const { world: { bodies }, scale, options, logo, seed, painter } = this.#state;
    const diameters = Array.from(bodies.size.subarray(0, -1), (size) => Math.max(size * scale, 1));
    const largest = Math.max(...diameters);
    const affordable = paintBudget(painter) / largest ** 2;
    this.#first = Math.max(0, bodies.count - Math.ceil(affordable));

    const spread = (by: number): number[] => diameters.map((diameter) => diameter * by);
    const haloed = options.glow && !isMono(options) && bodies.count * HALO_SPREAD ** 2 < affordable;
    this.#halos = haloed ? ballSprites("halo", spread(HALO_SPREAD)) : [];
    if (zoom !== 1) {
      this.#logoSprites = logo?.spritesFor(diameters, seed) ?? null;
      this.#posedAt = -1;
    }

    // A glowing ball has no dark side, so it is not shaded.
    const shaded = !logo && !options.glow && !isMono(options) && largest >= MIN_SHADED;
    this.#discs = this.#logoSprites?.sprites ?? ballSprites(shaded ? "round" : "flat", diameters);
    this.#glosses = shaded ? ballSprites("gloss", spread(GLOSS_SPREAD)) : [];
  }

  prepare(): boolean {
    const { centers, previousCenters, blend, painter, options, world, scale } = this.#state;
    const { ax, ay, size } = world.bodies;
    const brightest = options.glow ? this.#glowRamp.now.length - 1 : 0;
    let changed = this.#colors.isBlending;
    let anyVisible = false;
    for (let i = this.#first; i < centers.length; i++) {
      const x = previousCenters.x[i] + (centers.x[i] - previousCenters.x[i]) * blend;
      const y = previousCenters.y[i] + (centers.y[i] - previousCenters.y[i]) * blend;
      const reach = size[i] * scale * HALO_SPREAD / 2 + 2;
      const visible = x > -reach && y > -reach && x < painter.width + reach &&
        y < painter.height + reach;
      anyVisible ||= visible;
      const subX = visible ? x * SUBPIXELS | 0 : OFF_SCREEN;
      const subY = visible ? y * SUBPIXELS | 0 : OFF_SCREEN;
      const strain = visible ? Math.min((Math.abs(ax[i]) + Math.abs(ay[i])) / FULL_GLOW, 1) : 0;
      const glow = strain * brightest + 0.5 | 0;
      const movement = Math.abs(subX - this.#x[i]) + Math.abs(subY - this.#y[i]);
      if (movement <= INVISIBLE_MOVEMENT && glow === this.#glow[i]) continue;
      this.#x[i] = subX;
      this.#y[i] = subY;
      this.#glow[i] = glow;
      changed = true;
    }
    return (anyVisible && this.#tumble()) || changed;
  }

  /** Turns the logos, if there are any that turn and time has passed. */
  #tumble(): boolean {
    const { steps, blend } = this.#state;
    if (!this.#logoSprites?.pose || steps + blend === this.#posedAt) return false;
    this.#posedAt = steps + blend;
    this.#logoSprites.pose(this.#posedAt);
    return true;
  }

  draw(painter: Painter): void {
    const { options, world, logo, scale } = this.#state;
    const x = this.#x, y = this.#y, ramp = this.#glowRamp.now, colors = this.#colors.now;

    for (let i = 0; i < this.#halos.length; i++) {
      if (x[i] === OFF_SCREEN) continue;
      const flare = RESTING_HALO + (1 - RESTING_HALO) * this.#glow[i] / (ramp.length - 1);
      const tint = premultiply(ramp[this.#glow[i] >> 1], flare * 255 | 0);
      painter.sprite(this.#halos[i], x[i], y[i], tint);
    }

    for (let i = this.#first; i < x.length; i++) {
      if (x[i] === OFF_SCREEN) continue;
      let color = options.glow ? ramp[this.#glow[i]] : colors[i];
      if (logo?.colored) color = WHITE;
      if (world.held[i]) color = options["mouse-foreground"];
      if (this.#needsKeyline) this.#drawKeyline(painter, i);
      painter.sprite(this.#discs[i], x[i], y[i], color | OPAQUE);
      if (this.#glosses.length === 0) continue;
      const offset = world.bodies.size[i] * scale * GLOSS_OFFSET * SUBPIXELS | 0;
      painter.sprite(this.#glosses[i], x[i] - offset, y[i] - offset, WHITE | OPAQUE);
    }
  }

  #drawKeyline(painter: Painter, ball: number): void {
    const { options, world, scale } = this.#state;
    const tint = keylineColor(options.background) | OPAQUE;
    const width = Math.max(KEYLINE_WIDTH * world.bodies.size[ball] * scale, 1) * SUBPIXELS;
    for (let angle = 0.3; angle < 2 * Math.PI; angle += 2 * Math.PI / KEYLINE_COPIES) {
      const x = this.#x[ball] + width * Math.cos(angle);
      const y = this.#y[ball] + width * Math.sin(angle);
      withLight(painter).silhouette(this.#discs[ball], x | 0, y | 0, tint);
    }
  }
}
