import { type Area, paddedArea, unionOf } from "../image/area.ts";
import { isPale } from "../image/oklab.ts";
import { premultiply, toByte, WHITE } from "../image/pixel.ts";
import type { Light } from "../paint/light.ts";
import type { Stamp } from "../paint/painter.ts";
import type { HomingGrains } from "../physics/swarm.ts";
import { smoothstep } from "../scene/ease.ts";
import { SLANT } from "../software/kernels/pixels.wasm.ts";
import { boundsOf, type Drift, type Figure, isSameFigure, stampsOf } from "./figure.ts";
import { Formation, type GrainStage, HALF_LIFE, LEAST_GUST, STEP_TIME } from "./formation.ts";
import type { Inks } from "./inks.ts";
import { atHome, burst, matchGrains } from "./match.ts";
import { patternOf } from "./pattern.ts";

// Times are in milliseconds.
/** The grains of a whole slide, and of a few digits. */
const GRAINS = 48_000, DIGIT_GRAINS = 12_000;
/** A figure that leaves turns into its grains over this long, or over a third of their flight. */
const DISSOLVING = 400;
/** Content that bursts flies free for this share of its flight first. */
const BURST_SHARE = 0.3;
/** The band of light: how long it takes, its reach as a share of its way, and its opacity. */
const SWEEP_TIME = 1200, SWEEP_REACH = 0.13, SWEEP_OPACITY = 0.6;
/** Once all figures have been at rest for this long, the light is freed and the steps stop. */
const IDLE_TIME = 4000;
/** When digits change, the grains stay this close to the digits, in the grains' units. */
const DIGIT_RANGE = 40;
/** A late frame is not made up for with more steps than this. Grains steer by the time left, so they still land. */
const MAX_STEPS_A_FRAME = 3;
const GUST_DECAY = 0.97;

/** How one set of figures gives way to the next. */
export interface Change {
  readonly time: number;
  /** Whether only some digits change. Their grains then stay near, which saves drawing the rest. */
  readonly isMinor?: boolean;
  /** Whether all figures burst, and form again. */
  readonly bursts?: boolean;
  /** The grains to start from if no figure leaves. */
  origins(): HomingGrains;
}

/** The figures that form out of grains, hold, and fly on into the next figures. */
export class GrainLayer {
  /** The closed gradient that the grains of words fly in. */
  colors: readonly number[] = [WHITE];
  #formations: Formation[] = [];
  #leaving: { readonly figures: readonly Figure[]; readonly time: number; age: number }[] = [];
  #light: Light | null = null;
  /** How long all figures have been at rest. */
  #restTime = Infinity;
  #owedSteps = 0;
  #gust = { x: 0, y: 0, share: 0 };

  /** `grainRatio` multiplies the number of grains. */
  constructor(readonly stage: GrainStage, public grainRatio: number) {}

  /** The figures that are whole, and can be drawn as plain sprites. */
  get held(): Figure[] {
    return this.#formations.flatMap((each) => each.isAtRest ? each.figures : []);
  }

  get isMoving(): boolean {
    if (this.#restTime >= IDLE_TIME) return false;
    return this.#leaving.length > 0 ||
      this.#formations.some((each) => !each.isAtRest || isSweeping(each));
  }

  /** Whether grains are flying over the whole screen, and not just around a few digits. */
  get isForming(): boolean {
    return this.#formations.some(({ isAtRest, range }) => !isAtRest && range === null);
  }

  /** Shows these figures from now on. With no `change`, they are there at once. */
  show(figures: readonly Figure[], drift: Drift, change: Change | null): void {
    if (!change) {
      this.dispose();
      this.#formations = [new Formation(figures, this.grainRatio * GRAINS, this.stage)];
      return;
    }
    const isWanted = (old: Figure): boolean =>
      !change.bursts && figures.some((figure) => isSameFigure(figure, old));
    const shown = this.#formations.flatMap((formation) => formation.figures);
    const kept = shown.filter(isWanted);
    const arriving = figures.filter((figure) => !kept.some((old) => isSameFigure(figure, old)));
    const leaving = shown.filter((figure) => !isWanted(figure));
    if (arriving.length + leaving.length === 0) return;

    const unfinished = this.#formations.findLast((formation) =>
      formation.wholeness < 1 && formation.figures.length > 0 && !formation.figures.some(isWanted)
    );
    const inFlight = unfinished?.read();
    const dissolving = this.#formations.flatMap((each) => each.wholeness === 1 ? each.figures : [])
      .filter((figure) => !isWanted(figure));
    this.#leaving.push({
      figures: dissolving,
      time: Math.min(DISSOLVING, change.time / 3),
      age: 0,
    });
    for (const formation of this.#formations) {
      formation.figures = formation.figures.filter(isWanted);
    }
    this.#start(arriving, leaving, inFlight ?? null, this.#inUnits(drift), change);
  }

  /** A pointer has moved to a pixel. */
  stir(x: number, y: number): void {
    this.#gust = { x: x / this.stage.scale, y: y / this.stage.scale, share: 1 };
  }

  tick(time: number, drift: Drift): void {
    if (this.#restTime >= IDLE_TIME && this.#gust.share <= LEAST_GUST) return;
    for (const each of this.#leaving) each.age += time;
    this.#leaving = this.#leaving.filter(({ age, time }) => age < time);
    this.#restTime += time;
    this.#owedSteps += time / STEP_TIME;
    const steps = Math.floor(this.#owedSteps + 1e-6);
    this.#owedSteps -= steps;
    for (let left = steps; left > 0; left--) {
      this.#step(this.#inUnits(drift), left <= MAX_STEPS_A_FRAME);
    }
    if (this.#restTime >= IDLE_TIME) this.#disposeLight();
  }

  /** Draws all but the figures that are held. */
  draw(drift: Drift, inks: Inks): void {
    const { painter } = this.stage;
    const light = this.#light;
    const litArea = this.#litArea;
    if (light && litArea) painter.addLight(light, litArea);
    const each = (figures: readonly Figure[], opacity = 1): Stamp[] =>
      figures.flatMap((figure) => stampsOf(figure, drift, inks, opacity));
    for (const { figures, age, time } of this.#leaving) {
      for (const { sprite, x, y, tint } of each(figures, 1 - smoothstep(age / time))) {
        painter.sprite(sprite, x, y, tint);
      }
    }
    // Grains could never be as sharp as small type. So a grain that has settled gives no light, and
    // uncovers the figure's own picture instead.
    for (const formation of this.#formations) {
      const least = formation.wholeness;
      for (const { sprite, x, y, tint } of formation.isAtRest ? [] : each(formation.figures)) {
        if (least === 1) painter.sprite(sprite, x, y, tint);
        else if (light) painter.reveal(sprite, x, y, tint, { light, least });
      }
      if (isSweeping(formation)) this.#drawSweep(formation, drift, inks);
    }
  }

  dispose(): void {
    for (const formation of this.#formations) formation.dispose();
    this.#formations = [];
    this.#leaving = [];
    this.#disposeLight();
  }

  #start(
    arriving: readonly Figure[],
    leaving: readonly Figure[],
    inFlight: HomingGrains | null,
    drift: Drift,
    change: Change,
  ): void {
    const { painter, scale, background } = this.stage;
    const count = this.grainRatio * (change.isMinor ? DIGIT_GRAINS : GRAINS);
    const range = change.isMinor
      ? paddedArea(boundsOf([...arriving, ...leaving]), DIGIT_RANGE * scale)
      : null;
    const figures = arriving.length > 0 ? arriving : leaving;
    const formation = new Formation(figures, count, this.stage, range);
    this.#formations.push(formation);
    this.#restTime = 0;
    if (arriving.length === 0) return formation.release((pattern) => burst(atHome(pattern, drift)));

    const isNew = leaving.length === 0;
    const grains = inFlight ??
      (isNew ? change.origins() : atHome(patternOf(leaving, count, scale, background), drift));
    const box = { width: painter.width / scale, height: painter.height / scale };
    const wait = change.bursts ? BURST_SHARE * change.time : 0;
    formation.fly(change.time, wait, isNew, (pattern) => {
      const matched = matchGrains(grains, pattern, box);
      return change.bursts ? burst(matched) : matched;
    });
  }

  /** The pixels in which any grains may have left light, or null if there are none. */
  get #litArea(): Area | null {
    const { width, height } = this.stage.painter;
    const lit = this.#formations.filter(({ isAtRest }) => !isAtRest);
    if (lit.length === 0) return null;
    return unionOf(lit.map(({ range }) => range ?? { x: 0, y: 0, width, height }));
  }

  #step(drift: Drift, movesGrains: boolean): void {
    const gust = this.#gust;
    gust.share *= GUST_DECAY;
    for (const formation of this.#formations) formation.tick(STEP_TIME, gust, drift);
    this.#formations = this.#formations.filter((each) => each.figures.length > 0 || !each.isAtRest);
    if (this.#formations.every(({ isAtRest }) => isAtRest)) return;
    this.#restTime = 0;
    if (!movesGrains) return;

    const { painter, background } = this.stage;
    const light = this.#light ??= painter.newLight({
      isSubtractive: isPale(background),
      halfLife: HALF_LIFE,
    });
    light.advance();
    for (const formation of this.#formations) {
      if (formation.swarm) {
        light.addGrains(formation.swarm, formation.move(gust, drift, this.colors));
      }
    }
    // A GPU draws streaks only when it is asked to, and their swarm may be gone by the next step.
    light.prepare(1);
  }

  #drawSweep({ figures, age }: Formation, drift: Drift, inks: Inks): void {
    const tint = premultiply(WHITE, toByte(SWEEP_OPACITY));
    for (const logo of figures.filter(({ artwork }) => artwork.entrance === "logo")) {
      const { x, y, width, height } = boundsOf([logo]);
      const way = width + SLANT * height;
      const reach = SWEEP_REACH * way;
      const start = x + drift[0] + SLANT * (y + drift[1]) - reach;
      const band = { x: start + smoothstep(age / SWEEP_TIME) * (way + 2 * reach), reach };
      for (const stamp of stampsOf(logo, drift, inks)) {
        this.stage.painter.silhouette(stamp.sprite, stamp.x, stamp.y, tint, band);
      }
    }
  }

  #inUnits([x, y]: Drift): Drift {
    return [x / this.stage.scale, y / this.stage.scale];
  }

  #disposeLight(): void {
    this.#light?.dispose();
    this.#light = null;
    this.#restTime = Infinity;
  }
}

function isSweeping({ age, wholeness, figures }: Formation): boolean {
  return age > 0 && age < SWEEP_TIME && wholeness === 1 &&
    figures.some(({ artwork }) => artwork.entrance === "logo");
}
