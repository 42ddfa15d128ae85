// Turns a sign's configuration file, and the logos that it plays, into data inside the page.
import { InputError } from "../../src/errors.ts";
import { readResourceFile } from "../../src/options/resources.ts";
import { resourceFiles } from "../../src/platform/files/resource_files.ts";
import { guardOutput } from "../../src/platform/files/output_guard.ts";
import { Watcher } from "../../src/platform/files/watcher.ts";
import { LIBRARY_DECODERS } from "../../src/platform/codecs/decoders.ts";
import { DiskLogos } from "../../src/platform/logos/disk_logos.ts";
import { openLogoFile } from "../../src/platform/logos/logo_file.ts";
import { warn } from "../../src/platform/process/messages.ts";
import { AssetCache } from "../../src/player/asset_cache.ts";
import { packSign, SIGN_ID } from "../../src/sign/sign_data.ts";
import { writeSign } from "../../src/sign/write_sign.ts";
import { decodeText } from "../../src/text/decode.ts";

/**
 * The script element that makes the page play the file `origin`. Says on stderr what went in.
 * Throws an `InputError` if a logo is lost, or if `target` must not be written.
 */
export async function signElement(origin: string, target: string): Promise<string> {
  const configPaths: string[] = [];
  const files = resourceFiles((path) => configPaths.push(path), decodeText);
  const config = readResourceFile({ ...files, origin, name: "attraction", audience: "own", warn });
  guardOutput(target, "an HTML page", configPaths);

  const logos = new DiskLogos(new Watcher(), warn);
  const assets = new AssetCache(logos, warn);
  const sign = await writeSign({ ...config, playsSections: true }, {
    decoders: LIBRARY_DECODERS,
    list: (folder) => assets.list(folder),
    open: (path) => openLogoFile(path),
  });
  for (const problem of sign.problems) warn(problem);
  if (!sign.isComplete) {
    throw new InputError(`${target} was not written: a slide lacks its logo or font`);
  }
  warn(sign.summary);
  return `<script type="application/json" id="${SIGN_ID}">${packSign(sign)}</script>`;
}
