import {
  type GLTF,
  type JSONDocument,
  Logger,
  type Material,
  type Primitive,
  WebIO,
} from "@gltf-transform/core";
import { quote, type Warn } from "../../errors.ts";
import { encodeSrgb } from "../../raster/oklab.ts";
import { packColor } from "../../raster/pixel.ts";
import { decodeText } from "../../text.ts";
import { Faces, MAX_CORNERS, MAX_TRIANGLES, NONE, TOO_MANY_TRIANGLES } from "../faces.ts";
import { asciiOf, fileInMemory, type LogoFile, refuse, viewOf } from "./logo_file.ts";
import type { TextureUse } from "./mtl.ts";

const MAX_NODES = 50_000, MAX_NESTING = 256;
/** Over all accessors: a million triangles that share nothing, with several attributes. */
const MAX_ELEMENTS = 8 * MAX_CORNERS;
const TRIANGLES = 4, STRIP = 5, FAN = 6;
/** Extensions that may be required, and still leave a fair picture when they are passed over. */
const HARMLESS =
  /^(KHR_(mesh_quantization|materials_\w+|lights_punctual|texture_transform)|EXT_texture_webp)$/;
/** What is left of a material that lets all light through. */
const GLASS_OPACITY = 0.2;

/** Reads a GLB or glTF file. The textures are found, but left to be decoded. */
export async function readGltf(
  file: LogoFile,
  warn: Warn,
): Promise<{ faces: Faces; textures: TextureUse[] }> {
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  const source = parse(file);
  check(file, source.json);
  gatherResources(file, source, warn);
  const root = (await io.readJSON(source)).getRoot();

  const parts: [Primitive, readonly number[]][] = [];
  (root.getDefaultScene() ?? root.listScenes()[0])?.traverse((node) => {
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      if (primitive.getMode() >= TRIANGLES) parts.push([primitive, node.getWorldMatrix()]);
      if (parts.length > MAX_TRIANGLES) refuse(file, `has ${TOO_MANY_TRIANGLES}`);
    }
  });
  const total = (count: (primitive: Primitive) => number): number =>
    parts.reduce((sum, [p]) => sum + count(p), 0);
  const capacity = Math.max(3 * total(trianglesOf), total(verticesOf));
  if (capacity > MAX_CORNERS) refuse(file, `has ${TOO_MANY_TRIANGLES}`);

  const faces = new Faces(capacity), materials = root.listMaterials();
  faces.up = "y";
  const textures = materials.flatMap((given, i): TextureUse[] => {
    const material = faces.materials[i] = {
      color: colorOf(given.getBaseColorFactor()),
      opacity: opacityOf(given, source.json.materials![i]),
    };
    const texture = given.getBaseColorTexture(), image = texture?.getImage();
    if (!image?.length) return [];
    const name = `${file.name}'s texture ${root.listTextures().indexOf(texture!) + 1}`;
    return [{
      material,
      file: fileInMemory(name, image),
      isOpaque: given.getAlphaMode() === "OPAQUE",
    }];
  });
  for (const [primitive, matrix] of parts) {
    addPrimitive(file, faces, primitive, matrix, materials.indexOf(primitive.getMaterial()!));
  }
  return { faces, textures };
}

/** The library's own way into a GLB refuses one that names other files. */
function parse(file: LogoFile): JSONDocument {
  const head = file.read(0, 20);
  if (asciiOf(head, 0, 4) !== "glTF") {
    return { json: JSON.parse(decodeText(file.read())), resources: {} };
  }
  if (head.length < 20 || viewOf(head).getUint32(8, true) > file.size) {
    refuse(file, "is damaged: it is cut short");
  }
  const end = 20 + viewOf(head).getUint32(12, true);
  const binary = file.read(end + 8) as Uint8Array<ArrayBuffer>;
  return { json: JSON.parse(decodeText(file.read(20, end))), resources: { "@glb.bin": binary } };
}

/** Refuses what would have the library run, or allocate, without end. */
function check(file: LogoFile, json: GLTF.IGLTF): void {
  if (json.asset?.version !== "2.0") refuse(file, "is not glTF 2.0");
  const lacking = json.extensionsRequired?.find((name) => !HARMLESS.test(name));
  const what = /draco/.test(lacking ?? "") ? "Draco compression" : quote(lacking ?? "");
  if (lacking) refuse(file, `needs ${what}, which cannot be read here: export it again without`);
  json.extensionsRequired = json.extensionsUsed = [];

  const { nodes = [], accessors = [], bufferViews = [] } = json;
  const elements = accessors.reduce((sum, { count }) => sum + Math.abs(count), 0);
  if (!(elements <= MAX_ELEMENTS)) refuse(file, `has ${TOO_MANY_TRIANGLES}`);
  if (!bufferViews.every(({ byteLength }) => byteLength >= 0)) {
    refuse(file, "is damaged: a view has no length");
  }
  if (nodes.length > MAX_NODES) refuse(file, `has more than the limit of ${MAX_NODES} nodes`);
  const parents = new Map(
    nodes.flatMap(({ children = [] }, parent) => children.map((child) => [child, parent])),
  );
  const links = nodes.reduce((sum, { children = [] }) => sum + children.length, 0);
  if (links > parents.size) refuse(file, "is damaged: a node has two parents");
  for (const start of parents.keys()) {
    for (let node = start, depth = 0; parents.has(node); node = parents.get(node)!) {
      if (++depth > MAX_NESTING) {
        refuse(file, `has nodes inside themselves, or more than ${MAX_NESTING} deep`);
      }
    }
  }
}

/** Hands the library the files that are named, so that it never looks for one itself. */
function gatherResources(file: LogoFile, { json, resources }: JSONDocument, warn: Warn): void {
  const gather = ({ uri }: { uri?: string }): boolean => {
    const found = uri && !/^\w+:/.test(uri) &&
      (uri in resources || file.neighbour(decodeURIComponent(uri)));
    if (typeof found === "object" && found) {
      resources[uri!] = found.read() as Uint8Array<ArrayBuffer>;
    }
    return !uri || uri.startsWith("data:") || Boolean(found);
  };
  const lost = json.buffers?.find((buffer) => !gather(buffer));
  if (lost) refuse(file, `needs ${quote(lost.uri!)}, which is not in its folder`);
  const lostImages = json.images?.filter((image) => !gather(image)) ?? [];
  if (lostImages.length > 0) {
    warn(`${file.name} will lack some colours: ${quote(lostImages[0].uri!)} is not in its folder`);
  }
  for (const image of lostImages) resources[image.uri!] = new Uint8Array();
  for (const texture of json.textures ?? []) {
    texture.source ??= (texture.extensions?.EXT_texture_webp as GLTF.ITexture | undefined)?.source;
  }
}

function verticesOf(primitive: Primitive): number {
  return primitive.getAttribute("POSITION")?.getCount() ?? 0;
}

function trianglesOf(primitive: Primitive): number {
  const corners = primitive.getIndices()?.getCount() ?? verticesOf(primitive);
  return primitive.getMode() === TRIANGLES ? Math.floor(corners / 3) : Math.max(corners - 2, 0);
}

function colorOf([red, green, blue]: readonly number[]): number {
  return packColor(encodeSrgb(red), encodeSrgb(green), encodeSrgb(blue));
}

function opacityOf(material: Material, { extensions }: GLTF.IMaterial): number {
  const glass = extensions?.KHR_materials_transmission as
    | { transmissionFactor?: number }
    | undefined;
  const opacity = material.getAlphaMode() === "BLEND" ? material.getAlpha() : 1;
  return opacity * (1 - (1 - GLASS_OPACITY) * (glass?.transmissionFactor ?? 0));
}

function addPrimitive(
  file: LogoFile,
  faces: Faces,
  primitive: Primitive,
  m: readonly number[],
  material: number,
): void {
  const texelSet = primitive.getMaterial()?.getBaseColorTextureInfo()?.getTexCoord() ?? 0;
  const [positions, normals, colors, texels] = [
    "POSITION",
    "NORMAL",
    "COLOR_0",
    `TEXCOORD_${texelSet}`,
  ]
    .map((name) => primitive.getAttribute(name));
  const first = { ...faces.count }, count = verticesOf(primitive), element: number[] = [];
  const factor = primitive.getMaterial()?.getBaseColorFactor() ?? [1, 1, 1];
  // Normals go by the cofactors, which keeps them upright under an uneven scale or a mirror.
  const cofactor = (column: number, row: number): number => {
    const [b, c] = [4 * ((column + 1) % 3), 4 * ((column + 2) % 3)],
      [j, k] = [(row + 1) % 3, (row + 2) % 3];
    return m[b + j] * m[c + k] - m[b + k] * m[c + j];
  };
  const handedness = Math.sign(
    m[0] * cofactor(0, 0) + m[1] * cofactor(0, 1) + m[2] * cofactor(0, 2),
  );
  const n = Array.from({ length: 12 }, (_, i) => handedness * cofactor(i >> 2, i % 4 % 3));
  const turn = (by: readonly number[], [x, y, z]: number[], axis: number): number =>
    by[axis] * x + by[4 + axis] * y + by[8 + axis] * z;

  for (let i = 0; i < count; i++) {
    const color = colors
      ? colorOf(colors.getElement(i, element).map((level, k) => level * factor[k]))
      : NONE;
    const p = positions!.getElement(i, element);
    const [x, y, z] = [turn(m, p, 0) + m[12], turn(m, p, 1) + m[13], turn(m, p, 2) + m[14]];
    if (!Number.isFinite(x + y + z)) refuse(file, "is damaged: a vertex is not a number");
    faces.addPosition(x, y, z, color);
    if (normals?.getElement(i, element)) {
      faces.addNormal(turn(n, element, 0), turn(n, element, 1), turn(n, element, 2));
    }
    if (texels?.getElement(i, element)) faces.addTexel(element[0], element[1]);
  }

  const indices = primitive.getIndices()?.getArray(), mode = primitive.getMode();
  for (let t = 0, triangles = trianglesOf(primitive); t < triangles; t++) {
    const corners = mode === FAN
      ? [0, t + 1, t + 2]
      : mode === STRIP
      ? [t + t % 2, t + 1 - t % 2, t + 2]
      : [3 * t, 3 * t + 1, 3 * t + 2];
    for (const corner of handedness < 0 ? corners.reverse() : corners) {
      const index = indices?.[corner] ?? corner;
      if (!(index >= 0 && index < count)) refuse(file, `is damaged: there is no vertex ${index}`);
      faces.addCorner(
        first.positions + index,
        normals ? first.normals + index : NONE,
        texels ? first.texels + index : NONE,
      );
    }
    faces.endFace(material);
  }
}
