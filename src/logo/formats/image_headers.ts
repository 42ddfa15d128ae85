// Reads enough of each format to check a file before it is decoded, and to show it correctly.
import { avifHeader } from "./avif_header.ts";
import { jpegHeader } from "./jpeg_header.ts";
import { asciiOf, checkSides, type LogoFile, refuse, viewOf } from "./logo_file.ts";
import { UPRIGHT } from "./orientation.ts";

/** A camera's JPEG may be wider than other images may be, but has no more pixels. */
const MAX_JPEG_SIDE = 16_384;
/** These decoders hold the whole picture, and would need more than 1 GB for more pixels. */
const MAX_PIXELS = { "JPEG": 8192 ** 2, "CMYK": 4096 ** 2, "AVIF": 4096 ** 2 };
const GIF_TRAILER = 0x3b;

/** How the stored pixels of an image are to be shown. */
export interface Metadata {
  /** As EXIF numbers it. */
  readonly orientation: number;
  /** An ICC profile, or null for sRGB. */
  readonly profile: Uint8Array | null;
}

export interface Header extends Metadata {
  readonly width: number;
  readonly height: number;
  readonly isCmyk?: boolean;
}

const READERS = { JPEG: jpegHeader, GIF: gifHeader, WebP: webpHeader, AVIF: avifHeader };

/** The formats that a library or the browser decodes. PNG has a decoder of our own. */
export type CodecFormat = keyof typeof READERS;

export function isCodecFormat(format: string): format is CodecFormat {
  return format in READERS;
}

/** Refuses a file that is cut short or too large. */
export function readHeader(file: LogoFile, format: CodecFormat, bytes: Uint8Array): Header {
  let header: Header | null = null;
  try {
    header = READERS[format](bytes);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  if (!header) refuse(file, "is damaged: it is cut short");
  const { width, height } = header;
  checkSides(file, width, height, format === "JPEG" ? MAX_JPEG_SIDE : undefined);
  const kind = header.isCmyk ? "CMYK" : format;
  if (kind !== "GIF" && kind !== "WebP" && width * height > MAX_PIXELS[kind]) {
    const limit = `the limit for ${kind} of ${MAX_PIXELS[kind]} pixels`;
    refuse(file, `is ${width}x${height}: that is more than ${limit}`);
  }
  return header;
}

function gifHeader(bytes: Uint8Array): Header | null {
  // Some programs pad a file with zeros or a line ending.
  if (bytes.findLast((byte) => ![0, 10, 13].includes(byte)) !== GIF_TRAILER) return null;
  const [width, height] = [6, 8].map((at) => viewOf(bytes).getUint16(at, true));
  return { width, height, orientation: UPRIGHT, profile: null };
}

function webpHeader(bytes: Uint8Array): Header | null {
  const word = (at: number): number => viewOf(bytes).getUint32(at, true);
  if (word(4) + 8 > bytes.length) return null;
  const kind = asciiOf(bytes, 12, 16);
  const [width, height] = kind === "VP8X"
    ? [(word(24) & 0xffffff) + 1, (word(26) >>> 8) + 1]
    : kind === "VP8L"
    ? [(word(21) & 0x3fff) + 1, (word(21) >> 14 & 0x3fff) + 1]
    : [word(26) & 0x3fff, word(26) >> 16 & 0x3fff];
  // A profile is always the chunk after the extended header.
  const hasProfile = kind === "VP8X" && asciiOf(bytes, 30, 34) === "ICCP";
  const profile = hasProfile ? bytes.subarray(38, 38 + word(34)) : null;
  return { width, height, orientation: UPRIGHT, profile };
}
