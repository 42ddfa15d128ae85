import * as layout from "../../raster/layout.ts";
import { OPAQUE } from "../../raster/pixel.ts";
import type { Sprite } from "../../raster/sprite.ts";
import { Lighting } from "./lighting.ts";
import type { Mesh } from "../mesh.ts";
import { Projection } from "./projection.ts";
import { isSolid } from "./solid.ts";
import { BAND, TRIANGLE_MASK, Visibility } from "./visibility.ts";

const { LANES } = layout;

/** Draws a mesh on sprites: first what is visible at each sample, and only then its colour. */
export class MeshRenderer {
  readonly #projection: Projection;
  readonly #visibility: Visibility;
  readonly #lighting: Lighting;
  readonly #showsBacks: boolean;

  constructor(mesh: Mesh) {
    this.#showsBacks = !isSolid(mesh);
    this.#projection = new Projection(mesh);
    this.#visibility = new Visibility(this.#projection);
    this.#lighting = new Lighting(this.#projection);
  }

  /** Replaces the picture on a square sprite. */
  render(sprite: Sprite, rotation: Float64Array): void {
    this.#projection.update(rotation, sprite.width);
    this.#visibility.begin(this.#showsBacks);
    this.#lighting.beginFrame();
    sprite.pixels.fill(0);
    for (let y = 0; y < sprite.height; y++) {
      if (y % BAND === 0) this.#visibility.drawBand(y);
      this.#resolveRow(sprite, y);
    }
    sprite.isGrey = this.#projection.mesh.colors === null;
    sprite.version++;
  }

  /** Averages each pixel's samples. Those of one triangle share one shading. */
  #resolveRow({ pixels, width: side }: Sprite, y: number): void {
    const { samples, nearest, words, offsets, left, right } = this.#visibility;
    const start = y % BAND * samples * side | 0;
    const shift = 31 - Math.clz32(samples);
    for (let x = left; x < right; x++) {
      let redBlue = 0, alphaGreen = 0, shaded = -1, pixel = 0;
      for (let s = 0, i = start + x | 0; s < samples; s++, i = i + side | 0) {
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
