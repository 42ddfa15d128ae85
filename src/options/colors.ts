import { namedColor } from "./color_names.ts";
import type { ValueType } from "./values.ts";

const MAX_PALETTE_COLORS = 64;

/** Neighbours are close in hue, the last to the first too, so that no blend turns grey. */
const PALETTES: Record<string, readonly number[]> = {
  aurora: [0x2bff88, 0x12dcd2, 0x3d8bff, 0xb44dff, 0x3d8bff, 0x12dcd2],
  ember: [0xffc43d, 0xff8a1f, 0xff4b1f, 0xd81159, 0xff4b1f, 0xff8a1f],
  ocean: [0x8ff7e6, 0x19c6f0, 0x1f6bff, 0x5a43e8, 0x1f6bff, 0x19c6f0],
  sunset: [0xffc93c, 0xff6b4a, 0xf72f8e, 0x8e3bff, 0xf72f8e, 0xff6b4a],
  neon: [0xff2bd6, 0x9b4dff, 0x2b8cff, 0x1ff2ff, 0x2b8cff, 0x9b4dff],
  rainbow: [0xff4155, 0xff9421, 0xffe433, 0x45e85c, 0x1fd5f0, 0x4a72ff, 0xd24bff],
  // Our own mark's, until there is another logo to take them from.
  logo: [0x14d2ff, 0x4d94ff, 0x8a4dff, 0xff3d80, 0x8a4dff, 0x4d94ff],
};

/** A colour in X's syntax, as 0xRRGGBB. */
export const color: ValueType<number> = {
  label: "COLOR",
  accepts: "an X colour, such as SlateBlue, #ff8800 or rgb:f/8/0",
  parse(text) {
    if (/^#([\da-f]{3}){1,4}$/i.test(text)) {
      // Unlike CSS, X takes these digits as the high bits: #003 is 000030.
      const digits = (text.length - 1) / 3;
      const channels = [0, 1, 2].map((i) => text.slice(1 + i * digits, 1 + (i + 1) * digits));
      return parseInt(channels.map((hex) => `${hex}0`.slice(0, 2)).join(""), 16);
    }
    const scaled = text.match(/^rgb:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})$/i);
    if (!scaled) return namedColor(text);
    return scaled.slice(1).reduce(
      (packed, hex) => packed << 8 | parseInt(hex, 16) * 0xffff / (16 ** hex.length - 1) >> 8,
      0,
    );
  },
  format: hexColor,
};

export const palette: ValueType<readonly number[]> = {
  label: "PALETTE",
  accepts: `${Object.keys(PALETTES).join(", ")}, or up to ${MAX_PALETTE_COLORS} X colours ` +
    "with commas between",
  choices: Object.keys(PALETTES),
  parse(text) {
    if (Object.hasOwn(PALETTES, text.toLowerCase())) return PALETTES[text.toLowerCase()];
    const colors = text.split(",").map((part) => color.parse(part.trim()));
    const valid = colors.length <= MAX_PALETTE_COLORS && colors.every((c) => c !== undefined);
    return valid ? colors : undefined;
  },
  format: (colors) =>
    Object.keys(PALETTES).find((name) => PALETTES[name] === colors) ?? colors.map(hexColor).join(),
};

export function isLogoPalette(colors: readonly number[] | null): boolean {
  return colors === PALETTES.logo;
}

export function isNamedPalette(colors: readonly number[]): boolean {
  return Object.values(PALETTES).includes(colors);
}

export function hexColor(value: number): string {
  return `#${value.toString(16).padStart(6, "0")}`;
}
