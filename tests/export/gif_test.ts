import { assertEquals } from "@std/assert";
import { decompressFrames, parseGIF } from "gifuct-js";
import { GifEncoder } from "../../src/export/gif.ts";
import { concatenate } from "../../src/logo/formats/logo_file.ts";
import { lerp, OPAQUE } from "../../src/image/pixel.ts";

const [WIDTH, HEIGHT] = [96, 32];
const TILES = [0xf25022, 0x7fba00, 0x00a4ef, 0xffb900].map((color) => color | OPAQUE);

/** The last picture of a GIF, as a viewer builds it up from the frames. */
function lastPicture(bytes) {
  const pixels = new Int32Array(WIDTH * HEIGHT);
  for (const { patch } of decompressFrames(parseGIF(bytes.buffer), true)) {
    for (let i = 0; i < pixels.length; i++) {
      const [red, green, blue, alpha] = patch.subarray(4 * i);
      if (alpha > 0) pixels[i] = OPAQUE | red << 16 | green << 8 | blue;
    }
  }
  return pixels;
}

Deno.test("a band of light leaves no trace on flat colours", () => {
  const parts = [];
  const canvas = { width: WIDTH, height: HEIGHT, pixels: new Int32Array(WIDTH * HEIGHT) };
  const file = { write: (bytes) => parts.push(bytes.slice()) };
  const encoder = new GifEncoder(file, { canvas, background: 0, maxFps: 25 });
  for (let frame = 0; frame < 40; frame++) {
    canvas.pixels.forEach((_, i) => {
      const [x, y] = [i % WIDTH, i / WIDTH | 0];
      const light = Math.max(120 - 4 * Math.abs(x + 0.37 * y - 5.3 * frame), 0);
      canvas.pixels[i] = lerp(TILES[x / 24 | 0], -1, Math.round(light));
    });
    encoder.addFrame();
  }
  encoder.finish();
  const last = lastPicture(concatenate(parts));
  assertEquals(last.filter((pixel, i) => pixel !== canvas.pixels[i]).length, 0);
});
