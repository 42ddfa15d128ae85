// Writes options out again: as a command line, and as the JSON of --print-config.
import type { Layer } from "./argv.ts";
import { flagsOf } from "./flags.ts";
import type { Slide, SlideScene, Slideshow } from "./slide.ts";
import { buildSlideshow } from "./slideshow.ts";
import { DEFAULTS, differences, type OptionName, type Options, plainValue, ROWS } from "./table.ts";

/** The fewest options that give one scene of a slide, with its content, and no other slide. */
export function optionsFor({ content }: Slide, scene: SlideScene): Layer {
  const { options, given } = scene;
  const tuned = buildSlideshow([{ options: { preset: options.preset } }]).slides[0].scenes[0];
  const all: Layer = { ...options, ...content };
  const names = Object.keys(all) as OptionName[];
  const changed = differences(all, { ...DEFAULTS, ...tuned.options, preset: null }, names);
  // Even a default has to be spelled out if the user gave it, since it may override a resource.
  const needed = names.filter((name) =>
    all[name] !== null && (changed.includes(name) || given.includes(name))
  );
  const plain: Layer = Object.fromEntries(needed.map((name) => [name, all[name]]));

  // With no backdrop or folder, a logo might only lend its colours, or be drawn as each ball.
  const { preset, ...rest } = plain;
  const overBackdrop = { ...rest, ...preset && { backdrop: preset }, position: content.position };
  const showsLogoAlike = (options: Layer): boolean =>
    buildSlideshow([{ options }]).slides[0].scenes[0].hasLogoOver === scene.hasLogoOver;
  return [plain, overBackdrop].find(showsLogoAlike) ?? plain;
}

/** Some options as flags, quoted for a POSIX shell. */
export function commandLineOf(options: Layer): string {
  return (Object.keys(options) as OptionName[]).flatMap((name) => {
    const value = String(plainValue(name, options[name]));
    const flag = flagsOf(name).find(({ implies }) => implies === value);
    if (flag) return `--${flag.spelling}`;
    const values = ROWS[name].isRepeated ? value.split("\n") : [value];
    return values.map((each) => `--${name} ${shellWord(each)}`);
  }).join(" ");
}

export function shellWord(text: string): string {
  return /^[\w@%+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** All options, as they are on the first slide. A cycle of all presets counts as having no preset. */
export function firstOptions({ run, slides: [{ scenes, content }] }: Slideshow): Options {
  const [{ options, given }] = scenes;
  const isOwn = ([name]: [string, unknown]): boolean => given.includes(name as OptionName);
  const scene = run.preset ? options : Object.fromEntries(Object.entries(options).filter(isOwn));
  const { foreground, "mouse-foreground": whenDragged } = options;
  return { ...DEFAULTS, foreground, "mouse-foreground": whenDragged, ...scene, ...content, ...run };
}

/** @param listed The slides, with a slide for each logo of a folder. */
export function configJson(slideshow: Slideshow, listed: readonly Slide[]): string {
  const { help: _h, version: _v, "print-config": _p, xrm: _x, ...options } = firstOptions(
    slideshow,
  );
  const slides = listed.map(({ name, seconds, when, content, scenes }) => ({
    name,
    seconds,
    when,
    content: plainRecord(content),
    scenes: scenes.map(({ options }) => plainRecord(options)),
  }));
  return JSON.stringify({ ...plainRecord(options), slides });
}

function plainRecord(options: Layer): Record<string, unknown> {
  return Object.fromEntries((Object.keys(options) as OptionName[]).map((name) => {
    const value = plainValue(name, options[name]);
    return [name, value && ROWS[name].isRepeated ? String(value).split("\n") : value];
  }));
}
