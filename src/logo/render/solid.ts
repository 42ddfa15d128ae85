import { CORNER, type Mesh, POSITION, TRIANGLE } from "../mesh.ts";
import { Projection } from "./projection.ts";
import { BAND, TRIANGLE_MASK, Visibility } from "./visibility.ts";

const PROBE_SIDE = 64;
/** Along an outline, a back face can tie with the front one. */
const MAX_BACK_SHARE = 0.002;

/** Whether the backs of a mesh's triangles are always hidden, so that half need not be drawn. */
export function isSolid(mesh: Mesh): boolean {
  return isClosed(mesh) && showsOnlyFronts(mesh);
}

/** In a closed surface with consistent winding, every edge cancels one that runs the other way. */
function isClosed({ vertices }: Mesh): boolean {
  // Adding zero makes -0 the same number as 0.
  const bits = new Int32Array(vertices.map((value) => value + 0).buffer);
  const hashAt = (corner: number): number =>
    stir(stir(stir(0, bits[corner]), bits[corner + 1]), bits[corner + 2]);
  let sum = 0;
  for (let first = POSITION; first < bits.length; first += TRIANGLE) {
    for (let edge = 0; edge < 3; edge++) {
      const from = hashAt(first + edge * CORNER), to = hashAt(first + (edge + 1) % 3 * CORNER);
      sum = sum + stir(stir(1, from), to) - stir(stir(1, to), from) | 0;
    }
  }
  return sum === 0;
}

/** A closed part can still be inside out. Looking from six sides finds it. */
function showsOnlyFronts(mesh: Mesh): boolean {
  const projection = new Projection(mesh), visibility = new Visibility(projection);
  let seen = 0, backs = 0;
  for (let side = 0; side < 6; side++) {
    const rotation = new Float64Array(9);
    for (let row = 0; row < 3; row++) {
      rotation[3 * row + (row + side) % 3] = side >= 3 && row > 0 ? -1 : 1;
    }
    projection.update(rotation, PROBE_SIDE);
    visibility.begin(true);
    for (let top = 0; top < PROBE_SIDE; top += BAND) {
      visibility.drawBand(top);
      for (let i = 0; i < BAND * visibility.samples * PROBE_SIDE; i++) {
        if (visibility.nearest[i] === 0) continue;
        seen++;
        if (!projection.facesViewer(visibility.words[2 * i] & TRIANGLE_MASK)) backs++;
        visibility.nearest[i] = 0;
      }
    }
  }
  return backs <= MAX_BACK_SHARE * seen;
}

function stir(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ product >>> 15;
}
