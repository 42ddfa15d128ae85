import type { Path } from "./path.ts";

/** Draws the shape that a trail gains in each step. Sizes are in pixels. */
export interface TrailPen {
  beginShape(): void;
  /** Fills a closed polygon, by the even-odd rule. */
  fill(polygon: Path): void;
  outline(polygon: Path, thickness: number): void;
  /** A round-capped stroke. */
  stroke(fromX: number, fromY: number, toX: number, toY: number, thickness: number): void;
  endShape?(): void;
}

/** A trail of opaque shapes, which a painter keeps from frame to frame. */
export interface TrailLayer extends TrailPen {
  /** Removes or dims shapes that are over `overstay` steps too old. True if the picture changed. */
  prepare(overstay: number): boolean;
  /** Paints a box of whole tiles again. */
  repaint(left: number, top: number, right: number, bottom: number): void;
  /** Takes over the shapes of another trail that has the same colours, magnified by `zoom`. */
  copy(from: TrailLayer, zoom: number): void;
  dispose(): void;
}
