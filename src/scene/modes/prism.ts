import { isPale } from "../../image/oklab.ts";
import { lerp } from "../../image/pixel.ts";
import type { SceneOptions } from "../../options/table.ts";
import { Corners, type Tint } from "../../paint/corners.ts";
import { tintOf } from "../../paint/light.ts";
import { Random, Stream } from "../../physics/random.ts";
import { addBeam, type BeamLook, RAYS } from "../beam.ts";
import { Colors } from "../colors.ts";
import { FrameDrawing } from "../frame_drawing.ts";
import { addGlass, type Block, type GlassLook } from "../glass.ts";
import type { LightMode } from "../mode.ts";
import { cornersOf, type Point } from "../optics.ts";
import { isMono, paletteColors } from "../palette.ts";
import { gainOf } from "../scene_light.ts";
import type { LightState } from "../state.ts";

/**
 * A scene has one of these sets of prisms with beams. Each prism has a radius in simulation pixels,
 * and a bearing from the centre of the screen in turns. The other bodies are small shards.
 */
const LAYOUTS = [
  [[310, 0], [215, 0.5]],
  [[330, 0], [170, 0.43]],
  [[250, 0.03], [250, 0.46]],
];
const SHARD_RADIUS = 85;
const MAX_BODIES = 30;
/** The prisms stay about this share of the screen from its centre, and follow their bodies by this share. */
const DISTANCE = 0.27;
const FOLLOWING = 0.1;
/** The angle of incidence in radians, and how far it swings. A smaller angle would trap violet inside. */
const INCIDENCE = 0.98;
const SWING = 0.1;
/** The angle between a white beam and the line from its prism to the screen's centre. */
const AIM = -0.13;
/** The steps that a prism takes to swing to and fro, and that the pair take to sway to and fro. */
const SWING_PERIOD = 1300;
const SWAY_PERIOD = 5200;
const EDGE_RADIUS = 1.6;
const GLASS = 0x9cccff;
const WHITE_LIGHT = 0xe4ecff;
/** On a pale background, where white would not show, glass and white light are drawn in this ink. */
const INK = 0x5880c0;

/** Each body is a piece of glass. The largest pieces split white beams into the palette's colours. */
export const prism: LightMode = { extent: () => 0, start: (state) => new Prisms(state) };

interface Prism {
  readonly radius: number;
  /** In radians from the screen's long axis. */
  readonly bearing: number;
  /** 1 if the prism bends light clockwise, and otherwise -1. */
  readonly side: number;
}

/** The tints and gains, with what they were worked out from. */
interface Look extends BeamLook, GlassLook {
  readonly colors: readonly number[];
  readonly options: SceneOptions;
  readonly scale: number;
}

class Prisms extends FrameDrawing {
  readonly #triangles = new Corners();
  readonly #threads = new Corners();
  readonly #spectrum: Colors;
  readonly #prisms: Prism[];
  /** Steps added to the time, so that each seed starts at another point of the swings. */
  readonly #headStart: number;
  #look: Look | null = null;

  constructor(state: LightState) {
    super(state);
    const random = new Random(state.seed, Stream.poses);
    const end = random.integer(0, 1) / 2;
    this.#prisms = LAYOUTS[random.integer(0, LAYOUTS.length - 1)].map(([radius, turns]) => ({
      radius,
      bearing: 2 * Math.PI * (turns + end),
      side: random.next() < 0.5 ? -1 : 1,
    }));
    this.#headStart = random.between(0, 100 * SWAY_PERIOD);
    this.#spectrum = new Colors(state, spectrumOf);
  }

  protected paint(steps: number): void {
    const { centers, scale } = this.state;
    const time = steps + this.#headStart;
    const look = this.#currentLook;
    for (let body = 0; body < Math.min(centers.length, MAX_BODIES); body++) {
      if (body < this.#prisms.length) this.#addPrism(body, time, look);
      else this.#addShard(body, time, look);
    }
    this.light.surfaces.triangles(this.#triangles.take());
    this.light.surfaces.threads(this.#threads.take(), EDGE_RADIUS * Math.max(scale, 1));
  }

  #addPrism(body: number, time: number, look: Look): void {
    const { painter: { width, height }, scale } = this.state;
    const wave = (period: number): number => Math.sin(2 * Math.PI * time / period + 2 * body);
    const { radius: size, bearing: home, side } = this.#prisms[body];
    const bearing = home + (width < height ? Math.PI / 2 : 0) +
      0.5 * Math.sin(2 * Math.PI * time / SWAY_PERIOD) + 0.15 * wave(0.71 * SWAY_PERIOD);
    const [x, y] = this.centerOf(body);
    const center = {
      x: width * (0.5 + DISTANCE * Math.cos(bearing)) + FOLLOWING * (x - width / 2),
      y: height * (0.5 + DISTANCE * Math.sin(bearing)) + FOLLOWING * (y - height / 2),
    };
    const inward = Math.atan2(height / 2 - center.y, width / 2 - center.x);
    const heading = inward + side * (AIM + 0.2 * wave(1.7 * SWING_PERIOD));
    const incidence = INCIDENCE + SWING * wave(SWING_PERIOD);
    const radius = size * scale;
    const apex = heading + side * (incidence - 2 * Math.PI / 3);
    const corners = cornersOf(center, radius, apex, -side);

    const beam = {
      corners,
      dx: Math.cos(heading),
      dy: Math.sin(heading),
      length: 0.9 * Math.hypot(width, height),
      time: time + 999 * body,
    };
    addBeam(beam, look, this.#triangles, this.#threads);
    // The far end is shifted towards the centre of the screen, as perspective would have it.
    const shift = {
      x: -0.1 * radius * Math.cos(inward + 0.7),
      y: -0.1 * radius * Math.sin(inward + 0.7),
    };
    addGlass(blockOf(corners, shift), look, this.#triangles, this.#threads);
  }

  /** A shard tumbles: it spins in the plane of the screen, and tilts out of that plane. */
  #addShard(body: number, time: number, look: GlassLook): void {
    const [x, y] = this.centerOf(body);
    const nearness = 1 / (1 + 0.28 * (body - this.#prisms.length));
    const radius = SHARD_RADIUS * nearness * this.state.scale;
    const spin = time * (body % 2 ? 1 : -1) / (330 + 47 * body);
    const tilt = time / (410 - 9 * body) + body;
    const [cos, sin] = [Math.cos(spin), Math.sin(spin)];
    const corners = cornersOf({ x: 0, y: 0 }, radius, 0.6 * spin, 1).map((corner) => {
      const squashed = corner.x * Math.cos(tilt);
      return { x: x + squashed * cos - corner.y * sin, y: y + squashed * sin + corner.y * cos };
    });
    const depth = 0.3 * radius * Math.sin(tilt);
    addGlass(
      blockOf(corners, { x: depth * cos, y: depth * sin }),
      look,
      this.#triangles,
      this.#threads,
    );
  }

  get #currentLook(): Look {
    const { options, scale } = this.state;
    const colors = this.#spectrum.now;
    const last = this.#look;
    if (last?.colors === colors && last.options === options && last.scale === scale) return last;
    const isInk = isPale(options.background);
    return this.#look = {
      colors,
      options,
      scale,
      spectrum: colors.map((color) => rayTintOf(color, isInk)),
      glass: tintOf(paleColor(GLASS, options), isInk),
      white: tintOf(paleColor(WHITE_LIGHT, options), isInk),
      faceGain: gainOf(options),
      edgeGain: gainOf(options) * Math.min(scale, 1),
    };
  }
}

/** The block whose two ends are a triangle, shifted one way and the other. */
function blockOf(corners: readonly Point[], shift: Point): Block {
  const end = (side: number): Point[] =>
    corners.map(({ x, y }) => ({ x: x + side * shift.x, y: y + side * shift.y }));
  return { near: end(1), far: end(-1) };
}

/** `color`, which is nearly white, or its substitute in monochrome or on a pale background. */
function paleColor(color: number, options: SceneOptions): number {
  if (isMono(options)) return options.foreground;
  return isPale(options.background) ? INK : color;
}

/** A colour for each ray, from the palette's first to its last. */
function spectrumOf(options: SceneOptions, seed: number): number[] {
  const colors = paletteColors(options, seed);
  return Array.from({ length: RAYS }, (_, ray) => {
    const place = ray * (colors.length - 1) / (RAYS - 1);
    return lerp(colors[Math.floor(place)], colors[Math.ceil(place)], 256 * (place % 1) | 0);
  });
}

/** Yellow and orange get the most light, since they look brown when they are dim. */
function rayTintOf(color: number, isInk: boolean): Tint {
  const tint = tintOf(color, isInk);
  const [red, green] = tint;
  const gain = isInk ? 0.7 : 0.5 + 1.15 * red * Math.sqrt(green) + 0.45 * green;
  return tint.map((share) => gain * share);
}
