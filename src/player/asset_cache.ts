import type { Fonts } from "../content/mod.ts";
import { InputError, type Warn } from "../errors.ts";
import type { Typesetter } from "../image/typesetter.ts";
import type { Logo, LogoOptions } from "../logo/logo.ts";
import type { LogoIndex, Slide, SlideScene } from "../options/slide.ts";
import { hasLight, hasWords, isFolder, isFontFile, logoPathOf } from "../options/traits.ts";
import { isLightLoaded, loadLight } from "./light_code.ts";

const MAX_FOLDER_LOGOS = 1000;
export const LOGO_FILE = /\.(svgz?|a?png|jpe?g|jfif|webp|avif|gif|obj|stl|gltf|glb)$/i;
/** People mean such files as logos, so leaving them out deserves a word. */
const UNREADABLE_PICTURE = /\.(hei[cf]|pdf|ai|eps|psd|tiff?|bmp|ico|jxl|emf|wmf|cdr|xcf)$/i;
const MAX_FONTS = 8;

/** Where a shell keeps logos and fonts. Each method throws an `InputError` that says what is wrong. */
export interface AssetSource {
  has(path: string): boolean;
  /** The names of the files in a folder. */
  list(folder: string): string[];
  readLogo(path: string, options: LogoOptions): Promise<Logo>;
  /** `font` is a name or a file, or null for the system's usual font. */
  openFont(font: string | null, weight: "bold" | "regular"): Promise<Typesetter>;
}

/** A slide with one of its scenes. */
export interface Need {
  readonly slide: Slide;
  readonly scene: SlideScene;
}

/** All that has to be loaded before a slide can be shown. A plain scene has none of it. */
export interface Assets {
  readonly logo: Logo | null;
  readonly fonts: Fonts | null;
  readonly code: typeof import("../content/mod.ts") | null;
}

/** The logos and fonts of a run. Each is read when a player wants it, and dropped afterwards. */
export class AssetCache implements LogoIndex {
  /** Raised whenever the slides may have to be built again, because a file has changed. */
  version = 0;
  /** The reading that is under way. */
  work: Promise<void> | null = null;
  readonly #wants = new Map<object, readonly Need[]>();
  readonly #logos = new Map<
    string,
    { readonly path: string; readonly logo: Logo; isStale: boolean }
  >();
  readonly #fonts = new Map<string | null, Fonts>();
  readonly #folders = new Map<string, readonly string[]>();
  readonly #damaged = new Set<string>();
  readonly #codes = new Set<string>();
  #code: Assets["code"] = null;

  constructor(readonly source: AssetSource, readonly warn: Warn) {}

  /** The files and folders whose change would change what is shown. */
  get paths(): string[] {
    const logos = Array.from(this.#logos.values(), ({ path }) => path);
    const fonts = [...this.#fonts.keys()].filter(isFontFile) as string[];
    return [
      ...new Set([...this.#folders.keys(), ...this.#damaged, ...this.#codes, ...logos, ...fonts]),
    ];
  }

  filesAt(path: string): readonly string[] {
    if (this.#damaged.has(path)) return [];
    try {
      return (isFolder(path) ? this.list(path) : [path]).filter((each) => !this.#damaged.has(each));
    } catch (error) {
      this.skip(path, error);
      return [];
    }
  }

  isCode(path: string): boolean {
    return this.#codes.has(path);
  }

  /** The logos in a folder, in natural order: `2` comes before `10`. */
  list(folder: string): readonly string[] {
    if (this.#folders.has(folder)) return this.#folders.get(folder)!;
    const visible = this.source.list(folder).filter((name) => !/^[.~]/.test(name));
    for (const name of visible.filter((name) => UNREADABLE_PICTURE.test(name))) {
      this.warn(`${folder}${name} is left out, as its format is not read: save it as PNG or SVG`);
    }
    const names = visible.filter((name) => LOGO_FILE.test(name));
    if (names.length === 0) throw new InputError(`${folder} has no logo in it`);
    if (names.length > MAX_FOLDER_LOGOS) {
      throw new InputError(`${folder} has more than the limit of ${MAX_FOLDER_LOGOS} logos`);
    }
    const { compare } = new Intl.Collator("en", { numeric: true });
    const paths = names.sort(compare).map((name) => folder + name);
    this.#folders.set(folder, paths);
    return paths;
  }

  /** Null if something has yet to be read. */
  find(need: Need): Assets | null {
    if (needsLight(need) && !isLightLoaded()) return null;
    const { content } = need.slide;
    const code = needsCode(need) ? this.#code ?? undefined : null;
    const logo = logoPathOf(content) === null ? null : this.#logos.get(keyOf(need))?.logo;
    const fonts = hasWords(content) ? this.#fonts.get(content["font-family"]) : null;
    const isLoaded = code !== undefined && logo !== undefined && fonts !== undefined;
    return isLoaded ? { logo, fonts, code } : null;
  }

  /** Reads, in order, what a player needs now and next, and drops what no player needs any more. */
  want(player: object, needs: readonly Need[]): void {
    this.#wants.set(player, needs);
    const keys = this.#needs.map(keyOf);
    for (const key of this.#logos.keys()) if (!keys.includes(key)) this.#logos.delete(key);
    if (this.#nextNeed) this.work ??= this.#readAll();
  }

  /** Reads at once, and throws what is wrong. */
  async load(need: Need): Promise<void> {
    if (needsLight(need)) await loadLight();
    if (needsCode(need)) this.#code ??= await import("../content/mod.ts");
    const { content } = need.slide;
    if (hasWords(content)) await this.#loadFont(content["font-family"]);
    const path = logoPathOf(content);
    const known = this.#logos.get(keyOf(need));
    if (path === null || known?.isStale === false) return;
    if (known) known.isStale = false;
    const logo = await this.source.readLogo(path, logoOptionsOf(need));
    this.#logos.set(keyOf(need), { path, logo, isStale: false });
    const isNewCode = logo.isCode === true && !this.#codes.has(path);
    if (isNewCode) this.#codes.add(path);
    if (known || isNewCode) this.version++;
  }

  /** Names a file that cannot be read, and goes without the file until it changes. */
  skip(path: string, error: unknown): void {
    this.warn(`${(error as Error).message}; going on without it`);
    this.#damaged.add(path);
    this.version++;
  }

  /** A file or folder has changed. A logo stays on show until its new version has been read. */
  noteChange(path: string): void {
    for (const known of [this.#folders, this.#damaged, this.#codes, this.#fonts]) {
      known.delete(path);
    }
    for (const kept of this.#logos.values()) kept.isStale ||= kept.path === path;
    this.version++;
  }

  get #needs(): Need[] {
    return [...this.#wants.values()].flat();
  }

  get #nextNeed(): Need | undefined {
    return this.#needs.find((need) =>
      !this.#damaged.has(logoPathOf(need.slide.content) ?? "") &&
      (!this.find(need) || this.#logos.get(keyOf(need))?.isStale)
    );
  }

  async #loadFont(font: string | null): Promise<void> {
    if (this.#fonts.has(font)) return;
    const open = (name: string | null): Promise<Typesetter[]> =>
      Promise.all([this.source.openFont(name, "bold"), this.source.openFont(name, "regular")]);
    const [bold, regular] = await open(font).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      this.warn(`${error.message}; using the usual font instead`);
      return open(null);
    });
    if (this.#fonts.size >= MAX_FONTS) {
      const inUse = this.#needs.map(({ slide }) => slide.content["font-family"]);
      for (const name of this.#fonts.keys()) if (!inUse.includes(name)) this.#fonts.delete(name);
    }
    this.#fonts.set(font, new this.#code!.Fonts(bold, regular, this.warn));
  }

  async #readAll(): Promise<void> {
    for (let need = this.#nextNeed; need; need = this.#nextNeed) {
      try {
        await this.load(need);
      } catch (error) {
        const path = logoPathOf(need.slide.content);
        if (path === null) throw error;
        if (!this.#logos.has(keyOf(need))) this.skip(path, error);
        else this.warn(`${(error as Error).message}; keeping the last good one`);
      }
    }
    this.work = null;
  }
}

function needsLight(need: Need): boolean {
  return hasLight(need.scene.options) || needsCode(need);
}

function needsCode(need: Need): boolean {
  const { content } = need.slide;
  return hasWords(content) || content.qr !== null || logoPathOf(content) !== null ||
    need.scene.usesOwnMark;
}

export function logoOptionsOf({ slide: { content }, scene }: Need): LogoOptions {
  const { depth, up, cutout, image } = content;
  // Any other `fill` only scales the logo, so a change of it needs no new reading.
  const fill = content.fill === 1 ? 1 : null;
  return { depth, up, cutout, image, fill, background: scene.options.background };
}

/** If any of this changes, the file has to be read again. */
function keyOf(need: Need): string {
  return JSON.stringify([logoPathOf(need.slide.content), logoOptionsOf(need)]);
}
