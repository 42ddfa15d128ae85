import { type Picture, trim } from "../image/picture.ts";
import { WHITE } from "../image/pixel.ts";
import type { Logo, LogoOptions } from "./logo.ts";
import { asCodePicture } from "./code_picture.ts";
import { cutOut } from "./cut_out.ts";
import { lackOfFaces } from "./cut_triangles.ts";
import type { Faces } from "./faces.ts";
import { readBitmap, textureReader } from "./formats/bitmap.ts";
import type { Reading } from "./formats/decoders.ts";
import { type LogoFile, orDamaged, refuse, unpacked } from "./formats/logo_file.ts";
import { readObj } from "./formats/obj.ts";
import { formatOf } from "./formats/sniff.ts";
import { readStl } from "./formats/stl.ts";
import { isOpaque, withPlateIfLost } from "./logo_plate.ts";
import { logoOfPicture } from "./picture_logo.ts";
import { meshLogo } from "./render/mesh_logo.ts";
import { MeshRenderer } from "./render/mesh_renderer.ts";

const SCREEN_ASPECTS = [5 / 4, 4 / 3, 3 / 2, 16 / 10, 16 / 9, 21 / 9, 32 / 9];

/** A decoded file, as plain data that can be posted from a worker. */
export type Decoded =
  | { readonly artwork: Picture } & Pick<Logo, "original" | "isOpaque" | "isCode">
  | { readonly faces: Faces };

/** Reads a logo from a file in any supported format. */
export async function readLogo(
  file: LogoFile,
  options: LogoOptions,
  reading: Reading,
): Promise<Logo> {
  return logoOf(await decodeLogo(file, options, reading), file.name, options);
}

export function logoOf(decoded: Decoded, name: string, options: LogoOptions): Logo {
  if ("artwork" in decoded) {
    const { artwork, ...facts } = decoded;
    const depth = staysFlat(options) || facts.isCode ? 0 : options.depth;
    return { ...logoOfPicture(artwork, depth), ...facts };
  }
  const { faces } = decoded;
  const renderer = new MeshRenderer(faces, options.up === "auto" ? faces.up : options.up);
  return renderer.triangles > 0 ? meshLogo(renderer) : refuse({ name }, lackOfFaces(faces));
}

export async function decodeLogo(
  given: LogoFile,
  options: LogoOptions,
  reading: Reading,
): Promise<Decoded> {
  const file = await unpacked(given);
  const format = formatOf(file);
  if (format === "STL") return { faces: readStl(file) };
  if (format === "OBJ") return { faces: await readTexturedObj(file, reading) };
  if (format === "glTF") {
    return {
      faces: await orDamaged(
        file,
        async () => (await import("./formats/gltf.ts")).readGltf(file, reading),
      ),
    };
  }

  const { background, cutout } = options;
  const ground = {
    background,
    cutout: staysFlat(options) && cutout === "auto" ? "off" : cutout,
  } as const;
  const keepsPage = (page: Picture): boolean => options.fill === 1 || mayFillScreen(page);
  const whole = format === "SVG"
    ? await orDamaged(
      file,
      async () => (await import("./formats/svg.ts")).drawSvg(file, ground, reading, keepsPage),
    )
    : await readBitmap(file, reading);
  const original = { original: whole, isOpaque: isOpaque(whole) };
  const facts = options.fill === 1 || original.isOpaque ? original : {};
  const code = cutout === "on" ? null : await asCodePicture(whole);
  if (code) return { ...facts, artwork: code, isCode: true };
  const artwork = trim(cutOut(whole, ground)) ?? refuse(file, "is empty: all of it is transparent");
  return { ...facts, artwork: withPlateIfLost(artwork, background) };
}

/** Whether a picture is opaque and has the shape of a common screen, as a slide or a poster does. */
function mayFillScreen(picture: Picture): boolean {
  const { width, height } = picture;
  const aspect = Math.max(width, height) / Math.min(width, height);
  return SCREEN_ASPECTS.some((each) => Math.abs(aspect / each - 1) < 0.03) && isOpaque(picture);
}

function staysFlat({ image, depth }: LogoOptions): boolean {
  return image !== null && !depth;
}

async function readTexturedObj(file: LogoFile, reading: Reading): Promise<Faces> {
  const { faces, textures } = readObj(file, reading.warn);
  const names = new Set(textures.map(({ file }) => file.name));
  const read = textureReader(file, names.size, reading);
  for (const name of names) {
    const uses = textures.filter(({ file }) => file.name === name);
    const texture = { picture: await read(uses[0].file), isOpaque: false };
    // Exporters write an arbitrary colour, even black, for a textured material, so ignore the
    // colour.
    for (const { material } of uses) Object.assign(material, { texture, color: WHITE });
  }
  return faces;
}
