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

  /** The picture as red, green and blue bytes, with an alpha byte too if there are 4 channels. */
  toBytes(channels: 3 | 4): Uint8Array {
    const bytes = new Uint8Array(this.pixels.length * channels).fill(255);
    this.pixels.forEach((pixel, i) => {
      bytes[i * channels] = pixel >> 16;
      bytes[i * channels + 1] = pixel >> 8;
      bytes[i * channels + 2] = pixel;
    });
    return bytes;
  }
}
