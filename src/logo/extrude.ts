// @ts-types="./d3_contour.d.ts"
import { contours } from "d3-contour";
import simplify from "simplify-js";
import { packColor, WHITE } from "../raster/pixel.ts";
import { Faces, NONE } from "./faces.ts";
import { crop, MAX_PICTURE_SIDE, type Picture, resample, sidesOf } from "./picture.ts";
import { triangulateFlat } from "./triangulate.ts";

/** Outlines are traced at this size, and may stray this far from the artwork's, in pixels of it. */
const TRACE_SIDE = 1024, TOLERANCE = 0.18;
/** A ragged picture is traced smaller, until it has no more edge than this. */
const MAX_EDGE_PIXELS = 60_000;
const MIN_AREA = 6;
/** A side is shaded smoothly across a bend whose cosine is above this. */
const SMOOTH = 0.85;
/** How far inside the outline the colour of a side is taken, and how often along it. */
const INSET = 2.5, MAX_SIDE_LENGTH = 24;
/** Sides are a little darker, or they would run into the face and blur its shape. */
const SIDE_SHADE = 0.72;

interface Point {
  readonly x: number;
  readonly y: number;
}

/** A solid of a picture's outline, with the picture on both faces. `depth` goes by its shorter side. */
export function extrude(artwork: Picture, depth: number): Faces {
  const isSmall = Math.max(artwork.width, artwork.height) < MAX_PICTURE_SIDE - 4;
  const inner = isSmall ? artwork : resample(artwork, ...sidesOf(artwork, MAX_PICTURE_SIDE - 4));
  // A clear border lets the outline close, and keeps the texture from wrapping round.
  const picture = crop(inner, [-2, -2, inner.width + 2, inner.height + 2]);
  const { traced, shapes } = trace(picture),
    { width, height } = traced,
    zoom = width / picture.width;
  const half = depth * zoom * Math.min(inner.width, inner.height) / 2;
  const faces = new Faces(10 * shapes.flat().reduce((sum, ring) => sum + ring.length + 2, 0));
  faces.materials.push({ color: WHITE, opacity: 1, texture: { picture, isOpaque: true } });

  for (const rings of shapes) {
    const points = rings.flat(), cuts = triangulateFlat(rings), first = faces.count.texels;
    for (const { x, y } of points) faces.addTexel(x / width, y / height);
    for (const z of [half, -half]) {
      const normal = faces.addNormal(0, 0, Math.sign(z));
      const places = points.map(({ x, y }) => faces.addPosition(x, -y, z));
      cuts.forEach((corner, i) => {
        faces.addCorner(places[corner], normal, first + corner);
        if (i % 3 === 2) faces.endFace(0);
      });
    }
    for (const ring of rings) {
      addSides(faces, ring, half, traced, INSET * Math.max(zoom, 1));
    }
  }
  return faces;
}

/** Each separate part of a picture: its outline, and then its holes. */
function trace(artwork: Picture, side = TRACE_SIDE): { traced: Picture; shapes: Point[][][] } {
  const traced = resample(artwork, ...sidesOf(artwork, side));
  const opacities = new Uint8Array(traced.pixels.length).map((_, i) => traced.pixels[i] >>> 24);
  const level = opacities.reduce((a, b) => Math.max(a, b)) / 2 + 0.01;
  const edges = opacities.reduce(
    (sum, value, i) => sum + Number((value > level) !== (opacities[i + 1] > level)),
    0,
  );
  if (edges > MAX_EDGE_PIXELS / 2) return trace(artwork, side / 2);

  const { coordinates } = contours().size([traced.width, traced.height]).contour(opacities, level);
  const shapes = coordinates.map((rings) =>
    rings.map((ring) => simplify(ring.map(([x, y]) => ({ x, y })), TOLERANCE, true))
  )
    .filter(([outline]) => areaOf(outline) >= MIN_AREA)
    .map((rings) => rings.filter((ring) => areaOf(ring) >= MIN_AREA).map(subdivide));
  return { traced, shapes };
}

function areaOf(closed: readonly Point[]): number {
  return Math.abs(
    closed.slice(1).reduce((sum, { x, y }, i) => sum + closed[i].x * y - closed[i].y * x, 0),
  ) / 2;
}

/** Drops the closing point, and adds some to long sides, for their colour to change at. */
function subdivide(closed: readonly Point[]): Point[] {
  return closed.slice(1).flatMap((to, i) => {
    const from = closed[i],
      parts = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / MAX_SIDE_LENGTH);
    return Array.from({ length: parts }, (_, k) => (
      { x: from.x + (to.x - from.x) * k / parts, y: from.y + (to.y - from.y) * k / parts }
    ));
  });
}

function addSides(
  faces: Faces,
  ring: readonly Point[],
  half: number,
  traced: Picture,
  inset: number,
): void {
  const at = <T>(list: readonly T[], i: number): T => list[(i + list.length) % list.length];
  // d3 winds every ring with the ink on the same side of it.
  const outwards = ring.map((from, i) => {
    const to = at(ring, i + 1), length = Math.hypot(to.x - from.x, to.y - from.y);
    return { x: (from.y - to.y) / length, y: (to.x - from.x) / length, length };
  });
  outwards.forEach((own, i) => {
    const from = ring[i], to = at(ring, i + 1);
    const color = colorAt(
      traced,
      (from.x + to.x) / 2 - inset * own.x,
      (from.y + to.y) / 2 - inset * own.y,
    );
    const [start, end] = [-1, 1].map((step) => {
      // By length, so that the tiny chamfer at a corner does not bend the light on a long side.
      const other = at(outwards, i + step),
        share = own.x * other.x + own.y * other.y > SMOOTH ? other.length : 0;
      return faces.addNormal(
        own.x * own.length + other.x * share,
        -own.y * own.length - other.y * share,
        0,
      );
    });
    for (
      const [{ x, y }, z, normal] of [[from, half, start], [to, half, end], [to, -half, end], [
        from,
        -half,
        start,
      ]] as const
    ) {
      faces.addCorner(faces.addPosition(x, -y, z, color), normal, NONE);
    }
    faces.endFace();
  });
}

/** A side's colour, from the most opaque pixel around a place. */
function colorAt({ width, height, pixels }: Picture, x: number, y: number): number {
  let best = 0;
  for (
    const [right, down] of [[0, 0], [-1, 0], [1, 0], [0, -1], [0, 1], [-2, 0], [2, 0], [0, -2], [
      0,
      2,
    ]]
  ) {
    const column = Math.max(0, Math.min(width - 1, x + right | 0)),
      row = Math.max(0, Math.min(height - 1, y + down | 0));
    if (pixels[row * width + column] >>> 24 > best >>> 24) best = pixels[row * width + column];
  }
  const opacity = (best >>> 24 || 1) / SIDE_SHADE;
  return packColor(
    (best >> 16 & 255) / opacity,
    (best >> 8 & 255) / opacity,
    (best & 255) / opacity,
  );
}
