// Just enough of each format to check a file before a decoder is let loose on it.
import { asciiOf, checkSides, type LogoFile, refuse, viewOf } from "./logo_file.ts";

const MAX_JPEG_SIDE = 16_384, MAX_JPEG_PIXELS = 8192 ** 2, MAX_CMYK_PIXELS = 4096 ** 2;
const START_OF_SCAN = 0xda, EXIF = 0xe1, ORIENTATION_TAG = 0x112;

/** Refuses a file that is cut short or too large. */
export function checkHeader(
  file: LogoFile,
  format: "JPEG" | "GIF" | "WebP",
  bytes: Uint8Array,
): void {
  let sides: number[] | null = null;
  try {
    sides = { JPEG: jpegSides, GIF: gifSides, WebP: webpSides }[format](viewOf(bytes), bytes);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  if (!sides) refuse(file, "is damaged: it is cut short");
  const [width, height] = sides;
  if (format !== "JPEG") return checkSides(file, width, height);
  // A camera's picture may be wider than other images can be, but has no more pixels.
  const [most, kind] = isCmykJpeg(bytes) ? [MAX_CMYK_PIXELS, " for CMYK"] : [MAX_JPEG_PIXELS, ""];
  checkSides(file, width, height, MAX_JPEG_SIDE);
  if (width * height > most) {
    refuse(file, `is ${width}x${height}: that is more than the limit${kind} of ${most} pixels`);
  }
}

/** Each marker before the pixels, and where its content is. */
function* jpegSegments(view: DataView): Generator<[marker: number, at: number]> {
  for (let at = 2, marker = 0; marker !== START_OF_SCAN; at += 2 + view.getUint16(at + 2)) {
    while (view.getUint8(at) !== 0xff || view.getUint8(at + 1) === 0xff) at++;
    marker = view.getUint8(at + 1);
    yield [marker, at + 4];
  }
}

function jpegFrame(view: DataView): number | undefined {
  return [...jpegSegments(view)].find(([marker]) =>
    marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)
  )?.[1];
}

export function isCmykJpeg(bytes: Uint8Array): boolean {
  return bytes[jpegFrame(viewOf(bytes))! + 5] === 4;
}

function jpegSides(view: DataView, bytes: Uint8Array): number[] | null {
  const scan = [...jpegSegments(view)].at(-1)![1], frame = jpegFrame(view);
  const hasEnd = bytes.findLastIndex((byte, i) => byte === 0xd9 && bytes[i - 1] === 0xff) > scan;
  return frame && hasEnd ? [view.getUint16(frame + 3), view.getUint16(frame + 1)] : null;
}

/** EXIF's number, from 1 to 8, for how a JPEG has to be turned. */
export function jpegOrientation(bytes: Uint8Array): number {
  try {
    const [, at = 0] = [...jpegSegments(viewOf(bytes))]
      .find(([marker, at]) => marker === EXIF && asciiOf(bytes, at, at + 4) === "Exif") ?? [];
    const tiff = viewOf(bytes.subarray(at + 6)), isLittle = tiff.getUint8(0) === 0x49;
    const list = tiff.getUint32(4, isLittle);
    for (let i = 0; at > 0 && i < tiff.getUint16(list, isLittle); i++) {
      const entry = list + 2 + 12 * i;
      if (tiff.getUint16(entry, isLittle) === ORIENTATION_TAG) {
        return tiff.getUint16(entry + 8, isLittle);
      }
    }
  } catch {
    // Damaged notes are no reason to refuse the picture.
  }
  return 1;
}

function gifSides(view: DataView, bytes: Uint8Array): number[] | null {
  const hasTrailer = bytes.findLast((byte) => byte !== 0 && byte !== 10 && byte !== 13) === 0x3b;
  return hasTrailer ? [view.getUint16(6, true), view.getUint16(8, true)] : null;
}

function webpSides(view: DataView, bytes: Uint8Array): number[] | null {
  if (view.getUint32(4, true) + 8 > bytes.length) return null;
  const kind = asciiOf(bytes, 12, 16), word = (at: number): number => view.getUint32(at, true);
  if (kind === "VP8X") return [(word(24) & 0xffffff) + 1, (word(26) >>> 8) + 1];
  if (kind === "VP8L") return [(word(21) & 0x3fff) + 1, (word(21) >> 14 & 0x3fff) + 1];
  return [word(26) & 0x3fff, word(26) >> 16 & 0x3fff];
}
