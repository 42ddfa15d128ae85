import type { Lettering } from "../logo/lettering.ts";
import { sampleLogo } from "../logo/sample.ts";
import { isLogoPalette } from "../options/colors.ts";
import { gathers, isCrowd, type Settings, wantsLogo } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import type { Size } from "../raster/canvas.ts";
import { paletteOf } from "../scene/logo_palette.ts";
import type { Frame, Logo, Plan, Subjects } from "../scene/mode.ts";
import { chooseScale, fitToScreen } from "./framing.ts";
import type { Turn } from "./playlist.ts";

/** A lone logo takes this share of a wide screen's width, or of a tall one's, or of any one's height. */
const WIDE_SHARE = 0.5, NARROW_SHARE = 0.76, HEIGHT_SHARE = 0.52;
const MAX_SIZE = 2000;

/** What the user has asked for, with its files read. */
export interface Content extends Lettering {
  readonly settings: Settings;
  readonly logo: Logo | null;
}

/** What a turn looks like on a screen. `density` is that of the screen, 2 for most HiDPI ones. */
export function planScene(turn: Turn, content: Content, size: Size, density: number): Plan {
  const { settings, logo } = content, asked = fitToScreen(turn.options, settings);
  const { width, height } = size,
    frame = { width, height, scale: chooseScale(asked, settings, size, density) };
  const subjects = subjectsOf(asked, content, width / height), [shown] = subjects.logos;
  const isLone = shown && asked.preset === "logo" && asked.points === 1 && !settings.has("size");
  const options: Options = {
    ...asked,
    ...logo?.colored && isLogoPalette(asked.palette) &&
      { palette: paletteOf(logo.front(), asked.background) },
    ...isLone && !logo && !shown.colored && !asked.palette && { palette: [asked.foreground] },
    ...isLone && { size: sizeFor(shown, frame) },
  };
  return { ...subjects, options, seed: turn.seed, frame, needsLight: needsLight(options, shown) };
}

function subjectsOf(options: Options, { logo, words, clock }: Content, aspect: number): Subjects {
  if (options.clock && clock) return { logos: [], clock };
  const showsWords = gathers(options) || options.preset === "logo" || options.preset === null;
  const logos = [logo ?? [], showsWords && words?.(aspect) || []].flat();
  if (!wantsLogo(options) || (options.mode !== "balls" && !gathers(options))) {
    return { logos: [], clock: null };
  }
  return { logos: logos.length > 0 || !showsWords ? logos : [sampleLogo()], clock: null };
}

function needsLight(options: Options, ball?: Logo): boolean {
  const { mode, dust, bloom, trail } = options;
  if (dust > 0 || bloom > 0) return true;
  return mode === "balls"
    ? isCrowd(options) || !!ball?.isSolid
    : mode !== "none" && trail === "light";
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
