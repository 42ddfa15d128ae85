import type { Painter } from "../../raster/painter.ts";

/** The way from a painter to a window. */
export interface Presenter {
  readonly kind: "gpu" | "software";
  /** Makes a painter for the window's present size. The last one, and its canvas, are void. */
  newPainter(): Painter;
  /** Shows what has been painted, and clears the canvas's damage. */
  present(): void;
  /** Returns once the last frame is no longer being read, so that the next can be painted. */
  finish(): void;
  close(): void;
}
