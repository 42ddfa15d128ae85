import { CORNER, NORMAL } from "../mesh.ts";
import { EYE_DISTANCE, type Projection } from "./projection.ts";

/** Towards the lamp, which is above and to the left of the viewer. */
const LAMP_X = -0.34, LAMP_Y = 0.46, LAMP_Z = 0.82;
const AMBIENT = 0.3;
const DIFFUSE = 0.72;
const GLOSS = 0.3;
/** Light on surfaces that turn away, so that even a black model shows on black. */
const RIM = 0.2;
/** A model that takes the ball's colour is a little darker, to leave room for its highlight. */
const PLAIN = 0.84;

// What varies across a triangle. Each is a plane: a value at the first corner, and two slopes.
const MIRRORED = 0, RED = 3, GREEN = 6, BLUE = 9;
const ORIGIN = 12, STRIDE = 14;
/** Enough for the triangles of a few rows of pixels. */
const CACHED = 1024;

/** Lights a triangle's corners when it is first seen in a frame, and then its pixels. */
export class Lighting {
  readonly #projection: Projection;
  readonly #isGrey: boolean;
  readonly #planes = new Float64Array(CACHED * STRIDE);
  readonly #owners = new Int32Array(CACHED);

  constructor(projection: Projection) {
    this.#projection = projection;
    this.#isGrey = projection.mesh.colors === null;
  }

  beginFrame(): void {
    this.#owners.fill(-1);
  }

  /** The colour at a point of a triangle, given in sixteenths of a pixel. */
  colorAt(triangle: number, x: number, y: number): number {
    const slot = triangle & CACHED - 1, at = slot * STRIDE, planes = this.#planes;
    if (this.#owners[slot] !== triangle) this.#light(triangle, slot);
    const dx = x / 16 - planes[at + ORIGIN], dy = y / 16 - planes[at + ORIGIN + 1];
    const mirrored = clamp(valueAt(planes, at + MIRRORED, dx, dy), 1);
    const sheen = mirrored * mirrored * mirrored, white = 255 * GLOSS * sheen * sheen;
    const red = clamp(valueAt(planes, at + RED, dx, dy) + white, 255) | 0;
    if (this.#isGrey) return red * 0x010101;
    return red << 16 | clamp(valueAt(planes, at + GREEN, dx, dy) + white, 255) << 8 |
      clamp(valueAt(planes, at + BLUE, dx, dy) + white, 255);
  }

  #light(triangle: number, slot: number): void {
    const { corners: p, rotation: m, side, mesh: { vertices, colors } } = this.#projection;
    const planes = this.#planes, at = slot * STRIDE, first = 9 * triangle;
    const bx = p[first + 3] - p[first], by = p[first + 4] - p[first + 1];
    const cx = p[first + 6] - p[first], cy = p[first + 7] - p[first + 1];
    const area = bx * cy - cx * by;
    // Both sides are lit alike, so that it does not matter which way a face was wound.
    const sign = area < 0 ? 1 : -1;
    const spread = 4 / (side * EYE_DISTANCE);

    for (let corner = 0; corner < 3; corner++) {
      const n = CORNER * (3 * triangle + corner) + NORMAL, i = first + 3 * corner;
      const x = sign * vertices[n], y = sign * vertices[n + 1], z = sign * vertices[n + 2];
      const nx = m[0] * x + m[1] * y + m[2] * z, ny = m[3] * x + m[4] * y + m[5] * z;
      const nz = m[6] * x + m[7] * y + m[8] * z;
      // The line of sight differs across the picture, so a reflection sweeps over even a flat face.
      const eyeX = (side / 2 - p[i]) * spread, eyeY = (p[i + 1] - side / 2) * spread;
      const lit = nx * LAMP_X + ny * LAMP_Y + nz * LAMP_Z;
      const facing = nx * eyeX + ny * eyeY + nz, turned = clamp(1 - nz, 1);
      planes[at + MIRRORED + corner] = 2 * facing * lit - (eyeX * LAMP_X + eyeY * LAMP_Y + LAMP_Z);
      const diffuse = 255 * (AMBIENT + DIFFUSE * clamp(0.15 + 0.95 * lit, 1));
      for (let channel = 0; channel < 3; channel++) {
        planes[at + RED + 3 * channel + corner] = (colors ? colors[i + channel] : PLAIN) * diffuse +
          255 * RIM * turned * turned;
      }
    }

    // From the values at three corners to a value and two slopes.
    const inverse = 1 / area;
    for (let plane = at; plane < at + ORIGIN; plane += 3) {
      const toB = planes[plane + 1] - planes[plane], toC = planes[plane + 2] - planes[plane];
      planes[plane + 1] = (toB * cy - toC * by) * inverse;
      planes[plane + 2] = (toC * bx - toB * cx) * inverse;
    }
    planes[at + ORIGIN] = p[first];
    planes[at + ORIGIN + 1] = p[first + 1];
    this.#owners[slot] = triangle;
  }
}

function valueAt(planes: Float64Array, plane: number, dx: number, dy: number): number {
  return planes[plane] + planes[plane + 1] * dx + planes[plane + 2] * dy;
}

function clamp(value: number, limit: number): number {
  return value > 0 ? (value < limit ? value : limit) : 0;
}
