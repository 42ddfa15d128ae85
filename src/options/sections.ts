// Where options come from. A section of a file is a slide, or a preset of the user's own.
import { InputError, quote } from "../errors.ts";
import type { Layer } from "./argv.ts";
import { isBuiltIn, MAX_SECTIONS, plainName, type PresetName } from "./presets.ts";
import { type OptionName, ROWS } from "./table.ts";

export const MAX_NAME = 100;

/** These mean one thing above the sections and another in a section, so neither overrides the other. */
export const NEVER_OVERRIDDEN: readonly string[] = ["preset", "cycle", "duration", "seed"];

export interface Section {
  readonly name: string;
  /** The file and line of the section's heading. */
  readonly place: string;
  readonly options: Layer;
}

/** One source of options: a file, the command line, an address, or the keys pressed so far. */
export interface Source {
  /** In a file, these are the lines above the first section. */
  readonly options: Layer;
  readonly sections?: readonly Section[];
  /** Set if the sections are the slides. Otherwise a section is shown only if `preset` names it. */
  readonly playsSections?: boolean;
  /** Set to drop the options with which earlier sources describe a scene, such as `mode`. */
  readonly resetsScene?: boolean;
  /** Set for a web page's source, since a bare page shows each preset in turn. */
  readonly isPage?: boolean;
}

/** The name in a line such as `[welcome]`, or null for any other kind of line. */
export function readHeading(
  line: string,
  place: string,
  earlier: readonly Omit<Section, "options">[],
): string | null {
  if (!line.startsWith("[")) return null;
  const refuse = (problem: string): never => {
    throw new InputError(`${place}: ${problem}`);
  };
  const name = plainName(line.match(/^\[([^\]]*)\]\s*([#;!].*)?$/)?.[1] ?? "");
  if (!line.includes("]")) refuse(`${quote(line)} has no closing ]`);
  if (name === "" || name.includes(",") || name.length > MAX_NAME) {
    const expected = `a name in brackets, of up to ${MAX_NAME} characters and with no comma`;
    refuse(`expected ${expected}, not ${quote(line)}`);
  }
  if (isBuiltIn(name)) {
    refuse(`${name} is a built-in preset: rename the section, and give it "preset: ${name}"`);
  }
  const twin = earlier.find((section) => section.name === name);
  if (twin) refuse(`there is already a section ${quote(name)}, at ${twin.place}`);
  if (earlier.length >= MAX_SECTIONS) refuse(`more than the limit of ${MAX_SECTIONS} sections`);
  return name;
}

/** Refuses a line that may not stand in a section. */
export function checkInSection(option: OptionName, value: unknown, place: string): void {
  if (ROWS[option].record === "run") {
    throw new InputError(
      `${place}: ${option} holds for the whole run: put it above the first section`,
    );
  }
  if (option === "preset" && String(value).includes(",")) {
    throw new InputError(
      `${place}: a section can start from only one preset: give a list of scenes to backdrop`,
    );
  }
}

/**
 * A section's options, laid over those of the sections that it starts from. The resulting `preset`
 * is the built-in preset at the end of that chain, if there is one.
 */
export function inheritedOptions(
  section: Section,
  all: ReadonlyMap<string, Section>,
): Layer & { readonly preset: PresetName | null } {
  const chain = [section];
  while (true) {
    const { options: { preset = null }, place } = chain[0];
    if (preset === null || isBuiltIn(preset)) {
      return Object.assign({}, ...chain.map(({ options }) => options), { preset });
    }
    const parent = all.get(preset)!;
    if (chain.includes(parent)) {
      const circle = [...chain.slice(0, chain.indexOf(parent) + 1).reverse(), parent];
      const names = circle.slice(-8).map(({ name }) => name).join(", ");
      throw new InputError(`${place}: presets start from each other in a circle: ${names}`);
    }
    chain.unshift(parent);
  }
}
