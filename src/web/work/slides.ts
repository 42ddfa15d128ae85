// Adding, copying, moving, renaming and removing slides.
import { InputError, quote } from "../../errors.ts";
import type { Layer } from "../../options/argv.ts";
import { isBuiltIn, MAX_SECTIONS, plainName, presetOf } from "../../options/presets.ts";
import { MAX_NAME } from "../../options/sections.ts";
import { MESSAGE_OPTIONS, presetsOf, TUNING_OPTIONS } from "./edits.ts";
import { filterLayer, slideshowOf, without, type Work, type WorkSlide } from "./work.ts";

/** Turns a single scene into the first slide of a sign. Its scene goes beneath the slides to come. */
export function asSign(work: Work): Work {
  if (work.slides.length > 0) return work;
  const { slides } = slideshowOf(work);
  const { preset } = slides[0].scenes[0].options;
  // A preset whose balls are the logo suits no other slide.
  const isOwnScene = slides.length === 1 && presetOf({ preset })?.showsLogo === "balls";
  const backdrop = slides.map(presetsOf).join();
  const ownNames = isOwnScene ? [...MESSAGE_OPTIONS, ...TUNING_OPTIONS] : MESSAGE_OPTIONS;
  const own = filterLayer(work.options, (name) => ownNames.includes(name));
  const shared = without(work.options, [...ownNames, "preset"]);
  return {
    ...work,
    options: preset && !isOwnScene ? { ...shared, backdrop } : shared,
    slides: [{ name: freeName([]), options: isOwnScene ? { ...own, preset } : own }],
  };
}

/** Puts a new slide at an index, under a name that no other slide has. */
export function withSlideAt(work: Work, index: number, options: Layer, stem?: string): Work {
  if (work.slides.length >= MAX_SECTIONS) {
    throw new InputError(`A sign can have at most ${MAX_SECTIONS} slides`);
  }
  const slides = [...work.slides];
  slides.splice(index, 0, { name: freeName(slides, stem), options });
  return { ...work, slides };
}

export function withSlideCopied(work: Work, index: number): Work {
  const { name, options } = work.slides[index];
  return withSlideAt(work, index + 1, options, name.replace(/ \d+$/, "").slice(0, MAX_NAME - 4));
}

export function withSlideMoved(work: Work, from: number, to: number): Work {
  if (to < 0 || to >= work.slides.length) return work;
  const slides = [...work.slides];
  slides.splice(to, 0, ...slides.splice(from, 1));
  return { ...work, slides };
}

export function withoutSlide(work: Work, index: number): Work {
  return { ...work, slides: work.slides.filter((_, at) => at !== index) };
}

export function withSlideRenamed(work: Work, index: number, typed: string): Work {
  const name = plainName(typed);
  if (name === "" || name.length > MAX_NAME || /[,[\]]/.test(name)) {
    throw new InputError(`A name has 1 to ${MAX_NAME} characters, and no comma or square bracket`);
  }
  if (isBuiltIn(name) || work.slides.some((slide, at) => at !== index && slide.name === name)) {
    throw new InputError(`A scene or another slide is already called ${quote(name)}`);
  }
  const slides = work.slides.map((slide, at) => at === index ? { ...slide, name } : slide);
  return { ...work, slides };
}

/** Whether a slide still has the name that the page gave it. */
export function isUnnamed({ name }: WorkSlide): boolean {
  return /^slide[ -]\d+$/.test(name);
}

function freeName(slides: readonly WorkSlide[], stem = "slide"): string {
  const isFree = (name: string): boolean => slides.every((slide) => slide.name !== name);
  if (stem !== "slide" && !isBuiltIn(stem) && isFree(stem)) return stem;
  let number = stem === "slide" ? 1 : 2;
  while (!isFree(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}
