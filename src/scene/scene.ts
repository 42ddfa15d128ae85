import { Gathering } from "./gather/gathering.ts";
import { gathers, isCrowd } from "../options/settings.ts";
import { OPTION_NAMES, type OptionName, type Options, plainValue } from "../options/table.ts";
import { startingBodies } from "../physics/start.ts";
import { DEFAULT_RULES } from "../physics/rules.ts";
import { World } from "../physics/world.ts";
import type { Size } from "../raster/canvas.ts";
import type { Layers } from "../raster/painter.ts";
import { Path } from "../raster/path.ts";
import { DustDrawing } from "./dust_drawing.ts";
import { Graphs } from "./graphs.ts";
import { drawHeldMarkers } from "./held_markers.ts";
import type { Drawing, SceneState, Stage, Subjects } from "./mode.ts";
import { isPale } from "./palette.ts";
import { modeOf } from "./modes/index.ts";

const RULES = Object.keys(DEFAULT_RULES) as (keyof typeof DEFAULT_RULES)[];
/** What can change under a running scene. */
const LIVE: readonly OptionName[] = [
  ...RULES,
  "delay",
  "mouse",
  "mouse-size",
  "fps",
  "bloom",
  "palette",
  "shuffle",
  "seed",
  "cycle",
];

const WARM_UP_STEPS = 360;

/** The picture as it is shown, on which the motion depends. A stage may have fewer pixels. */
export interface Frame extends Size {
  /** Its pixels per simulation pixel. */
  readonly scale: number;
}

export interface SceneSetup extends Subjects {
  readonly seed: number;
  readonly frame: Frame;
  readonly stage: Stage;
}

/** One run of the simulation and its picture. It has no clock, and knows of no window. */
export class Scene {
  readonly state: SceneState;
  /** Something other than a step has changed the picture. */
  isStale = false;
  /** An orbit was asked for, but the ring pushes itself apart. */
  readonly orbitFailed: boolean;
  /** The frame that it began in. */
  readonly origin: Frame;
  readonly #drawing: Drawing;
  readonly #dust: DustDrawing | null;
  #layers: Layers;
  #graphs: Graphs | null;

  constructor(options: Options, setup: SceneSetup) {
    const { frame, stage, seed, logos, clock } = setup,
      rules = { ...boxOf(frame), ...lawsOf(options) };
    const mode = modeOf(options);
    const start = startingBodies(options, rules, (size) => mode.extent(size, options), seed);

    this.orbitFailed = start.repels;
    this.origin = frame;
    this.state = {
      ...stage,
      seed,
      logos,
      clock,
      options,
      world: new World(start.bodies, rules, seed),
      centers: new Path(),
      previousCenters: new Path(),
      steps: 0,
      blend: 1,
    };
    this.state.world.settles = true;
    this.#placeAtRest();
    this.#drawing = mode.start(this.state);
    this.#dust = gathers(options)
      ? new Gathering(this.state)
      : options.dust > 0
      ? new DustDrawing(this.state)
      : null;
    this.#layers = this.#listLayers();
    this.#graphs = this.#makeGraphs();
  }

  /** Whether it has light or solids, which shaders draw best, and which cost by the pixel. */
  get isHeavy(): boolean {
    return isHeavy(this.state.options, this.state);
  }

  /** In a hurry only the bodies move, and the picture misses the step. */
  step(isHurried = false): void {
    const { state } = this;
    state.world.step();
    state.steps++;
    const recycled = state.previousCenters;
    state.previousCenters = state.centers;
    state.centers = recycled;
    this.#project(recycled);
    if (isHurried) return;
    this.#drawing.step?.();
    this.#dust?.step();
  }

  /** Skips the first seconds, in which there is little to see. */
  warmUp(): void {
    const { mode, trail } = this.state.options, hasTrail = mode !== "balls" && trail === "light";
    for (let step = 0; step < WARM_UP_STEPS && (hasTrail || this.#dust); step++) {
      this.step(true);
      this.#drawing.step?.();
      this.#dust?.move();
    }
  }

  /** A pointer has moved to a place on the screen. */
  stir(x: number, y: number): void {
    this.#dust?.attractors.stir(x / this.state.scale, y / this.state.scale);
  }

  /** Moves the walls to the edges of a frame, and carries on on another stage. */
  reshape(frame: Frame, stage: Stage): void {
    const { state } = this, zoom = stage.scale / state.scale;
    Object.assign(state, stage);
    Object.assign(state.world.rules, boxOf(frame));
    this.#placeAtRest();
    this.#drawing.reshape?.(zoom);
    this.#dust?.reshape(zoom);
    this.#layers = this.#listLayers();
  }

  /** Takes on other options without a break. False, and unchanged, if they need a new start. */
  retune(options: Options): boolean {
    const { state } = this,
      textOf = (from: Options, name: OptionName): string => String(plainValue(name, from[name]));
    if (
      OPTION_NAMES.some((name) =>
        !LIVE.includes(name) && textOf(options, name) !== textOf(state.options, name)
      )
    ) {
      return false;
    }
    state.options = options;
    Object.assign(state.world.rules, lawsOf(options));
    this.#graphs = this.#makeGraphs();
    this.isStale = true;
    return true;
  }

  /** Switches glow on or off without disturbing the motion. */
  toggleGlow(): void {
    const { state } = this;
    state.options = { ...state.options, glow: !state.options.glow };
    this.#drawing.reshape?.(1);
    this.isStale = true;
    this.#graphs = this.#makeGraphs();
  }

  /** Gets a frame ready. False if it would look like the last one drawn. */
  prepare(): boolean {
    const changes = [this.#graphs, this.#drawing, this.#dust].map((part) => part?.prepare());
    return changes.includes(true) || this.isStale;
  }

  draw(): void {
    const { painter, options: { bloom, background } } = this.state;
    painter.begin(this.#layers);
    for (const drawing of [this.#drawing, this.#dust] as (Drawing | null)[]) {
      drawing?.draw?.(painter);
    }
    if (bloom > 0) painter.bloom(bloom, background, isPale(background));
    drawHeldMarkers(painter, this.state);
    this.isStale = false;
    this.#graphs?.draw(painter);
  }

  dispose(): void {
    for (const light of this.#layers.lights) light.dispose();
    this.#drawing.dispose?.();
    this.#dust?.dispose();
  }

  #listLayers(): Layers {
    const { backdrop, light } = this.#drawing, { background } = this.state.options;
    return { background, backdrop, lights: [light ?? [], this.#dust?.light ?? []].flat() };
  }

  #makeGraphs(): Graphs | null {
    return this.state.options.graphmode === "none" ? null : new Graphs(this.state);
  }

  #placeAtRest(): void {
    this.#project(this.state.centers);
    this.#project(this.state.previousCenters);
  }

  #project(centers: Path): void {
    const { world: { bodies: { x, y, size, count } }, scale } = this.state;
    centers.resize(count);
    for (let i = 0; i < count; i++) {
      centers.x[i] = (x[i] + size[i] / 2) * scale;
      centers.y[i] = (y[i] + size[i] / 2) * scale;
    }
  }
}

export function isHeavy(options: Options, { logos: [logo] }: Subjects): boolean {
  const { mode, dust, bloom, trail } = options;
  if (dust > 0 || bloom > 0) return true;
  return mode === "balls"
    ? isCrowd(options) || !!logo?.isSolid
    : mode !== "none" && trail === "light";
}

function boxOf({ width, height, scale }: Frame): Size {
  return { width: width / scale, height: height / scale };
}

function lawsOf(options: Options): typeof DEFAULT_RULES {
  return { ...DEFAULT_RULES, ...Object.fromEntries(RULES.map((name) => [name, options[name]])) };
}
