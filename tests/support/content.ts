// A logo and words for dust to form.
import { assertEquals } from "@std/assert";
import { decodeQR } from "qr/decode.js";
import { Fonts } from "../../src/content/mod.ts";
import { LIBRARY_DECODERS } from "../../src/platform/codecs/decoders.ts";
import { logoOf } from "./logo.ts";
import { colorDistance } from "./picture.ts";

export const GATHER = "--preset gather --geometry 480x270 --dust 4000";
export const RED = 0xe4002b, isRed = (color) => colorDistance(color, RED) < 24, LIME = 0x00ff00;

export const BARS = await logoOf(
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 44 20"><path d="M2 2h16v16H2zM26 2h16v16H26z" fill="#e4002b"/></svg>`,
);

/** The share of the two bars that is there, in their own colour. They take 11.9% of a wide screen. */
export const wholenessOf = (picture) => picture.count(isRed) / (0.119 * picture.pixels.length);

const [bold, regular] = await Promise.all(
  ["bold", "regular"].map((weight) => LIBRARY_DECODERS.type(null, weight, assertEquals)),
);
export const WORDS = { fonts: new Fonts(bold, regular, assertEquals) };

/** WCAG's contrast ratio of two colours. */
export function contrastOf(one, other) {
  const linear = (level) => level <= 10 ? level / 3294.6 : ((level / 255 + 0.055) / 1.055) ** 2.4;
  const [darker, lighter] = [one, other].map((color) =>
    0.2126 * linear(color >> 16) + 0.7152 * linear(color >> 8 & 255) + 0.0722 * linear(color & 255)
  ).sort((a, b) => a - b);
  return (lighter + 0.05) / (darker + 0.05);
}

/** The text of the QR code in a picture. */
export function scan({ width, height, pixels }) {
  const data = Uint8Array.from(
    { length: 4 * pixels.length },
    (_, i) => i % 4 === 3 ? 255 : pixels[i >> 2] >> 16 - 8 * (i % 4),
  );
  return decodeQR({ width, height, data });
}
