import { quote, type Warn } from "../errors.ts";
import { type Layer, parseCommandLine } from "../options/argv.ts";
import { findFlag, flagsOf } from "../options/flags.ts";
import { choosesScene, Settings } from "../options/settings.ts";
import { DESKTOP_ONLY, type OptionName, plainValue, ROWS } from "../options/table.ts";

export const CYCLE_SECONDS = 40;

/** A flag's name, and its value unless it is a switch. */
export type Pair = readonly [name: string, value?: string];

/** Reads flags as the command line does. Those that mean nothing on a page are named to `warn`. */
export function readPairs(pairs: readonly Pair[], warn: Warn): Layer {
  const isOfUse = ([name]: Pair): boolean =>
    !DESKTOP_ONLY.includes(findFlag(name).option ?? "display");
  const passed = pairs.filter((pair) => !isOfUse(pair)).map(([name]) => name);
  if (passed.length > 0) warn(`passing over what means nothing on a page: ${passed.join(", ")}`);
  // One by one, so that a name with no value cannot take the next for it.
  const layers = pairs.filter(isOfUse)
    .map(([name, value]) =>
      parseCommandLine([value === undefined ? `--${name}` : `--${name}=${value}`]).flags
    );
  return Object.assign({}, ...layers);
}

/** A page that asks for no scene in particular cycles the presets. */
export function settingsOf(layer: Layer): Settings {
  const isOpen = !choosesScene(layer) &&
    !["seed", "steps", "wallpaper", "text", "clock"].some((name) => name in layer);
  return new Settings([isOpen ? { cycle: CYCLE_SECONDS } : {}, layer]);
}

/**
 * The flags in an address's hash: `#kiosk&mode=tails`, or `#galaxy`. Links pick up other people's
 * keys on their way, so those are passed over in silence, and a bad value with a word to `warn`.
 */
export function readAddress(hash: string, warn: Warn): Layer {
  const pairs = hash.replace(/^#/, "").split(/&(?:amp;)?|\?(?=utm_|\w+clid=)/).flatMap(
    (part): Pair[] => {
      try {
        const [, name, value] = part.match(/^-*([^=]*)(?:=(.*))?$/s)!.map((text) =>
          text && decodeURIComponent(text)
        );
        if (value === undefined && ROWS.preset.type.parse(name)) return [["preset", name]];
        findFlag(name);
        return [[name, value]];
      } catch (error) {
        if (error instanceof URIError) warn(`${quote(part)} has a % that stands for no character`);
        return [];
      }
    },
  );
  return readPairs(pairs.filter((pair) => isReadable(pair, warn)), warn);
}

function isReadable(pair: Pair, warn: Warn): boolean {
  try {
    return Boolean(readPairs([pair], () => {}));
  } catch (error) {
    warn((error as Error).message);
    return false;
  }
}

export function hashOf(layer: Layer): string {
  const parts = (Object.keys(layer) as OptionName[]).map((name) => {
    const value = String(plainValue(name, layer[name]));
    return flagsOf(name).find(({ implies }) => implies === value)?.spelling ??
      `${name}=${encodeURIComponent(value)}`;
  });
  return `#${parts.join("&")}`;
}
