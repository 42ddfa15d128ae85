// A picture of a QR code has to keep its ground and its sharp edges, or it would not scan.
import { pad, type Picture, shrink } from "../image/picture.ts";
import { blend, OPAQUE, swapRedAndBlue, WHITE } from "../image/pixel.ts";

/** A code is scanned at about this size, and a smaller picture is enlarged to it. */
const SIDE = 800;
/** The rows of the smallest code change between dark and light about this often, margins included. */
const MIN_CHANGES_A_ROW = 4;
/** The share of its side that is added round a code, in case the picture has no quiet zone. */
const MARGIN = 0.08;

/** The picture on its ground and with a margin, or null if it holds no QR code. */
export async function asCodePicture(picture: Picture): Promise<Picture | null> {
  const survey = onGround(shrink(picture, SIDE), WHITE);
  if (changesPerRow(survey) < MIN_CHANGES_A_ROW) return null;
  const { decodeQR } = await import("qr/decode.js");
  const { width, height, pixels } = withMargin(enlarged(survey));
  try {
    decodeQR({ width, height, data: new Uint8Array(pixels.map(swapRedAndBlue).buffer) });
  } catch {
    // The library throws when it finds no code.
    return null;
  }
  return withMargin(enlarged(onGround(picture, WHITE)));
}

function onGround(picture: Picture, color: number): Picture {
  return { ...picture, pixels: picture.pixels.map((pixel) => blend(pixel, color | OPAQUE)) };
}

function isLight(pixel: number): boolean {
  return (pixel >> 8 & 255) > 150;
}

function changesPerRow({ height, pixels }: Picture): number {
  let changes = 0;
  for (let i = 1; i < pixels.length; i++) {
    changes += Number(isLight(pixels[i]) !== isLight(pixels[i - 1]));
  }
  return changes / height;
}

/** Magnified by a whole number and with no filter, so that a small picture's modules stay square. */
function enlarged(picture: Picture): Picture {
  const zoom = Math.floor(SIDE / Math.max(picture.width, picture.height));
  if (zoom <= 1) return picture;
  const [width, height] = [zoom * picture.width, zoom * picture.height];
  const pixels = new Int32Array(width * height).map((_, i) =>
    picture.pixels[Math.floor(i / width / zoom) * picture.width + Math.floor(i % width / zoom)]
  );
  return { width, height, pixels };
}

/** A light corner is the code's own ground. A dark corner is a module, so the margin is white. */
function withMargin(picture: Picture): Picture {
  const [corner] = picture.pixels;
  const margin = Math.round(MARGIN * Math.min(picture.width, picture.height));
  return onGround(pad(picture, margin), isLight(corner) ? corner : WHITE);
}
