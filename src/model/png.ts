// Not fast-png, which misreads interlaced images of under 8 bits and inflates without limit.
import type { Buffer as Bytes } from "node:buffer";
import { InputError } from "../errors.ts";
import { premultiply } from "../raster/pixel.ts";
import type { Picture } from "./resample.ts";

// A bundler would hoist plain imports of these to the top, where every run would pay for them.
const { Buffer } = await import("node:buffer");
const { crc32, inflateSync } = await import("node:zlib");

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

type Chunks = Map<string, Bytes>;
type PixelReader = (row: Uint8Array, column: number) => number;

/** Decodes any valid PNG to premultiplied pixels. */
export function decodePng(bytes: Uint8Array, file: string): Picture {
  const refuse = (problem: string): never => {
    throw new InputError(`${file} ${problem}`);
  };
  const chunks = readChunks(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), refuse);
  const header = chunks.get("IHDR");
  if (header?.length !== 13) return refuse("is damaged: it has no header");
  const width = header.readUInt32BE(0), height = header.readUInt32BE(4);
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
function readChunks(file: Bytes, refuse: (problem: string) => never): Chunks {
  if (file.toString("latin1", 0, 8) !== SIGNATURE) refuse("is not a PNG image: convert it to one");
  const parts = new Map<string, Bytes[]>();
  for (let at = 8, type = ""; type !== "IEND" && at < file.length;) {
    const end = at + 12 > file.length ? Infinity : at + 8 + file.readUInt32BE(at);
    if (end + 4 > file.length) refuse("is damaged: it is cut short");
    type = file.toString("latin1", at + 4, at + 8);
    if (["IHDR", "PLTE", "tRNS", "IDAT"].includes(type)) {
      const isIntact = crc32(file.subarray(at + 4, end)) === file.readUInt32BE(end);
      if (!isIntact) refuse(`is damaged: the checksum of its ${type} is wrong`);
      if (!parts.has(type)) parts.set(type, []);
      parts.get(type)?.push(file.subarray(at + 8, end));
    }
    at = end + 4;
  }
  return new Map(Array.from(parts, ([type, list]) => [type, Buffer.concat(list)]));
}

/** Null unless it comes to `size` bytes, or a little over, as some writers pad it. */
function inflate(packed: Bytes | undefined, size: number): Bytes | null {
  try {
    const data = packed && inflateSync(packed, { maxOutputLength: size + 65_536 });
    return data && data.length >= size ? data : null;
  } catch {
    return null;
  }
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
