import { InputError, type Warn } from "../errors.ts";
import type { Typesetter } from "../image/typesetter.ts";
import { fileInMemory, type LogoFile } from "../logo/formats/logo_file.ts";
import { FORMATS, UnreadFormat } from "../logo/formats/sniff.ts";
import type { Logo, LogoOptions } from "../logo/logo.ts";
import { readLogo } from "../logo/read_logo.ts";
import { isFontFile } from "../options/traits.ts";
import { AssetCache, type AssetSource } from "../player/asset_cache.ts";
import { BROWSER_DECODERS } from "./decoders.ts";
import { loadFontFile } from "./typesetter.ts";
import { baseOf, findFile, folderOf } from "./work/paths.ts";
import type { Files } from "./work/work.ts";

/** Logos and fonts that are read from files in memory. */
export class Upload implements AssetSource {
  readonly decoders = BROWSER_DECODERS;
  readonly assets: AssetCache;
  /** The paths of the files that have been read, textures included. */
  readonly opened = new Set<string>();

  constructor(readonly files: Files, readonly warn: Warn) {
    this.assets = new AssetCache(this, warn);
  }

  has(path: string): boolean {
    return this.files.has(path);
  }

  list(folder: string): string[] {
    const isInside = (path: string): boolean =>
      folderOf(path).toLowerCase() === folder.toLowerCase();
    const names = [...this.files.keys()].filter(isInside).map(baseOf);
    if (names.length === 0) throw new InputError(`the folder ${folder} is not among the files`);
    return names;
  }

  open(path: string): LogoFile {
    const found = findFile(this.files, path);
    if (found === undefined) throw new InputError(`${path} is not among the files`);
    this.opened.add(found);
    return fileInMemory(found, this.files.get(found)!, (name) => {
      const beside = folderOf(found) + name;
      return findFile(this.files, beside) === undefined ? null : this.open(beside);
    });
  }

  /** A font file that cannot be read is named, and the words are shown in the usual font. */
  async openFont(font: string | null, weight: "bold" | "regular"): Promise<Typesetter> {
    const family = !isFontFile(font) ? font : await this.loadFont(font!).catch((error) => {
      this.warn(`${error.message}; using the usual font`);
      return null;
    });
    return this.decoders.type(family, weight, this.warn);
  }

  /** Hands a font file to the browser, and returns the family name that selects it. */
  async loadFont(path: string): Promise<string> {
    const { name } = this.open(path);
    return await loadFontFile(name, this.files.get(name)!);
  }

  async readLogo(path: string, options: LogoOptions): Promise<Logo> {
    try {
      return await readLogo(this.open(path), options, this);
    } catch (error) {
      throw error instanceof UnreadFormat ? new InputError(`${error.problem}: ${FORMATS}`) : error;
    }
  }
}
