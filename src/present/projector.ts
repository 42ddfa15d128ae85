import { type Area, asShares, largestCovered, WHOLE_AREA } from "../image/area.ts";
import type { LightPainter, Painter, RenderTarget } from "../paint/painter.ts";
import type { Presenters } from "./presenters.ts";
import { projected, type Projection, projectionOf } from "../paint/projection.ts";

/**
 * The longest side of a picture that spans monitors. On a larger desktop, the picture is magnified.
 */
const MAX_SIDE = 8192;
/**
 * Desktops round the sizes of scaled monitors, which leaves gaps of up to this share of the
 * picture.
 */
const SLACK = 0.001;

/**
 * Shows one picture on one or more screens, with rotation. An unrotated picture on a single screen
 * is painted directly. Otherwise it is painted off screen, and each screen gets its part.
 */
export class Projector {
  /** The rotation, clockwise. It may be changed at any time. */
  degrees = 0;
  readonly #parts: readonly Area[];
  readonly #covered: Area;
  #picture: {
    readonly screens: readonly LightPainter[];
    readonly degrees: number;
    readonly projections: readonly Projection[];
    readonly target: RenderTarget;
  } | null = null;

  /** `areas` are where the screens are on the desktop. */
  constructor(readonly screens: readonly Presenters[], areas: readonly Area[] = [WHOLE_AREA]) {
    this.#parts = asShares(areas);
    this.#covered = largestCovered(this.#parts, SLACK);
  }

  /**
   * The largest rectangle of the picture that the screens cover completely, in coordinates from 0
   * to 1.
   */
  get safeArea(): Area {
    const projection = projectionOf(this.degrees, this.#covered);
    const [[x0, y0], [x1, y1]] = [0, 1].map((far) => projected(projection, far, far));
    return {
      x: Math.min(x0, x1),
      y: Math.min(y0, y1),
      width: Math.abs(x1 - x0),
      height: Math.abs(y1 - y0),
    };
  }

  painter(needsLight: boolean): Painter {
    const { degrees, screens: all } = this;
    const old = this.#picture;
    if (degrees === 0 && all.length === 1) {
      const painter = all[0].painter(needsLight);
      old?.target.dispose();
      this.#picture = null;
      return painter;
    }
    const screens = all.map((each) => each.painter(true));
    const onShaders = all.filter(({ kind }) => kind === "shaders");
    if (onShaders.length % all.length !== 0) {
      // The software painter cannot read a GPU texture, so if any screen is in software, all must
      // be.
      for (const each of onShaders) each.dropShaders();
      return this.painter(needsLight);
    }
    if (old?.degrees === degrees && screens.every((screen, i) => screen === old.screens[i])) {
      return old.target;
    }
    old?.target.dispose();
    const projections = this.#parts.map((part) => projectionOf(degrees, part));
    this.#picture = { screens, degrees, projections, target: this.#newTarget(screens) };
    return this.#picture.target;
  }

  /**
   * Presents on the screens for which `isWanted` is true. Returns false if a GPU failed, in which
   * case the frame has to be drawn again.
   */
  present(isWanted: (screen: number) => boolean = () => true): boolean {
    const picture = this.#picture;
    if (!picture) return this.screens[0].present();
    const results = this.screens.map((presenters, i) => {
      picture.screens[i].project(picture.target, picture.projections[i]);
      return !isWanted(i) || presenters.present();
    });
    picture.target.endFrame();
    return !results.includes(false);
  }

  /** Maps a point on a screen to the picture. Coordinates on both go from 0 to 1. */
  placeOf(x: number, y: number, screen = 0): readonly [across: number, down: number] {
    return projected(projectionOf(this.degrees, this.#parts[screen]), x, y);
  }

  /** The target has the pixel density of the densest screen. */
  #newTarget(screens: readonly LightPainter[]): RenderTarget {
    const sides = (["width", "height"] as const).map((side) =>
      Math.max(...screens.map((screen, i) => screen[side] / this.#parts[i][side]))
    );
    const fit = screens.length > 1 ? Math.min(MAX_SIDE / Math.max(...sides), 1) : 1;
    const [width, height] = (this.degrees % 180 ? sides.reverse() : sides).map((side) =>
      Math.round(fit * side)
    );
    return screens[0].newTarget({ width, height });
  }
}
