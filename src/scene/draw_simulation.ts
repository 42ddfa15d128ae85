import type { Simulation } from "../physics/simulation.ts";
import { Capsule } from "../paint/capsule.ts";
import type { PixelSink } from "../paint/pixel_sink.ts";
import { Path } from "../paint/path.ts";
import { strokePolygon } from "../paint/polyline.ts";
import { fillPolygon } from "../paint/scanline.ts";
import { flattenSpline } from "../paint/spline.ts";

/** A canvas to draw on, such as a browser's 2D context or a `deno_sdl2` `Canvas`. */
export interface RectCanvas {
  /** Fills a rectangle of whole pixels in the current colour. */
  fillRect(x: number, y: number, width: number, height: number): void;
}

/** What `drawSimulation` draws, and where. */
export interface DrawOptions {
  /** The width of the canvas. Nothing is drawn outside it. */
  width: number;
  /** The height of the canvas. */
  height: number;
  /** Default `balls`. */
  mode?: "balls" | "lines" | "polygons" | "splines" | "filled-splines";
}

/**
 * Draws the bodies of a simulation in the canvas's current colour, without anti-aliasing.
 * The caller clears and presents the canvas. To get a trail, do not clear it.
 *
 * @param canvas Anything that can fill a rectangle.
 * @param simulation The bodies to draw.
 * @param options The size of the canvas, and the mode.
 * @returns Nothing: the result is on the canvas.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { Simulation } from "../physics/simulation.ts";
 *
 * const box = { width: 100, height: 100 };
 * const simulation = new Simulation([{ x: 40, y: 40, vx: 0, vy: 0, mass: 1, size: 20 }], box);
 * let area = 0;
 * drawSimulation({ fillRect: (_x, _y, width, height) => area += width * height }, simulation, box);
 * assert(Math.abs(area - Math.PI * 10 ** 2) < 10);
 * ```
 */
export function drawSimulation(
  canvas: RectCanvas,
  simulation: Simulation,
  { width, height, mode = "balls" }: DrawOptions,
): void {
  const sink: PixelSink = {
    width,
    height,
    dot: (x, y, coverage) => coverage >= 127 && canvas.fillRect(x, y, 1, 1),
    span: (y, left, right) => canvas.fillRect(left, y, right - left, 1),
  };

  const centers = new Path();
  const disc = new Capsule();
  for (let i = 0; i < simulation.count; i++) {
    const { x, y, size } = simulation.body(i);
    disc.fromX = disc.toX = x + size / 2;
    disc.fromY = disc.toY = y + size / 2;
    disc.radius = size / 2;
    if (mode === "balls") disc.draw(sink);
    else centers.add(disc.toX, disc.toY);
  }

  let outline = centers;
  if (mode.endsWith("splines") && centers.length >= 3) {
    outline = new Path();
    flattenSpline(centers, outline);
  }
  if (mode === "polygons" || mode === "filled-splines") fillPolygon(sink, outline);
  strokePolygon(sink, outline, 1);
}
