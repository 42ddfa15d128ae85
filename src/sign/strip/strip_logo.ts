// Copies of logos that look the same and hold no metadata. Each stripper lists what it keeps, so
// that an unknown kind of metadata is dropped too.
import { type LogoFile, orDamaged, unpacked } from "../../logo/formats/logo_file.ts";
import { formatOf } from "../../logo/formats/sniff.ts";
import { stripBitmap } from "./bitmap.ts";
import type { Attach } from "./bytes.ts";
import { stripGltf } from "./gltf.ts";
import { stripObj, stripStl } from "./meshes.ts";
import { stripSvg } from "./svg.ts";

/** `given` must be a logo that can be read. The files that it links to go to `attach`. */
export async function stripLogo(
  given: LogoFile,
  attach: Attach,
): Promise<{ bytes: Uint8Array; extension: string }> {
  const file = await unpacked(given);
  const format = formatOf(file);
  const bytes = await orDamaged(file, () => {
    if (format === "SVG") return stripSvg(file, attach);
    if (format === "OBJ") return stripObj(file, attach);
    if (format === "STL") return stripStl(file);
    if (format === "glTF") return stripGltf(file);
    return stripBitmap(file);
  });
  return { bytes, extension: format === "glTF" ? "glb" : format.toLowerCase() };
}
