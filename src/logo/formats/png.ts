// Not fast-png, which misreads interlaced images of under 8 bits and inflates without limit.
import { Unzlib } from "fflate";
import { InputError } from "../../errors.ts";
import { premultiply } from "../../raster/pixel.ts";
import type { Picture } from "../render/resample.ts";

const MAX_SIDE = 8192;
const SIGNATURE = "\x89PNG\r\n\x1a\n";
const INDEXED = 3;
/** For each colour type, its channels and the depths that it allows. */
const COLOR_TYPES: Partial<Record<number, { channels: number; depths: number[] }>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  3: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

type Pass = readonly [left: number, top: number, across: number, down: number];
const ONE_PASS: Pass[] = [[0, 0, 1, 1]];
// deno-fmt-ignore
const ADAM7: Pass[] = [
  [0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2],
];

type Chunks = Map<string, Uint8Array>;
type PixelReader = (row: Uint8Array, column: number) => number;

/** Decodes any valid PNG to premultiplied pixels. */
export function decodePng(bytes: Uint8Array, file: string): Picture {
  const refuse = (problem: string): never => {
    throw new InputError(`${file} ${problem}`);
  };
  const chunks = readChunks(bytes, refuse);
  const header = chunks.get("IHDR");
  if (header?.length !== 13) return refuse("is damaged: it has no header");
  const width = wordAt(header, 0), height = wordAt(header, 4);
  const [depth, type, , , interlaced] = header.subarray(8);
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
    refuse(`is ${width}x${height}: each side must be from 1 to the limit of ${MAX_SIDE}`);
  }
  const { channels = 0, depths = [] } = COLOR_TYPES[type] ?? {};
  if (!depths.includes(depth)) refuse(`is damaged: colour type ${type} has no depth ${depth}`);
  if (type === INDEXED && !chunks.has("PLTE")) refuse("is damaged: it has no palette");

  const passes = (interlaced ? ADAM7 : ONE_PASS).map(([left, top, across, down]) => {
    const columns = Math.ceil((width - left) / across);
    const rows = columns > 0 ? Math.ceil((height - top) / down) : 0;
    return { left, top, across, down, columns, rows, length: columns * channels * depth + 7 >> 3 };
  });
  const size = passes.reduce((sum, { rows, length }) => sum + rows * (1 + length), 0);
  const data = inflate(chunks.get("IDAT"), size) ?? refuse("is damaged: its pixels do not unpack");

  const pixels = new Int32Array(width * height);
  const read = (type === INDEXED ? indexedReader : directReader)(chunks, depth, channels);
  let at = 0;
  for (const { left, top, across, down, columns, rows, length } of passes) {
    let above: Uint8Array = new Uint8Array(length);
    for (let y = 0; y < rows; y++, at += 1 + length) {
      const row = new Uint8Array(data.buffer, data.byteOffset + at + 1, length);
      if (data[at] > 4) refuse(`is damaged: there is no filter ${data[at]}`);
      unfilter(data[at], row, above, channels * depth + 7 >> 3);
      const start = (top + y * down) * width + left;
      for (let x = 0; x < columns; x++) pixels[start + x * across] = read(row, x);
      above = row;
    }
  }
  return { width, height, pixels };
}

/** The chunks that matter to us. Those of one type are joined. */
function readChunks(file: Uint8Array, refuse: (problem: string) => never): Chunks {
  const textAt = (from: number, to: number): string => String.fromCharCode(...file.slice(from, to));
  if (textAt(0, 8) !== SIGNATURE) refuse("is not a PNG image: convert it to one");
  const parts = new Map<string, Uint8Array[]>();
  for (let at = 8, type = ""; type !== "IEND" && at < file.length;) {
    const end = at + 8 + wordAt(file, at);
    if (end + 4 > file.length) refuse("is damaged: it is cut short");
    type = textAt(at + 4, at + 8);
    if (["IHDR", "PLTE", "tRNS", "IDAT"].includes(type)) {
      const isIntact = crc32(file.subarray(at + 4, end)) === wordAt(file, end);
      if (!isIntact) refuse(`is damaged: the checksum of its ${type} is wrong`);
      if (!parts.has(type)) parts.set(type, []);
      parts.get(type)?.push(file.subarray(at + 8, end));
    }
    at = end + 4;
  }
  return new Map(Array.from(parts, ([type, list]) => [type, join(list)]));
}

function join(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

function wordAt(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 24 | bytes[at + 1] << 16 | bytes[at + 2] << 8 | bytes[at + 3]) >>> 0;
}

const CRC_TABLE = new Int32Array(256).map((_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc >>> 1 ^ (crc & 1) * 0xedb88320;
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = crc >>> 8 ^ CRC_TABLE[(crc ^ bytes[i]) & 255];
  return ~crc >>> 0;
}

/** The first `size` bytes, or null if there are fewer. Small sips keep a bomb from going off. */
function inflate(packed: Uint8Array = new Uint8Array(0), size: number): Uint8Array | null {
  const data = new Uint8Array(size);
  let filled = 0;
  const stream = new Unzlib((part) => {
    data.set(part.subarray(0, size - filled), filled);
    filled += part.length;
  });
  try {
    for (let at = 0; at < packed.length && filled < size; at += 4096) {
      stream.push(packed.subarray(at, at + 4096), at + 4096 >= packed.length);
    }
  } catch {
    return null;
  }
  return filled >= size ? data : null;
}

/** Adds back to each byte what the filter predicted from its left and upper neighbours. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, stride: number): void {
  for (let i = 0; filter > 0 && i < row.length; i++) {
    const left = i < stride ? 0 : row[i - stride], up = above[i];
    if (filter < 4) row[i] += filter === 1 ? left : filter === 2 ? up : left + up >> 1;
    else row[i] += paeth(left, up, i < stride ? 0 : above[i - stride]);
  }
}

function paeth(left: number, up: number, corner: number): number {
  const offLeft = Math.abs(up - corner), offUp = Math.abs(left - corner);
  const offCorner = Math.abs(left + up - 2 * corner);
  return offLeft <= offUp && offLeft <= offCorner ? left : offUp <= offCorner ? up : corner;
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 16) return row[2 * index] << 8 | row[2 * index + 1];
  return row[index * depth >> 3] >> 8 - depth - (index * depth & 7) & (1 << depth) - 1;
}

function indexedReader(chunks: Chunks, depth: number): PixelReader {
  const colors = chunks.get("PLTE")!, opacities = chunks.get("tRNS");
  const palette = new Int32Array(256).map((_, i) => {
    const color = colors[3 * i] << 16 | colors[3 * i + 1] << 8 | colors[3 * i + 2];
    return premultiply(color, opacities?.[i] ?? 255);
  });
  return (row, column) => palette[sampleAt(row, column, depth)];
}

function directReader(chunks: Chunks, depth: number, channels: number): PixelReader {
  const toByte = 255 / (2 ** depth - 1);
  const apart = channels < 3 ? 0 : 1;
  // Without an alpha channel, one colour may stand for transparent.
  const key = chunks.get("tRNS");
  const [keyRed, keyGreen, keyBlue] = [0, 1, 2].map((i) => key ? sampleAt(key, i * apart, 16) : -1);
  return (row, column) => {
    const first = column * channels;
    const red = sampleAt(row, first, depth), green = sampleAt(row, first + apart, depth);
    const blue = sampleAt(row, first + 2 * apart, depth);
    if (red === keyRed && green === keyGreen && blue === keyBlue) return 0;
    const opacity = channels & 1 ? 255 : sampleAt(row, first + channels - 1, depth) * toByte;
    const color = red * toByte + 0.5 << 16 | green * toByte + 0.5 << 8 | blue * toByte + 0.5;
    return premultiply(color, opacity + 0.5 | 0);
  };
}
