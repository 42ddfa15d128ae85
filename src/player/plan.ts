import type { Lettering } from "../logo/words/lettering.ts";
import { sampleLogo } from "../logo/sample.ts";
import { isLogoPalette } from "../options/colors.ts";
import { gathers, isCrowd, type Settings, wantsLogo } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import type { Size } from "../raster/canvas.ts";
import { artworkOf } from "../scene/artwork.ts";
import { paletteOf } from "../scene/logo_palette.ts";
import type { Frame, Logo, Plan } from "../scene/mode.ts";
import { isMono } from "../scene/palette.ts";
import { chooseScale, fitToScreen } from "./framing.ts";
import type { Turn } from "./playlist.ts";

/** A lone logo takes this share of a wide screen's width, or of a tall one's, or of any one's height. */
const WIDE_SHARE = 0.5, NARROW_SHARE = 0.76, HEIGHT_SHARE = 0.52;
const MAX_SIZE = 2000;
/** How many milliseconds dust takes to form a logo: at the most, and as a share of a short round. */
const FLIGHT_TIME = 3000, FLIGHT_SHARE = 0.22;

/** The user's logo or words, or for want of those our own mark. */
export type Subject = "logo" | "words" | "sample";

/** What the user has asked for, with its files read. */
export interface Content extends Lettering {
  readonly settings: Settings;
  readonly logo: Logo | null;
}

/** What a turn looks like on a screen. `density` is that of the screen, 2 for most HiDPI ones. */
export function planScene(turn: Turn, content: Content, size: Size, density: number): Plan {
  const { settings } = content,
    asked = fitToScreen(turn.options, settings),
    { width, height } = size;
  const frame = { width, height, scale: chooseScale(asked, settings, size, density) };
  const subjects = subjectsOf(asked, content).map((subject) =>
    subject === "words"
      ? content.words!(width / height)
      : subject === "logo"
      ? content.logo!
      : sampleLogo()
  );
  const shown: Logo | undefined = subjects[gathers(asked) ? turn.round % subjects.length : 0];
  const logo = asked.mode === "balls" && !asked.clock && subjects[0] || null;
  const isLone = logo && asked.preset === "logo" && asked.points === 1;
  const hasOwnColor = settings.has("foreground") || isMono(asked);

  const colored = isLogoPalette(asked.palette)
    ? content.logo
    : gathers(asked) && !asked.palette
    ? subjects[0]
    : null;
  const isPlainWords = logo && logo !== content.logo && !logo.colored && !gathers(asked);
  const options: Options = {
    ...asked,
    ...colored?.colored && { palette: paletteOf(colored.front(), asked.background) },
    ...isPlainWords && (hasOwnColor || (isLone && !asked.palette)) &&
      { palette: [asked.foreground] },
    ...isLone && !settings.has("size") && { size: sizeFor(logo, frame) },
  };
  const gathered = !gathers(asked) ? null : {
    heading: shown ? artworkOf(shown, asked.background) : null,
    readout: asked.clock && content.clock || null,
    color: hasOwnColor ? asked.foreground : null,
    round: turn.round,
    flightTime: Math.min(FLIGHT_TIME, FLIGHT_SHARE * turn.roundTime),
  };
  return { options, seed: turn.seed, frame, logo, gathered, needsLight: needsLight(options, logo) };
}

/** What a scene shows of what it has been given. Dust shows each in turn, and balls the first. */
export function subjectsOf(options: Options, { logo, words }: Content): Subject[] {
  if (!wantsLogo(options) || (options.mode !== "balls" && !gathers(options))) return [];
  const showsWords = gathers(options) || options.preset === "logo" || options.preset === null;
  const given: Subject[] = [
    logo ? "logo" as const : [],
    showsWords && words ? "words" as const : [],
  ].flat();
  if (given.length === 0) return showsWords && !options.clock ? ["sample"] : [];
  return gathers(options) ? given : given.slice(0, 1);
}

function needsLight(options: Options, ball: Logo | null): boolean {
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
