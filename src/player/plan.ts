// From a slide and a screen to what the two layers are made from.
import type { ContentRequest } from "../content/mod.ts";
import { type Area, scaledArea, type Size } from "../image/area.ts";
import type { Logo } from "../logo/logo.ts";
import { isLogoPalette } from "../options/colors.ts";
import { SECOND } from "../options/numbers.ts";
import { presetOf } from "../options/presets.ts";
import type { Slideshow } from "../options/slide.ts";
import {
  differences,
  optionsWhere,
  ROWS,
  type RunOptions,
  type SceneOptions,
} from "../options/table.ts";
import { periodOf } from "../options/time_format.ts";
import { hasLight } from "../options/traits.ts";
import { isMono } from "../scene/palette.ts";
import type { Frame, Plan } from "../scene/state.ts";
import type { Assets } from "./asset_cache.ts";
import { chooseScale, fitToScreen } from "./framing.ts";
import type { Showing } from "./playlist.ts";
import type { Timekeeper } from "./timekeeper.ts";

/** A lone solid logo takes this share of a wide screen's width, of a tall screen's width, or of the height. */
const WIDE_SHARE = 0.5, NARROW_SHARE = 0.76, HEIGHT_SHARE = 0.52;
const MAX_SIZE = 2000;
const NOT_LIVE = optionsWhere(({ record, change }) => record === "scene" && change !== "live");

/** A screen, as far as a plan depends on it. */
export interface View extends Size {
  /** 2 for most HiDPI screens. */
  readonly density: number;
  /** The pixels that words and logos keep within. */
  readonly safeArea: Area;
}

export function planScene(
  { slide, scene, seed }: Showing,
  assets: Assets,
  run: RunOptions,
  view: View,
): Plan {
  const { width, height, safeArea } = view;
  const { code, fonts } = assets;
  const asked = fitToScreen(run, scene);
  const scale = chooseScale(run, scene, view, view.density);
  const logo = scene.usesOwnMark ? code!.sampleLogo() : assets.logo;
  const ball = scene.balls === "text"
    ? code!.wordsAsLogo(slide.content, asked.foreground, safeArea.width / safeArea.height, fonts!)
    : scene.balls && logo;
  const isLone = ball !== null && presetOf(asked)?.showsLogo === "balls" && asked.points === 1;

  const mustLend = isLogoPalette(asked.palette);
  const lends = logo?.colored && !logo.isCode &&
    (mustLend || (scene.hasLogoOver && !asked.palette));
  const logoPalette = lends ? code!.paletteOf(logo.front(), asked.background, mustLend) : null;
  const hasOwnColor = scene.given.includes("foreground") || isMono(asked);
  const areWordsPlain = scene.balls === "text" && !ball!.colored &&
    (hasOwnColor || (isLone && !asked.palette));
  const options: SceneOptions = {
    ...asked,
    palette: areWordsPlain ? [asked.foreground] : logoPalette ?? asked.palette,
    size: isLone && !scene.given.includes("size")
      ? sizeFor(ball, { ...safeArea, scale })
      : asked.size,
  };
  return {
    options,
    seed,
    frame: { width, height, scale },
    logo: ball,
    safeArea: scaledArea(safeArea, 1 / scale),
    needsLight: hasLight(options) || (options.mode === "balls" && Boolean(ball?.is3d)),
  };
}

/** What lies over the scene. */
export function planContent(
  { slide, scene }: Showing,
  { logo, fonts, code }: Assets,
  { slides }: Slideshow,
  timekeeper: Timekeeper,
  slideTime: number,
): ContentRequest {
  const { content } = slide;
  const options = scene.balls === "text" ? { ...content, text: null } : content;
  const isOver = (): boolean => timekeeper.remaining(slide) <= 0;
  const isReplaced = (): boolean => content.then !== null && isOver();
  const time = (): string => timekeeper.time(content["clock-format"]);
  const headings = new Set(slides.map(({ content }) => content.text));
  return {
    get options(): ContentRequest["options"] {
      return isReplaced() ? { ...options, text: content.then } : options;
    },
    logo: scene.hasLogoOver
      ? code!.seenHeadOn(logo ?? code!.sampleLogo(), scene.options.background)
      : null,
    fonts,
    isFromFolder: slide.isFromFolder,
    sign: headings.size > 1 ? slides.map(({ content }) => content) : [],
    hasOwnColor: scene.given.includes("foreground"),
    hasSeconds: content.countdown !== null || periodOf(content["clock-format"]) === SECOND,
    slideTime,
    isOver,
    readout: () =>
      content.countdown && !isReplaced()
        ? timekeeper.countdown(slide)
        : content.clock
        ? time()
        : null,
    caption: () => content.caption?.replaceAll(/\{time\}/gi, time) ?? null,
  };
}

/** How much of a scene has to be made anew to get from one plan to another. */
export function changeBetween(from: Plan, to: Plan): "live" | "redraw" | "restart" {
  const changed = differences(from.options, to.options, NOT_LIVE);
  // A lone body's size has no effect on its motion.
  const restarts = changed.some((name) =>
    ROWS[name].change === "restart" && !(name === "size" && to.options.points === 1)
  );
  if (from.seed !== to.seed || restarts) return "restart";
  const isAlike = from.logo === to.logo && from.needsLight === to.needsLight &&
    from.options.preset === to.options.preset;
  return changed.length === 0 && isAlike ? "live" : "redraw";
}

/** A plan with its own scale, on the screen of another plan. */
export function reframed(plan: Plan, { frame: { width, height, scale }, safeArea }: Plan): Plan {
  return {
    ...plan,
    frame: { ...plan.frame, width, height },
    safeArea: scaledArea(safeArea, scale / plan.frame.scale),
  };
}

function sizeFor(logo: Logo, { width, height, scale }: Frame): number {
  const [left, top, right, bottom] = logo.spritesFor([16], 0).reach(0);
  const across = (width > height ? WIDE_SHARE : NARROW_SHARE) * width;
  // However long and low the logo is, it has to have room to turn.
  const size = Math.min(
    2 * across / (left + right),
    2 * HEIGHT_SHARE * height / (top + bottom),
    0.95 * width,
  );
  return Math.min(Math.round(size / scale), MAX_SIZE);
}
