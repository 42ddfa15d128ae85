import { initWasm, Resvg } from "@resvg/resvg-wasm";
import code from "@resvg/resvg-wasm/index_bg.wasm" with { type: "bytes" };
import { fromRgba, type Picture } from "../../logo/picture.ts";

await initWasm(code);

export function renderSvg(
  text: string,
  side: number,
): { picture: Picture; width: number; height: number } {
  const page = new Resvg(text), { width, height } = page;
  page.free();
  const drawing = new Resvg(text, {
    fitTo: { mode: width >= height ? "width" : "height", value: side },
  });
  const image = drawing.render(), picture = fromRgba(image.width, image.height, image.pixels, true);
  image.free();
  drawing.free();
  return { picture, width, height };
}
