// How a triangular block of clear glass looks: bright edges, and faces that are mostly seen through.
import type { Corners, Tint } from "../paint/corners.ts";
import type { Point } from "./optics.ts";

/** The width of the bright bevel round a face, as a share of the way to the face's centre. */
const BEVEL = 0.2;
const scratch = [0.5, 0.5, 0.5];

/** The corners of a block's near end and of its far end, in the same order. */
export interface Block {
  readonly near: readonly Point[];
  readonly far: readonly Point[];
}

export interface GlassLook {
  readonly glass: Tint;
  /** The colours that an edge catches, depending on its direction. */
  readonly spectrum: readonly Tint[];
  /** What the light of the faces, and of the edges, is multiplied by. */
  readonly faceGain: number;
  readonly edgeGain: number;
}

/** Adds a block's faces to `triangles` and its edges to `threads`. */
export function addGlass(
  block: Block,
  look: GlassLook,
  triangles: Corners,
  threads: Corners,
): void {
  const { near, far } = block;
  const { glass, spectrum, faceGain: gain } = look;
  const insetX = BEVEL * (near[0].x + near[1].x + near[2].x) / 3;
  const insetY = BEVEL * (near[0].y + near[1].y + near[2].y) / 3;
  for (let i = 0; i < 3; i++) triangles.add(near[i].x, near[i].y, glass, i === 0 ? 0.3 * gain : 0);

  for (let i = 0; i < 3; i++) {
    const next = (i + 1) % 3;
    const from = near[i];
    const to = near[next];
    const shine = shineOf(from, to);
    // Only the cool end of the spectrum is used, since a faint warm colour looks brown.
    const place = (spectrum.length - 1) * (0.95 - 0.38 * Math.sqrt(shine));
    const sheen = mixed(spectrum, place);
    // The side face, with a sheen of colour that dies away along it.
    triangles.add(to.x, to.y, sheen, 0.15 * gain);
    triangles.add(from.x, from.y, sheen, (0.7 + 0.4 * shine) * gain);
    triangles.add(far[next].x, far[next].y, sheen, 0.35 * gain);
    triangles.repeatLastTwo();
    triangles.add(far[i].x, far[i].y, glass, 0.05 * gain);
    // The bevel.
    triangles.add(to.x, to.y, sheen, 0.4 * gain);
    triangles.add(from.x, from.y, glass, (0.25 + 0.4 * shine) * gain);
    triangles.add((1 - BEVEL) * to.x + insetX, (1 - BEVEL) * to.y + insetY, glass, 0);
    triangles.repeatLastTwo();
    triangles.add((1 - BEVEL) * from.x + insetX, (1 - BEVEL) * from.y + insetY, glass, 0);

    addEdge(threads, from, to, look, 3);
    addEdge(threads, far[next], far[i], look, 1.1);
    addEdge(threads, from, far[i], look, 2.2);
  }
}

function addEdge(threads: Corners, from: Point, to: Point, look: GlassLook, amount: number): void {
  const shine = look.edgeGain * amount * (0.45 + shineOf(from, to));
  threads.add(from.x, from.y, look.glass, 1.3 * shine);
  threads.add(to.x, to.y, look.glass, 0.4 * shine);
}

/** The tint at a place between two entries of a list. The result lasts until the next call. */
function mixed(tints: readonly Tint[], place: number): Tint {
  const from = tints[Math.floor(place)];
  const to = tints[Math.ceil(place)];
  const share = place - Math.floor(place);
  for (let i = 0; i < 3; i++) scratch[i] = from[i] + share * (to[i] - from[i]);
  return scratch;
}

/** How much an edge catches a light from the top left, from 0 to 1. */
function shineOf(from: Point, to: Point): number {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const facing = (dy - dx) * (dy - dx) / (2 * (dx * dx + dy * dy) || 1);
  return facing * facing;
}
