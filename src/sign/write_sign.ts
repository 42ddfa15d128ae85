// Decides what goes into a saved sign: what it plays, and nothing else. The page and the build
// task both use it. Files and sections are numbered, so that none of the maker's names is kept.
import { InputError } from "../errors.ts";
import type { Decoders } from "../logo/formats/decoders.ts";
import { asciiOf, type LogoFile, refuse } from "../logo/formats/logo_file.ts";
import type { LogoOptions } from "../logo/logo.ts";
import { readLogo } from "../logo/read_logo.ts";
import type { Layer } from "../options/argv.ts";
import { writtenValue } from "../options/resource_lines.ts";
import type { Source } from "../options/sections.ts";
import type { Slide } from "../options/slide.ts";
import { LOGO_OPTIONS, type OptionName, plainValue, resourceOf, ROWS } from "../options/table.ts";
import { hasWords, isFolder, isFontFile, logoPathOf } from "../options/traits.ts";
import { type PlayedPart, playedPart } from "./played_part.ts";
import type { Sign } from "./sign_data.ts";
import { stripLogo } from "./strip/strip_logo.ts";

const CONFIG_NAME = "sign.conf";
/** The extension of a font file, by the file's first four bytes. */
const FONT_KINDS = new Map([["\0\x01\0\0", "ttf"], ["true", "ttf"], ["OTTO", "otf"], [
  "wOF2",
  "woff2",
]]);
/** How many sections or logos the summary names. */
const MAX_NAMED = 12;

/** Where the maker's files are. Each method throws an `InputError` with what is wrong. */
export interface SignSource {
  readonly decoders: Decoders;
  /** The paths of the logos in a folder, in the order of play. */
  list(folder: string): readonly string[];
  open(path: string): LogoFile;
}

export interface WrittenSign extends Sign {
  /** One line that tells the maker what went in. */
  readonly summary: string;
  /** A line for each logo or font that is damaged or missing, or cannot be shown whole. */
  readonly problems: readonly string[];
  /** False if a logo or font that the options name is lost, or all the logos of a folder are. */
  readonly isComplete: boolean;
}

/**
 * @param config What the sign's configuration file says.
 * @param keepsSectionNames Set for a file that its maker will edit.
 * @throws InputError If no slide is left once the unreadable logos are left out.
 */
export async function writeSign(
  config: Source,
  source: SignSource,
  { keepsSectionNames = false } = {},
): Promise<WrittenSign> {
  const copies = new Copies(source);
  for (const slide of playedPart(config, keepsSectionNames).slides) {
    await copies.addLogos(slide);
    await copies.addFont(slide);
  }
  const problems = [...copies.problems];

  let played: PlayedPart;
  try {
    played = playedPart(config, keepsSectionNames, copies.lost);
  } catch (error) {
    throw new InputError([...problems, (error as Error).message].join("\n"));
  }
  const text = configText(played, copies.paths);
  if (text !== "") copies.files.set(CONFIG_NAME, new TextEncoder().encode(text));
  return {
    hash: "#kiosk",
    files: copies.files,
    summary: summaryOf(played, copies),
    problems,
    isComplete: copies.lost.size === 0,
  };
}

/** The stripped copies of the files that a sign's options name. */
class Copies {
  readonly files = new Map<string, Uint8Array>();
  /** For each path in the maker's options, the path inside the sign. */
  readonly paths = new Map<string, string>();
  /** The paths in the maker's options that gave no logo or font. */
  readonly lost = new Set<string>();
  /** The paths of the logos that were copied. */
  readonly originals: string[] = [];
  readonly fonts: string[] = [];
  readonly problems = new Set<string>();

  constructor(readonly source: SignSource) {}

  /** Copies the logo, or the folder of logos, that a slide shows. */
  async addLogos({ content, scenes: [scene] }: Slide): Promise<void> {
    const options = { ...content, background: scene.options.background };
    const named = logoPathOf(content);
    if (named === null || this.paths.has(named) || this.lost.has(named)) return;
    const folder = `logos-${this.paths.size + 1}/`;
    const paths = isFolder(named) ? await this.#orReport(() => this.source.list(named)) : [named];
    const copied: string[] = [];
    for (const path of paths ?? []) {
      const stem = String(copied.length + 1);
      const copy = await this.#orReport(() => this.#addLogo(path, options, folder, stem));
      if (copy) copied.push(copy);
    }
    if (copied.length === 0) this.lost.add(named);
    else this.paths.set(named, isFolder(named) ? folder : copied[0]);
  }

  /** Copies the font file of a slide, if the slide has words and its font is a file. */
  async addFont({ content }: Slide): Promise<void> {
    const path = hasWords(content) ? content["font-family"] : null;
    if (path === null || !isFontFile(path) || this.paths.has(path) || this.lost.has(path)) return;
    await this.#orReport(() => {
      const file = this.source.open(path);
      const bytes = file.read(0, file.size);
      const extension = FONT_KINDS.get(asciiOf(bytes, 0, 4));
      if (!extension) refuse(file, "is not a TTF, OTF or WOFF2 font");
      const copy = `font-${this.fonts.push(path)}.${extension}`;
      this.files.set(copy, bytes);
      this.paths.set(path, copy);
    });
    if (!this.paths.has(path)) this.lost.add(path);
  }

  async #addLogo(
    path: string,
    options: LogoOptions,
    folder: string,
    stem: string,
  ): Promise<string> {
    const file = this.source.open(path);
    // Reading the logo as a player would finds any damage now, and not in front of the audience.
    const warn = (message: string): void => void this.problems.add(message);
    await readLogo(file, options, { decoders: this.source.decoders, warn });

    // Linked files get no extension, so that a folder does not play a texture as a logo.
    const linked = new Map<string, Uint8Array>();
    const { bytes, extension } = await stripLogo(file, (content) => {
      const name = `${stem}-${linked.size + 1}`;
      linked.set(name, content);
      return name;
    });
    const copy = `${folder}${stem}.${extension}`;
    this.files.set(copy, bytes);
    for (const [name, content] of linked) this.files.set(folder + name, content);
    this.originals.push(path);
    return copy;
  }

  async #orReport<T>(work: () => T | Promise<T>): Promise<T | null> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.problems.add(`Left out: ${error.message}`);
      return null;
    }
  }
}

/** The file is written from the parsed options, so it has no comments and no includes. */
function configText({ shared, sections }: PlayedPart, paths: ReadonlyMap<string, string>): string {
  const lineOf = ([name, value]: [OptionName, unknown]): string => {
    const isPath = name === "font-family"
      ? isFontFile(String(value))
      : LOGO_OPTIONS.some((option) => option === name);
    if (isPath) return resourceLine(name, paths.get(String(value)) ?? null);
    if (ROWS[name].isDesktopOnly) return "";
    if (ROWS[name].isRepeated && value) {
      return String(value).split("\n").map((line) => resourceLine(name, line)).join("");
    }
    // The resource for --bounce is the original's boolean, cbounce.
    return resourceLine(name, name === "bounce" ? value === "correct" : plainValue(name, value));
  };
  const linesOf = (layer: Layer): string =>
    (Object.entries(layer) as [OptionName, unknown][]).map(lineOf).join("");
  return linesOf(shared) +
    sections.map(({ name, layer }) => `[${name}]\n${linesOf(layer)}`).join("");
}

function resourceLine(name: OptionName, value: unknown): string {
  const text = value === null ? "" : writtenValue(String(value));
  return `${resourceOf(name)}: ${text}\n`;
}

function summaryOf({ sections }: PlayedPart, { originals, fonts }: Copies): string {
  const listed = (noun: string, names: readonly string[]): string => {
    const more = names.length > MAX_NAMED ? ", …" : "";
    const plural = names.length === 1 ? "" : "s";
    return `${names.length} ${noun}${plural} (${names.slice(0, MAX_NAMED).join(", ")}${more})`;
  };
  const titles = sections.map(({ title }) => title);
  const nameOf = (path: string): string => path.replace(/.*[\\/]/s, "");
  const parts = [
    titles.length > 0 ? listed("slide", titles) : "the scene's options",
    originals.length > 0 ? listed("logo", originals.map(nameOf)) : "no logo",
    ...fonts.length > 0 ? [listed("font", fonts.map(nameOf))] : [],
  ];
  return `The sign holds ${parts.join(" and ")}`;
}
