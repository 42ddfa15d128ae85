import { flagsOf } from "./flags.ts";
import { type Entry, Settings } from "./settings.ts";
import { type OptionName, type Options, plainValue, SCENE_OPTIONS } from "./table.ts";

const REPRODUCED: readonly OptionName[] = [
  ...SCENE_OPTIONS.filter((name) => name !== "cycle" && name !== "shuffle"),
  "geometry",
  "scale",
];

/** The flags, quoted for a POSIX shell, that give a scene with these options again. */
export function reproducingFlags(options: Options, asked: Pick<Entry, "has">): string {
  const baseline = new Settings([{ preset: options.preset }]).options;
  return REPRODUCED.flatMap((name) => {
    const value = String(plainValue(name, options[name]));
    const isImplied = value === String(plainValue(name, baseline[name])) && name !== "preset";
    // Even a default has to be spelled out if it was there to override a resource.
    if (options[name] === null || (isImplied && !asked.has(name))) return [];
    const flag = flagsOf(name).find(({ implies }) => implies === value);
    return flag ? [`--${flag.spelling}`] : [`--${name}`, shellWord(value)];
  }).join(" ");
}

export function shellWord(text: string): string {
  return /^[\w@%+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
