import type { Edges } from "../../paint/painter.ts";
import { swapRedAndBlue } from "../../image/pixel.ts";
import { STRUCTS } from "../../platform/sdl/abi.ts";
import { sdl } from "../../platform/sdl/library.ts";

const { SDL_Vertex: VERTEX } = STRUCTS;
const STRIDE = VERTEX.sizeof / 4;
const POSITION = VERTEX.position / 4, COLOR = VERTEX.color / 4, TEXEL = VERTEX.tex_coord / 4;
const TRIANGLES = [0, 1, 2, 2, 1, 3];

/** A batch of textured rectangles, drawn with one call to SDL. */
export class Quads {
  #floats = new Float32Array(0);
  #words = new Int32Array(0);
  #indices = new Int32Array(0);
  #count = 0;

  /**
   * Adds the `source` rectangle of the texture, stretched over `target` and multiplied by `tint`.
   */
  add(target: Edges, source: Edges, tint: number): void {
    if (6 * this.#count === this.#indices.length) this.#grow();
    const floats = this.#floats;
    const redFirst = swapRedAndBlue(tint);
    for (let corner = 0, at = 4 * STRIDE * this.#count++; corner < 4; corner++, at += STRIDE) {
      floats[at + POSITION] = target[corner & 1 ? 2 : 0];
      floats[at + POSITION + 1] = target[corner & 2 ? 3 : 1];
      this.#words[at + COLOR] = redFirst;
      floats[at + TEXEL] = source[corner & 1 ? 2 : 0];
      floats[at + TEXEL + 1] = source[corner & 2 ? 3 : 1];
    }
  }

  flush(renderer: Deno.PointerObject, texture: Deno.PointerObject): void {
    const count = this.#count;
    if (count === 0) return;
    sdl.SDL_RenderGeometry(renderer, texture, this.#floats, 4 * count, this.#indices, 6 * count);
    this.#count = 0;
  }

  #grow(): void {
    const capacity = 2 * this.#count || 64;
    const words = new Int32Array(4 * STRIDE * capacity);
    words.set(this.#words);
    this.#words = words;
    this.#floats = new Float32Array(words.buffer);
    this.#indices = new Int32Array(6 * capacity).map((_, i) => 4 * (i / 6 | 0) + TRIANGLES[i % 6]);
  }
}
