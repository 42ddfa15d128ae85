// Reduces glTF's materials to one texture and a few numbers each.
import { type Material as Given, type Texture as Image, TextureInfo } from "@gltf-transform/core";
import type {
  EmissiveStrength,
  PBRSpecularGlossiness,
  Transform,
  Transmission,
} from "@gltf-transform/extensions";
import { encodeSrgb } from "../../image/oklab.ts";
import { meanColor, type Picture, resample } from "../../image/picture.ts";
import { colorDistance, modulate, OPAQUE, packColor, WHITE } from "../../image/pixel.ts";
import type { Material, Texture } from "../faces.ts";
import { textureReader } from "./bitmap.ts";
import type { Reading } from "./decoders.ts";
import { fileInMemory, type LogoFile } from "./logo_file.ts";

/** The opacity of a fully transmissive material, so that glass can still be seen. */
const GLASS_OPACITY = 0.2;
const { CLAMP_TO_EDGE, MIRRORED_REPEAT } = TextureInfo.WrapMode;

export interface Paint {
  readonly material: Material;
  /** What vertex colours are multiplied by, as linear light. */
  readonly factor: readonly number[];
  readonly texelSet: number;
  /** Maps a vertex's texture coordinates to the material's texture. */
  place(u: number, v: number): [number, number];
}

/** A colour, multiplied by a picture if there is a picture. */
interface Coat {
  readonly color: number;
  readonly picture?: Picture;
}

export function colorOf([red, green, blue]: readonly number[]): number {
  return packColor(encodeSrgb(red), encodeSrgb(green), encodeSrgb(blue));
}

export async function readPaints(
  file: LogoFile,
  materials: readonly Given[],
  reading: Reading,
  lack: (what: string) => void,
): Promise<Paint[]> {
  const read = textureReader(
    file,
    new Set(materials.flatMap((given) => baseOf(given).image ?? given.getEmissiveTexture() ?? []))
      .size,
    reading,
  );
  const pictures = new Map<Image, Picture>();
  const textures = new Map<string, Texture>();
  const paints: Paint[] = [];
  const pictureOf = async (image: Image | null): Promise<Picture | undefined> => {
    if (!image?.getImage()?.length) return;
    const name = `${file.name}'s texture ${pictures.size + 1}`;
    if (!pictures.has(image)) {
      pictures.set(image, await read(fileInMemory(name, image.getImage()!)));
    }
    return pictures.get(image);
  };

  for (const given of materials) {
    const { factor, image, info: baseInfo, metal, roughness, finish } = baseOf(given);
    const strength = given.getExtension<EmissiveStrength>("KHR_materials_emissive_strength")
      ?.getEmissiveStrength() ?? 1;
    const base = { color: colorOf(factor), picture: await pictureOf(image) };
    const shine = colorOf(given.getEmissiveFactor().map((level) => level * strength));
    const light = {
      color: shine,
      picture: shine ? await pictureOf(given.getEmissiveTexture()) : undefined,
    };
    const info = base.picture ? baseInfo : given.getEmissiveTextureInfo();
    const wraps = [info?.getWrapS(), info?.getWrapT()];
    const mirrors = wraps.map((wrap) => wrap === MIRRORED_REPEAT);
    const isOpaque = given.getAlphaMode() === "OPAQUE";
    const { color, picture } = sumOf(base, light);
    const levels = meanOf({ color: WHITE, picture: await pictureOf(finish) });
    // Materials that would have the same texture share it.
    const key = [
      shine && paints.length,
      [...pictures.values()].indexOf(picture!),
      mirrors,
      isOpaque,
    ].join();
    if (picture && !textures.has(key)) {
      textures.set(key, { picture: mirrored(picture, mirrors), isOpaque });
    }
    if (given.getNormalTexture()) lack("its normal maps");

    const glass =
      given.getExtension<Transmission>("KHR_materials_transmission")?.getTransmissionFactor() ?? 0;
    const [lit, unlit] = [base, light].map((coat) => colorDistance(meanOf(coat), 0));
    const material: Material = {
      color,
      opacity: (given.getAlphaMode() === "BLEND" ? factor[3] : 1) *
        (1 - (1 - GLASS_OPACITY) * glass),
      texture: picture && textures.get(key),
      clamps: [wraps[0] === CLAMP_TO_EDGE, wraps[1] === CLAMP_TO_EDGE],
      metal: metal * (levels & 255) / 255,
      roughness: roughness * (levels >> 8 & 255) / 255,
      glow: given.getExtension("KHR_materials_unlit") ? 1 : unlit / (lit + unlit || 1),
    };
    paints.push({ material, factor, ...placingOf(info, mirrors) });
  }
  return paints;
}

/** The colour and finish, from a metallic-roughness or a specular-glossiness material. */
function baseOf(
  given: Given,
): {
  factor: number[];
  image: Image | null;
  info: TextureInfo | null;
  metal: number;
  roughness: number;
  finish: Image | null;
} {
  const old = given.getExtension<PBRSpecularGlossiness>("KHR_materials_pbrSpecularGlossiness");
  if (!old) {
    return {
      factor: given.getBaseColorFactor(),
      image: given.getBaseColorTexture(),
      info: given.getBaseColorTextureInfo(),
      metal: given.getMetallicFactor(),
      roughness: given.getRoughnessFactor(),
      finish: given.getMetallicRoughnessTexture(),
    };
  }
  // A metal has no diffuse colour, and a coloured reflection.
  const diffuse = old.getDiffuseFactor();
  const specular = old.getSpecularFactor();
  const isMetal = !old.getDiffuseTexture() && Math.max(...diffuse.slice(0, 3)) < 0.1 &&
    Math.max(...specular) > 0.3;
  return {
    factor: isMetal ? [...specular, diffuse[3]] : diffuse,
    image: old.getDiffuseTexture(),
    info: old.getDiffuseTextureInfo(),
    metal: Number(isMetal),
    roughness: old.getSpecularGlossinessTexture() ? 0.5 : 1 - old.getGlossinessFactor(),
    finish: null,
  };
}

function meanOf({ color, picture }: Coat): number {
  return picture ? modulate(meanColor(picture), color) : color;
}

/** Adds a surface's emitted light to its base colour. */
function sumOf(base: Coat, light: Coat): Coat {
  const add = (one: number, other: number): number =>
    [16, 8, 0].reduce(
      (sum, shift) =>
        sum | Math.min(Math.hypot(one >> shift & 255, other >> shift & 255), one >>> 24) << shift,
      one & OPAQUE,
    );
  const shape = base.picture ?? light.picture;
  if (light.color === 0) return base;
  if (!shape) return { color: add(base.color | OPAQUE, light.color) & WHITE };
  const { width, height } = shape;
  const [under, over] = [base, light].map(({ picture }) =>
    picture && resample(picture, width, height).pixels
  );
  const pixels = shape.pixels.map((_, i) =>
    add(modulate(under?.[i] ?? -1, base.color | OPAQUE), modulate(over?.[i] ?? -1, light.color))
  );
  return { color: WHITE, picture: { width, height, pixels } };
}

/**
 * Puts a picture beside its mirror image, at half size if it is large, so that plain tiling
 * mirrors.
 */
function mirrored(picture: Picture, [across, down]: readonly boolean[]): Picture {
  if (!across && !down) return picture;
  const halve = (side: number, mirrors: boolean): number =>
    mirrors && side > 256 ? side >> 1 : side;
  const half = resample(picture, halve(picture.width, across), halve(picture.height, down));
  const width = half.width << Number(across);
  const height = half.height << Number(down);
  const fold = (at: number, side: number): number => at < side ? at : 2 * side - 1 - at;
  const pixels = new Int32Array(width * height).map((_, i) =>
    half.pixels[fold(i / width | 0, half.height) * half.width + fold(i % width, half.width)]
  );
  return { width, height, pixels };
}

function placingOf(
  info: TextureInfo | null,
  mirrors: readonly boolean[],
): Pick<Paint, "texelSet" | "place"> {
  const transform = info?.getExtension<Transform>("KHR_texture_transform");
  const angle = transform?.getRotation() ?? 0;
  const [x, y] = transform?.getOffset() ?? [0, 0];
  const [across, down] = transform?.getScale() ?? [1, 1];
  const cosine = Math.cos(angle);
  const sine = Math.sin(angle);
  return {
    texelSet: transform?.getTexCoord() ?? info?.getTexCoord() ?? 0,
    place: (u, v) => [
      (x + cosine * across * u + sine * down * v) / (mirrors[0] ? 2 : 1),
      (y - sine * across * u + cosine * down * v) / (mirrors[1] ? 2 : 1),
    ],
  };
}
