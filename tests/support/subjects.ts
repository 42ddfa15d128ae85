// A logo and words for dust to form.
import { assertEquals } from "@std/assert";
import { Lettering } from "../../src/content/words/lettering.ts";
import { LIBRARY_DECODERS } from "../../src/platform/codecs/decoders.ts";
import { logoOf } from "./logo.ts";
import { colorDistance } from "./picture.ts";

export const GATHER = "--preset gather --geometry 480x270 --dust 20000";
export const RED = 0xe4002b, isRed = (color) => colorDistance(color, RED) < 24, LIME = 0x00ff00;

export const BARS = await logoOf(
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 44 20"><path d="M2 2h16v16H2zM26 2h16v16H26z" fill="#e4002b"/></svg>`,
);

/** The share of the two bars that is there, in their own colour. They take 19.2% of a wide screen. */
export const wholenessOf = (picture) => picture.count(isRed) / (0.192 * picture.pixels.length);

export const WORDS = {
  lettering: new Lettering(await LIBRARY_DECODERS.type(null, assertEquals), assertEquals),
};
