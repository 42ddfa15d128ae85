import { isPale } from "../image/oklab.ts";
import { premultiply, toByte } from "../image/pixel.ts";
import { isCrowd } from "../options/traits.ts";
import { type Layers, withLight } from "../paint/painter.ts";
import { Path } from "../paint/path.ts";
import { DEFAULT_RULES, type Rules } from "../physics/rules.ts";
import { startingBodies } from "../physics/start.ts";
import type { Swarm } from "../physics/swarm.ts";
import { World } from "../physics/world.ts";
import type { DustDrawing } from "./dust_drawing.ts";
import { Graphs } from "./graphs.ts";
import { drawHeldMarkers } from "./held_markers.ts";
import { lightDrawings } from "./lazy_light.ts";
import type { Drawing } from "./mode.ts";
import { modeOf } from "./modes/index.ts";
import {
  asLightState,
  type Detail,
  type Frame,
  type Plan,
  type SceneState,
  type Stage,
} from "./state.ts";

const RULES = Object.keys(DEFAULT_RULES) as (keyof typeof DEFAULT_RULES)[];
/** The steps after which a new scene has a full picture. A crowd needs fewer. */
const FILLING_STEPS = 360;
const CROWD_FILLING_STEPS = 60;
/** Light has died away completely after this many half-lives. */
const HALF_LIVES_TO_DARK = 16;

/** The scene that a new scene takes over from. */
export interface Predecessor {
  readonly scene: Scene;
  /** Whether the bodies and the dust continue from their state in `scene`. */
  readonly keepsMotion: boolean;
}

/** One run of the simulation and its picture. A scene has no clock, and knows of no window. */
export class Scene {
  readonly state: SceneState;
  /** Whether an orbit was asked for, but the ring pushes itself apart. */
  readonly orbitFailed: boolean;
  /** The picture's size and scale when the motion began. */
  readonly origin: Frame;
  /** Extra steps run for each normal step while the scene fades in, so that its trail fills sooner. */
  readonly warmUpRate: number;
  #plan: Plan;
  readonly #drawing: Drawing;
  readonly #dust: DustDrawing | null;
  #layers: Layers | null = null;
  #graphs: Graphs | null = null;
  #isStale = false;

  constructor(plan: Plan, stage: Stage, predecessor: Predecessor | null) {
    const { options, frame, seed, logo, safeArea } = plan;
    const rules = rulesOf(plan);
    const mode = modeOf(plan);
    const start = startingBodies(options, rules, (size) => mode.extent(size, options), seed);
    const world = Object.assign(new World(start.bodies, rules, seed), { settles: true });
    const resumed = predecessor?.keepsMotion ? predecessor.scene : null;
    if (resumed) world.resume(resumed.state.world);
    this.#plan = plan;
    this.orbitFailed = start.repels;
    this.origin = resumed?.origin ?? frame;
    this.state = {
      ...stage,
      ...{ options, seed, logo, safeArea, world },
      centers: new Path(),
      previousCenters: new Path(),
      steps: resumed?.state.steps ?? 0,
      blend: 1,
      isStill: false,
    };
    this.#placeAtRest();
    this.#drawing = mode.start(this.state);
    this.#graphs = this.#newGraphs();

    const resumedDust = resumed ? resumed.#dust : null;
    this.#dust = options.dust > 0
      ? new lightDrawings.exports.DustDrawing(asLightState(this.state), resumedDust)
      : null;
    // The dust behind content fills the picture from the start.
    const hasNewDust = options.dust > 0 && options["dust-source"] !== "logo";
    const hasTrail = options.mode !== "balls" && options.mode !== "none";
    this.warmUpRate = resumed ? 0 : hasNewDust ? 2 : Number(hasTrail);
  }

  get plan(): Plan {
    return this.#plan;
  }

  /** The scene's dust or crowd, if it has either. */
  get swarm(): Swarm | null {
    const crowd = this.state.steps > 0 ? this.#drawing.swarm : null;
    return this.#dust?.swarm ?? crowd ?? null;
  }

  /** The steps after which a new scene, or a change to the scene, shows in full. */
  get fillingSteps(): number {
    const { options, steps } = this.state;
    if (isCrowd(options)) return CROWD_FILLING_STEPS;
    return steps === 0 || options.dust > 0 || options.mode !== "balls" ? FILLING_STEPS : 0;
  }

  /** Light that the dust gave more than this many steps ago no longer shows. */
  get dustMemory(): number {
    return Math.ceil(HALF_LIVES_TO_DARK * Math.LN2 * (this.#dust?.afterglow ?? 0));
  }

  step(detail: Detail = "all"): void {
    const { state } = this;
    this.#drawing.beforeStep?.();
    state.world.step();
    state.steps++;
    const recycled = state.previousCenters;
    state.previousCenters = state.centers;
    state.centers = recycled;
    this.#project(recycled);
    if (detail !== "bodies") this.#drawing.step?.();
    this.#dust?.step(detail);
  }

  /** A pointer has moved to one of the painter's pixels. */
  stir(x: number, y: number): void {
    this.#dust?.attractors.stir(x / this.state.scale, y / this.state.scale);
  }

  /** Forces a redraw, because something other than a step has changed the picture. */
  invalidate(): void {
    this.#isStale = true;
  }

  /** Sets how far the next frame lies between the last two steps, and whether time stands still. */
  setTiming(blend: number, isStill: boolean): void {
    Object.assign(this.state, { blend, isStill });
  }

  /** Applies a new stage and plan. Only `live` options may differ from the last plan. */
  follow(plan: Plan, stage: Stage): void {
    const { state } = this;
    const zoom = stage.scale / state.scale;
    const isMoved = zoom !== 1 || stage.painter !== state.painter ||
      stage.grainRatio !== state.grainRatio;
    this.#plan = plan;
    this.#isStale = true;
    Object.assign(state, stage, { options: plan.options, safeArea: plan.safeArea });
    Object.assign(state.world.rules, rulesOf(plan));
    this.#graphs = this.#newGraphs();
    if (!isMoved) return;
    this.#placeAtRest();
    this.#drawing.reshape?.(zoom);
    this.#dust?.reshape(zoom);
  }

  /** Gets a frame ready. False if it would look like the last frame. */
  prepare(): boolean {
    // The dust comes first: its light was the last target of the step, so a GPU need not switch
    // targets.
    const changes = [this.#dust, this.#drawing, this.#graphs].map((part) => part?.prepare());
    return changes.includes(true) || this.#isStale;
  }

  draw(): void {
    const { painter, options: { bloom, background, brightness } } = this.state;
    const { trail, light } = this.#drawing;
    const lights = [light, this.#dust?.light].filter((each) => each !== undefined);
    const last = this.#layers;
    const isAsBefore = last?.trail === trail && last?.lights.length === lights.length &&
      lights.every((each, i) => each === last.lights[i]);
    this.#layers = isAsBefore ? last : { background, trail, lights };
    painter.begin(this.#layers);
    this.#drawing.draw?.(painter);
    if (bloom > 0) withLight(painter).bloom(bloom, background, isPale(background));
    if (brightness < 1) {
      painter.rect(0, 0, painter.width, painter.height, premultiply(0, toByte(1 - brightness)));
    }
    drawHeldMarkers(painter, this.state);
    this.#graphs?.draw(painter);
    this.#isStale = false;
  }

  dispose(): void {
    this.#drawing.dispose?.();
    this.#dust?.dispose();
  }

  #newGraphs(): Graphs | null {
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

function rulesOf({ options, frame: { width, height, scale } }: Plan): Rules {
  const laws = Object.fromEntries(RULES.map((name) => [name, options[name]]));
  return { ...DEFAULT_RULES, ...laws, width: width / scale, height: height / scale };
}
