// The scenes of a playlist, and their order.
import { InputError } from "../errors.ts";
import { PRESET_NAMES } from "../options/presets.ts";
import type { Entry, Settings } from "../options/settings.ts";
import { hasReadout, isCrowd } from "../options/traits.ts";
import { Random, Stream } from "../physics/random.ts";
import type { Library } from "./library.ts";
import { lacksLogo } from "./subjects.ts";

/** A logo or words come round again after this many other scenes. */
const GATHER_EVERY = 3;
const NOT_IN_CYCLE: readonly string[] = ["gather", "logo", "original"];

/** Nobody's lobby should show our own mark unasked, so it takes a logo or words of one's own. */
export function entriesOf(settings: Settings, library: Pick<Library, "pathsOf">): Entry[] {
  const { options, presets, isList, sections } = settings, isCycle = options.cycle !== null;
  const hasOwn = library.pathsOf(options).length > 0 || options.text !== null ||
    hasReadout(options);
  const names = isList
    ? options.shuffle ? [...new Set(presets)] : presets
    : from(isCycle ? cycleOf(hasOwn) : [...sections.keys(), ...PRESET_NAMES], presets[0]);
  const source = isCycle || isList ? settings : settings.withoutScene();
  const entries = names.flatMap((name) => entryOf(source, name) ?? []).map((entry) =>
    showable(entry, source, library)
  );
  return entries.length > 0 ? entries : [settings.entryFor(presets[0] ?? null)];
}

/** The preset `logo` would be one huge ball without its logo, so dust stands in. */
export function showable(
  entry: Entry,
  settings: Settings,
  library: Pick<Library, "pathsOf">,
): Entry {
  if (entry.options.preset !== "logo" || !lacksLogo(entry, library)) return entry;
  const { logo, model, image, caption } = entry.options;
  return {
    ...entry,
    options: {
      ...entryOf(settings, "gather")?.options ?? entry.options,
      logo,
      model,
      image,
      caption,
    },
  };
}

function cycleOf(hasOwn: boolean): string[] {
  const names = PRESET_NAMES.filter((name) => !NOT_IN_CYCLE.includes(name));
  return hasOwn
    ? [...names, "logo"].flatMap((name, i) => i % GATHER_EVERY === 0 ? ["gather", name] : name)
    : names;
}

/** The same names, starting from one that need not be among them. */
function from(names: readonly string[], first?: string): string[] {
  const at = first ? names.indexOf(first) : 0;
  return at < 0 ? [first!, ...names] : [...names.slice(at), ...names.slice(0, at)];
}

/** Null for a preset that the user's flags take past a limit, or make a trail of a crowd. */
function entryOf(settings: Settings, name: string): Entry | null {
  try {
    const entry = settings.entryFor(name), { options } = entry;
    return isCrowd(options) && options.mode !== "balls" && !entry.has("points") ? null : entry;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

const laps = new WeakMap<readonly Entry[], { seed: number; order: readonly Entry[] }>();

/** One shuffled lap. None begins with what that of the seed before ended on. */
export function orderOfLap(entries: readonly Entry[], seed: number): readonly Entry[] {
  if (laps.get(entries)?.seed !== seed) laps.set(entries, { seed, order: mixed(entries, seed) });
  return laps.get(entries)!.order;
}

function mixed(entries: readonly Entry[], seed: number): readonly Entry[] {
  const isGathering = ({ name }: Entry): boolean => name === "gather";
  // Where one comes often it keeps its places, and the rest are mixed among theirs.
  if (entries.filter(isGathering).length > 1) {
    const rest = shuffled(entries.filter((entry) => !isGathering(entry)), seed);
    return entries.map((entry) => isGathering(entry) ? entry : rest.pop()!);
  }
  if (entries.length <= 2) return entries;
  const order = shuffled(entries, seed);
  if (order[0] === shuffled(entries, seed - 1).at(-1)) order.unshift(...order.splice(1, 1));
  return order;
}

function shuffled<T>(items: readonly T[], seed: number): T[] {
  const random = new Random(seed, Stream.order);
  return items.map((item) => ({ item, key: random.next() })).sort((a, b) => a.key - b.key).map((
    { item },
  ) => item);
}
