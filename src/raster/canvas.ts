import { TileSet } from "./tiles.ts";

/** Opaque pixels, row by row without padding, and which of them changed since they were shown. */
export class Canvas {
  readonly damage: TileSet;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly pixels: Int32Array<ArrayBuffer> = new Int32Array(width * height),
  ) {
    this.damage = new TileSet(width, height);
  }

  /** The picture as red, green and blue bytes. */
  toBytes(): Uint8Array {
    const bytes = new Uint8Array(3 * this.pixels.length);
    this.pixels.forEach((pixel, i) => {
      bytes[3 * i] = pixel >> 16;
      bytes[3 * i + 1] = pixel >> 8;
      bytes[3 * i + 2] = pixel;
    });
    return bytes;
  }
}
