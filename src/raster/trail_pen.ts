import type { Backdrop, Canvas } from "./canvas.ts";
import type { Path } from "./path.ts";

/** A picture that gains one shape a step, and loses old ones. Sizes are in screen pixels. */
export interface TrailPen extends Backdrop {
  beginShape(): void;
  /** Fills a closed polygon, by the even-odd rule. */
  fill(polygon: Path): void;
  outline(polygon: Path, thickness: number): void;
  /** A round-capped stroke. */
  stroke(fromX: number, fromY: number, toX: number, toY: number, thickness: number): void;
  endShape?(): void;
  /** Drops or dims what is old. True if the picture has changed since it was shown. */
  retire(): boolean;
  /** The same trail on another canvas, magnified by `zoom`. It has yet to be repainted. */
  movedTo(canvas: Canvas, zoom: number): TrailPen;
}
