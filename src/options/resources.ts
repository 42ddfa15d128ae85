// Reads a configuration file: X resources, with includes and, in our own files, INI sections.
import { InputError, type Warn } from "../errors.ts";
import { forEachLine } from "../text/lines.ts";
import { type Layer, parseValue } from "./argv.ts";
import { checkPresets, isBuiltIn } from "./presets.ts";
import { ADDRESSED, type Entry, parseLine } from "./resource_lines.ts";
import { checkInSection, readHeading, type Source } from "./sections.ts";
import { LOGO_OPTIONS, type OptionName, ROWS } from "./table.ts";

const MAX_BYTES = 2 ** 20;
const MAX_INCLUDES = 32;
/** The most characters in a file together with all that it includes. */
const MAX_TOTAL_LENGTH = 2 * MAX_BYTES;
/** A line that gets a warning is slow to check, and a file with so many is no configuration. */
const MAX_WARNINGS = 1000;
const SHOWN_ONCE: readonly OptionName[] = ["text", "qr", ...LOGO_OPTIONS];

const COMMENT = /^[!#;]/;
const INCLUDE = /^#\s*include\s*"(.+)"/;
/** `# include the logo later` is a comment, so an include has no space, or only a file's name. */
const UNQUOTED_INCLUDE = /^#(include\s+\S|\s*include\s+\S+[./]\S+$)/;
const COMMENTED_HEADING = /^[!#;]+\s*(\[[^\]]+\])$/;
/** A Windows folder's last backslash. It continues nothing if the next line stands by itself. */
const FOLDER_AT_END =
  /^([ \t]*[\w.*-]*(?:logo|model|image)[ \t]*[:=].*[^\s\\/:=])\\(?=[ \t]*[\r\n]+[ \t]*(?:[[#;!]|[\w.*-]+[ \t]*[:=]))/gim;

export interface ResourceSource {
  /** The name that messages use: a path, or `RESOURCE_MANAGER`. */
  readonly origin: string;
  /** Our instance name. */
  readonly name: string;
  /**
   * `own` text was written for us, so a bare `mode: lines` counts and a malformed line is an error.
   * The other two are for all programs, and the `server`'s text includes no files.
   */
  readonly audience: "own" | "shared" | "server";
  /** The names of sections that other sources have. */
  readonly sections?: readonly string[];
  readonly warn: Warn;
  /** Set to pass over bad lines and unreadable files, and read the rest. */
  readonly skipsFaults?: boolean;
  /** Is told of a key that is not ours, before the warning about that key. It may throw instead. */
  onUnknownKey?(key: string, complaint: string): void;
  /** The text of a file of at most `limit` bytes. */
  read(path: string, limit: number): string;
  /** The path that a name means when it is written in the file `origin`. */
  locate(name: string, origin: string): string;
  /** Like `locate`, but a logo or font may also be in the current folder. A folder's path ends in a slash. */
  locateLogo(name: string, origin: string): string;
}

/** What has been read so far of a file and the files that it includes. */
interface Progress {
  includes: number;
  length: number;
  warnings: number;
  readonly sections: { name: string; place: string; entries: Entry[] }[];
}

/** Reads text in the format of `.Xresources`. Other programs' lines are ignored. */
export function parseResources(text: string, source: ResourceSource): Source {
  const progress: Progress = { includes: 0, length: text.length, warnings: 0, sections: [] };
  const shared: Entry[] = [];
  const warn = (message: string): void => {
    progress.warnings++;
    source.warn(message);
  };
  addEntries(text, { ...source, warn }, shared, progress);
  const names = [...progress.sections.map(({ name }) => name), ...source.sections ?? []];
  const sections = progress.sections.map(({ entries, ...heading }) => ({
    ...heading,
    options: layerOf(entries, names, source),
  }));
  return { options: layerOf(shared, names, source), sections };
}

export function readResourceFile(source: ResourceSource): Source {
  return parseResources(unlessSkipped(source, () => readText(source)) ?? "", source);
}

function unlessSkipped<T>({ skipsFaults }: ResourceSource, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!skipsFaults || !(error instanceof InputError)) throw error;
  }
}

function layerOf(
  entries: Entry[],
  sections: readonly string[],
  { skipsFaults }: ResourceSource,
): Layer {
  const meant = entries.filter(({ option, value, place, specificity }) => {
    if (option !== "preset" || value === null) return true;
    if (specificity >= ADDRESSED && !skipsFaults) {
      checkPresets(String(value), sections, `${place}: preset`);
    }
    return specificity >= ADDRESSED || String(value).split(",").every(isBuiltIn);
  });
  meant.sort((a, b) => a.specificity - b.specificity);
  return Object.fromEntries(meant.map(({ option, value }) => [option, value]));
}

function readText({ origin: path, read }: ResourceSource): string {
  const text = read(path, MAX_BYTES);
  if (text.includes("\0")) throw new InputError(`${path} is not a text file of resources`);
  return text;
}

/** An included file continues the section that includes it. Its own sections end where it ends. */
function addEntries(
  text: string,
  source: ResourceSource,
  outer: Entry[],
  progress: Progress,
): void {
  const { origin, audience, warn } = source;
  const isOwn = audience === "own";
  const { sections } = progress;
  let entries = outer;
  let isInSection = sections.some((section) => section.entries === outer);
  /** The warning to give if a live line follows a heading that is commented out. */
  let strayLines: string | null = null;
  let isUnderCommentedHeading = false;

  const addComment = (line: string, place: string): void => {
    const [, included] = line.match(INCLUDE) ?? [];
    const [, heading] = line.match(COMMENTED_HEADING) ?? [];
    if (included && audience !== "server") include(included, place, source, entries, progress);
    else if (isOwn && UNQUOTED_INCLUDE.test(line)) {
      warn(`${place}: ignoring an #include with no quotes: write #include "FILE"`);
    } else if (isOwn && heading) {
      isUnderCommentedHeading = true;
      const owner = isInSection ? "the section before" : "all sections";
      strayLines = `${place}: ${heading} is commented out but the lines under it are not, ` +
        `so they apply to ${owner}`;
    }
  };
  const addLine = (line: string, place: string): void => {
    if (COMMENT.test(line)) return addComment(line, place);
    const name = isOwn ? readHeading(line, place, sections) : null;
    if (name === null && strayLines) warn(strayLines);
    strayLines = null;
    if (name !== null) {
      entries = [];
      isInSection = true;
      sections.push({ name, place, entries });
      return;
    }
    const entry = parseLine(line, place, source, isInSection);
    if (!entry) return;
    if (isInSection) checkInSection(entry.option, entry.value, place);
    else if (isUnderCommentedHeading && entry.option === "duration") {
      return warn(`${place}: ignoring the duration of that section, which would end the run`);
    }
    if (isOwn) warnIfRepeated(entry, entries, source);
    entries.push(withEarlierRepeats(entry, entries));
  };

  const lines = isOwn ? text.replaceAll(FOLDER_AT_END, "$1/") : text;
  const visit = (line: string, number: number): void => {
    const place = `${origin}:${number}`;
    if (progress.warnings > MAX_WARNINGS) {
      throw new InputError(`${place}: more than the limit of ${MAX_WARNINGS} warnings`);
    }
    unlessSkipped(source, () => addLine(line, place));
  };
  unlessSkipped(
    source,
    () => forEachLine([lines], { comment: COMMENT, joiner: "", origin }, visit),
  );
}

function include(
  name: string,
  place: string,
  source: ResourceSource,
  entries: Entry[],
  progress: Progress,
): void {
  if (++progress.includes > MAX_INCLUDES) {
    throw new InputError(`${place}: more than ${MAX_INCLUDES} includes; is there a loop?`);
  }
  const inner = { ...source, origin: source.locate(name, source.origin) };
  const text = readText(inner);
  progress.length += text.length;
  if (progress.length > MAX_TOTAL_LENGTH) {
    const limit = `the limit of ${MAX_TOTAL_LENGTH / 2 ** 20} MB`;
    throw new InputError(`${place}: the file and its includes are together larger than ${limit}`);
  }
  addEntries(text, inner, entries, progress);
}

/** An option such as `line` adds to the earlier lines of its section. */
function withEarlierRepeats(entry: Entry, earlier: readonly Entry[]): Entry {
  const { option, value, place } = entry;
  const before = ROWS[option].isRepeated && earlier.findLast((each) => each.option === option);
  if (!before || before.value === null || value === null) return entry;
  const all = `${before.value}\n${value}`;
  return { ...entry, value: parseValue(ROWS[option].type, all, `${place}: ${option}`) };
}

/**
 * A second logo or text in one file looks as if it would add to the first. In another file, it is
 * meant to replace the first.
 */
function warnIfRepeated(
  { option, place, value }: Entry,
  earlier: readonly Entry[],
  { origin, warn }: ResourceSource,
): void {
  if (!SHOWN_ONCE.includes(option)) return;
  const twin = earlier.findLast((entry) => entry.option === option);
  if (twin?.place.startsWith(`${origin}:`) && twin.value !== value) {
    const problem = `${option} is also given at ${twin.place}, and only one is shown`;
    warn(`${place}: ${problem}: give each a section`);
  }
}
