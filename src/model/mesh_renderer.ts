import { OPAQUE } from "../raster/pixel.ts";
import type { Sprite } from "../raster/sprite.ts";
import { CORNER, type Mesh, NORMAL, TRIANGLE } from "./mesh.ts";
import { EMPTY, EYE_DISTANCE, type Visibility } from "./visibility.ts";

/** Towards the lamp, which is above and to the left of the viewer. */
const LAMP_X = -0.41, LAMP_Y = 0.53, LAMP_Z = 0.74;
const AMBIENT = 0.3;
const DIFFUSE = 0.72;
const GLOSS = 0.42;
/** Light on surfaces that turn away, so that even a black model shows on black. */
const RIM = 0.2;

/** Draws a mesh on sprites: first what is visible, then one shading a triangle a pixel. */
export class MeshRenderer {
  readonly #mesh: Mesh;
  readonly #projected: Float32Array;
  #rotation: Float64Array = new Float64Array(9);
  #side = 0;

  constructor(mesh: Mesh) {
    this.#mesh = mesh;
    this.#projected = new Float32Array(3 * mesh.vertices.length / CORNER);
  }

  /** `visibility` is scratch space of the sprite's size. */
  render(sprite: Sprite, rotation: Float64Array, visibility: Visibility): void {
    const { side, samples, nearest, lefts, rights } = visibility;
    const { pixels } = sprite;
    const shift = 31 - Math.clz32(samples);
    this.#rotation = rotation;
    this.#side = side;
    visibility.draw(this.#mesh, rotation, this.#projected);
    pixels.fill(0);
    sprite.isGrey = this.#mesh.colors === null;
    sprite.version++;

    for (let y = 0; y < side; y++) {
      for (let x = lefts[y]; x < rights[y]; x++) {
        let redBlue = 0, alphaGreen = 0, shaded = EMPTY, pixel = 0;
        for (let s = 0, i = y * samples * side + x; s < samples; s++, i += side) {
          const triangle = nearest[i];
          if (triangle === EMPTY) continue;
          nearest[i] = EMPTY;
          if (triangle !== shaded) pixel = this.#shade(triangle - 1, x, y) | OPAQUE;
          shaded = triangle;
          redBlue += pixel & 0xff00ff;
          alphaGreen += pixel >> 8 & 0xff00ff;
        }
        pixels[y * side + x] = redBlue >> shift & 0xff00ff | (alphaGreen >> shift & 0xff00ff) << 8;
      }
    }
  }

  #shade(triangle: number, column: number, row: number): number {
    const p = this.#projected, m = this.#rotation, { vertices, colors } = this.#mesh;
    const at = 9 * triangle;
    const px = column + 0.5 - p[at], py = row + 0.5 - p[at + 1];
    const bx = p[at + 3] - p[at], by = p[at + 4] - p[at + 1];
    const cx = p[at + 6] - p[at], cy = p[at + 7] - p[at + 1];
    const area = bx * cy - cx * by;
    // The pixel's centre may be outside a triangle that covers one of its samples.
    const b = clamp((px * cy - cx * py) / area, 1), c = clamp((bx * py - px * by) / area, 1 - b);
    const a = 1 - b - c;

    const n = TRIANGLE * triangle + NORMAL, n2 = n + CORNER, n3 = n2 + CORNER;
    const x = a * vertices[n] + b * vertices[n2] + c * vertices[n3];
    const y = a * vertices[n + 1] + b * vertices[n2 + 1] + c * vertices[n3 + 1];
    const z = a * vertices[n + 2] + b * vertices[n2 + 2] + c * vertices[n3 + 2];
    // Both sides are lit alike, so that it does not matter which way a face was wound.
    const toUnit = (area < 0 ? 1 : -1) / Math.sqrt(x * x + y * y + z * z + 1e-12);
    const nx = (m[0] * x + m[1] * y + m[2] * z) * toUnit;
    const ny = (m[3] * x + m[4] * y + m[5] * z) * toUnit;
    const nz = (m[6] * x + m[7] * y + m[8] * z) * toUnit;

    // The line of sight differs across the picture, so a reflection sweeps over even a flat face.
    const spread = 4 / (this.#side * EYE_DISTANCE);
    const eyeX = (this.#side / 2 - column) * spread, eyeY = (row - this.#side / 2) * spread;
    const lit = nx * LAMP_X + ny * LAMP_Y + nz * LAMP_Z;
    const facing = nx * eyeX + ny * eyeY + nz;
    const mirrored = clamp(2 * facing * lit - (eyeX * LAMP_X + eyeY * LAMP_Y + LAMP_Z), 1);
    const sheen = mirrored * mirrored * mirrored, turned = clamp(1 - nz, 1);
    const diffuse = 255 * (AMBIENT + DIFFUSE * clamp(0.15 + 0.95 * lit, 1));
    const white = 255 * (GLOSS * sheen * sheen + RIM * turned * turned);

    if (!colors) return (clamp(0.92 * diffuse + white, 255) | 0) * 0x010101;
    let color = 0;
    for (let i = at; i < at + 3; i++) {
      const channel = a * colors[i] + b * colors[i + 3] + c * colors[i + 6];
      color = color << 8 | clamp(channel * diffuse + white, 255);
    }
    return color;
  }
}

function clamp(value: number, limit: number): number {
  return value > 0 ? (value < limit ? value : limit) : 0;
}
