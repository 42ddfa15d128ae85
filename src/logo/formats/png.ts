// fast-png is not used here, since it misreads interlaced images of under 8 bits and inflates
// without limit.
import { Unzlib } from "fflate";
import { premultiply } from "../../image/pixel.ts";
import { opaqueBounds, type Picture, Shrinker } from "../../image/picture.ts";
import { checkSides, type LogoFile, refuse, viewOf } from "./logo_file.ts";
import { type Frame, INFLATE_STEP, type PngChunks, readChunks } from "./png_chunks.ts";

const INDEXED = 3;
/** The search of an animation for a frame that shows something ends after this many pixels. */
const MAX_SEARCHED = 1 << 27;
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

type PixelReader = (row: Uint8Array, column: number) => number;

/**
 * Decodes any valid PNG. If an animation starts with an empty frame, gives its most opaque frame.
 */
export function decodePng(file: LogoFile, chunks: PngChunks = readChunks(file)): Picture {
  const { header } = chunks;
  const width = viewOf(header).getUint32(0);
  const height = viewOf(header).getUint32(4);
  const [depth, type] = header.subarray(8);
  const { depths = [] } = COLOR_TYPES[type] ?? {};
  checkSides(file, width, height);
  if (!depths.includes(depth)) {
    refuse(file, `is damaged: colour type ${type} has no depth ${depth}`);
  }
  if (type === INDEXED && !chunks.palette) refuse(file, "is damaged: it has no palette");

  const decode = (frame: Frame): Picture => {
    const { left, top, width: across, height: down } = frame;
    if (left + across > width || top + down > height) {
      refuse(file, "is damaged: a frame is outside it");
    }
    const shrinker = new Shrinker(width, height);
    unpack(file, chunks, frame, shrinker);
    return shrinker.finish();
  };
  const first = decode({ left: 0, top: 0, width, height, isKept: true, data: chunks.data });
  if (chunks.frames.length === 0 || opaqueBounds(first)) return first;

  let fullest = first;
  let beneath = first;
  let most = 0;
  for (const frame of chunks.frames.slice(0, MAX_SEARCHED / Math.max(width * height, 1 << 16))) {
    const shown = decode(frame);
    shown.pixels.forEach((pixel, i) => shown.pixels[i] = pixel || beneath.pixels[i]);
    const opacity = shown.pixels.reduce((sum, pixel) => sum + (pixel >>> 24), 0);
    if (opacity > most) [fullest, most] = [shown, opacity];
    if (frame.isKept) beneath = shown;
  }
  return fullest;
}

/** Inflates a frame a row at a time, so that the whole frame is never in memory. */
function unpack(file: LogoFile, chunks: PngChunks, frame: Frame, target: Shrinker): void {
  const [depth, type, , , interlaced] = chunks.header.subarray(8);
  const { channels } = COLOR_TYPES[type]!;
  const read = (type === INDEXED ? indexedReader : directReader)(chunks, depth, channels);

  // Yields a buffer for each row, filter byte first. Once resumed, it draws the filled row.
  function* rows(): Generator<Uint8Array, undefined> {
    for (const [left, top, across, down] of interlaced ? ADAM7 : ONE_PASS) {
      const columns = Math.ceil((frame.width - left) / across);
      const length = columns * channels * depth + 7 >> 3;
      let row = new Uint8Array(1 + length);
      let above = new Uint8Array(1 + length);
      for (let y = top; columns > 0 && y < frame.height; y += down, [row, above] = [above, row]) {
        yield row;
        if (row[0] > 4) refuse(file, `is damaged: there is no filter ${row[0]}`);
        const samples = row.subarray(1);
        unfilter(row[0], samples, above.subarray(1), channels * depth + 7 >> 3);
        for (let x = 0; x < columns; x++) {
          target.add(frame.left + left + x * across, frame.top + y, read(samples, x));
        }
      }
    }
  }

  const wanted = rows();
  const inflated: Uint8Array[] = [];
  const stream = new Unzlib((part) => inflated.push(part));
  let row = wanted.next().value;
  let filled = 0;
  for (const packed of frame.data()) {
    for (let at = 0; row && at < packed.length; at += INFLATE_STEP) {
      try {
        stream.push(packed.subarray(at, at + INFLATE_STEP));
      } catch {
        refuse(file, "is damaged: its pixels do not unpack");
      }
      for (let part of inflated.splice(0)) {
        while (row && part.length > 0) {
          const taken = part.subarray(0, row.length - filled);
          row.set(taken, filled);
          part = part.subarray(taken.length);
          filled = (filled + taken.length) % row.length;
          if (filled === 0) row = wanted.next().value;
        }
      }
    }
  }
  if (row) refuse(file, "is damaged: its pixels do not unpack");
}

/** Adds back to each byte what the filter predicted from its left and upper neighbours. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, stride: number): void {
  for (let i = 0; filter > 0 && i < row.length; i++) {
    const left = i < stride ? 0 : row[i - stride];
    const up = above[i];
    if (filter < 4) row[i] += filter === 1 ? left : filter === 2 ? up : left + up >> 1;
    else row[i] += paeth(left, up, i < stride ? 0 : above[i - stride]);
  }
}

function paeth(left: number, up: number, corner: number): number {
  const offLeft = Math.abs(up - corner);
  const offUp = Math.abs(left - corner);
  const offCorner = Math.abs(left + up - 2 * corner);
  return offLeft <= offUp && offLeft <= offCorner ? left : offUp <= offCorner ? up : corner;
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 16) return row[2 * index] << 8 | row[2 * index + 1];
  return row[index * depth >> 3] >> 8 - depth - (index * depth & 7) & (1 << depth) - 1;
}

function indexedReader(chunks: PngChunks, depth: number): PixelReader {
  const colors = chunks.palette!;
  const opacities = chunks.transparency;
  const palette = new Int32Array(256).map((_, i) => {
    const color = colors[3 * i] << 16 | colors[3 * i + 1] << 8 | colors[3 * i + 2];
    return premultiply(color, opacities?.[i] ?? 255);
  });
  return (row, column) => palette[sampleAt(row, column, depth)];
}

function directReader(chunks: PngChunks, depth: number, channels: number): PixelReader {
  const toByte = 255 / (2 ** depth - 1);
  const apart = channels < 3 ? 0 : 1;
  // Without an alpha channel, one colour may stand for transparent.
  const key = chunks.transparency;
  const [keyRed, keyGreen, keyBlue] = [0, 1, 2].map((i) => key ? sampleAt(key, i * apart, 16) : -1);
  return (row, column) => {
    const first = column * channels;
    const red = sampleAt(row, first, depth);
    const green = sampleAt(row, first + apart, depth);
    const blue = sampleAt(row, first + 2 * apart, depth);
    if (red === keyRed && green === keyGreen && blue === keyBlue) return 0;
    const opacity = channels & 1 ? 255 : sampleAt(row, first + channels - 1, depth) * toByte;
    const color = red * toByte + 0.5 << 16 | green * toByte + 0.5 << 8 | blue * toByte + 0.5;
    return premultiply(color, opacity + 0.5 | 0);
  };
}
