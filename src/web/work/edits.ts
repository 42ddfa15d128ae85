// What each control does to the work. No default is written here: `buildSlideshow` is asked.
import type { Layer } from "../../options/argv.ts";
import type { Slide } from "../../options/slide.ts";
import { LOGO_OPTIONS, type OptionName, optionsWhere, ROWS } from "../../options/table.ts";
import {
  fileOptionsOf,
  filterLayer,
  NO_WORK,
  slideshowOf,
  type Target,
  withEachSlide,
  withLayer,
  without,
  type Work,
} from "./work.ts";

/** What makes a slide differ from the others. A value for all slides does not replace these. */
export const MESSAGE_OPTIONS: readonly OptionName[] = [
  ...LOGO_OPTIONS,
  "text",
  "line",
  "qr",
  "clock",
  "countdown",
  "then",
  "caption",
  "when",
];

/** A slide can go without these although they are set for all slides. */
const OPTIONAL_IN_SLIDES: readonly OptionName[] = [...MESSAGE_OPTIONS, "palette", "font-family"];

/** The options that tune one particular scene. They would spoil another preset. */
export const TUNING_OPTIONS = optionsWhere(({ role }) => role !== undefined);
const SCENE_OPTIONS: readonly OptionName[] = [...TUNING_OPTIONS, "preset", "backdrop", "seed"];

/**
 * Sets an option, or with null takes the option away. The edit tunes the scene that is on show, and
 * never swaps that scene for another.
 *
 * @param playing The preset that is on show.
 */
export function withOption(
  work: Work,
  target: Target,
  name: OptionName,
  value: unknown,
  playing: string | null = null,
): Work {
  const edited = withValue(work, ROWS[name].record === "run" ? null : target, name, value);
  const choosesScenes = ["backdrop", "cycle", "shuffle"].includes(name);
  if (value === null || choosesScenes) return edited;

  const before = slideshowOf(work).slides;
  const after = slideshowOf(edited).slides;
  const hasLostScene = (index: number): boolean =>
    presetsOf(before[index]) !== presetsOf(after[index]) &&
    // Content may choose the scene that suits it, unless a cycle was playing.
    (ROWS[name].record !== "content" || before[index].scenes.length > 1);
  if (work.slides.length === 0) {
    return hasLostScene(0) ? withValue(edited, null, "preset", playing) : edited;
  }
  return withEachSlide(edited, (slide) => {
    const index = before.findIndex((each) => each.name === slide.name);
    const { preset } = before[index].scenes[0].options;
    return preset && hasLostScene(index) ? { ...slide.options, preset } : slide.options;
  });
}

/** Chooses a preset as it was tuned, or with null each preset in turn. The content stays. */
export function withPreset(work: Work, target: Target, preset: string | null): Work {
  const tour = slideshowOf(NO_WORK).slides[0];
  if (work.slides.length === 0) {
    const options = without(work.options, [...SCENE_OPTIONS, "cycle", "shuffle"]);
    if (preset) return { ...work, options: { ...options, preset } };
    const isCycle = slideshowOf({ ...work, options }).slides[0].scenes.length > 1;
    return { ...work, options: isCycle ? options : { ...options, cycle: tour.seconds } };
  }
  const choice = preset && target !== null ? { preset } : { backdrop: preset ?? presetsOf(tour) };
  const cleared = target === null
    ? withEachSlide(work, ({ options }) => without(options, SCENE_OPTIONS))
    : withTuningInSlides(work);
  return withLayer(
    cleared,
    target,
    (options) => ({ ...without(options, SCENE_OPTIONS), ...choice }),
  );
}

/** Shows a file or a folder as the logo, or with null shows no logo. */
export function withLogo(
  work: Work,
  target: Target,
  path: string | null,
  playing: string | null = null,
): Work {
  const cleared = LOGO_OPTIONS.reduce((each, name) => withValue(each, target, name, null), work);
  return withOption(cleared, target, "logo", path, playing);
}

/** Takes every logo and font file out of the work. */
export function withoutFiles(work: Work): Work {
  const strip = (options: Layer): Layer => without(options, fileOptionsOf(options));
  return withEachSlide(withLayer(work, null, strip), ({ options }) => strip(options));
}

export function presetsOf({ scenes }: Slide): string {
  return scenes.map(({ options }) => options.preset).join();
}

/** Gives each slide its own copy of the shared tuning, so that one slide can then drop it. */
function withTuningInSlides(work: Work): Work {
  const tuning = filterLayer(work.options, (name) => TUNING_OPTIONS.includes(name));
  const rest = withLayer(work, null, (options) => without(options, TUNING_OPTIONS));
  return withEachSlide(rest, ({ options }) => ({ ...tuning, ...options }));
}

function withValue(work: Work, target: Target, name: OptionName, value: unknown): Work {
  // A slide goes without what holds for all slides by giving an empty value.
  const optsOut = target !== null && OPTIONAL_IN_SLIDES.includes(name) &&
    Boolean(work.options[name]);
  // Above the sections, `duration` is the length of the whole run, and so no rival of `cycle`.
  const rivals = target === null && name === "cycle" ? [] : rivalsOf(name);
  const edited = withLayer(work, target, (options) => {
    const rest = without(options, rivals);
    return value === null && !optsOut ? without(rest, [name]) : { ...rest, [name]: value };
  });
  if (target !== null) return edited;
  return withEachSlide(edited, ({ options }) => {
    // Once a shared value has gone, no control would show that a slide had opted out of it.
    const isStaleOptOut = value === null && options[name] === null;
    const keepsOwn = MESSAGE_OPTIONS.includes(name) && !isStaleOptOut;
    return keepsOwn ? options : without(options, [name, ...rivalsOf(name)]);
  });
}

/** The options that say the same thing about a slide as `name` does. */
function rivalsOf(name: OptionName): OptionName[] {
  if (name === "backdrop") return ["preset"];
  if (name === "cycle") return ["duration"];
  return name === "duration" ? ["cycle"] : [];
}
