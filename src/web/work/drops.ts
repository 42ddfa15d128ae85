// Tells what a set of dropped or chosen files is.
import { unzipSync } from "fflate";
import { InputError } from "../../errors.ts";
import { checkSize, MAX_LOGO_BYTES } from "../../logo/formats/logo_file.ts";
import { isFontFile } from "../../options/traits.ts";
import { LOGO_FILE } from "../../player/asset_cache.ts";
import { findSign, type Sign } from "../../sign/sign_data.ts";
import { findConfigs } from "./sign_file.ts";
import type { Files } from "./work.ts";

export type Drop =
  | { readonly kind: "sign"; readonly sign: Sign }
  | { readonly kind: "config"; readonly files: Files; readonly paths: readonly string[] }
  /** Either part may be empty. */
  | { readonly kind: "assets"; readonly logos: Files; readonly font: Files };

export function sortDrop(dropped: Files): Drop {
  const [[firstPath, firstBytes]] = dropped;
  const isZip = dropped.size === 1 && /\.zip$/i.test(firstPath);
  const files = isZip ? unzip(firstPath, firstBytes) : dropped;
  const paths = findConfigs(files);
  if (paths.length > 0) return { kind: "config", files, paths };

  for (const [path, bytes] of files) {
    const sign = /\.html?$/i.test(path) ? findSign(path, bytes) : null;
    if (sign) return { kind: "sign", sign };
  }
  const fonts = [...files].filter(([path]) => isFontFile(path));
  const rest = [...files].filter(([path]) => !isFontFile(path));
  // A font often comes with a licence, which is not meant as a logo.
  const hasLogo = fonts.length === 0 || rest.some(([path]) => LOGO_FILE.test(path));
  return { kind: "assets", logos: new Map(hasLogo ? rest : []), font: new Map(fonts.slice(0, 1)) };
}

function unzip(name: string, bytes: Uint8Array): Files {
  let size = 0;
  try {
    const entries = unzipSync(bytes, {
      filter(entry) {
        size += entry.originalSize;
        checkSize({ name: `${name}, unpacked,`, size }, MAX_LOGO_BYTES);
        return !/(^|\/)(\.|$)/.test(entry.name);
      },
    });
    if (Object.keys(entries).length === 0) throw new InputError(`${name} has no file in it`);
    return new Map(Object.entries(entries));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is damaged: unpack it, and drop the folder`);
  }
}
