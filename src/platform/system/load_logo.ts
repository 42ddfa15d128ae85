import { decodePng } from "../../logo/formats/png.ts";
import { imageLogo } from "../../logo/render/image_logo.ts";
import { meshLogo } from "../../logo/render/mesh_logo.ts";
import { sampleMesh } from "../../logo/sample.ts";
import type { Options } from "../../options/table.ts";
import type { Logo } from "../../scene/mode.ts";
import { loadObj } from "./load_obj.ts";
import { openLogoFile } from "./logo_file.ts";

/** The logo that the options name, or else our sample. */
export function loadLogo({ model, image }: Options): Logo {
  if (image) return imageLogo(decodePng(openLogoFile(image).bytes, image));
  return meshLogo(model ? loadObj(model) : sampleMesh());
}
