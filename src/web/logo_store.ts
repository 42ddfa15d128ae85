/// <reference lib="dom" />
import type { Warn } from "../errors.ts";
import type { LogoFile } from "../logo/formats/logo_file.ts";
import { type Lettering, readLettering, timeFormatOf } from "../logo/words/lettering.ts";
import { readLogo, SHAPING_OPTIONS } from "../logo/read_logo.ts";
import type { Options } from "../options/table.ts";
import type { Content } from "../player/plan.ts";
import type { Logo } from "../scene/mode.ts";
import { BROWSER_DECODERS } from "./decoders.ts";

export type Loaded = Omit<Content, "settings">;

const LETTERING_OPTIONS = ["text", "clock", "font-family", "depth"] as const;

/** Keeps the last logo and words that were read, so that a scene can go on with the very same. */
export class LogoStore {
  #logo: { file: LogoFile; key: string; logo: Logo } | null = null;
  #lettering: { key: string; lettering: Lettering } | null = null;

  constructor(readonly warn: Warn) {}

  /** Null if something has to be read first. */
  find(options: Options, file: LogoFile | null): Loaded | null {
    const logo = file ? this.#knownLogo(options, file) : null,
      lettering = this.#knownLettering(options);
    return logo !== undefined && lettering ? { logo, ...lettering } : null;
  }

  async read(options: Options, file: LogoFile | null): Promise<Loaded> {
    const reading = { decoders: BROWSER_DECODERS, warn: this.warn },
      format = timeFormatOf(navigator.language);
    const readTime = (now = new Date()): string => format(now.getHours(), now.getMinutes());
    const logo = file && (this.#knownLogo(options, file) ?? await readLogo(file, options, reading));
    const lettering = this.#knownLettering(options) ??
      await readLettering(options, reading, readTime);
    this.#logo = file && logo && { file, logo, key: keyOf(options, SHAPING_OPTIONS) };
    this.#lettering = { lettering, key: keyOf(options, LETTERING_OPTIONS) };
    return { logo, ...lettering };
  }

  #knownLogo(options: Options, file: LogoFile): Logo | undefined {
    return this.#logo?.file === file && this.#logo.key === keyOf(options, SHAPING_OPTIONS)
      ? this.#logo.logo
      : undefined;
  }

  #knownLettering(options: Options): Lettering | undefined {
    if (options.text === null && !options.clock) return {};
    return this.#lettering?.key === keyOf(options, LETTERING_OPTIONS)
      ? this.#lettering.lettering
      : undefined;
  }
}

function keyOf(options: Options, names: readonly (keyof Options)[]): string {
  return JSON.stringify(names.map((name) => options[name]));
}
