import { type Lettering, readLettering } from "../../logo/words/lettering.ts";
import { readLogo } from "../../logo/read_logo.ts";
import { logoPathOf } from "../../options/settings.ts";
import type { Options } from "../../options/table.ts";
import type { Logo } from "../../scene/mode.ts";
import { LIBRARY_DECODERS } from "../codecs/decoders.ts";
import { collectGarbage } from "./garbage.ts";
import { localTimeReader } from "./local_time.ts";
import { openLogoFile } from "./logo_file.ts";
import { warn } from "./messages.ts";

/** The logo, the words and the clock that the options name. */
export async function loadLogos(options: Options): Promise<Lettering & { logo: Logo | null }> {
  const path = logoPathOf(options), reading = { decoders: LIBRARY_DECODERS, warn };
  const logo = path === null ? null : await readLogo(openLogoFile(path), options, reading);
  const lettering = await readLettering(
    options,
    reading,
    options.clock ? localTimeReader() : () => "",
  );
  // A quiet loop might never collect what reading them has left behind.
  await collectGarbage();
  return { logo, ...lettering };
}
