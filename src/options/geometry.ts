import type { Size } from "../image/area.ts";
import type { ValueType } from "./values.ts";

const MAX_SIDE = 16_384;
const MAX_AREA = 8192 * 8192;
const MAX_OFFSET = 32_767;

export const DEFAULT_SIZE: Size = { width: 1280, height: 720 };

/** A distance from the left or top of the screen or, with `fromEnd`, its right or bottom. */
export interface Offset {
  readonly distance: number;
  readonly fromEnd: boolean;
}

export interface Geometry {
  readonly size: Size | null;
  readonly position: readonly [x: Offset, y: Offset] | null;
}

export const geometry: ValueType<Geometry> = {
  label: "WxH+X+Y",
  accepts: `a size, a position or both, such as 800x600 or 640x480-0+20, with sides from 1 to ` +
    `${MAX_SIDE} and at most ${MAX_AREA} pixels in all`,
  parse(text) {
    const [, width, height, x, y] =
      text.match(/^=?(?:(\d+) ?[x×*] ?(\d+))? ?(?:([+-]-?\d+)([+-]-?\d+))?$/i) ??
        [];
    if (!width && !x) return undefined;
    const size = width ? { width: Number(width), height: Number(height) } : null;
    const position = x ? [parseOffset(x), parseOffset(y)] as const : null;
    if (size && !isAllowed(size)) return undefined;
    if (position?.some(({ distance }) => Math.abs(distance) > MAX_OFFSET)) return undefined;
    return { size, position };
  },
  format: ({ size, position }) =>
    (size ? `${size.width}x${size.height}` : "") +
    (position ?? []).map(({ distance, fromEnd }) => (fromEnd ? "-" : "+") + distance).join(""),
};

function parseOffset(text: string): Offset {
  return { distance: Number(text.slice(1)), fromEnd: text.startsWith("-") };
}

function isAllowed({ width, height }: Size): boolean {
  return Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_SIDE &&
    width * height <= MAX_AREA;
}
