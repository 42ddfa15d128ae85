import type { Painter } from "../../raster/painter.ts";

/** The way from a painter to a window. One that has a GPU throws, with the reason, if that fails. */
export interface Presenter {
  readonly kind: "shaders" | "renderer" | "software";
  /**
   * Makes a painter for the window's present size. The last one, and its canvas, are void. It can
   * draw a heavy scene only if it is asked to.
   */
  newPainter(isHeavy: boolean): Painter;
  /** Shows what has been painted, and clears the canvas's damage. */
  present(): void;
  /** Returns once the last frame is no longer being read, so that the next can be painted. */
  finish?(): void;
  setVsync?(isOn: boolean): void;
  close(): void;
}
