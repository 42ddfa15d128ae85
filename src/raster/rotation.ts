import { type Painter, type RenderTarget, withLight } from "./painter.ts";
import type { Presenters } from "./presenters.ts";
import { projected, projectionOf } from "./projection.ts";

/** A screen that may be mounted on its side. A turned picture is painted upright, and turned as it is presented. */
export class Rotation {
  /** Clockwise. It may be changed at any time. */
  degrees = 0;
  #upright:
    | { readonly screen: Painter; readonly degrees: number; readonly target: RenderTarget }
    | null = null;

  constructor(readonly presenters: Presenters) {}

  painter(needsLight: boolean): Painter {
    const { degrees } = this, screen = this.presenters.painter(needsLight || degrees !== 0);
    if (this.#upright && (this.#upright.screen !== screen || this.#upright.degrees !== degrees)) {
      this.#upright.target.dispose();
      this.#upright = null;
    }
    if (degrees === 0) return screen;
    const size = degrees % 180 ? { width: screen.height, height: screen.width } : screen;
    return (this.#upright ??= { screen, degrees, target: withLight(screen).newTarget(size) })
      .target;
  }

  /** False if the GPU has failed at it, so that the frame has to be drawn again. */
  present(): boolean {
    const upright = this.#upright;
    if (upright) withLight(upright.screen).project(upright.target, projectionOf(upright.degrees));
    upright?.target.endFrame();
    return this.presenters.present();
  }

  /** The place in the picture that a place on the screen shows. Both are shares of the sides. */
  placeOf(x: number, y: number): readonly [across: number, down: number] {
    return projected(projectionOf(this.degrees), x, y);
  }
}
