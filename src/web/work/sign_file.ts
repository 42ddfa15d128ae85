// Opens a sign's configuration file, or a saved sign, as work that can be edited.
import { InputError, type Warn } from "../../errors.ts";
import type { Layer } from "../../options/argv.ts";
import { USES } from "../../options/conflicts.ts";
import { readResourceFile } from "../../options/resources.ts";
import { inheritedOptions, NEVER_OVERRIDDEN, type Source } from "../../options/sections.ts";
import { buildSlideshow } from "../../options/slideshow.ts";
import { differences, type OptionName, ROWS } from "../../options/table.ts";
import { isFolder, isFontFile } from "../../options/traits.ts";
import { LOGO_FILE } from "../../player/asset_cache.ts";
import type { Sign } from "../../sign/sign_data.ts";
import { decodeText } from "../../text/decode.ts";
import { readAddress, sourcesOf } from "../flags.ts";
import { baseOf, findFile, findLogo, folderOf, inFolder } from "./paths.ts";
import { withSlideAt } from "./slides.ts";
import {
  fileOptionsOf,
  type Files,
  filterLayer,
  newDropFolder,
  NO_WORK,
  without,
  type Work,
} from "./work.ts";

const MAX_CONFIG_BYTES = 2 ** 20;
/** Other programs' files have such names too, so their content has to decide. */
const MAYBE_CONFIG = /(\.(ini|cfg|ad|txt)|(^|\/)config)$/i;
const HEADING = /^[ \t]*\[[^\]\n]+\][ \t\r]*$/m;

/** The files that could be a sign's configuration. A file that another includes does not count. */
export function findConfigs(files: Files): string[] {
  const small = [...files.keys()].filter((path) => files.get(path)!.length <= MAX_CONFIG_BYTES);
  const confs = small.filter((path) => /\.conf$/i.test(path));
  const others = small.filter((path) => MAYBE_CONFIG.test(path) && setsOptions(files, path));
  const texts = [...confs, ...others].map((path) => decodeText(files.get(path)!));
  const isOuter = (path: string): boolean =>
    !texts.some((text) => text.includes("include") && text.includes(`${baseOf(path)}"`));
  const choices = [confs.filter(isOuter), others.filter(isOuter), confs, others];
  return choices.find(({ length }) => length > 0) ?? [];
}

/** @param path One of `findConfigs`. */
export function workOfConfig(dropped: Files, path: string, warn: Warn): Work {
  const folder = newDropFolder(NO_WORK);
  const files = inFolder(folder, dropped);
  return merge(readConfig(files, folder + path, warn), {}, files, warn);
}

/** @param hash Flags from the address, which override the sign's own flags. */
export function workOfSign(sign: Sign, hash: string, warn: Warn): Work {
  const folder = newDropFolder(NO_WORK);
  const files = inFolder(folder, sign.files);
  const [config] = findConfigs(files);
  const parsed: Source = config
    ? readConfig(files, config, warn)
    : { options: files.size > 0 ? { logo: findLogo(files) } : {} };
  const names = parsed.sections?.map(({ name }) => name);
  const flags = readAddress(`${sign.hash}&${hash.replace(/^#/, "")}`, warn, names);
  return merge(parsed, flags, withFoldersFilled(files, parsed, folder), warn);
}

function setsOptions(files: Files, path: string): boolean {
  if (/\.txt$/i.test(path) && !HEADING.test(decodeText(files.get(path)!))) return false;
  try {
    return layersOf(readConfig(files, path, () => {})).some((layer) =>
      Object.keys(layer).length > 0
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function readConfig(files: Files, origin: string, warn: Warn): Source {
  const locate = (name: string, from: string): string =>
    folderOf(from) + name.replaceAll("\\", "/").replace(/^\.\//, "");
  const parsed = readResourceFile({
    origin,
    name: "attraction",
    audience: "own",
    warn,
    locate,
    read(path) {
      const found = findFile(files, path);
      if (found === undefined) throw new InputError(`${path} is not among the files`);
      return decodeText(files.get(found)!);
    },
    locateLogo(name, from) {
      const path = locate(name, from);
      const isFile = LOGO_FILE.test(path) || isFontFile(path);
      return findFile(files, path) ?? (isFile ? path : path.replace(/\/?$/, "/"));
    },
  });
  return { ...parsed, playsSections: true };
}

/** In a sign that 9a7cdcf saved, an empty folder stands for the loose files that nothing names. */
function withFoldersFilled(files: Files, parsed: Source, top: string): Files {
  const named = layersOf(parsed).flatMap((layer) =>
    fileOptionsOf(layer).map((name) => String(layer[name]))
  );
  const paths = [...files.keys()];
  const loose = paths.filter((path) => folderOf(path) === top && !named.includes(path));
  const empty = named.filter((path) => isFolder(path) && !paths.map(folderOf).includes(path));
  const copies = empty.flatMap((folder) =>
    loose.map((path) => [folder + baseOf(path), files.get(path)!] as const)
  );
  return new Map([...files, ...copies]);
}

/** One source that plays what a file plays under some flags. Each played section becomes a slide. */
function merge(parsed: Source, flags: Layer, files: Files, warn: Warn): Work {
  const { slides, warnings } = buildSlideshow(sourcesOf(flags, parsed));
  warnings.forEach((warning) => warn(warning));
  const sections = new Map(parsed.sections?.map((section) => [section.name, section]));
  const unplayed = [...sections.keys()].filter((name) =>
    slides.every((slide) => slide.name !== name)
  );
  if (unplayed.length > 0 && !flags.kiosk) {
    warn(`Left out, as the file does not play them: ${unplayed.join(", ")}`);
  }

  const hasSlides = unplayed.length < sections.size;
  const scene: Layer = slides[0].scenes[0].options;
  const isOverridden = (name: OptionName): boolean =>
    USES.some((use) => use === name)
      ? USES.some((use) => flags[use])
      : !hasSlides && ROWS[name].record === "scene" &&
        differences(parsed.options, scene, [name]).length > 0;
  const options = { ...filterLayer(parsed.options, (name) => !isOverridden(name)), ...flags };
  if (!hasSlides) return { options, slides: [], files };

  let work: Work = { options: without(options, ["preset"]), slides: [], files };
  for (const { name, seconds } of slides) {
    const section = sections.get(name!);
    const own: Layer = section
      ? inheritedOptions(section, sections)
      : { preset: name, duration: seconds };
    const isKept = (option: OptionName): boolean =>
      NEVER_OVERRIDDEN.includes(option) ? own[option] !== null : !(option in flags);
    work = withSlideAt(work, work.slides.length, filterLayer(own, isKept), name!);
  }
  return work;
}

function layersOf({ options, sections = [] }: Source): Layer[] {
  return [options, ...sections.map((section) => section.options)];
}
