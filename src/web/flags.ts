import type { Warn } from "../errors.ts";
import { type Layer, parseCommandLine } from "../options/argv.ts";
import { exactFlag, findFlag, flagsOf } from "../options/flags.ts";
import { checkPresets } from "../options/presets.ts";
import type { Source } from "../options/sections.ts";
import { type OptionName, plainValue, ROWS } from "../options/table.ts";

/** A flag's name, and its value unless it is a switch. */
export type Pair = readonly [name: string, value?: string];

/** Reads flags as the command line does. Those that mean nothing on a page are named to `warn`. */
export function readPairs(pairs: readonly Pair[], warn: Warn): Layer {
  const isOfUse = ([name]: Pair): boolean =>
    !ROWS[findFlag(name).option ?? "display"].isDesktopOnly;
  const passed = pairs.filter((pair) => !isOfUse(pair)).map(([name]) => name);
  if (passed.length > 0) warn(`passing over what means nothing on a page: ${passed.join(", ")}`);
  const args = pairs.filter(isOfUse).map(([name, value]) =>
    value === undefined ? `--${name}` : `--${name}=${value}`
  );
  // Each is checked alone first, so that a name with no value cannot take the next name for its value.
  for (const argument of args) parseCommandLine([argument]);
  return parseCommandLine(args).flags;
}

/** The sources of a page's options: what its files say, and over that the address or the caller's flags. */
export function sourcesOf(flags: Layer, files: Source = { options: {} }): Source[] {
  return [files, { options: flags, isPage: true }];
}

/**
 * The flags in an address's hash: `#kiosk&mode=tails`, or `#galaxy`. Links pick up other people's
 * keys and punctuation on their way, which are passed over in silence. A bad value is told to `warn`.
 *
 * @param sections The names that `preset` may take, beside the built-in presets.
 */
export function readAddress(hash: string, warn: Warn, sections: readonly string[] = []): Layer {
  const faultOf = (pair: Pair): string | null => {
    try {
      checkPresets(readPairs([pair], () => {}).preset, sections, "--preset");
      return null;
    } catch (error) {
      return (error as Error).message;
    }
  };
  const parts = hash.replace(/^#/, "").split(/&(?:amp;)?|\?(?=utm_|\w+clid=)/);
  const pairs = parts.flatMap((part): Pair[] => {
    const readings = [part, part.replace(/[.,;:!?%)\]'"]+$/, "")].flatMap(readingsOf);
    const good = readings.find((pair) => faultOf(pair) === null);
    if (good) return [good];
    const [name, value] = splitPart(part);
    if (exactFlag(name)) warn(faultOf([name, value])!);
    return [];
  });
  return readPairs(pairs, warn);
}

/** What one part of a hash could mean. Only a name with a dash, as in `-visc`, may be cut short. */
function readingsOf(part: string): Pair[] {
  const [name, value] = splitPart(part);
  if (name === "") return [];
  const asFlag: Pair[] = exactFlag(name) || part.startsWith("-") ? [[name, value]] : [];
  return value === undefined ? [["preset", name], ...asFlag] : asFlag;
}

function splitPart(part: string): Pair {
  const [, name, value] = part.match(/^-*([^=]*)(?:=(.*))?$/s)!;
  return [decode(name), value && decode(value)];
}

/** A % that stands for no character stays a %. Half an escape at the end is a link that was cut. */
function decode(text: string): string {
  return text.replace(/%[\da-f]$/i, "").replaceAll(/(%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.slice(1).split("%"), (hex) => parseInt(hex, 16));
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes, { stream: true });
  });
}

/** The hash that gives some flags. It never ends in punctuation, which chat programs cut off. */
export function hashOf(layer: Layer): string {
  const names = (Object.keys(layer) as OptionName[]).filter((name) => layer[name] !== null);
  const parts = names.map((name) => {
    const value = String(plainValue(name, layer[name]));
    return flagsOf(name).find(({ implies }) => implies === value)?.spelling ??
      `${name}=${encodeURIComponent(value)}`;
  });
  const escape = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return `#${parts.join("&").replaceAll(/[()]|[-_.!~*']$/g, escape)}`;
}
