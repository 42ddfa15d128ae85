import { flagsOf } from "./flags.ts";
import { Settings } from "./settings.ts";
import { GROUPS, type OptionName, type Options, plainValue } from "./table.ts";

const SCENE_OPTIONS = [
  ...Object.keys({ ...GROUPS.Scene, ...GROUPS.Motion, ...GROUPS.Picture }),
  "geometry",
  "scale",
].filter((name) => name !== "cycle" && name !== "shuffle") as OptionName[];

/** The flags, quoted for a POSIX shell, that give a scene with these options again. */
export function reproducingFlags(options: Options, settings: Settings): string {
  const baseline = new Settings([{ preset: options.preset }]).options;
  return SCENE_OPTIONS.flatMap((name) => {
    const value = String(plainValue(name, options[name]));
    const isImplied = value === String(plainValue(name, baseline[name])) && name !== "preset";
    // Even a default has to be spelled out if it was there to override a resource.
    if (options[name] === null || (isImplied && !settings.has(name))) return [];
    const flag = flagsOf(name).find(({ implies }) => implies === value);
    return flag ? [`--${flag.spelling}`] : [`--${name}`, shellWord(value)];
  }).join(" ");
}

export function shellWord(text: string): string {
  return /^[\w@%+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
