// The form in which the browser keeps the work. Every later release has to read each version.
import { InputError } from "../../errors.ts";
import { type Layer, parseValue } from "../../options/argv.ts";
import { type OptionName, plainValue, ROWS } from "../../options/table.ts";
import { type Files, slideshowOf, type Work } from "./work.ts";

const VERSION = 1;

/** Each value is the text that the option's flag takes, since that text stays valid. */
type StoredOptions = Readonly<Record<string, string | null>>;

/** The work without its files, which are large and seldom change, and so are stored apart. */
export interface StoredWork {
  readonly version: number;
  readonly options: StoredOptions;
  readonly slides: readonly { readonly name: string; readonly options: StoredOptions }[];
}

export function toStored({ options, slides }: Work): StoredWork {
  return {
    version: VERSION,
    options: textsOf(options),
    slides: slides.map(({ name, options }) => ({ name, options: textsOf(options) })),
  };
}

/** @throws InputError If the work is of a later version, or cannot be played. */
export function fromStored({ version, options, slides }: StoredWork, files: Files): Work {
  if (version !== VERSION) throw new InputError("it was stored by a newer Attraction");
  const work = {
    options: layerOf(options),
    slides: slides.map(({ name, options }) => ({ name, options: layerOf(options) })),
    files,
  };
  slideshowOf(work);
  return work;
}

export function isSameWork(one: Work, other: Work): boolean {
  return one.files === other.files &&
    JSON.stringify(toStored(one)) === JSON.stringify(toStored(other));
}

function textsOf(layer: Layer): StoredOptions {
  return Object.fromEntries(
    Object.entries(layer).map(([name, value]) => {
      return [name, value === null ? null : String(plainValue(name as OptionName, value))];
    }),
  );
}

function layerOf(texts: StoredOptions): Layer {
  return Object.fromEntries(
    Object.entries(texts).map(([name, text]) => {
      if (!Object.hasOwn(ROWS, name)) throw new InputError(`it has the unknown option ${name}`);
      return [name, text === null ? null : parseValue(ROWS[name as OptionName].type, text, name)];
    }),
  );
}
