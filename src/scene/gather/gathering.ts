import type { Sprite } from "../../raster/sprite.ts";
import { drawGlints, glintSprite } from "./glints.ts";
import { type Painter, SUBPIXELS, withLight } from "../../raster/painter.ts";
import type { Picture } from "../../raster/picture.ts";
import { lerp, modulate, OPAQUE, WHITE } from "../../raster/pixel.ts";
import { DustDrawing } from "../dust_drawing.ts";
import type { SceneState } from "../mode.ts";
import { isMono, isPale } from "../palette.ts";
import type { Formation } from "./formation.ts";
import { Pattern } from "./pattern.ts";
import { ClockFace, Rounds, type Schedule } from "./schedules.ts";

/** This share of the dust never settles. It is dim, so that the logo can be read against it. */
const LOOSE_SHARE = 0.4, LOOSE_BRIGHTNESS = 0.22;
/** How bright a formation's grains would be if they were spread over it, and how well they cover it. */
const BRIGHTNESS = 2.6, COVER = 1.5;
/** Words go through this share of the palette from left to right, and are this many 256ths paler. */
const HUE_SPAN = 0.4, PALENESS = 70;

/**
 * Dust that gathers. Grains never could be as sharp as a tagline, so a settled grain gives no light:
 * it uncovers the picture itself, which fades again wherever the grains are disturbed.
 */
export class Gathering extends DustDrawing {
  readonly #patterns = new Map<Picture, Pattern>();
  #formations: Formation[] = [];
  #schedule!: Schedule;
  /** What the patterns and their places were made for. */
  #box = "";
  #palette: unknown;
  #glint: Sprite | null = null;

  constructor(state: SceneState) {
    super(state, LOOSE_SHARE, LOOSE_BRIGHTNESS);
    this.#palette = state.options.palette;
  }

  override step(): void {
    super.step();
    this.#followChanges();
    const over = this.#formations.filter(({ isOver }) => isOver);
    for (const { swarm } of over) swarm.dispose();
    this.#formations = [
      ...this.#formations.filter(({ isOver }) => !isOver),
      ...this.#schedule.step(),
    ];
    for (const formation of this.#formations) {
      formation.step(this.attractors);
      this.#addLight(formation);
    }
  }

  draw(painter: Painter): void {
    const { scale } = this.state;
    for (const { pattern, x, y } of this.#formations) {
      withLight(painter).reveal(
        pattern.spriteAt(scale),
        x * scale * SUBPIXELS | 0,
        y * scale * SUBPIXELS | 0,
        this.light,
      );
    }
    for (const formation of this.#formations) {
      drawGlints(painter, this.#glint ??= glintSprite(scale), formation);
    }
  }

  override reshape(zoom: number): void {
    super.reshape(zoom);
    this.#glint = null;
    this.#patterns.clear();
    for (const formation of this.#formations) formation.reshape();
  }

  override dispose(): void {
    super.dispose();
    for (const { swarm } of this.#formations) swarm.dispose();
  }

  /** In a box of another shape, or with words of another colour, it is blown away and begun again. */
  #followChanges(): void {
    const { state } = this, { world: { rules }, options: { palette }, clock, logos } = state;
    const box = `${Math.round(rules.width / 8)}x${Math.round(rules.height / 8)}`;
    const isRecolored = palette !== this.#palette && !this.colors.isBlending;
    const isTinted = clock !== null || logos.some(({ colored }) => !colored);
    if (box === this.#box && !(isRecolored && isTinted)) return;
    [this.#box, this.#palette] = [box, palette];
    this.#patterns.clear();
    // A window that is dragged to a new size would begin one in every frame.
    for (const { swarm } of this.#formations.splice(0, this.#formations.length - (clock ? 5 : 1))) {
      swarm.dispose();
    }
    for (const formation of this.#formations) formation.tear();
    const patternOf = this.#patternOf.bind(this);
    this.#schedule = clock ? new ClockFace(state, patternOf, clock) : new Rounds(state, patternOf);
  }

  #patternOf(picture: Picture, width: number, share: number, isWhite: boolean): Pattern {
    const { options: { dust, background }, grainRatio } = this.state,
      nominal = share * (1 - LOOSE_SHARE) * dust;
    const pattern = this.#patterns.get(picture) ??
      new Pattern(isWhite ? this.#tint(picture) : picture, width, nominal, grainRatio, background);
    this.#patterns.set(picture, pattern);
    return pattern;
  }

  #tint({ width, height, pixels }: Picture): Picture {
    const { options, clock } = this.state, colors = this.colors.now;
    const paleness = isMono(options) || isPale(options.background) ? 0 : PALENESS;
    // Each of a clock's figures is tinted alone, so theirs run from top to bottom.
    const tinted = pixels.map((pixel, i) => {
      const place = HUE_SPAN * (clock ? i / pixels.length : i % width / width);
      return pixel &&
        modulate(pixel, lerp(colors[place * colors.length | 0], WHITE, paleness) | OPAQUE);
    });
    return { width, height, pixels: tinted };
  }

  #addLight({ swarm, pattern: { spacing }, ages, x, y }: Formation): void {
    const { scale, grainRatio } = this.state, perGrain = (spacing * scale) ** 2 / this.afterglow;
    const look = this.lookOf(swarm.count, swarm.count / grainRatio, {
      ...ages,
      brightness: 0,
      perSpeed: 0,
      perHeading: 0,
    });
    const homes = {
      driftX: x,
      driftY: y,
      // A whole number of spacings, or the cover would be a grid.
      spacing: 2 * Math.max(spacing, 1 / scale),
      cover: COVER * perGrain,
    };
    this.light.addGrains(swarm, { ...look, amount: BRIGHTNESS * perGrain, homes });
  }
}
