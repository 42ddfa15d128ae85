import { namedColor } from "./color_names.ts";
import { PALETTES } from "./palettes.ts";
import type { ValueType } from "./values.ts";

const MAX_PALETTE_COLORS = 64;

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
