import type { Lettering } from "../content/words/lettering.ts";
import { InputError, type Warn } from "../errors.ts";
import type { Decoders } from "../logo/formats/decoders.ts";
import type { Logo } from "../logo/logo.ts";
import type { Options } from "../options/table.ts";
import { hasReadout, isFolder, logoPathOf } from "../options/traits.ts";

export const MAX_FOLDER_LOGOS = 1000;
export const LOGO_FILE = /\.(svgz?|a?png|jpe?g|jfif|webp|avif|gif|obj|stl|gltf|glb)$/i;
const MAX_FONTS = 8;

/** Where a shell keeps logos. Each method throws an `InputError` with what is wrong. */
export interface LogoSource {
  readonly decoders: Decoders;
  has(path: string): boolean;
  /** The names of the files in a folder. */
  list(folder: string): string[];
  read(path: string, options: Options): Promise<Logo>;
}

/** What one turn needs: a logo's file, if any, and the options that it and the words are made for. */
export interface Need {
  readonly path: string | null;
  readonly options: Options;
}

export interface Materials {
  readonly logo: Logo | null;
  readonly lettering: Lettering | null;
}

/** The logos and fonts of a run. It reads each as it is wanted, and lets go of it afterwards. */
export class Library {
  /** Raised whenever there are other logos to show than before. */
  version = 0;
  /** The reading that is under way. */
  work: Promise<void> | null = null;
  readonly #wants = new Map<object, readonly Need[]>();
  readonly #logos = new Map<
    string,
    { readonly path: string; readonly logo: Logo; isStale: boolean }
  >();
  readonly #fonts = new Map<string | null, Lettering>();
  readonly #folders = new Map<string, readonly string[]>();
  readonly #damaged = new Set<string>();

  constructor(readonly source: LogoSource, readonly warn: Warn) {}

  /** The files and folders whose change would change what is shown. */
  get paths(): string[] {
    return [
      ...this.#folders.keys(),
      ...this.#damaged,
      ...Array.from(this.#logos.values(), ({ path }) => path),
    ];
  }

  /** The logos that some options name, but for those that have turned out to be damaged. */
  pathsOf(options: Options): readonly string[] {
    const path = logoPathOf(options);
    if (path === null || this.#damaged.has(path)) return [];
    try {
      const paths = isFolder(path) ? this.list(path) : [path];
      return this.#damaged.size > 0 ? paths.filter((each) => !this.#damaged.has(each)) : paths;
    } catch (error) {
      this.skip(path, error);
      return [];
    }
  }

  /** The logos in a folder, in the order in which people count. */
  list(folder: string): readonly string[] {
    if (this.#folders.has(folder)) return this.#folders.get(folder)!;
    const names = this.source.list(folder).filter((name) =>
      LOGO_FILE.test(name) && !/^[.~]/.test(name)
    );
    if (names.length === 0) throw new InputError(`${folder} has no logo in it`);
    if (names.length > MAX_FOLDER_LOGOS) {
      throw new InputError(`${folder} has more than the limit of ${MAX_FOLDER_LOGOS} logos`);
    }
    const paths = names.sort(new Intl.Collator("en", { numeric: true }).compare).map((name) =>
      folder + name
    );
    this.#folders.set(folder, paths);
    return paths;
  }

  /** Null if something has yet to be read. */
  find({ path, options }: Need): Materials | null {
    const logo = path === null ? null : this.#logos.get(keyOf(path, options))?.logo;
    const lettering = hasWords(options) ? this.#fonts.get(options["font-family"]) : null;
    return logo === undefined || lettering === undefined ? null : { logo, lettering };
  }

  /** Reads, in order, what a player needs now and next, in place of what it needed before. */
  want(player: object, needs: readonly Need[]): void {
    this.#wants.set(player, needs);
    const keys = this.#needs.map(({ path, options }) => keyOf(path, options));
    for (const key of this.#logos.keys()) if (!keys.includes(key)) this.#logos.delete(key);
    if (this.#nextNeed) this.work ??= this.#readAll();
  }

  /** Reads now, and throws what is wrong. */
  async load({ path, options }: Need): Promise<void> {
    const font = options["font-family"],
      fonts = this.#fonts,
      key = keyOf(path, options),
      known = this.#logos.get(key);
    if (hasWords(options) && !fonts.has(font)) {
      const [{ Lettering }, type] = await Promise.all([
        import("../content/words/lettering.ts"),
        this.source.decoders.type(font, this.warn),
      ]);
      const inUse = this.#needs.map(({ options }) => options["font-family"]);
      if (fonts.size >= MAX_FONTS) {
        for (const name of fonts.keys()) if (!inUse.includes(name)) fonts.delete(name);
      }
      fonts.set(font, new Lettering(type, this.warn));
    }
    if (path === null || known?.isStale === false) return;
    if (known) known.isStale = false;
    this.#logos.set(key, { path, logo: await this.source.read(path, options), isStale: false });
    if (known) this.version++;
  }

  /** Names a file that cannot be read, and goes without it until it changes. */
  skip(path: string, error: unknown): void {
    this.warn(`${(error as Error).message}; going on without it`);
    this.#damaged.add(path);
    this.version++;
  }

  /** A file or folder is no longer what it was. A logo stays on show until its successor is read. */
  noteChange(path: string): void {
    this.#folders.delete(path);
    this.#damaged.delete(path);
    for (const kept of this.#logos.values()) kept.isStale ||= kept.path === path;
    this.version++;
  }

  get #needs(): Need[] {
    return [...this.#wants.values()].flat();
  }

  get #nextNeed(): Need | undefined {
    return this.#needs.find((need) =>
      !this.#damaged.has(need.path!) &&
      (!this.find(need) || this.#logos.get(keyOf(need.path, need.options))?.isStale)
    );
  }

  async #readAll(): Promise<void> {
    for (let need; (need = this.#nextNeed);) {
      const { path, options } = need;
      await this.load(need).catch((error) => {
        if (path === null) throw error;
        if (this.#logos.has(keyOf(path, options))) {
          this.warn(`${error.message}; keeping the last good one`);
        } else this.skip(path, error);
      });
    }
    this.work = null;
  }
}

function hasWords(options: Options): boolean {
  return options.text !== null || options.caption !== null || hasReadout(options);
}

/** If any of this changes, the file has to be read again. */
function keyOf(path: string | null, { depth, up, cutout, background, image }: Options): string {
  return JSON.stringify([path, depth, up, cutout, background, image !== null]);
}
