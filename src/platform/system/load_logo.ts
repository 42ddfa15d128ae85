import { readLogo } from "../../logo/read_logo.ts";
import { sampleLogo } from "../../logo/sample.ts";
import { logoPathOf } from "../../options/settings.ts";
import type { Options } from "../../options/table.ts";
import type { Logo } from "../../scene/mode.ts";
import { LIBRARY_DECODERS } from "../codecs/decoders.ts";
import { collectGarbage } from "./garbage.ts";
import { openLogoFile } from "./logo_file.ts";
import { warn } from "./messages.ts";

/** The logo that the options name, or else our sample. */
export async function loadLogo(options: Options): Promise<Logo> {
  const path = logoPathOf(options);
  if (path === null) return sampleLogo();
  const logo = await readLogo(openLogoFile(path), options, { decoders: LIBRARY_DECODERS, warn });
  // A quiet loop might never collect what reading it has left behind.
  await collectGarbage();
  return logo;
}
