import { instantiate } from "../kernel.ts";
import { STROKE_FIELDS, UNIT } from "../paint/light.ts";
import { CODE, type Kernel } from "./kernels/stroke.wasm.ts";
import { FULL, layoutOf, type Texels } from "./texels.ts";

/** Strokes are drawn in bands of rows of about this size, which fit in a core's own cache. */
const BAND_BYTES = 500_000;

/** Adds tapered strokes to a picture of light. */
export class StrokePainter {
  readonly #kernel: Kernel;
  readonly #bandRows: number;
  /** For each band: where the strokes that cross it start in the list. */
  readonly #bands: number[][];

  constructor(memory: WebAssembly.Memory, picture: Texels) {
    this.#kernel = instantiate(CODE, memory);
    this.#kernel.attach(...layoutOf(picture));
    this.#bandRows = Math.ceil(BAND_BYTES / (8 * picture.stride));
    this.#bands = Array.from({ length: Math.ceil(picture.height / this.#bandRows) }, () => []);
  }

  /** A stroke's tone picks one of the `tints`, and its amount is multiplied by `gain`. */
  draw(strokes: Float32Array, tints: readonly number[][], gain: number): void {
    const kernel = this.#kernel;
    this.#sortIntoBands(strokes);
    this.#bands.forEach((starts, band) => {
      if (starts.length > 0) kernel.loadBand(band * this.#bandRows, (band + 1) * this.#bandRows);
      for (const at of starts) {
        const tint = tints[Math.floor(strokes[at + 6] % 1 * tints.length)];
        const full = Math.min(UNIT * gain * strokes[at + 7], FULL);
        kernel.stroke(
          strokes[at],
          strokes[at + 1],
          strokes[at + 2],
          strokes[at + 3],
          strokes[at + 4],
          strokes[at + 5],
          full * tint[0] | 0,
          full * tint[1] | 0,
          full * tint[2] | 0,
        );
      }
    });
  }

  #sortIntoBands(strokes: Float32Array): void {
    const bands = this.#bands;
    for (const starts of bands) starts.length = 0;
    for (let at = 0; at < strokes.length; at += STROKE_FIELDS) {
      const margin = strokes[at + 4] + Math.abs(strokes[at + 5]) + 1;
      const top = Math.min(strokes[at + 1], strokes[at + 3]) - margin;
      const bottom = Math.max(strokes[at + 1], strokes[at + 3]) + margin;
      const last = Math.min(bottom / this.#bandRows, bands.length - 1);
      for (let band = Math.max(Math.floor(top / this.#bandRows), 0); band <= last; band++) {
        bands[band].push(at);
      }
    }
  }
}
