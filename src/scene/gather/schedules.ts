// What is formed, where and when.
import { Random, Stream } from "../../physics/random.ts";
import type { Picture } from "../../raster/picture.ts";
import { withKeyline } from "../keyline.ts";
import type { Clock, Logo, SceneState } from "../mode.ts";
import { Formation } from "./formation.ts";
import type { Pattern } from "./pattern.ts";

/** In steps: a round, and when in it the logo is torn. The next begins as the last of it fades. */
export const ROUND_STEPS = 1680;
const TEAR_AT = 1260;
/** The most that a logo takes of the box's width, of its height, and of its area. */
const WIDEST = 0.8, TALLEST = 0.6, LARGEST = 0.2;
const CLOCK_AREA = 0.17, CLOCK_HASTE = 1.5, STEPS_A_READING = 10;
/** Radians a step, across and down: a clock wanders, too slowly to notice, so that nothing burns in. */
const WANDER = [1 / 9000, 1 / 5300];

/** Makes a pattern of a picture at some width, with a share of the grains. White takes the palette's colours. */
export type PatternOf = (
  picture: Picture,
  width: number,
  share: number,
  isWhite: boolean,
) => Pattern;

export interface Schedule {
  /** Lets a step pass, and returns the formations that it begins. */
  step(): Formation[];
}

/** Each logo in turn, and each time somewhere else. */
export class Rounds implements Schedule {
  readonly #places: Random;
  readonly #fronts = new Map<Logo, Picture>();
  #steps = 0;
  #present: Formation | null = null;

  constructor(readonly state: SceneState, readonly patternOf: PatternOf) {
    this.#places = new Random(state.seed, Stream.places);
  }

  step(): Formation[] {
    const { state } = this,
      round = Math.floor(this.#steps / ROUND_STEPS),
      time = this.#steps++ % ROUND_STEPS;
    if (time === TEAR_AT) this.#present?.tear();
    if (time > 0) return [];
    const logo = state.logos[round % state.logos.length],
      picture = this.#frontOf(logo),
      box = state.world.rules;
    const pattern = this.patternOf(
      picture,
      widthIn(box, picture.width / picture.height, LARGEST),
      1,
      !logo.colored,
    );
    const formation = this.#present = new Formation(state, pattern, round + state.seed % 8);
    // The first is near the middle. The rest go round it, well apart.
    const angle = 2.4 * round + state.seed % 7,
      reach = round === 0 ? 0.15 : this.#places.between(0.6, 0.85);
    formation.x = (box.width + reach * Math.cos(angle) * (box.width - pattern.width)) / 2;
    formation.y = (box.height + reach * Math.sin(angle) * (box.height - pattern.height)) / 2;
    return [formation];
  }

  #frontOf(logo: Logo): Picture {
    const { background } = this.state.options;
    if (!this.#fronts.has(logo)) {
      this.#fronts.set(
        logo,
        logo.isLostOn?.(background) ? withKeyline(logo.front(), background) : logo.front(),
      );
    }
    return this.#fronts.get(logo)!;
  }
}

/** A formation for each character of the time, which holds until that character changes. */
export class ClockFace implements Schedule {
  readonly #places: (Formation | null)[] = [];
  #steps = 0;
  #shown = "";

  constructor(readonly state: SceneState, readonly patternOf: PatternOf, readonly clock: Clock) {}

  step(): Formation[] {
    const { state, clock } = this, box = state.world.rules, begun: Formation[] = [];
    const time = this.#steps++ % STEPS_A_READING === 0 ? clock.read() : this.#shown;
    const figures = [..."00:00"].map((character) => clock.figure(character));
    const span = figures.reduce((sum, { width }) => sum + width, 0), { height } = figures[0];
    const zoom = widthIn(box, span / height, CLOCK_AREA) / span;
    const [x, y] = [box.width - zoom * span, box.height - zoom * height]
      .map((room, axis) => room / 2 * (1 + 0.8 * Math.sin(this.#steps * WANDER[axis])));

    let left = x;
    figures.forEach(({ width }, i) => {
      if (time[i] !== this.#shown[i]) {
        this.#places[i]?.tear();
        const pattern = time[i] !== " " &&
          this.patternOf(clock.figure(time[i]), zoom * width, width / span, true);
        this.#places[i] = pattern
          ? new Formation(state, pattern, i + this.#steps, CLOCK_HASTE)
          : null;
        if (this.#places[i]) begun.push(this.#places[i]);
      }
      Object.assign(this.#places[i] ?? {}, {
        x: left + zoom * width / 2,
        y: y + zoom * height / 2,
      });
      left += zoom * width;
    });
    this.#shown = time;
    return begun;
  }
}

function widthIn(box: { width: number; height: number }, aspect: number, area: number): number {
  return Math.min(
    WIDEST * box.width,
    TALLEST * box.height * aspect,
    Math.sqrt(area * box.width * box.height * aspect),
  );
}
