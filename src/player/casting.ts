// What a scene shows, and the options that follow from that.
import type { Lettering } from "../logo/lettering.ts";
import { sampleLogo } from "../logo/sample.ts";
import { isLogoPalette } from "../options/colors.ts";
import { gathers, type Settings, wantsLogo } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { paletteOf } from "../scene/logo_palette.ts";
import type { Logo, Subjects } from "../scene/mode.ts";
import type { Frame } from "../scene/scene.ts";

/** A lone logo takes this share of a wide screen's width, or of a tall one's, or of any one's height. */
const WIDE_SHARE = 0.5, NARROW_SHARE = 0.76, HEIGHT_SHARE = 0.52;
const MAX_SIZE = 2000;

/** What the user has given to be shown. */
export interface Given extends Lettering {
  readonly logo: Logo | null;
}

export function subjectsOf(
  options: Options,
  { logo, words, clock }: Given,
  { width, height }: Frame,
): Subjects {
  if (options.clock && clock) return { logos: [], clock };
  const showsWords = gathers(options) || options.preset === "logo" || options.preset === null;
  const logos = [logo ?? [], showsWords && words?.(width / height) || []].flat();
  if (!wantsLogo(options) || (options.mode !== "balls" && !gathers(options))) {
    return { logos: [], clock: null };
  }
  return { logos: logos.length > 0 || !showsWords ? logos : [sampleLogo()], clock: null };
}

/** The options with the logo's colours if they ask for them, and with a size that suits its shape. */
export function fitToLogo(
  options: Options,
  settings: Settings,
  given: Given,
  { logos: [shown] }: Subjects,
  frame: Frame,
): Options {
  const { logo } = given,
    isLone = shown && options.preset === "logo" && options.points === 1 && !settings.has("size");
  return {
    ...options,
    ...logo?.colored && isLogoPalette(options.palette) &&
      { palette: paletteOf(logo.front(), options.background) },
    ...isLone && !logo && !shown.colored && !options.palette && { palette: [options.foreground] },
    ...isLone && { size: sizeFor(shown, frame) },
  };
}

function sizeFor(logo: Logo, { width, height, scale }: Frame): number {
  const [left, top, right, bottom] = logo.spritesFor([16], 0).reach(0);
  const across = (width > height ? WIDE_SHARE : NARROW_SHARE) * width;
  // However long and low it is, it has to be able to turn.
  const size = Math.min(
    2 * across / (left + right),
    2 * HEIGHT_SHARE * height / (top + bottom),
    0.95 * width,
  );
  return Math.min(Math.round(size / scale), MAX_SIZE);
}
