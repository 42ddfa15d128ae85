// What a visitor has made. It has the shape of a configuration file, so that the page and the
// program play the same slides.
import type { Layer } from "../../options/argv.ts";
import type { Source } from "../../options/sections.ts";
import type { Slideshow } from "../../options/slide.ts";
import { buildSlideshow } from "../../options/slideshow.ts";
import { LOGO_OPTIONS, type OptionName } from "../../options/table.ts";
import { isFontFile } from "../../options/traits.ts";

/** Files by their paths, with slashes. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** A section of the file. Its `preset`, if it has one, is a built-in preset. */
export interface WorkSlide {
  readonly name: string;
  readonly options: Layer;
}

export interface Work {
  /** The lines above the first section. */
  readonly options: Layer;
  /** Empty for a single scene or a cycle of presets. */
  readonly slides: readonly WorkSlide[];
  /** The files of each drop lie in a folder of their own, so that equal names do not clash. */
  readonly files: Files;
}

/** The name of the slide that an edit is for, or null for all slides. */
export type Target = string | null;

export const NO_WORK: Work = { options: {}, slides: [], files: new Map() };

export function sourceOf({ options, slides }: Work): Source {
  const sections = slides.map((slide, index) => ({ ...slide, place: `Slide ${index + 1}` }));
  return { options, sections, playsSections: true, isPage: true };
}

/** @throws InputError If the options contradict each other, or together pass a limit. */
export function slideshowOf(work: Work): Slideshow {
  return buildSlideshow([sourceOf(work)]);
}

/** The work with only one slide, which is due at any time. */
export function previewOf(work: Work, target: Target): Work {
  const slide = slideNamed(work, target);
  if (!slide) return work;
  return { ...work, slides: [{ ...slide, options: { ...slide.options, when: null } }] };
}

export function slideNamed({ slides }: Work, target: Target): WorkSlide | undefined {
  return slides.find(({ name }) => name === target);
}

/** The options that the visitor has set for a target. */
export function optionsOf(work: Work, target: Target): Layer {
  return { ...work.options, ...slideNamed(work, target)?.options };
}

/** Replaces the options of one slide, or the options that hold for all slides. */
export function withLayer(work: Work, target: Target, change: (options: Layer) => Layer): Work {
  if (target === null) return { ...work, options: change(work.options) };
  return withEachSlide(work, ({ name, options }) => name === target ? change(options) : options);
}

export function withEachSlide(work: Work, change: (slide: WorkSlide) => Layer): Work {
  return { ...work, slides: work.slides.map((slide) => ({ ...slide, options: change(slide) })) };
}

export function filterLayer(layer: Layer, isKept: (name: OptionName) => boolean): Layer {
  return Object.fromEntries(Object.entries(layer).filter(([name]) => isKept(name as OptionName)));
}

export function without(layer: Layer, names: readonly OptionName[]): Layer {
  return filterLayer(layer, (name) => !names.includes(name));
}

/** The options of a layer whose values are paths. */
export function fileOptionsOf(layer: Layer): OptionName[] {
  const logos = LOGO_OPTIONS.filter((name) => layer[name]);
  return isFontFile(layer["font-family"] ?? null) ? [...logos, "font-family"] : logos;
}

/** Drops the files of each drop that no option names any more. */
export function withoutUnusedFiles(work: Work): Work {
  const used = new Set(namedPaths(work).map(dropFolderOf));
  const kept = [...work.files].filter(([path]) => used.has(dropFolderOf(path)));
  return kept.length === work.files.size ? work : { ...work, files: new Map(kept) };
}

/** A folder for the files of a new drop. */
export function newDropFolder(work: Work): string {
  const taken = new Set([...work.files.keys(), ...namedPaths(work)].map(dropFolderOf));
  let number = 1;
  while (taken.has(`drop-${number}/`)) number++;
  return `drop-${number}/`;
}

export function dropFolderOf(path: string): string {
  return path.match(/^drop-\d+\//)?.[0] ?? "";
}

/** A message or a path, with files named as the visitor knows them. */
export function withoutDropFolders(text: string): string {
  return text.replaceAll(/\bdrop-\d+\//g, "");
}

function namedPaths({ options, slides }: Work): string[] {
  const layers = [options, ...slides.map((slide) => slide.options)];
  return layers.flatMap((layer) => fileOptionsOf(layer).map((name) => String(layer[name])));
}
