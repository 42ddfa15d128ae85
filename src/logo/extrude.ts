import {
  crop,
  MAX_PICTURE_SIDE,
  opaqueBounds,
  pad,
  type Picture,
  shrink,
} from "../image/picture.ts";
import { colorOf, lerp, WHITE } from "../image/pixel.ts";
import { Faces, NONE } from "./faces.ts";
import { type Point, trace, type Tracing } from "./trace.ts";
import { triangulateFlat } from "./triangulate.ts";

/**
 * The default depth is USUAL_DEPTH of the picture's shorter side, but no part is deeper than
 * STROKES_DEEP times its stroke width.
 */
const USUAL_DEPTH = 0.15, STROKES_DEEP = 0.9;
/** The roughness of the front and back faces. */
const FACE_ROUGHNESS = 0.35;
/** The bevel's width as a share of the stroke width, and its maximum in pixels of the tracing. */
const BEVEL = 0.07, MAX_BEVEL = 3.5;
/** A side is shaded smoothly across a bend whose cosine is above this. */
const SMOOTH = 0.85;
/**
 * A side's colour is sampled INSET pixels inside the outline, at least every MAX_SIDE_LENGTH
 * pixels.
 */
const INSET = 2.5, MAX_SIDE_LENGTH = 24;
/**
 * The brightness of the sides, out of 256. At full brightness they would merge with the front face
 * and blur its shape.
 */
const SIDE_SHADE = 184;
const NEARBY = [[0, 0], [-1, 0], [1, 0], [0, -1], [0, 1], [-2, 0], [2, 0], [0, -2], [0, 2]];
const FACE = 0, POLISH = 1, FILM = 2;

/**
 * Extrudes a picture's outline, and textures the front and back with the picture. `depth` is a
 * share of the picture's shorter side. Parts too faint or too fine to extrude go on the "film", a
 * flat translucent quad halfway through the depth.
 */
export function extrude(artwork: Picture, depth: number | null): Faces {
  // A transparent border closes the outline, and stops the texture from wrapping round.
  const inner = shrink(artwork, MAX_PICTURE_SIDE - 4);
  const picture = pad(inner, 2);
  const tracing = trace(picture);
  const { traced } = tracing;
  const zoom = traced.width / picture.width;
  const shapes = tracing.shapes.map(({ rings, stroke }) => ({
    rings: rings.map(subdivide),
    stroke,
  }));
  const points = shapes.flatMap(({ rings }) => rings).reduce(
    (sum, { length }) => sum + length + 2,
    1,
  );
  const faces = new Faces(14 * points);
  const full = (depth ?? USUAL_DEPTH) * zoom * Math.min(inner.width, inner.height);
  faces.materials[FACE] = {
    color: WHITE,
    opacity: 1,
    roughness: FACE_ROUGHNESS,
    texture: { picture, isOpaque: true },
  };
  faces.materials[POLISH] = { color: WHITE, opacity: 1, roughness: 0 };

  for (const { rings, stroke } of shapes) {
    const half = Math.min(full, depth === null ? STROKES_DEEP * stroke : Infinity) / 2;
    const corners = rings.flat();
    const cuts = triangulateFlat(rings);
    const first = faces.count.texels;
    for (const { x, y } of corners) faces.addTexel(x / traced.width, y / traced.height);
    for (const z of [half, -half]) {
      const normal = faces.addNormal(0, 0, Math.sign(z));
      const places = corners.map(({ x, y }) => faces.addPosition(x, -y, z));
      cuts.forEach((corner, i) => {
        faces.addCorner(places[corner], normal, first + corner);
        if (i % 3 === 2) faces.endFace(FACE);
      });
    }
    const bevel = Math.min(BEVEL * stroke, MAX_BEVEL, half);
    const inset = Math.min(INSET * Math.max(zoom, 1), stroke / 2);
    for (const ring of rings) addSides(faces, ring, { half, bevel, inset }, traced);
  }
  addFilm(faces, picture, tracing);
  return faces;
}

/**
 * Drops a ring's closing point, and splits long sides so that their colour can follow the picture.
 */
function subdivide(closed: readonly Point[]): Point[] {
  return closed.slice(1).flatMap((to, i) => {
    const from = closed[i];
    const parts = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / MAX_SIDE_LENGTH);
    return Array.from({ length: parts }, (_, k) => (
      { x: from.x + (to.x - from.x) * k / parts, y: from.y + (to.y - from.y) * k / parts }
    ));
  });
}

/**
 * Adds the bevel and the sides of one ring. The bevel slopes outwards, so the front face keeps its
 * full shape, and a bevel that intersects itself at a corner does no harm.
 */
function addSides(
  faces: Faces,
  ring: readonly Point[],
  { half, bevel, inset }: { half: number; bevel: number; inset: number },
  traced: Picture,
): void {
  const at = <T>(list: readonly T[], i: number): T => list[(i + list.length) % list.length];
  // d3-contour winds every ring with the artwork on the same side, so these normals all point out.
  const outwards = ring.map((from, i) => {
    const to = at(ring, i + 1);
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    return { x: (from.y - to.y) / length, y: (to.x - from.x) / length, length };
  });
  const shoulders = ring.map(({ x, y }, i) => {
    const a = at(outwards, i - 1);
    const b = outwards[i];
    const mitre = bevel / Math.max(1 + a.x * b.x + a.y * b.y, 0.5);
    return { x: x + mitre * (a.x + b.x), y: y + mitre * (a.y + b.y) };
  });
  outwards.forEach((own, i) => {
    const from = ring[i];
    const to = at(ring, i + 1);
    const color = colorAt(
      traced,
      (from.x + to.x) / 2 - inset * own.x,
      (from.y + to.y) / 2 - inset * own.y,
    );
    const addCorner = (
      end: number,
      points: readonly Point[],
      z: number,
      rise: number,
      paint: number,
    ): void => {
      // Normals are weighted by length, so that a tiny chamfer does not skew the shading of a long
      // side.
      const other = at(outwards, i + 2 * end - 1);
      const share = own.x * other.x + own.y * other.y > SMOOTH ? other.length : 0;
      const x = own.x * own.length + other.x * share, y = own.y * own.length + other.y * share;
      const point = at(points, i + end);
      const normal = faces.addNormal(x, -y, rise * Math.hypot(x, y));
      faces.addCorner(faces.addPosition(point.x, -point.y, z, paint), normal, NONE);
    };
    for (const end of [0, 1]) addCorner(end, ring, half, 4, color);
    for (const end of [1, 0]) addCorner(end, shoulders, half - bevel, 0.6, color);
    faces.endFace(POLISH);
    const shaded = lerp(0, color, SIDE_SHADE);
    for (const end of [0, 1]) addCorner(end, shoulders, half - bevel, 0, shaded);
    for (const end of [1, 0]) addCorner(end, ring, -half, 0, shaded);
    faces.endFace();
  });
}

function addFilm(
  faces: Faces,
  { width, height, pixels }: Picture,
  { traced, rest }: Tracing,
): void {
  if (!rest.includes(1)) return;
  const across = traced.width / width, down = traced.height / height;
  const kept = pixels.map((pixel, i) =>
    rest[(Math.floor(i / width) * down | 0) * traced.width + (i % width * across | 0)] && pixel
  );
  const whole = { width, height, pixels: kept };
  const box = opaqueBounds(whole);
  if (!box) return;
  const edges = [box[0] - 2, box[1] - 2, box[2] + 2, box[3] + 2] as const;
  const texture = { picture: shrink(crop(whole, edges), MAX_PICTURE_SIDE), isOpaque: false };
  faces.materials[FILM] = { color: WHITE, opacity: 1, texture, clamps: [true, true], glow: 1 };
  for (const [u, v] of [[0, 0], [0, 1], [1, 1], [1, 0]]) {
    const place = faces.addPosition(edges[2 * u] * across, -edges[2 * v + 1] * down, 0);
    faces.addCorner(place, NONE, faces.addTexel(u, v));
  }
  faces.endFace(FILM);
}

/** The colour of the most opaque pixel near a point. */
function colorAt({ width, height, pixels }: Picture, x: number, y: number): number {
  let best = 0;
  for (const [right, down] of NEARBY) {
    const column = Math.max(0, Math.min(width - 1, x + right | 0));
    const pixel = pixels[Math.max(0, Math.min(height - 1, y + down | 0)) * width + column];
    if (pixel >>> 24 > best >>> 24) best = pixel;
  }
  return colorOf(best);
}
