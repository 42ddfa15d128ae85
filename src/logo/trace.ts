// @ts-types="./d3_contour.d.ts"
import { contours } from "d3-contour";
import simplify from "simplify-js";
import { dilate, maskOf, opacitiesOf } from "../image/masks.ts";
import { Path } from "../paint/path.ts";
import { type Picture, resample, sidesOf } from "../image/picture.ts";
import { fillPolygon } from "../paint/scanline.ts";

/**
 * The size at which outlines are traced, and how far simplifying may move them, in traced pixels.
 */
const TRACE_SIDE = 1024, TOLERANCE = 0.18;
/** The tolerance for low-resolution artwork, whose edges are noisy, in the artwork's own pixels. */
const ROUGH_TOLERANCE = 0.4;
/**
 * A ragged picture is traced at smaller and smaller sizes until its outline is no longer than this.
 */
const MAX_EDGE_PIXELS = 60_000;
const MIN_AREA = 6;
/** A part is extruded only if it has this alpha, and strokes this wide in the artwork's pixels. */
const SOLID = 224, MIN_STROKE = 1.6;
const FAINTEST = 12;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** One separate part of a picture. */
export interface Shape {
  /** The outline, followed by the holes. Each ring ends with its first point. */
  readonly rings: readonly (readonly Point[])[];
  /** The mean stroke width: twice the area over the perimeter. */
  readonly stroke: number;
}

export interface Tracing {
  readonly traced: Picture;
  readonly shapes: readonly Shape[];
  /** A mask of the pixels that are too faint or too fine to extrude. */
  readonly rest: Uint8Array;
}

export function trace(artwork: Picture, side = TRACE_SIDE): Tracing {
  const traced = resample(artwork, ...sidesOf(artwork, side));
  const { width, height } = traced;
  const zoom = Math.max(width / artwork.width, 1);
  const fringe = Math.ceil(1.5 * zoom);
  const opacities = opacitiesOf(traced);
  const most = dilate(opacities, width, fringe);
  const levels = maskOf(opacities, (i) => most[i] >= SOLID ? opacities[i] : 0);
  const edges = levels.reduce(
    (sum, value, i) => sum + Number((value > 127) !== (levels[i + 1] > 127)),
    0,
  );
  if (edges > MAX_EDGE_PIXELS / 2) return trace(artwork, side / 2);

  const shapes = contours().size([width, height]).contour(levels, 127.5).coordinates
    .map((rings) =>
      rings.map((ring) =>
        simplify(
          ring.map(([x, y]) => ({ x, y })),
          artwork.width >= 1.5 * width ? TOLERANCE : ROUGH_TOLERANCE * zoom,
          true,
        )
      )
    )
    .filter(([outline]) => areaOf(outline) >= MIN_AREA)
    .map((rings) => shapeOf(rings.filter((ring) => areaOf(ring) >= MIN_AREA)))
    .filter(({ stroke }) => stroke >= MIN_STROKE * zoom);

  const covered = dilate(maskOfShapes(shapes, traced), width, fringe);
  const bare = maskOf(opacities, (i) => !covered[i] && opacities[i] >= FAINTEST);
  return { traced, shapes, rest: dilate(bare, width, fringe + 1) };
}

function shapeOf(rings: readonly Point[][]): Shape {
  const area = rings.reduce((sum, ring, i) => sum + (i === 0 ? 1 : -1) * areaOf(ring), 0);
  const sides = rings.flatMap((ring) =>
    ring.slice(1).map(({ x, y }, i) => Math.hypot(x - ring[i].x, y - ring[i].y))
  );
  return { rings, stroke: 2 * area / sides.reduce((a, b) => a + b) };
}

function areaOf(closed: readonly Point[]): number {
  return Math.abs(
    closed.slice(1).reduce((sum, { x, y }, i) => sum + closed[i].x * y - closed[i].y * x, 0),
  ) / 2;
}

function maskOfShapes(shapes: readonly Shape[], { width, height }: Picture): Uint8Array {
  const mask = new Uint8Array(width * height);
  const span = (y: number, left: number, right: number): void => {
    for (let x = left; x < right; x++) mask[y * width + x] ^= 1;
  };
  for (const ring of shapes.flatMap(({ rings }) => rings)) {
    const path = new Path();
    for (const { x, y } of ring) path.add(x, y);
    fillPolygon({ width, height, span }, path);
  }
  return mask;
}
