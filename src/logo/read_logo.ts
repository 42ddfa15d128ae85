import type { Warn } from "../errors.ts";
import type { Options } from "../options/table.ts";
import { WHITE } from "../raster/pixel.ts";
import type { Logo } from "../scene/mode.ts";
import { cutOut } from "./cut_out.ts";
import { lackOfFaces } from "./cut_triangles.ts";
import type { Faces, Texture } from "./faces.ts";
import type { Decoders } from "./formats/decoders.ts";
import { checkHeader } from "./formats/image_headers.ts";
import { type LogoFile, orDamaged, refuse } from "./formats/logo_file.ts";
import type { TextureUse } from "./formats/mtl.ts";
import { readObj } from "./formats/obj.ts";
import { type Format, formatOf } from "./formats/sniff.ts";
import { readStl } from "./formats/stl.ts";
import { drawSvg } from "./formats/svg.ts";
import { crop, inkBox, MAX_PICTURE_SIDE, type Picture, resample, sidesOf } from "./picture.ts";
import { flatLogo } from "./render/flat_logo.ts";
import { meshLogo } from "./render/mesh_logo.ts";
import { MeshRenderer } from "./render/mesh_renderer.ts";

const DEFAULT_DEPTH = 0.15;
const MAX_TEXTURES = 64;

/** The logo in a file of any format. */
export async function readLogo(
  file: LogoFile,
  options: Options,
  decoders: Decoders,
  warn: Warn,
): Promise<Logo> {
  const format = formatOf(file);
  const solid = (faces: Faces, up: Options["up"]): Logo => {
    const renderer = new MeshRenderer(faces, up === "auto" ? faces.up : up);
    return renderer.triangles > 0 ? meshLogo(renderer) : refuse(file, lackOfFaces(faces));
  };

  if (format === "STL") return solid(readStl(file), options.up);
  if (format === "OBJ" || format === "glTF") {
    const { faces, textures } = format === "OBJ"
      ? readObj(file, warn)
      : await orDamaged(file, async () => (await import("./formats/gltf.ts")).readGltf(file, warn));
    // Exporters write any colour beside an OBJ's texture, black too, and mean nothing by it.
    for (const { material } of format === "OBJ" ? textures : []) material.color = WHITE;
    await loadTextures(file, textures, decoders);
    return solid(faces, options.up);
  }

  const staysAsItIs = options.image !== null && !options.depth;
  const whole = await readPicture(file, format, decoders),
    cut = staysAsItIs ? whole : cutOut(whole);
  const artwork = crop(cut, inkBox(cut) ?? refuse(file, "is empty: all of it is transparent"));
  const depth = staysAsItIs ? 0 : options.depth ?? DEFAULT_DEPTH;
  if (depth === 0) return flatLogo(artwork);
  const faces = (await import("./extrude.ts")).extrude(artwork, depth);
  return faces.count.faces > 0 ? meshLogo(new MeshRenderer(faces, "front")) : flatLogo(artwork);
}

async function readPicture(file: LogoFile, format: Format, decoders: Decoders): Promise<Picture> {
  if (format === "PNG") return (await import("./formats/png.ts")).decodePng(file);
  if (format === "SVG") return orDamaged(file, () => drawSvg(file, decoders));
  if (format !== "JPEG" && format !== "GIF" && format !== "WebP") refuse(file, "is not an image");
  const bytes = file.read();
  checkHeader(file, format, bytes);
  return orDamaged(file, () => decoders[format](bytes));
}

/** However many they are, they share the room of one large picture. */
async function loadTextures(
  model: LogoFile,
  uses: readonly TextureUse[],
  decoders: Decoders,
): Promise<void> {
  const byFile = Map.groupBy(uses, ({ file }) => file.name);
  if (byFile.size > MAX_TEXTURES) {
    refuse(model, `has more than the limit of ${MAX_TEXTURES} textures`);
  }
  const side = MAX_PICTURE_SIDE >> Math.ceil(Math.log2(byFile.size) / 2);
  for (const sharing of byFile.values()) {
    const [{ file, isOpaque }] = sharing, whole = await readPicture(file, formatOf(file), decoders);
    const picture = Math.max(whole.width, whole.height) > side
      ? resample(whole, ...sidesOf(whole, side))
      : whole;
    const texture: Texture = { picture, isOpaque };
    for (const { material } of sharing) material.texture = texture;
  }
}
