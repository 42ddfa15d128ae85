/// <reference lib="dom" />
import type { Decoders } from "../logo/formats/decoders.ts";
import { fromRgba, MAX_PICTURE_SIDE, type Picture, sidesOf } from "../logo/picture.ts";

/** A browser runs no script and fetches nothing for an SVG that is only an image. */
export const BROWSER_DECODERS: Decoders = {
  JPEG: decodeBitmap,
  GIF: decodeBitmap,
  WebP: decodeBitmap,
  async SVG(text, side) {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
    await image.decode();
    // Some browsers give no size at all to an SVG that has only a view box.
    const box = text.match(/viewBox\s*=\s*["']([^"']*)/)?.[1].trim().split(/[\s,]+/).map(Number) ??
      [];
    const width = image.naturalWidth || box[2] || side,
      height = image.naturalHeight || box[3] || side;
    return { picture: pictureOf(image, ...sidesOf({ width, height }, side)), width, height };
  },
};

async function decodeBitmap(bytes: Uint8Array): Promise<Picture> {
  const bitmap = await createImageBitmap(new Blob([bytes.slice()]));
  return pictureOf(
    bitmap,
    ...sidesOf(bitmap, Math.min(Math.max(bitmap.width, bitmap.height), MAX_PICTURE_SIDE)),
  );
}

function pictureOf(source: CanvasImageSource, width: number, height: number): Picture {
  const context = Object.assign(document.createElement("canvas"), { width, height }).getContext(
    "2d",
  )!;
  context.imageSmoothingQuality = "high";
  context.drawImage(source, 0, 0, width, height);
  return fromRgba(width, height, context.getImageData(0, 0, width, height).data);
}
