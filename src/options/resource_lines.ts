// Reads one `NAME: VALUE` line of a resource file.
import { InputError, quote } from "../errors.ts";
import { parseValue } from "./argv.ts";
import { color, palette } from "./colors.ts";
import { nearest } from "./flags.ts";
import type { ResourceSource } from "./resources.ts";
import { LOGO_OPTIONS, OPTION_NAMES, type OptionName, resourceOf, ROWS } from "./table.ts";
import { isFontFile } from "./traits.ts";
import { unquoted } from "./values.ts";

const CLASS = "Attraction";
/** The command's name in the Debian package, which people also take for the resource name. */
const PACKAGE_NAME = "attraction-sdl";
/** The least specificity of a line that names us. Wildcards have less. */
export const ADDRESSED = 4;

/** A Windows share, as Windows shows it. With its backslashes doubled it would start with four. */
const SHARE = /^(?=\\\\[^\\]+\\[^\\])/;
/** A `#` before a digit belongs to a name, such as the section `room #2`. */
const COMMENT = /(^|\s)(#(?!\d)|[;!]).*|;$/;
/** Names and colours may have a `#` in them, so a comment after those needs a space after its mark. */
const SPACED_COMMENT = /(^|\s)(#+|;|!)(\s.*)?$|;$/;
const LOOKS_LIKE_COMMENT = /\s#+\s+\d*\p{L}|\s;\s*\p{L}|\s\s#\p{L}/u;
/** A link has no spaces or quotes, so those cannot be part of a QR code's link. */
const LINK_LINE = /^["'“‘]?(https?:\/\/\S+?)["'”’]?(\s+[#;!].*)?$/i;
const NAMES: readonly OptionName[] = [...LOGO_OPTIONS, "font-family"];

/** An option's resource and its flag both work as keys. */
const OPTIONS_BY_KEY = new Map(OPTION_NAMES.flatMap((option) => {
  const resource = resourceOf(option);
  if (resource === null) return [];
  const names = ROWS[option].resourceType ? [resource] : [resource, option];
  return names.map((name) => [plainKey(name), option] as const);
}));

export interface Entry {
  readonly option: OptionName;
  /** Null where a section switches off a value that is set above the sections. */
  readonly value: unknown;
  /** The file and line. */
  readonly place: string;
  /** Of two entries for one option the more specific entry wins, and then the later entry. */
  readonly specificity: number;
}

/** Null for a line that is not meant for us, or that sets nothing. */
export function parseLine(
  line: string,
  place: string,
  source: ResourceSource,
  isInSection: boolean,
): Entry | null {
  const isOwn = source.audience === "own";
  const separator = line.search(/[:=]/);
  if (separator < 0 || (line[separator] === "=" && !isOwn)) {
    if (isOwn) throw new InputError(`${place}: expected "NAME: VALUE", not ${quote(line)}`);
    return null;
  }
  const pattern = line.slice(0, separator).replaceAll(/\s/g, "");
  const keyStart = Math.max(pattern.lastIndexOf("."), pattern.lastIndexOf("*")) + 1;
  const key = pattern.slice(keyStart);
  const specificity = specificityOf(pattern.slice(0, keyStart), source);
  if (specificity === null) return null;

  const isWildcard = specificity < ADDRESSED;
  const option = OPTIONS_BY_KEY.get(plainKey(key));
  if (!option) {
    if (isOwn && !isWildcard) reportUnknown(key, place, source);
    return null;
  }
  // A wildcard such as `*background` or `*depth` is probably meant for another program.
  const { wildcard, resourceType, type: flagType, default: usual } = ROWS[option];
  const takesWildcard = isOwn ? wildcard !== "never" : wildcard === "anywhere";
  if (isWildcard && !takesWildcard) return null;

  const type = resourceType ?? flagType;
  const text = valueText(option, line.slice(separator + 1).trim(), place, source);
  if (text === "") {
    return isInSection && usual === null ? { option, specificity, place, value: null } : null;
  }
  // A wildcard whose value we cannot read was meant for another program too.
  if (isWildcard && type.parse(text) === undefined) return null;
  const isPath = isLogo(option) || (option === "font-family" && isFontFile(text));
  const given = isPath ? source.locateLogo(text, source.origin) : text;
  return { option, specificity, place, value: parseValue(type, given, `${place}: ${key}`) };
}

function plainKey(key: string): string {
  return key.toLowerCase().replaceAll(/[-_]/g, "");
}

function isLogo(option: OptionName): boolean {
  return LOGO_OPTIONS.some((name) => name === option);
}

function reportUnknown(key: string, place: string, source: ResourceSource): void {
  const guess = OPTIONS_BY_KEY.get(nearest(plainKey(key), [...OPTIONS_BY_KEY.keys()]) ?? "");
  const hint = guess ? `; did you mean ${resourceOf(guess)}?` : "";
  const problem = `unknown resource ${quote(key)}${hint}`;
  source.onUnknownKey?.(key, `${place}: ${problem}`);
  source.warn(`${place}: ignoring ${problem}`);
}

/** X's rank for the part before the key, such as `attraction.` or `*`. Null if it does not mean us. */
function specificityOf(prefix: string, { name, audience }: ResourceSource): number | null {
  if (prefix === "") return audience === "own" ? ADDRESSED : null;
  const program = prefix.replace(/^[.*]+/, "").replace(/[.*]{1,8}$/, "");
  const tight = Number(!prefix.includes("*"));
  if (program === "") return tight ? null : 0;
  if (program === "?") return 2 + tight;
  if (program === CLASS && name !== CLASS) return ADDRESSED + tight;
  if (program.toLowerCase() === name.toLowerCase()) return ADDRESSED + 2 + tight;
  return program.toLowerCase() === PACKAGE_NAME ? ADDRESSED + tight : null;
}

/** What follows the colon, without its comment, its quotes and its escapes. */
function valueText(option: OptionName, raw: string, place: string, source: ResourceSource): string {
  const { type } = ROWS[option];
  const mayHaveHash = NAMES.includes(option) || type === color || type === palette;
  let text = raw;
  if (isOneQuotation(raw)) text = raw.slice(1, -1);
  else if (option === "qr" && LINK_LINE.test(raw)) text = raw.match(LINK_LINE)![1];
  else if (type === palette && type.parse(raw) !== undefined) text = raw;
  else if (mayHaveHash) text = unquoted(raw.replace(SPACED_COMMENT, ""));
  else if (!type.isFreeText) text = unquoted(raw.replace(COMMENT, ""));
  else if (source.audience === "own" && looksLikeComment(raw, option)) {
    const cure = "put a comment on a line of its own, or the whole value in double quotes";
    source.warn(`${place}: all of ${quote(raw)} is the value: ${cure}`);
  }
  if (isLogo(option)) text = text.replace(SHARE, "\\\\");
  return text.replaceAll(/\\([\\ ])/g, "$1");
}

/** Semicolons are part of many QR codes, such as those that join a network. */
function looksLikeComment(text: string, option: OptionName): boolean {
  return LOOKS_LIKE_COMMENT.test(option === "qr" ? text.replaceAll(";", "") : text);
}

/** What has to follow the colon for `text` to be read back as it is. */
export function writtenValue(text: string): string {
  const escaped = text.replaceAll("\\", "\\\\");
  return isOneQuotation(`"${escaped}"`) ? `"${escaped}"` : escaped;
}

/** True for `"Say "hi" now"`, and false for `"Hello" and "Bye"`, whose first quotation ends early. */
function isOneQuotation(text: string): boolean {
  if (!/^".*"$/s.test(text)) return false;
  const [first, ...others] = text.slice(1, -1).split('"');
  return others.length % 2 === 1 || others.length === 0 || !/[^\s\\]$/.test(first);
}
