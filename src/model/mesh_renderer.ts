import { LANES, OPAQUE } from "../raster/pixel.ts";
import type { Sprite } from "../raster/sprite.ts";
import { Lighting } from "./lighting.ts";
import { CORNER, type Mesh } from "./mesh.ts";
import { isSolid } from "./solid.ts";
import { type Sides, TRIANGLE_MASK, type Visibility } from "./visibility.ts";

/** Draws a mesh on sprites: first what is visible at each sample, and only then its colour. */
export class MeshRenderer {
  readonly #mesh: Mesh;
  readonly #projected: Float32Array;
  readonly #lighting: Lighting;
  readonly #sides: Sides;

  constructor(mesh: Mesh) {
    this.#mesh = mesh;
    this.#sides = { backs: !isSolid(mesh) };
    this.#projected = new Float32Array(3 * mesh.vertices.length / CORNER);
    this.#lighting = new Lighting(mesh, this.#projected);
  }

  /** `visibility` is scratch space of the sprite's size. */
  render(sprite: Sprite, rotation: Float64Array, visibility: Visibility): void {
    visibility.draw(this.#mesh, rotation, this.#projected, this.#sides);
    this.#lighting.beginFrame(rotation, visibility.side);
    sprite.pixels.fill(0);
    for (let y = 0; y < visibility.side; y++) this.#resolveRow(sprite.pixels, visibility, y);
    sprite.isGrey = this.#mesh.colors === null;
    sprite.version++;
  }

  /** Averages each pixel's samples. Those of one triangle share one shading. */
  #resolveRow(pixels: Int32Array, visibility: Visibility, y: number): void {
    const { side, samples, nearest, words, offsets } = visibility;
    const shift = 31 - Math.clz32(samples);
    for (let x = visibility.lefts[y], right = visibility.rights[y]; x < right; x++) {
      let redBlue = 0, alphaGreen = 0, shaded = -1, pixel = 0;
      for (let s = 0, i = y * samples * side + x | 0; s < samples; s++, i = i + side | 0) {
        if (nearest[i] === 0) continue;
        const triangle = words[2 * i] & TRIANGLE_MASK;
        nearest[i] = 0;
        if (triangle !== shaded) {
          // At the sample, because the pixel's centre may be well outside a thin triangle.
          const across = 16 * (x + offsets[s]) | 0, down = 16 * y + (16 * s + 8 >> shift);
          pixel = this.#lighting.colorAt(shaded = triangle, across, down) | OPAQUE;
        }
        redBlue += pixel & LANES;
        alphaGreen += pixel >> 8 & LANES;
      }
      pixels[y * side + x] = redBlue >> shift & LANES | (alphaGreen >> shift & LANES) << 8;
    }
  }
}
