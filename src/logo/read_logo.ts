import { withKeyline } from "../image/keyline.ts";
import { type Picture, trim } from "../image/picture.ts";
import { WHITE } from "../image/pixel.ts";
import type { Logo, LogoOptions } from "./logo.ts";
import { cutOut } from "./cut_out.ts";
import { lackOfFaces } from "./cut_triangles.ts";
import type { Faces } from "./faces.ts";
import { readBitmap, textureReader } from "./formats/bitmap.ts";
import type { Reading } from "./formats/decoders.ts";
import { type LogoFile, orDamaged, refuse, unpacked } from "./formats/logo_file.ts";
import { readObj } from "./formats/obj.ts";
import { formatOf } from "./formats/sniff.ts";
import { readStl } from "./formats/stl.ts";
import { logoOfPicture } from "./picture_logo.ts";
import { meshLogo } from "./render/mesh_logo.ts";
import { MeshRenderer } from "./render/mesh_renderer.ts";

/** What a file holds, as plain data that a worker can hand over. */
export type Decoded = { readonly artwork: Picture } | { readonly faces: Faces };

/** The logo in a file of any format. */
export async function readLogo(
  file: LogoFile,
  options: LogoOptions,
  reading: Reading,
): Promise<Logo> {
  return logoOf(await decodeLogo(file, options, reading), file.name, options);
}

export function logoOf(decoded: Decoded, name: string, options: LogoOptions): Logo {
  if ("artwork" in decoded) {
    return logoOfPicture(decoded.artwork, staysFlat(options) ? 0 : options.depth);
  }
  const { faces } = decoded,
    renderer = new MeshRenderer(faces, options.up === "auto" ? faces.up : options.up);
  return renderer.triangles > 0 ? meshLogo(renderer) : refuse({ name }, lackOfFaces(faces));
}

export async function decodeLogo(
  given: LogoFile,
  options: LogoOptions,
  reading: Reading,
): Promise<Decoded> {
  const file = await unpacked(given), format = formatOf(file);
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
  const whole = format === "SVG"
    ? await orDamaged(
      file,
      async () => (await import("./formats/svg.ts")).drawSvg(file, ground, reading),
    )
    : await readBitmap(file, reading);
  const artwork = trim(cutOut(whole, ground)) ?? refuse(file, "is empty: all of it is transparent");
  return { artwork: withKeyline(artwork, background) };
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
    // Exporters write any colour beside a texture, black too, and mean nothing by it.
    for (const { material } of uses) Object.assign(material, { texture, color: WHITE });
  }
  return faces;
}
