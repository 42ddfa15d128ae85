import { initWasm, Resvg, type ResvgRenderOptions } from "@resvg/resvg-wasm";
import code from "@resvg/resvg-wasm/index_bg.wasm" with { type: "bytes" };
import { fromRgba, type Picture } from "../../image/picture.ts";

await initWasm(code);

export type Drawing = InstanceType<typeof Resvg>;

/** Has resvg parse an SVG, and frees the result once `use` returns. */
export function withDrawing<T>(
  text: string,
  options: ResvgRenderOptions,
  use: (drawing: Drawing) => T,
): T {
  // There is no `finally`, since after a panic freeing the drawing would throw too.
  const drawing = new Resvg(text, options);
  const result = use(drawing);
  drawing.free();
  return result;
}

export function pictureOf(drawing: Drawing): Picture {
  const image = drawing.render();
  const picture = fromRgba(image.width, image.height, image.pixels, {
    isPremultiplied: true,
    keepsSize: true,
  });
  image.free();
  return picture;
}
