// A section of a file is a preset of the user's own.
import { InputError, quote } from "../errors.ts";
import type { Layer } from "./argv.ts";
import { isBuiltIn, MAX_SECTIONS, plainName, type PresetName } from "./presets.ts";
import { type OptionName, SCENE_OPTIONS } from "./table.ts";

const MAX_NAME = 100;

export interface Section {
  readonly name: string;
  /** Its file and line. */
  readonly place: string;
  readonly layer: Layer;
}

/** What one source of options says: for all, and in its sections. */
export interface Sheet extends Layer {
  readonly sections?: readonly Section[];
  /** Whether those play in order unless a scene is chosen. If not, they wait to be named. */
  readonly playsSections?: boolean;
}

/** The name in a line such as `[welcome]`, or null for any other kind of line. */
export function readHeading(
  line: string,
  place: string,
  earlier: readonly Omit<Section, "layer">[],
): string | null {
  if (!line.startsWith("[")) return null;
  const name = plainName(line.match(/^\[([^\]]*)\]\s*([#;!].*)?$/)?.[1] ?? "");
  const twin = earlier.find((section) => section.name === name);
  const problem = name === "" || name.includes(",") || name.length > MAX_NAME
    ? `expected a name in brackets, of up to ${MAX_NAME} characters and with no comma, not ${
      quote(line)
    }`
    : isBuiltIn(name)
    ? `${name} is a built-in preset: call the section something else, and give it "preset: ${name}"`
    : twin
    ? `there is already a section ${quote(name)}, at ${twin.place}`
    : earlier.length >= MAX_SECTIONS && `more than the limit of ${MAX_SECTIONS} sections`;
  if (problem) throw new InputError(`${place}: ${problem}`);
  return name;
}

export function checkInSection(option: OptionName, value: unknown, place: string): void {
  if (option === "shuffle" || (option !== "duration" && !SCENE_OPTIONS.includes(option))) {
    throw new InputError(
      `${place}: ${option} holds for the whole run: put it above the first section`,
    );
  }
  if (option === "preset" && String(value).includes(",")) {
    throw new InputError(`${place}: a section can start from only one preset`);
  }
}

/** A section after those that it starts from, and the built-in preset that the first starts from. */
export function lineageOf(
  section: Section,
  all: ReadonlyMap<string, Section>,
): [PresetName | null, Section[]] {
  for (const line = [section];;) {
    const { layer: { preset = null }, place } = line[0];
    if (preset === null || isBuiltIn(preset)) return [preset, line];
    const parent = all.get(preset)!;
    if (line.includes(parent)) {
      const names = [...line.slice(0, line.indexOf(parent) + 1).reverse(), parent].map(({ name }) =>
        name
      );
      throw new InputError(
        `${place}: presets start from each other in a circle: ${names.slice(-8).join(", ")}`,
      );
    }
    line.unshift(parent);
  }
}
