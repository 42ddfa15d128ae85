import { InputError, type Warn } from "../../errors.ts";
import type { Typesetter } from "../../image/typesetter.ts";
import type { Logo, LogoOptions } from "../../logo/logo.ts";
import { isFontFile } from "../../options/traits.ts";
import type { AssetSource } from "../../player/asset_cache.ts";
import { LIBRARY_DECODERS } from "../codecs/decoders.ts";
import { isThere } from "../files/config_files.ts";
import { withLatin1Names } from "../files/spelling.ts";
import type { Watcher } from "../files/watcher.ts";
import { collectGarbage } from "../process/garbage.ts";
import { reasonOf } from "../process/messages.ts";

/** Logos and fonts in files and folders. */
export class DiskLogos implements AssetSource {
  readonly decoders = LIBRARY_DECODERS;
  readonly has = isThere;
  /** Once a picture is being watched, files are read beside it. */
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

  openFont(font: string | null, weight: "bold" | "regular"): Promise<Typesetter> {
    if (isFontFile(font)) this.watcher.note(font!);
    return this.decoders.type(font, weight, this.warn);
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
    const logo = logoOf(
      await decodeLogo((await import("./find_logo.ts")).findLogoFile(path), options, this),
      path,
      options,
    );
    // A quiet loop might never collect what reading it has left behind.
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
