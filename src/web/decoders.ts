/// <reference lib="dom" />
import type { Element } from "@xmldom/xmldom";
import {
  BASELINE,
  type Decoders,
  LINE_BOX,
  LINE_MARGIN,
  type SvgDrawing,
} from "../logo/formats/decoders.ts";
import { svgTextOf } from "../logo/formats/svg_document.ts";
import { fromRgba, MAX_PICTURE_SIDE, type Picture, sidesOf } from "../raster/picture.ts";

/** A browser runs no script and fetches nothing for an SVG that is only an image. */
export const BROWSER_DECODERS: Decoders = {
  JPEG: decodeBitmap,
  GIF: decodeBitmap,
  WebP: decodeBitmap,
  SVG: () => Promise.resolve(drawSvg),
  type: (_text, family) => Promise.resolve((line, size) => setLine(line, size, family)),
};

async function drawSvg(root: Element, side: number): Promise<SvgDrawing> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgTextOf(root))}`;
  await image.decode();
  // Some browsers give no size at all to an SVG that has only a view box.
  const box = root.getAttribute("viewBox")?.trim().split(/[\s,]+/).map(Number) ?? [];
  const width = image.naturalWidth || box[2] || side,
    height = image.naturalHeight || box[3] || side;
  return { picture: pictureOf(image, ...sidesOf({ width, height }, side)), width, height };
}

function setLine(line: string, size: number, family: string | null): Picture {
  const named = family === null
    ? ""
    : /^[a-z-]+$/.test(family)
    ? `${family},`
    : `"${CSS.escape(family)}",`;
  const style = {
    font: `bold ${size}px ${named} system-ui, sans-serif`,
    fillStyle: "white",
    textAlign: "left",
  };
  const { width } = Object.assign(newContext(1, 1), style).measureText(line);
  const context = Object.assign(
    newContext(Math.ceil(width + 2 * LINE_MARGIN * size), Math.ceil(LINE_BOX * size)),
    style,
  );
  // These marks have the line's first letter decide which way it runs.
  context.fillText(`\u2068${line}\u2069`, LINE_MARGIN * size, BASELINE * size);
  return pixelsOf(context);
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

function newContext(width: number, height: number): CanvasRenderingContext2D {
  return Object.assign(document.createElement("canvas"), { width, height }).getContext("2d", {
    willReadFrequently: true,
  })!;
}

function pixelsOf(context: CanvasRenderingContext2D): Picture {
  const { width, height } = context.canvas;
  return fromRgba(width, height, context.getImageData(0, 0, width, height).data, {
    keepsSize: true,
  });
}
