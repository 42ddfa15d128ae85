import { InputError, quote, type Warn } from "../errors.ts";
import { forEachLine } from "../text/lines.ts";
import { type Layer, parseValue } from "./argv.ts";
import { nearest } from "./flags.ts";
import { checkPresets, isBuiltIn } from "./presets.ts";
import { checkInSection, readHeading, type Source } from "./sections.ts";
import { LOGO_OPTIONS, OPTION_NAMES, type OptionName, resourceOf, ROWS } from "./table.ts";

const CLASS = "Attraction";
const MAX_BYTES = 2 ** 20;
const MAX_INCLUDES = 32;
const SHOWN_ONCE: readonly OptionName[] = ["text", "qr", ...LOGO_OPTIONS];
/** As Windows writes a folder. What follows is a line of its own, so the backslash continues nothing. */
const FOLDER_AT_END =
  /^([ \t#;]*[\w.*]*(?:logo|model|image)[ \t]*[:=].*[^\s\\/:=])\\(?=[ \t]*[\r\n]+[ \t]*(?:[[#;!]|[\w.*-]+[ \t]*[:=]))/gim;
/** As Windows writes a share. Had its backslashes been doubled, there would be four. */
const SHARE = /^("?)(?=\\\\[^\\]+\\[^\\])/;

export interface ResourceSource {
  /** What messages call it: a path, or `RESOURCE_MANAGER`. */
  readonly origin: string;
  /** Our instance name. */
  readonly name: string;
  /**
   * `own` text was written for us, so a bare `mode: lines` counts and a malformed line is an error.
   * The rest is every program's. The `server`'s includes no files.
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
  /** The path that a name means when it stands in the file `origin`. */
  locate(name: string, origin: string): string;
  /** The same for a logo, which may also be in the current folder. That of a folder ends in a slash. */
  locateLogo(name: string, origin: string): string;
}

interface Entry {
  readonly option: OptionName;
  readonly value: unknown;
  readonly place: string;
  /** Of two entries for one option the more specific wins, and then the later. */
  readonly specificity: number;
}

/** What has been read of a file and those that it includes. */
interface Progress {
  includes: number;
  readonly sections: { name: string; place: string; entries: Entry[] }[];
}

/** Reads text in the format of `.Xresources`, or if it is ours of INI. Other programs' lines are ignored. */
export function parseResources(text: string, source: ResourceSource): Source {
  const progress: Progress = { includes: 0, sections: [] }, shared: Entry[] = [];
  addEntries(text, source, shared, progress);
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

/** An included file goes on in the section that includes it, and its own sections end with it. */
function addEntries(
  text: string,
  source: ResourceSource,
  entries: Entry[],
  progress: Progress,
): void {
  const isOwn = source.audience === "own", { sections } = progress;
  const lines = isOwn ? text.replaceAll(FOLDER_AT_END, "$1/") : text;
  const addLine = (line: string, number: number): void => {
    const place = `${source.origin}:${number}`,
      name = isOwn ? readHeading(line, place, sections) : null;
    const included = line.match(/^#\s*include\s*"(.+)"/)?.[1];
    if (name !== null) sections.push({ name, place, entries: entries = [] });
    else if (included && source.audience !== "server") {
      if (++progress.includes > MAX_INCLUDES) {
        throw new InputError(`${place}: more than ${MAX_INCLUDES} includes; is there a loop?`);
      }
      const inner = { ...source, origin: source.locate(included, source.origin) };
      addEntries(readText(inner), inner, entries, progress);
    } else if (!/^[!#;]/.test(line)) {
      const isInSection = sections.some((section) => section.entries === entries);
      const entry = parseLine(
        isOwn ? line.replace(/^([^:=]*)=/, "$1:") : line,
        place,
        source,
        isInSection,
      );
      if (entry && isInSection) checkInSection(entry.option, entry.value, place);
      if (entry && isOwn) warnIfRepeated(entry, entries, source);
      if (entry) entries.push(withEarlierRepeats(entry, entries));
    }
  };
  unlessSkipped(
    source,
    () =>
      forEachLine(
        [lines],
        { comment: /^[!#;]/, joiner: "", origin: source.origin },
        (line, number) => unlessSkipped(source, () => addLine(line, number)),
      ),
  );
}

/** An option such as `line` adds to the earlier lines of its section. */
function withEarlierRepeats(entry: Entry, earlier: readonly Entry[]): Entry {
  const { option, value, place } = entry;
  const before = ROWS[option].isRepeated && earlier.findLast((each) => each.option === option);
  if (!before || before.value === null || value === null) return entry;
  const all = `${before.value}\n${value}`;
  return { ...entry, value: parseValue(ROWS[option].type, all, `${place}: ${option}`) };
}

/** A second logo or text looks as if it would add to the first. One in another file means to replace it. */
function warnIfRepeated(
  { option, place, value }: Entry,
  earlier: readonly Entry[],
  { origin, warn }: ResourceSource,
): void {
  if (!SHOWN_ONCE.includes(option)) return;
  const twin = earlier.findLast((entry) => entry.option === option);
  if (twin?.place.startsWith(`${origin}:`) && twin.value !== value) {
    warn(
      `${place}: ${option} is also given at ${twin.place}, and only one is shown: give each a section`,
    );
  }
}

function parseLine(
  line: string,
  place: string,
  source: ResourceSource,
  isInSection: boolean,
): Entry | null {
  const colon = line.indexOf(":");
  if (colon < 0 || line.slice(0, colon).includes("=")) {
    if (source.audience !== "own") return null;
    throw new InputError(`${place}: expected "NAME: VALUE", not ${quote(line)}`);
  }
  const pattern = line.slice(0, colon).replaceAll(/\s/g, "");
  const split = Math.max(pattern.lastIndexOf("."), pattern.lastIndexOf("*")) + 1;
  const resource = pattern.slice(split);
  const specificity = specificityOf(pattern.slice(0, split), source);
  if (specificity === null) return null;

  const isWildcard = specificity < ADDRESSED;
  const option = BY_RESOURCE.get(resource.toLowerCase());
  if (!option) {
    if (!isWildcard && source.audience === "own") {
      const guess = BY_RESOURCE.get(nearest(resource.toLowerCase(), [...BY_RESOURCE.keys()]) ?? "");
      const problem = `unknown resource ${quote(resource)}${
        guess ? `; did you mean ${resourceOf(guess)}?` : ""
      }`;
      source.onUnknownKey?.(resource, `${place}: ${problem}`);
      source.warn(`${place}: ignoring ${problem}`);
    }
    return null;
  }
  // A wildcard such as `*background` or `*depth` is probably meant for another program.
  const { wildcard } = ROWS[option];
  const takesWildcard = source.audience === "own" ? wildcard !== "never" : wildcard === "anywhere";
  if (isWildcard && !takesWildcard) return null;

  const type = ROWS[option].resourceType ?? ROWS[option].type;
  const isLogo = LOGO_OPTIONS.some((name) => name === option), raw = line.slice(colon + 1).trim();
  const text = unescape(isLogo ? raw.replace(SHARE, "$1\\\\") : raw);
  // A section may do without what holds for all.
  if (text === "") {
    return isInSection && ROWS[option].default === null
      ? { option, specificity, place, value: null }
      : null;
  }
  // A wildcard whose value we cannot read was for another program.
  if (isWildcard && type.parse(text) === undefined) return null;
  const given = isLogo ? source.locateLogo(text, source.origin) : text;
  return { option, specificity, place, value: parseValue(type, given, `${place}: ${resource}`) };
}

/** The least specificity of a line that names us. */
const ADDRESSED = 4;

/** X's ranking of what comes before the resource's name, or null if it does not mean us. */
function specificityOf(prefix: string, { name, audience }: ResourceSource): number | null {
  if (prefix === "") return audience === "own" ? ADDRESSED : null;
  const program = prefix.replace(/^[.*]+/, "").replace(/[.*]{1,8}$/, "");
  const tight = Number(!prefix.includes("*"));
  if (program === "") return tight ? null : 0;
  if (program === "?") return 2 + tight;
  if (program === CLASS && name !== CLASS) return ADDRESSED + tight;
  return program.toLowerCase() === name.toLowerCase() ? ADDRESSED + 2 + tight : null;
}

function unescape(value: string): string {
  return value.replace(/^"(.*)"$/s, "$1").replaceAll(/\\([\\ ])/g, "$1");
}

/** Resources in lower case. An option's flag is taken for its resource too. */
const BY_RESOURCE = new Map(OPTION_NAMES.flatMap((option) => {
  const resource = resourceOf(option);
  if (resource === null) return [];
  const names = ROWS[option].resourceType ? [resource] : [resource, option];
  return names.map((name) => [name.toLowerCase(), option] as const);
}));
