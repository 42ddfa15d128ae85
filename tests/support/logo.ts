import { readLogo } from "../../src/logo/read_logo.ts";
import { LIBRARY_DECODERS } from "../../src/platform/codecs/decoders.ts";
import { openLogoFile } from "../../src/platform/logos/logo_file.ts";
import { optionsOf, ROOT, sceneOf, Scratch } from "./harness.ts";

export const CASES = `${ROOT}tests/data/logos`;
export const CENTERED = "--points 1 --size 200 --radius 1 --vx 0 --vy 0";

export const svg = (inside, size = 'viewBox="0 0 9 9"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${inside}</svg>`;

/** The logo in a file, with the warnings that reading it gave. */
export async function logoAt(path, flags = "--logo x") {
  const warnings = [];
  const logo = await readLogo(
    openLogoFile(path),
    optionsOf(flags),
    { decoders: LIBRARY_DECODERS, warn: (text) => warnings.push(text) },
  );
  return Object.assign(logo, { warnings });
}

export async function logoOf(content, flags) {
  using scratch = new Scratch();
  return await logoAt(scratch.write("logo", content), flags);
}

/** A logo in the middle of the picture. It faces the viewer at 0 steps, and away at 2457. */
export const shown = (logo, steps = 0, flags = "") =>
  sceneOf(`${CENTERED} ${flags}`, logo).run(steps).picture();

/** Tests for a colour by which of its channels are lit: `rg` is yellow. */
export const is = (lit) => (color) =>
  [..."rgb"].every((name, i) => (color >> 16 - 8 * i & 255) > 130 === lit.includes(name));

/** Whether the ink is that of an F or a Γ: heaviest at the top left, lightest at the bottom right. */
export function readsAsF(picture, test = Boolean) {
  const { left, top, width, height } = picture.box(test);
  const ink = (x, y) =>
    picture.crop(left + x * width / 2 | 0, top + y * height * 0.75 | 0, width >> 1, height >> 2)
      .count(test);
  return ink(1, 0) > 3 * ink(1, 1) && ink(0, 1) > 3 * ink(1, 1);
}
