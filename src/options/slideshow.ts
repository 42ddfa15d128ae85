// Turns the sources of options into slides. Only this file and choose_scenes.ts know which source
// overrides which, and what is shown by default.
import { InputError } from "../errors.ts";
import type { Layer } from "./argv.ts";
import { type SceneRequest, scenesFor } from "./choose_scenes.ts";
import { checkRun, USES } from "./conflicts.ts";
import { checkPresets, isBuiltIn, PRESET_NAMES } from "./presets.ts";
import { inheritedOptions, type Section, type Source } from "./sections.ts";
import type { LogoIndex, Slide, Slideshow } from "./slide.ts";
import { LOGO_OPTIONS, type OptionName, ROWS } from "./table.ts";
import { hasContentBesideLogo, isFolder, logoPathOf, recordOf } from "./traits.ts";

/** How long a slide is shown by default. */
const SECONDS = { preset: 60, presetOnPage: 40, section: 30, logoOfFolder: 14 };

/** For callers that have not looked at any file yet. A folder counts as one logo. */
const UNCHECKED_LOGOS: LogoIndex = { filesAt: (path) => [path], isCode: () => false };

/**
 * The run and the slides that some sources of options describe.
 *
 * @param sources Each source overrides the sources before it.
 * @param logos The contents of folders, and the files that cannot be read.
 * @throws InputError If options contradict each other, or together pass a limit.
 */
export function buildSlideshow(sources: readonly Source[], logos = UNCHECKED_LOGOS): Slideshow {
  const layers = layersOf(sources);
  const given: Layer = Object.assign({}, ...layers);
  const sections = new Map(
    sources.flatMap(({ sections = [] }) => sections.map((s) => [s.name, s])),
  );
  checkPresets(given.preset, [...sections.keys()], "--preset");

  // A preset overrides the sources before the source that names it, and yields to the rest.
  const presetAt = layers.findLastIndex(({ preset }) => preset);
  const cycleAt = layers.findLastIndex(({ cycle, shuffle }) => cycle || shuffle);
  const signAt = sources.findLastIndex((source) => source.playsSections && source.sections?.length);
  const signNames = sources[signAt]?.sections?.map(({ name }) => name) ?? [];
  const playsSign = signAt > presetAt;
  const names = playsSign ? signNames : given.preset?.split(",") ?? [];
  const isPage = sources.some((source) => source.isPage);

  const requestFor = (name: string | null): SceneRequest => {
    const section = name === null ? undefined : sections.get(name);
    if (section) {
      const fileAt = sources.findIndex((source) => source.sections?.includes(section));
      const split = Math.max(presetAt, fileAt + 1);
      const { preset, ...own } = inheritedOptions(section, sections);
      const above = [layers[fileAt], own, ...layers.slice(split)];
      return { below: layers.slice(0, split), above, preset, isSection: true };
    }
    const backdropAt = layers.findLastIndex(({ backdrop }) => backdrop);
    const split = Math.max(name ? presetAt : backdropAt, cycleAt, 0);
    return {
      below: layers.slice(0, split),
      above: layers.slice(split),
      preset: isBuiltIn(name) ? name : null,
      startsCycle: names.length === 1 && cycleAt >= presetAt && !isFolder(logoPathOf(given)),
      isPage,
    };
  };

  const slidesFor = (name: string | null): Slide[] => {
    const section = name === null ? undefined : sections.get(name);
    const own: Layer = section ? inheritedOptions(section, sections) : {};
    return inPlaceOf(section, () =>
      slidesOf(name, requestFor(name), logos).map((slide) => ({
        ...slide,
        seed: own.seed ?? null,
        seconds: own.duration ?? own.cycle ?? given.cycle ?? usualSeconds(slide, !!section, isPage),
      })));
  };

  // A fault in a section is reported even if the section is not played.
  const slidesOfSections = new Map([...sections.keys()].map((name) => [name, slidesFor(name)]));
  const listed = given.shuffle ? [...new Set(names)] : names;
  const slides = names.length === 0 ? slidesFor(null) : listed.flatMap((name) => {
    return slidesOfSections.get(name) ?? (names.length > 1 ? unlessRefused(name) : slidesFor(name));
  });
  // If the other options take every preset of a list past a limit, this throws the reason.
  if (slides.length === 0) slides.push(...slidesFor(names[0]));

  function unlessRefused(name: string): Slide[] {
    try {
      return slidesFor(name);
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  }

  const [first] = slides;
  const isCycle = !playsSign && (names.length > 1 || first.scenes.length > 1);
  const run = recordOf(["run", "slide"], {
    ...defaultsOfUse(given),
    ...given,
    preset: names.join() || (isCycle ? null : first.scenes[0].options.preset),
    cycle: given.cycle ?? (isCycle ? first.seconds : null),
  });
  checkRun(run, first.scenes[0].options);

  const idleScenes = sections.has(first.name!)
    ? scenesFor({ below: [], above: layers, preset: null, isSection: true, isIdle: true })
    : slides.flatMap(({ scenes }, i) => i === 0 || names.length > 1 ? scenes : []);
  const warnings = slides.flatMap((slide) => warningsOf(slide, slides));
  if (signAt >= 0 && presetAt === signAt && !names.some((name) => sections.has(name))) {
    warnings.push(
      `${sections.get(signNames[0])!.place}: no section is played, because preset stands above ` +
        `them: to show the sections over that scene, write "backdrop: ${given.preset}"`,
    );
  }
  return {
    run,
    slides,
    idle: {
      ...first,
      ...{ id: "idle", name: null, when: null, seed: null, isEmpty: false, isFromFolder: false },
      seconds: given.cycle ?? SECONDS.preset,
      content: recordOf(["content"], {}),
      scenes: idleScenes.map((scene) => ({ ...scene, ...NO_CONTENT })),
    },
    choices: [...sections.keys(), ...PRESET_NAMES],
    warnings: [...new Set(warnings)],
  };
}

const NO_CONTENT = { balls: null, hasLogoOver: false, usesOwnMark: false };

/** One slide, or one slide for each logo of a folder. */
function slidesOf(name: string | null, request: SceneRequest, logos: LogoIndex): Slide[] {
  const given: Layer = Object.assign({}, ...request.below, ...request.above);
  const content = recordOf(["content"], given);
  const [option, rival] = LOGO_OPTIONS.filter((each) => content[each]);
  if (rival) throw new InputError(`give --${option} or --${rival}, not both`);

  const path = logoPathOf(content);
  const files = path === null ? [] : logos.filesAt(path);
  const lacksLogo = path !== null && files.length === 0;
  const isCode = files.length === 1 && logos.isCode(files[0]);
  const scenes = scenesFor({ ...request, lacksLogo, isCode });
  return (files.length > 0 ? files : [null]).map((file) => ({
    id: `${name ?? ""}:${isFolder(path) ? file : ""}`,
    name,
    scenes,
    content: option ? { ...content, [option]: file } : content,
    seconds: 0,
    when: given.when ?? null,
    seed: null,
    isFromFolder: isFolder(path),
    isEmpty: lacksLogo && !hasContentBesideLogo(content),
  }));
}

function usualSeconds(slide: Slide, isSection: boolean, isPage: boolean): number {
  if (isSection) return SECONDS.section;
  if (slide.isFromFolder && slide.scenes.length === 1) return SECONDS.logoOfFolder;
  return isPage && slide.name === null ? SECONDS.presetOnPage : SECONDS.preset;
}

/** Each source's options, less those that a later source cancels. */
function layersOf(sources: readonly Source[]): Layer[] {
  const useAt = sources.findLastIndex(({ options }) => USES.some((use) => options[use]));
  const resetAt = sources.findLastIndex(({ resetsScene }) => resetsScene);
  return sources.map(({ options }, at) => {
    const isKept = (name: OptionName): boolean =>
      !(at < useAt && USES.some((use) => use === name)) && !(at < resetAt && ROWS[name].role);
    return Object.fromEntries(
      Object.entries(options).filter(([name]) => isKept(name as OptionName)),
    );
  });
}

function defaultsOfUse({ saver, wallpaper, root, "window-id": window }: Layer): Layer {
  return {
    ...(saver || wallpaper) && { monitor: "all" },
    ...(saver || wallpaper || root || window) && { battery: "slow" },
    ...wallpaper && { "max-fps": 25 },
  };
}

/** Runs some work, and adds a section's file and line to any complaint. */
function inPlaceOf<T>(section: Section | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!section || !(error instanceof InputError)) throw error;
    throw new InputError(`${section.place}: ${error.message}`);
  }
}

function warningsOf({ content }: Slide, all: readonly Slide[]): string[] {
  const tellsTime = ({ content }: Slide): boolean =>
    content.clock || /\{time\}/i.test(content.caption ?? "");
  return [
    content.clock && content.countdown &&
    "a countdown takes the place of the clock: put {time} in a caption",
    content["clock-format"] && !all.some(tellsTime) &&
    "the clock's format is for a clock, or for {time} in a caption: add one of those",
    content.then && !all.some(({ content }) => content.countdown) &&
    "--then gives the words for the end of a countdown: add a countdown",
  ].filter((line) => typeof line === "string");
}
