/// <reference lib="dom" />
import type { Element } from "@xmldom/xmldom";
import type { Decoders, SvgDrawing } from "../logo/formats/decoders.ts";
import { svgTextOf } from "../logo/formats/svg_document.ts";
import { pngOf } from "../logo/formats/write_png.ts";
import { MAX_PICTURE_SIDE, type Picture, sidesOf } from "../image/picture.ts";
import { newContext, pixelsOf } from "./scratch_canvas.ts";
import { browserTypesetter } from "./typesetter.ts";

/** A browser runs no script and fetches nothing for an SVG that is loaded as an image. */
export const BROWSER_DECODERS: Decoders = {
  image: (_format, bytes) => decodeBitmap(bytes),
  // A browser applies a profile only while it decodes a file.
  toSrgb: (picture, profile) => decodeBitmap(pngOf(picture, profile)),
  SVG: () => Promise.resolve(drawSvg),
  type: (font, weight) => Promise.resolve(browserTypesetter(font, weight)),
};

async function drawSvg(root: Element, side: number): Promise<SvgDrawing> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgTextOf(root))}`;
  await image.decode();
  // Some browsers give no size at all to an SVG that has only a view box.
  const box = root.getAttribute("viewBox")?.trim().split(/[\s,]+/).map(Number) ?? [];
  const width = image.naturalWidth || box[2] || side;
  const height = image.naturalHeight || box[3] || side;
  return { picture: pictureOf(image, ...sidesOf({ width, height }, side)), width, height };
}

async function decodeBitmap(bytes: Uint8Array): Promise<Picture> {
  const bitmap = await createImageBitmap(new Blob([bytes.slice()]));
  return pictureOf(
    bitmap,
    ...sidesOf(bitmap, Math.min(Math.max(bitmap.width, bitmap.height), MAX_PICTURE_SIDE)),
  );
}

function pictureOf(source: CanvasImageSource, width: number, height: number): Picture {
  const context = newContext(width, height);
  context.imageSmoothingQuality = "high";
  context.drawImage(source, 0, 0, width, height);
  return pixelsOf(context);
}
