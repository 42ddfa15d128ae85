import type { Path } from "./path.ts";

/** What the one shape that a trail gains in a step is drawn with. Sizes are in pixels. */
export interface TrailPen {
  beginShape(): void;
  /** Fills a closed polygon, by the even-odd rule. */
  fill(polygon: Path): void;
  outline(polygon: Path, thickness: number): void;
  /** A round-capped stroke. */
  stroke(fromX: number, fromY: number, toX: number, toY: number, thickness: number): void;
  endShape?(): void;
}
