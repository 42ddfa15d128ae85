import { InputError, type Warn } from "../../errors.ts";
import type { Logo } from "../../logo/logo.ts";
import type { Options } from "../../options/table.ts";
import type { LogoSource } from "../../player/library.ts";
import { LIBRARY_DECODERS } from "../codecs/decoders.ts";
import { isThere } from "../files/config_files.ts";
import type { Watcher } from "../files/watcher.ts";
import { collectGarbage } from "../process/garbage.ts";
import { reasonOf } from "../process/messages.ts";

/** Logos in files and folders. */
export class DiskLogos implements LogoSource {
  readonly decoders = LIBRARY_DECODERS;
  readonly has = isThere;
  /** Once a picture is being watched, files are read beside it. */
  isInBackground = false;

  constructor(readonly watcher: Watcher, readonly warn: Warn) {}

  list(folder: string): string[] {
    this.watcher.note(folder);
    try {
      return Array.from(Deno.readDirSync(folder)).filter(({ isDirectory }) => !isDirectory).map((
        { name },
      ) => name);
    } catch (error) {
      throw new InputError(`cannot read ${folder}: ${reasonOf(error)}`);
    }
  }

  async read(path: string, options: Options): Promise<Logo> {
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
      await decodeLogo((await import("./logo_file.ts")).openLogoFile(path), options, this),
      path,
      options,
    );
    // A quiet loop might never collect what reading it has left behind.
    await collectGarbage();
    return logo;
  }
}
