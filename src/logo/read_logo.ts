import type { Options } from "../options/table.ts";
import { type Picture, trim } from "../raster/picture.ts";
import { withKeyline } from "../scene/keyline.ts";
import type { Logo } from "../scene/mode.ts";
import { cutOut } from "./cut_out.ts";
import { lackOfFaces } from "./cut_triangles.ts";
import type { Faces } from "./faces.ts";
import type { Reading } from "./formats/decoders.ts";
import { type LogoFile, orDamaged, refuse, unpacked } from "./formats/logo_file.ts";
import { readObj } from "./formats/obj.ts";
import { readBitmap, textureReader } from "./formats/bitmap.ts";
import { formatOf } from "./formats/sniff.ts";
import { readStl } from "./formats/stl.ts";
import { flatLogo } from "./render/flat_logo.ts";
import { meshLogo } from "./render/mesh_logo.ts";
import { MeshRenderer } from "./render/mesh_renderer.ts";
import { WHITE } from "../raster/pixel.ts";

/** The options that a logo is made for. If one changes, its file has to be read again. */
export const SHAPING_OPTIONS = ["depth", "up", "cutout", "background"] as const;

/** The logo in a file of any format. */
export async function readLogo(given: LogoFile, options: Options, reading: Reading): Promise<Logo> {
  const file = await unpacked(given), format = formatOf(file);
  const solid = (faces: Faces): Logo => {
    const renderer = new MeshRenderer(faces, options.up === "auto" ? faces.up : options.up);
    return renderer.triangles > 0 ? meshLogo(renderer) : refuse(file, lackOfFaces(faces));
  };
  if (format === "STL") return solid(readStl(file));
  if (format === "OBJ") return solid(await readTexturedObj(file, reading));
  if (format === "glTF") {
    return solid(
      await orDamaged(
        file,
        async () => (await import("./formats/gltf.ts")).readGltf(file, reading),
      ),
    );
  }

  const staysAsItIs = options.image !== null && !options.depth, { background } = options;
  const ground = {
    background,
    cutout: staysAsItIs && options.cutout === "auto" ? "off" : options.cutout,
  } as const;
  const whole = format === "SVG"
    ? await orDamaged(
      file,
      async () => (await import("./formats/svg.ts")).drawSvg(file, ground, reading),
    )
    : await readBitmap(file, reading);
  const artwork = trim(cutOut(whole, ground)) ?? refuse(file, "is empty: all of it is transparent");
  return (await logoMaker(staysAsItIs ? 0 : options.depth))(withKeyline(artwork, background));
}

/** What makes logos of pictures. A solid one is not built until a scene draws it as one. */
export async function logoMaker(depth: number | null): Promise<(artwork: Picture) => Logo> {
  if (depth === 0) return flatLogo;
  const { extrude } = await import("./extrude.ts");
  return (artwork) => {
    let built: Logo | undefined;
    const build = (): Logo => {
      const renderer = new MeshRenderer(extrude(artwork, depth), "front");
      return renderer.triangles > 0 ? meshLogo(renderer) : flatLogo(artwork);
    };
    return {
      colored: true,
      isSolid: true,
      front: () => artwork,
      spritesFor: (diameters, seed) => (built ??= build()).spritesFor(diameters, seed),
    };
  };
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
