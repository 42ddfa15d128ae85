import { InputError, type Warn } from "../../errors.ts";
import type { Typesetter } from "../../image/typesetter.ts";
import type { Logo, LogoOptions } from "../../logo/logo.ts";
import { isFontFile } from "../../options/traits.ts";
import type { AssetSource } from "../../player/asset_cache.ts";
import { isThere } from "../files/config_files.ts";
import { withLatin1Names } from "../files/spelling.ts";
import type { Watcher } from "../files/watcher.ts";
import { collectGarbage } from "../process/garbage.ts";
import { reasonOf } from "../process/messages.ts";

/** Logos and fonts in files and folders. */
export class DiskLogos implements AssetSource {
  readonly has = isThere;
  /** Set once a picture is on the screen. Files are then read on another thread. */
  isInBackground = false;

  constructor(readonly watcher: Watcher, readonly warn: Warn) {}

  list(folder: string): string[] {
    this.watcher.note(folder);
    try {
      // Opening a pipe or a device would block for good, so only regular files count.
      const names = Array.from(Deno.readDirSync(folder))
        .filter(({ name, isFile, isSymlink }) => isFile || (isSymlink && !isSpecial(folder + name)))
        .map(({ name }) => name);
      return withLatin1Names(folder, names);
    } catch (error) {
      throw new InputError(`cannot read ${folder}: ${reasonOf(error)}`);
    }
  }

  async openFont(font: string | null, weight: "bold" | "regular"): Promise<Typesetter> {
    if (isFontFile(font)) this.watcher.note(font!);
    const { LIBRARY_DECODERS } = await import("../codecs/decoders.ts");
    return LIBRARY_DECODERS.type(font, weight, this.warn);
  }

  async readLogo(path: string, options: LogoOptions): Promise<Logo> {
    const { decodeLogo, logoOf } = await import("../../logo/read_logo.ts");
    this.watcher.note(path);
    if (this.isInBackground) {
      return logoOf(
        await (await import("./logo_worker.ts")).decodeInWorker(path, options, this.warn),
        path,
        options,
      );
    }
    const { LIBRARY_DECODERS } = await import("../codecs/decoders.ts");
    const file = (await import("./find_logo.ts")).findLogoFile(path);
    const reading = { decoders: LIBRARY_DECODERS, warn: this.warn };
    const logo = logoOf(await decodeLogo(file, options, reading), path, options);
    // A quiet loop might never collect the garbage that reading the file has left behind.
    await collectGarbage();
    return logo;
  }
}

/** A broken link is not special: reading it gives a message that names the link. */
function isSpecial(path: string): boolean {
  try {
    return !Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}
