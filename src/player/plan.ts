import type { Readout } from "../content/artwork.ts";
import { type Area, scaledArea, type Size } from "../image/area.ts";
import type { Logo } from "../logo/logo.ts";
import { sampleLogo } from "../logo/sample.ts";
import { isLogoPalette } from "../options/colors.ts";
import type { Options } from "../options/table.ts";
import { gathers, hasReadout, isCrowd } from "../options/traits.ts";
import { artworkOf } from "../scene/artwork.ts";
import { paletteOf } from "../scene/logo_palette.ts";
import { isMono } from "../scene/palette.ts";
import type { Frame, Plan } from "../scene/state.ts";
import { chooseScale, fitToScreen } from "./framing.ts";
import type { Materials } from "./library.ts";
import type { Turn } from "./playlist.ts";
import { type Subject, takesTurns } from "./subjects.ts";

/** A lone logo takes this share of a wide screen's width, or of a tall one's, or of any one's height. */
const WIDE_SHARE = 0.5, NARROW_SHARE = 0.76, HEIGHT_SHARE = 0.52;
const MAX_SIZE = 2000;
/** How many milliseconds dust takes to form a logo: at the most, and as a share of a short round. */
const FLIGHT_TIME = 3000, FLIGHT_SHARE = 0.22;

/** What a turn has to show, with its files read. */
export interface Content extends Materials {
  readonly subject: Subject | null;
  readonly readout: Readout | null;
}

/** A screen, as far as a plan depends on it. */
export interface View extends Size {
  /** 2 for most HiDPI screens. */
  readonly density: number;
  /** The pixels that words and logos keep within. */
  readonly safeArea: Area;
}

/** What a turn looks like on a screen. */
export function planScene(
  { entry, seed, round, roundTime }: Turn,
  content: Content,
  view: View,
): Plan {
  const asked = fitToScreen(entry),
    { subject, lettering } = content,
    { width, height, safeArea } = view;
  const scale = chooseScale(asked, entry, view, view.density), frame = { width, height, scale };
  const shown = subject === "words"
    ? lettering!.words(asked, safeArea.width / safeArea.height)
    : subject === "sample"
    ? sampleLogo()
    : subject && content.logo;
  const logo = asked.mode === "balls" && !hasReadout(asked)
    ? (subject && content.logo) ?? shown
    : null;
  const isLone = logo && asked.preset === "logo" && asked.points === 1;
  const hasOwnColor = entry.has("foreground") || isMono(asked);

  const colored = isLogoPalette(asked.palette)
    ? content.logo
    : gathers(asked) && !asked.palette
    ? content.logo ?? shown
    : null;
  const isPlainWords = logo && logo !== content.logo && !logo.colored && !gathers(asked);
  const options: Options = {
    ...asked,
    ...colored?.colored && { palette: paletteOf(colored.front(), asked.background) },
    ...isPlainWords && (hasOwnColor || (isLone && !asked.palette)) &&
      { palette: [asked.foreground] },
    ...isLone && !entry.has("size") && { size: sizeFor(logo, { ...safeArea, scale }) },
  };
  const gathered = !gathers(asked) ? null : {
    heading: shown && artworkOf(shown, asked.background),
    readout: content.readout,
    color: hasOwnColor ? asked.foreground : null,
    // A folder's logos each form as they come, and an edit that renumbers them tears none.
    round: takesTurns(entry) ? 0 : round,
    flightTime: Math.min(FLIGHT_TIME, FLIGHT_SHARE * roundTime),
  };
  return {
    options,
    seed,
    frame,
    logo,
    gathered,
    safeArea: scaledArea(safeArea, 1 / scale),
    needsLight: needsLight(options, logo),
  };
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

/** A plan with its own scale, on the screen of another. */
export function reframed(plan: Plan, { frame: { width, height, scale }, safeArea }: Plan): Plan {
  return {
    ...plan,
    frame: { ...plan.frame, width, height },
    safeArea: scaledArea(safeArea, scale / plan.frame.scale),
  };
}
