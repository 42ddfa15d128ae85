import { InputError, quote, type Warn } from "../errors.ts";
import { type Layer, parseCommandLine } from "../options/argv.ts";
import { findFlag, flagsOf } from "../options/flags.ts";
import { choosesScene, Settings } from "../options/settings.ts";
import { DESKTOP_ONLY, type OptionName, plainValue } from "../options/table.ts";

const CYCLE_SECONDS = 40;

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
    !["seed", "steps", "wallpaper"].some((name) => name in layer);
  return new Settings([isOpen ? { cycle: CYCLE_SECONDS } : {}, layer]);
}

/** The pairs in an address's hash: `#kiosk&mode=tails`. */
export function pairsOf(hash: string): Pair[] {
  return hash.replace(/^#/, "").split("&").filter(Boolean).map((part) => {
    try {
      const [, name, value] = part.match(/^-*([^=]*)(?:=(.*))?$/s)!;
      return [decodeURIComponent(name), value && decodeURIComponent(value)];
    } catch {
      throw new InputError(`${quote(part)} has a % that stands for no character`);
    }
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
