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
 * keys and punctuation on their way. Those are passed over in silence, and a bad value with a word to `warn`.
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
  const pairs = hash.replace(/^#/, "").split(/&(?:amp;)?|\?(?=utm_|\w+clid=)/).flatMap(
    (part): Pair[] => {
      const readings = [part, part.replace(/[.,;:!?)\]'"]+$/, "")].flatMap((text): Pair[] => {
        const [, name, value] = text.match(/^-*([^=]*)(?:=(.*))?$/s)!.map((text) =>
          text && decode(text)
        );
        return value === undefined ? [["preset", name], [name]] : [[name, value]];
      });
      const good = readings.find((pair) => pair[0] !== "" && faultOf(pair) === null),
        asked = readings[part.includes("=") ? 0 : 1];
      if (!good && exactFlag(asked[0])) warn(faultOf(asked)!);
      return good ? [good] : [];
    },
  );
  return readPairs(pairs, warn);
}

/** A % that stands for no character stays a %, unless the link has been cut short there. */
function decode(text: string): string {
  const whole = /%[\da-f]{2}/i.test(text)
    ? text.replace(/%[\da-f]?$/i, "")
    : text.replace(/%[\da-f]$/i, "");
  return whole.replaceAll(/(%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.slice(1).split("%"), (hex) => parseInt(hex, 16));
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes, { stream: true });
  });
}

export function hashOf(layer: Layer): string {
  const parts = (Object.keys(layer) as OptionName[]).map((name) => {
    const value = String(plainValue(name, layer[name]));
    return flagsOf(name).find(({ implies }) => implies === value)?.spelling ??
      `${name}=${encodeURIComponent(value)}`;
  });
  return `#${parts.join("&")}`;
}
