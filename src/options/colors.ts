import { namedColor } from "./color_names.ts";
import { PALETTES } from "./palettes.ts";
import { unquoted, type ValueType } from "./values.ts";

const MAX_PALETTE_COLORS = 64;
const MAX_PALETTE_LENGTH = 4096;
/** The most words in the name of a colour, as in "light goldenrod yellow". */
const MAX_NAME_WORDS = 4;

/** A colour as 0xRRGGBB. It is written in X's syntax, as six hex digits, or as CSS's `rgb()`. */
export const color: ValueType<number> = {
  label: "COLOR",
  accepts: "a colour, such as ivory or #ff8800",
  parse: (text) => hashColor(text) ?? scaledColor(text) ?? cssColor(text) ?? namedColor(text),
  format: hexColor,
};

function hashColor(text: string): number | undefined {
  const hex = text.match(/^#((?:[\da-f]{3}){1,4})$/i)?.[1] ??
    text.match(/^(?:0x)?([\da-f]{6})$/i)?.[1];
  if (!hex) return undefined;
  // Unlike CSS, X takes these digits as the high bits: #003 is 000030.
  const digits = hex.length / 3;
  const channels = [0, 1, 2].map((i) => hex.slice(i * digits, (i + 1) * digits));
  return packed(channels.map((channel) => parseInt(`${channel}0`.slice(0, 2), 16)));
}

/** X's `rgb:f/8/0`, where each channel is scaled to the full range. */
function scaledColor(text: string): number | undefined {
  const channels = text.match(/^rgb:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})$/i)?.slice(1);
  return channels &&
    packed(channels.map((hex) => parseInt(hex, 16) * 0xffff / (16 ** hex.length - 1) >> 8));
}

/** `rgb(255, 136, 0)` or `rgb(100% 50% 0%)`. A colour is opaque, so any alpha has to be 1. */
function cssColor(text: string): number | undefined {
  const parts = text.match(/^rgba? ?\((.*)\)$/i)?.[1].trim().split(/[\s,/]+/) ?? [];
  const [alpha = "1", ...extra] = parts.splice(3);
  if (parts.length < 3 || extra.length > 0 || !/^(1(\.0*)?|100%)$/.test(alpha)) return undefined;
  const channels = parts.map((part) =>
    /^\d+(\.\d+)?%?$/.test(part) ? parseFloat(part) * (part.endsWith("%") ? 255 : 100) / 100 : NaN
  );
  return channels.every((value) => value <= 255) ? packed(channels.map(Math.round)) : undefined;
}

function packed([red, green, blue]: readonly number[]): number {
  return red << 16 | green << 8 | blue;
}

export const palette: ValueType<readonly number[]> = {
  label: "PALETTE",
  accepts: `${Object.keys(PALETTES).join(", ")}, or up to ${MAX_PALETTE_COLORS} X colours ` +
    "with commas or spaces between",
  choices: Object.keys(PALETTES),
  parse(text) {
    if (Object.hasOwn(PALETTES, text.toLowerCase())) return PALETTES[text.toLowerCase()];
    if (text.length > MAX_PALETTE_LENGTH) return undefined;
    // A comma inside the brackets of rgb() separates channels, and not colours.
    const colors = text.split(/[,;](?![^(]*\))/).flatMap((part) => colorsOf(unquoted(part)));
    const isValid = colors.length <= MAX_PALETTE_COLORS && colors.every((c) => c !== undefined);
    return isValid ? colors : undefined;
  },
  format: (colors) =>
    Object.keys(PALETTES).find((name) => PALETTES[name] === colors) ?? colors.map(hexColor).join(),
};

/** One colour, whose name may have spaces, or else several colours with spaces between. */
function colorsOf(text: string): (number | undefined)[] {
  const whole = color.parse(text);
  const words = text.split(/\s+(?![^(]*\))/).map(unquoted);
  if (whole !== undefined || words.length === 1) return [whole];
  const colors = [];
  while (words.length > 0) {
    // Each colour takes as few words as it can, so "orange red blue" is three colours.
    const names = words.slice(0, MAX_NAME_WORDS).map((_, i) => words.slice(0, i + 1).join(" "));
    const count = names.findIndex((name) => color.parse(name) !== undefined) + 1;
    if (count === 0) return [undefined];
    colors.push(color.parse(words.splice(0, count).join(" ")));
  }
  return colors;
}

export function isLogoPalette(colors: readonly number[] | null): boolean {
  return colors === PALETTES.logo;
}

export function isNamedPalette(colors: readonly number[]): boolean {
  return Object.values(PALETTES).includes(colors);
}

export function hexColor(value: number): string {
  return `#${value.toString(16).padStart(6, "0")}`;
}
