// Which scene lies beneath a slide, and how the slide's logo and words relate to that scene.
import { InputError } from "../errors.ts";
import { getOrInsert } from "../get_or_insert.ts";
import { isPale } from "../image/oklab.ts";
import { type Layer, parseCommandLine } from "./argv.ts";
import { isLogoPalette } from "./colors.ts";
import { checkScene } from "./conflicts.ts";
import { PRESET_NAMES, type PresetName, presetOf, PRESETS } from "./presets.ts";
import type { SlideScene } from "./slide.ts";
import { DEFAULTS, type OptionName, ROWS, type SceneOptions } from "./table.ts";
import { hasContentBesideLogo, isCrowd, isFolder, logoPathOf, recordOf } from "./traits.ts";

const CYCLE = PRESET_NAMES.filter((name) => !PRESETS[name].isLeftOutOfCycles);
/** The default scenes: beneath one logo alone, beneath other content, and of a wallpaper. */
const FOR_LOGO = "logo", FOR_CONTENT = "gather", FOR_WALLPAPER = "silk";

export interface SceneRequest {
  /** The user's options that a preset overrides, and those that override a preset. */
  readonly below: readonly Layer[];
  readonly above: readonly Layer[];
  /** The slide's own preset. */
  readonly preset: PresetName | null;
  /** Set if the other presets follow that preset, as with `--preset silk --cycle 60`. */
  readonly startsCycle?: boolean;
  readonly isSection?: boolean;
  readonly isPage?: boolean;
  /** Set for the scene that plays while no slide is due. */
  readonly isIdle?: boolean;
  /** Set if the logo cannot be read, or is a picture of a QR code. */
  readonly lacksLogo?: boolean;
  readonly isCode?: boolean;
}

/** The scenes of one slide. A cycle leaves out the presets that the user's options rule out. */
export function scenesFor(request: SceneRequest): SlideScene[] {
  const given: Layer = Object.assign({}, ...request.below, ...request.above);
  const { presets, defaults = {} } = choosePresets(request, given);
  const scenes: SlideScene[] = [];
  let refusal: InputError | undefined;
  for (const preset of presets) {
    try {
      const options = resolve(request, preset, defaults);
      // A shape through every point of a crowd would take seconds a step, and show nothing.
      const isSmeared = isCrowd(options) && options.mode !== "balls" && !("points" in given);
      if (isSmeared && presets.length > 1) continue;
      const names = Object.keys(given) as OptionName[];
      scenes.push({ options, given: names, ...useOfContent(request, given, options) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
    }
  }
  if (scenes.length === 0) throw refusal ?? new InputError("those options rule out every scene");
  return scenes;
}

/** The first rule that applies. A null preset is the original's scene. */
function choosePresets(
  request: SceneRequest,
  given: Layer,
): { presets: (PresetName | null)[]; defaults?: Layer } {
  const { preset, isSection, lacksLogo, isCode, isIdle } = request;
  // Without its logo, a scene whose balls are the logo would be one huge plain ball.
  const usable = (name: PresetName): PresetName =>
    PRESETS[name].showsLogo === "balls" && (lacksLogo || isCode || isIdle) ? FOR_CONTENT : name;
  const roles = Object.keys(given).map((name) => ROWS[name as OptionName].role);
  const hasContent = logoPathOf(given) !== null || hasContentBesideLogo(given);
  const isBarePage = request.isPage && !hasContent && !roles.some(Boolean) &&
    !("seed" in given || "steps" in given || given.wallpaper);

  if (preset && request.startsCycle) {
    const at = CYCLE.indexOf(preset);
    const rest = at < 0 ? CYCLE : [...CYCLE.slice(at + 1), ...CYCLE.slice(0, at)];
    return { presets: [usable(preset), ...rest] };
  }
  if (preset) return { presets: [usable(preset)] };
  if (given.backdrop) return { presets: (given.backdrop.split(",") as PresetName[]).map(usable) };
  if (!isSection && (given.cycle || given.shuffle)) return { presets: CYCLE };
  if (roles.includes("manual") || given.model || given.image) return { presets: [null] };
  if (!isSection && (given.saver || isBarePage)) return { presets: CYCLE };
  if (isLoneLogo(given)) return { presets: [usable(FOR_LOGO)] };
  if (hasContent || isIdle) return { presets: [FOR_CONTENT] };
  if (!given.wallpaper) return { presets: [null] };
  const halfSpeed = { delay: 2 * (flagsOf(FOR_WALLPAPER).delay ?? DEFAULTS.delay) };
  return { presets: [FOR_WALLPAPER], defaults: halfSpeed };
}

/** Whether there is one logo file, with no other content or layout option but a caption. */
function isLoneLogo(given: Layer): boolean {
  return Boolean(given.logo) && !isFolder(given.logo!) && !hasContentBesideLogo(given) &&
    !given.fill && !given.position;
}

function resolve(request: SceneRequest, preset: PresetName | null, defaults: Layer): SceneOptions {
  const { below, above } = request;
  const all: Layer = Object.assign({}, ...below, preset && flagsOf(preset), defaults, ...above);
  const ink = isPale(all.background ?? 0) ? 0x000000 : 0xffffff;
  const scene = recordOf(["scene"], { foreground: ink, "mouse-foreground": ink, ...all });
  const options = { ...scene, preset };
  checkScene(options);
  return options;
}

const presetFlags = new Map<PresetName, Layer>();

function flagsOf(preset: PresetName): Layer {
  const { flags } = PRESETS[preset];
  return getOrInsert(presetFlags, preset, () => parseCommandLine(flags.split(" ")).flags);
}

/** Content lies over the scene, unless the balls are drawn as the logo or the logo only lends colours. */
function useOfContent(
  request: SceneRequest,
  given: Layer,
  options: SceneOptions,
): Pick<SlideScene, "balls" | "hasLogoOver" | "usesOwnMark"> {
  const preset = presetOf(options);
  const isGathering = options.dust > 0 && options["dust-source"] === "logo";
  const purpose = preset?.showsLogo ?? (isGathering ? "formed" : null);
  const isAsked = logoPathOf(given) !== null;
  const hasLogo = isAsked && !request.lacksLogo;
  const hasBalls = options.mode === "balls" && !isCrowd(options) && !request.isCode;
  const isOriginal = !preset || preset.isUnscaled;

  const isNamed = request.preset !== null || (options.preset === null && !given.backdrop);
  const usesOwnMark = !isAsked &&
    (purpose === "balls" && hasBalls
      ? !given.text
      : purpose !== null && isNamed && !hasContentBesideLogo(given));
  const areBallsLogos = hasBalls && (hasLogo || usesOwnMark) &&
    Boolean(
      purpose === "balls" || given.model || given.image ||
        (isOriginal && !purpose && isLoneLogo(given)),
    );
  const areBallsWords = hasBalls && purpose === "balls" && !isAsked && Boolean(given.text);
  const onlyLendsColors = isLogoPalette(options.palette) && isNamed && !purpose;
  return {
    balls: areBallsLogos ? "logo" : areBallsWords ? "text" : null,
    hasLogoOver: (hasLogo || usesOwnMark) && !areBallsLogos && !onlyLendsColors,
    usesOwnMark,
  };
}
