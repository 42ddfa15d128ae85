import { Unzlib } from "fflate";
import { asciiOf, concatenate, type LogoFile, refuse, viewOf } from "./logo_file.ts";
import { namedProfile } from "./named_profiles.ts";
import { exifOrientation, UPRIGHT } from "./orientation.ts";

const SIGNATURE_BYTES = 8;
const WINDOW_BYTES = 1 << 18;
const MAX_CHUNKS = 1 << 18;
/** The largest real profiles, those for print, take under 4 MB. */
const MAX_PROFILE_BYTES = 1 << 23;
/** Packed bytes are inflated this many at a time, so that one step gives 2 MB at the most. */
export const INFLATE_STEP = 2048;

/** One picture of an animation. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** Whether the frame stays visible under the next frame. */
  readonly isKept: boolean;
  /** The compressed pixels, read from the file as they are asked for. */
  data(): Iterable<Uint8Array>;
}

export interface PngChunks {
  header: Uint8Array;
  palette?: Uint8Array;
  transparency?: Uint8Array;
  orientation: number;
  profile: Uint8Array | null;
  data(): Iterable<Uint8Array>;
  /** An animation's frames after the still picture. */
  readonly frames: Frame[];
}

type Range = [from: number, to: number];

/**
 * Finds the chunks that affect the picture, and verifies the checksums of those that hold pixels.
 */
export function readChunks(file: LogoFile): PngChunks {
  function* bytesOf(ranges: Range[]): Generator<Uint8Array> {
    for (const [from, to] of ranges) {
      for (let at = from; at < to; at += WINDOW_BYTES) {
        yield file.read(at, Math.min(at + WINDOW_BYTES, to));
      }
    }
  }
  const still: Range[] = [];
  const chunks: PngChunks = {
    header: new Uint8Array(0),
    orientation: UPRIGHT,
    profile: null,
    data: () => bytesOf(still),
    frames: [],
  };
  let packedProfile: Range | undefined;
  let primaries: number | undefined;
  let animated: Range[] = [];

  for (let at = SIGNATURE_BYTES, type = "", count = 0; type !== "IEND" && at < file.size; count++) {
    const head = file.read(at, at + 8);
    const from = at + 8;
    const to = head.length < 8 ? Infinity : from + viewOf(head).getUint32(0);
    if (to + 4 > file.size) refuse(file, "is damaged: it is cut short");
    if (count > MAX_CHUNKS) refuse(file, `has more than the limit of ${MAX_CHUNKS} chunks`);
    type = asciiOf(head, 4, 8);
    if (
      /IHDR|PLTE|tRNS|IDAT/.test(type) &&
      crc32(bytesOf([[at + 4, to]])) !== viewOf(file.read(to, to + 4)).getInt32(0)
    ) {
      refuse(file, `is damaged: the checksum of its ${type} is wrong`);
    }
    const body = (): Uint8Array => file.read(from, Math.min(to, from + 1024));
    if (type === "IHDR") chunks.header = body();
    if (type === "PLTE") chunks.palette = body();
    if (type === "tRNS") chunks.transparency = body();
    if (type === "iCCP") packedProfile = [from, Math.min(to, from + MAX_PROFILE_BYTES)];
    if (type === "cICP") primaries = body()[0];
    if (type === "eXIf") {
      chunks.orientation = exifOrientation(file.read(from, Math.min(to, from + WINDOW_BYTES)));
    }
    if (type === "IDAT") still.push([from, to]);
    if (type === "fdAT") animated.push([from + 4, to]);
    if (type === "fcTL" && still.length > 0 && to - from === 26) {
      const view = viewOf(body());
      const ranges = animated = [];
      const [width, height, left, top] = [4, 8, 12, 16].map((offset) => view.getUint32(offset));
      chunks.frames.push({
        left,
        top,
        width,
        height,
        isKept: view.getUint8(24) === 0,
        data: () => bytesOf(ranges),
      });
    }
    at = to + 4;
  }
  // PNG ranks a named colour space above a profile.
  if (primaries !== undefined) chunks.profile = namedProfile(primaries);
  else if (packedProfile) chunks.profile = unpackProfile(file.read(...packedProfile));
  return chunks.header.length === 13 ? chunks : refuse(file, "is damaged: it has no header");
}

/**
 * The profile in an iCCP chunk. Null if it is damaged or too large, so that the picture still
 * shows.
 */
function unpackProfile(chunk: Uint8Array): Uint8Array | null {
  const parts: Uint8Array[] = [];
  let size = 0;
  const stream = new Unzlib((part) => {
    parts.push(part);
    size += part.length;
  });
  try {
    // The packed bytes follow a name, its terminating zero, and a byte for the method.
    for (let at = chunk.indexOf(0) + 2; at < chunk.length; at += INFLATE_STEP) {
      stream.push(chunk.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= chunk.length);
      if (size > MAX_PROFILE_BYTES) return null;
    }
  } catch {
    return null;
  }
  return concatenate(parts);
}

const CRC_TABLE = new Int32Array(256).map((_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc >>> 1 ^ (crc & 1) * 0xedb88320;
  return crc;
});

export function crc32(parts: Iterable<Uint8Array>): number {
  let crc = -1;
  for (const bytes of parts) {
    for (let i = 0; i < bytes.length; i++) crc = crc >>> 8 ^ CRC_TABLE[(crc ^ bytes[i]) & 255];
  }
  return ~crc;
}
