import { InputError, type Warn } from "../errors.ts";
import { fileInMemory, type LogoFile } from "../logo/formats/logo_file.ts";
import { formatOf, FORMATS, UnreadFormat } from "../logo/formats/sniff.ts";
import { readLogo } from "../logo/read_logo.ts";
import { readResourceFile } from "../options/resources.ts";
import type { Source } from "../options/sections.ts";
import type { Typesetter } from "../image/typesetter.ts";
import type { Logo, LogoOptions } from "../logo/logo.ts";
import { AssetCache, type AssetSource, LOGO_FILE } from "../player/asset_cache.ts";
import { decodeText } from "../text/decode.ts";
import { BROWSER_DECODERS } from "./decoders.ts";

const CONFIG_FILE = /(\.(conf|ini|cfg|ad)|(^|\/)config)$/i,
  HEADING = /^[ \t]*\[[^\]\n]+\][ \t\r]*$/m;
const MAIN_FILE = /\.(obj|gltf|glb)$/i;
const MAX_CONFIG_BYTES = 2 ** 20;

/** Files by their paths, with slashes. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** What a visitor has handed over in one go: a logo, several, or a sign's file with its logos. */
export class Upload implements AssetSource {
  readonly decoders = BROWSER_DECODERS;
  readonly assets: AssetCache;
  /** What it adds to the flags. */
  readonly sheet: Source;
  readonly isSign: boolean;
  /** The files that a sign's file names. */
  readonly #named = new Set<string>();

  constructor(readonly files: Files, readonly warn: Warn) {
    const config = this.#findConfig();
    this.assets = new AssetCache(this, warn);
    this.isSign = config !== undefined;
    this.sheet = config
      ? this.#readConfig(config)
      : { options: files.size > 0 ? { logo: this.#findLogo() } : {} };
  }

  has(path: string): boolean {
    return this.files.has(path);
  }

  /** A chooser gives no folders, so one that is not there holds the files that nothing else names. */
  list(folder: string): string[] {
    const paths = [...this.files.keys()],
      inside = paths.filter((path) => folderOf(path) === folder);
    return (inside.length > 0
      ? inside
      : paths.filter((path) => !path.includes("/") && !this.#named.has(path))).map(baseOf);
  }

  openFont(font: string | null, weight: "bold" | "regular"): Promise<Typesetter> {
    return this.decoders.type(font, weight, this.warn);
  }

  async readLogo(path: string, options: LogoOptions): Promise<Logo> {
    try {
      return await readLogo(this.open(path), options, this);
    } catch (error) {
      throw error instanceof UnreadFormat ? new InputError(`${error.problem}: ${FORMATS}`) : error;
    }
  }

  /** People are careless of case, and may have dropped a file without its folder. */
  #find(path: string): string | undefined {
    const paths = [...this.files.keys()],
      isLike = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();
    return this.files.has(path) ? path : paths.find((each) => isLike(each, path)) ??
      paths.find((each) => isLike(baseOf(each), baseOf(path)));
  }

  open(path: string): LogoFile {
    const found = this.#find(path);
    if (found === undefined) throw new InputError(`${path} is not among the files`);
    return fileInMemory(found, this.files.get(found)!, (name) => {
      const beside = folderOf(found) + name;
      return this.#find(beside) === undefined ? null : this.open(beside);
    });
  }

  #findConfig(): string | undefined {
    const texts = [...this.files].filter(([path, bytes]) =>
      !LOGO_FILE.test(path) && bytes.length <= MAX_CONFIG_BYTES
    )
      .map(([path, bytes]) => ({ path, text: decodeText(bytes) }));
    const isIncluded = (path: string): boolean =>
      texts.some(({ text }) => text.includes("include") && text.includes(`${baseOf(path)}"`));
    const configs = texts.filter(({ path, text }) =>
      CONFIG_FILE.test(path) || (/\.txt$/i.test(path) && HEADING.test(text))
    );
    return (configs.find(({ path }) => !isIncluded(path)) ?? configs[0])?.path;
  }

  #readConfig(origin: string): Source {
    const locate = (name: string, from: string): string =>
      folderOf(from) + name.replaceAll("\\", "/").replace(/^\.\//, "");
    const sheet = readResourceFile({
      origin,
      name: "attraction",
      audience: "own",
      warn: this.warn,
      read: (path) => decodeText(this.open(path).read()),
      locate,
      locateLogo: (name, from) => {
        const path = locate(name, from), found = this.#find(path);
        if (found) this.#named.add(found);
        return found ?? (LOGO_FILE.test(path) ? path : path.replace(/\/?$/, "/"));
      },
    });
    return { ...sheet, playsSections: true };
  }

  /** A model's textures, and anything that is no logo, are only its neighbours. Several pictures take turns. */
  #findLogo(): string {
    const paths = [...this.files.keys()], pictures = paths.filter((path) => LOGO_FILE.test(path));
    const isKnown = (path: string): boolean => {
      try {
        return formatOf(this.open(path)) !== "OBJ";
      } catch {
        return false;
      }
    };
    return paths.find((path) => MAIN_FILE.test(path)) ??
      (pictures.length > 1
        ? folderOf(pictures[0]) || "./"
        : pictures[0] ?? paths.find(isKnown) ?? paths[0]);
  }
}

function baseOf(path: string): string {
  return path.replace(/.*[\\/]/s, "");
}

function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}
