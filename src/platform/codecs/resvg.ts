import { initWasm, Resvg, type ResvgRenderOptions } from "@resvg/resvg-wasm";
import code from "@resvg/resvg-wasm/index_bg.wasm" with { type: "bytes" };
import { fromRgba, type Picture } from "../../image/picture.ts";

await initWasm(code);

export type Drawing = InstanceType<typeof Resvg>;

/** Has the library read an SVG, for as long as `use` takes. */
export function withDrawing<T>(
  text: string,
  options: ResvgRenderOptions,
  use: (drawing: Drawing) => T,
): T {
  // Not in a `finally`: after a panic, freeing it would throw too.
  const drawing = new Resvg(text, options), result = use(drawing);
  drawing.free();
  return result;
}

export function pictureOf(drawing: Drawing): Picture {
  const image = drawing.render(),
    picture = fromRgba(image.width, image.height, image.pixels, {
      isPremultiplied: true,
      keepsSize: true,
    });
  image.free();
  return picture;
}
