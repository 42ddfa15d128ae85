import { fromLch, isPale, toLch } from "../../image/oklab.ts";
import { lerp, WHITE } from "../../image/pixel.ts";
import type { SceneOptions } from "../../options/table.ts";
import type { Tint } from "../../paint/corners.ts";
import { type GrainLook, tintOf } from "../../paint/light.ts";
import { Random, Stream } from "../../physics/random.ts";
import { isInArm } from "../../physics/spiral.ts";
import { GOLDEN } from "../../physics/turns.ts";
import { colorAlong } from "../color_schemes.ts";
import { Colors } from "../colors.ts";
import { Haze } from "../haze.ts";
import type { LightMode } from "../mode.ts";
import { isMono, legibleLightness, paletteColors } from "../palette.ts";
import { gainOf } from "../scene_light.ts";
import type { LightState } from "../state.ts";
import { Crowd, type CrowdStyle } from "./crowd.ts";

const STYLE: CrowdStyle = { halfLife: 1, brightness: 0.26, leastGrains: 100_000, spread: 18 };
const HAZE_AMOUNT = 0.25;
/** A grain's place in this cycle sets its brightness, so that stars differ and slowly twinkle. */
const TWINKLE = { rise: 0.1, fall: 0.9, toneShift: 0, lossPerTone: 0 };
const TWINKLE_STEPS = 260;
/** The number of steps over which the light fades in. */
const DAWN = 30;
/** The number of colours from the core to the rim. */
const SHADES = 48;

/** A body this many times as heavy as the last body is a core. */
const CORE_MASS = 1000;
/** The glow of the heaviest core. Radii are in simulation pixels. */
const CORE_GLOW = [{ radius: 14, weight: 0.8 }, { radius: 42, weight: 0.35 }, {
  radius: 120,
  weight: 0.2,
}];
const CORE_COLOR = 0xffe0b8;
/** Nebulae glow in this colour, unless there is a palette. */
const NEBULA_COLOR = 0xff60a8;

/** How many bodies are also drawn as each kind of spot, and how many stars stand still behind. */
const NEBULAE = 70;
const BRIGHT_STARS = 360;
const FIELD_STARS = 320;
/** The amount of light in the middle of a spot whose weight is 1. */
const SPOT_AMOUNT = 4;
/** Smaller spots would flicker as they cross pixels, so they are dimmer instead. */
const MIN_RADIUS = 1.4;

/** A crowd with more stars than bodies, and with haze, cores and nebulae, before a field of stars. */
export const galaxy: LightMode = { extent: () => 0, start: (state) => new Galaxy(state) };

interface Spot {
  readonly body: number;
  readonly radius: number;
  readonly weight: number;
}

/** The colour of each part, with the shades and the options that they were worked out from. */
interface Paint {
  readonly shades: readonly number[];
  readonly options: SceneOptions;
  readonly grains: readonly number[];
  readonly haze: readonly Tint[];
  readonly core: number;
  readonly star: number;
  readonly nebula: number;
}

class Galaxy extends Crowd {
  readonly #shades: Colors;
  readonly #nebulae: Spot[];
  readonly #stars: Spot[];
  /** Places are shares of the screen's sides. */
  readonly #field: { x: number; y: number; brightness: number }[];
  #haze: Haze;
  #lastPaint: Paint | null = null;

  constructor(state: LightState) {
    super(state, STYLE);
    const random = new Random(state.seed, Stream.poses);
    const bodyFrom = (least: number): number => {
      const body = Math.floor(random.between(least, 0.98) * state.world.bodies.count);
      return isInArm(body) ? body : body - 1;
    };
    this.#shades = new Colors(state, shadesOf);
    this.#haze = new Haze(state.painter);
    this.#nebulae = Array.from({ length: NEBULAE }, () => {
      const body = bodyFrom(0.25);
      const size = 1 + 1.4 * random.next() ** 3;
      return [{ body, radius: 2.4 * size, weight: 0.35 }, { body, radius: 9 * size, weight: 0.06 }];
    }).flat();
    this.#stars = Array.from({ length: BRIGHT_STARS }, () => {
      const brightness = random.next() ** 5;
      return {
        body: bodyFrom(0.2),
        radius: 1.7 + 1.7 * brightness,
        weight: 0.4 + 0.6 * brightness,
      };
    });
    this.#field = Array.from({ length: FIELD_STARS }, (_, i) => ({
      x: random.next(),
      y: random.next(),
      brightness: 1 / Math.sqrt(1 + 0.6 * i),
    }));
  }

  override step(): void {
    super.step();
    const { light, state: { centers, options, steps } } = this;
    const paint = this.#paint;
    const amount = gainOf(options) * Math.min(steps / DAWN, 1) / this.afterglow;
    light.addGlow(this.#haze.glowOf(centers, paint.haze, HAZE_AMOUNT * amount));
    light.setColor(paint.nebula, SPOT_AMOUNT * amount);
    this.#addSpots(this.#nebulae);
    light.setColor(paint.star, SPOT_AMOUNT * amount);
    this.#addSpots(this.#stars);
    this.#addField();
    light.setColor(paint.core, SPOT_AMOUNT * amount);
    this.#addCores();
  }

  override reshape(zoom: number): void {
    super.reshape(zoom);
    this.#haze = new Haze(this.state.painter);
  }

  protected override restyle(look: GrainLook): GrainLook {
    const age = 1 + this.state.steps / TWINKLE_STEPS % 1;
    return {
      ...look,
      colors: this.#paint.grains,
      shift: 1,
      ageing: TWINKLE,
      age,
      agePerGrain: GOLDEN,
    };
  }

  get #paint(): Paint {
    const shades = this.#shades.now;
    const { options } = this.state;
    const last = this.#lastPaint;
    if (last?.shades === shades && last.options === options) return last;
    return this.#lastPaint = paintOf(shades, options);
  }

  #addSpots(spots: readonly Spot[]): void {
    const { x, y } = this.state.centers;
    for (const { body, radius, weight } of spots) this.#addSpot(x[body], y[body], radius, weight);
  }

  #addCores(): void {
    const { world: { bodies: { mass, count } }, centers: { x, y } } = this.state;
    for (let core = 0; mass[core] > CORE_MASS * mass[count - 1]; core++) {
      const size = (mass[core] / mass[0]) ** 0.3;
      for (const { radius, weight } of CORE_GLOW) {
        this.#addSpot(x[core], y[core], radius * size, weight);
      }
    }
  }

  #addField(): void {
    const { width, height } = this.state.painter;
    for (const { x, y, brightness } of this.#field) {
      this.#addSpot(x * width, y * height, 1.2 + 3.5 * brightness, Math.min(2.4 * brightness, 1));
      if (brightness > 0.4) this.#addSpot(x * width, y * height, 14 * brightness, 0.07);
    }
  }

  /** The radius is in simulation pixels. */
  #addSpot(x: number, y: number, radius: number, weight: number): void {
    const wanted = radius * this.state.scale;
    const drawn = Math.max(wanted, MIN_RADIUS);
    this.light.spot(x, y, drawn, weight * wanted * wanted / (drawn * drawn));
  }
}

function paintOf(shades: readonly number[], options: SceneOptions): Paint {
  const isInk = isPale(options.background);
  const whitened = (color: number, share: number): number =>
    isInk || isMono(options) ? color : lerp(color, WHITE, 256 * share | 0);
  const hasOwnColors = isMono(options) || options.palette !== null;
  return {
    shades,
    options,
    // A crowd's tones run from 0 to a half, so the second half of the gradient only closes it.
    grains: [...shades, ...[...shades].reverse()].map((color) => whitened(color, 0.35)),
    haze: shades.map((color) => tintOf(color, isInk)),
    core: isInk || hasOwnColors ? shades[0] : CORE_COLOR,
    star: whitened(shades[SHADES - 1], 0.75),
    nebula: hasOwnColors ? shades[SHADES >> 1] : NEBULA_COLOR,
  };
}

/** The palette from the core to the rim: from its warmer end to its cooler end. */
function shadesOf(options: SceneOptions, seed: number): number[] {
  const own = [...new Set(paletteColors(options, seed))];
  const warmth = (color: number): number => (color >> 16) - (color & 255);
  if (warmth(own[0]) < warmth(own.at(-1)!)) own.reverse();
  const colors = own.map(toLch);
  return Array.from({ length: SHADES }, (_, shade) => {
    // The warm colours keep to the bright middle, since they look brown when they are dim.
    const share = Math.min(1.15 * (shade / (SHADES - 1)) ** 0.55, 1);
    const [lightness, chroma, hue] = colorAlong(colors, share);
    if (isMono(options) || options.palette) return fromLch([lightness, chroma, hue]);
    // Starlight is paler towards the core.
    const vividness = 0.6 + 0.4 * shade / SHADES;
    return fromLch([legibleLightness(lightness, options.background), vividness * chroma, hue]);
  });
}
