import {
  type Document,
  Logger,
  type mat4,
  type Material,
  MathUtils,
  type Node,
  type Primitive,
  type vec3,
  type vec4,
  WebIO,
} from "@gltf-transform/core";
import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  EXTTextureWebP,
  type InstancedMesh,
  KHRDracoMeshCompression,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRMeshQuantization,
  KHRTextureTransform,
} from "@gltf-transform/extensions";
import { Faces, MAX_CORNERS, MAX_TRIANGLES, NONE, TOO_MANY_TRIANGLES } from "../faces.ts";
import type { Reading } from "./decoders.ts";
import { colorOf, type Paint, readPaints } from "./gltf_paints.ts";
import { readSource } from "./gltf_source.ts";
import { type LogoFile, refuse, warnOfLacks } from "./logo_file.ts";

const TRIANGLES = 4;
const STRIP = 5;
const FAN = 6;
const EXTENSIONS = [
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  EXTTextureWebP,
  KHRDracoMeshCompression,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRMeshQuantization,
  KHRTextureTransform,
];

/** One instance of a primitive. */
interface Part {
  readonly primitive: Primitive;
  readonly node: Node;
  readonly matrix: mat4;
}

/** Reads a GLB or glTF file in its rest pose. */
export async function readGltf(file: LogoFile, reading: Reading): Promise<Faces> {
  const lacks = new Set<string>();
  const lack = (what: string): void => void lacks.add(what);
  const root = (await readDocument(file, lack)).model.getRoot();
  const parts: Part[] = [];
  (root.getDefaultScene() ?? root.listScenes()[0])?.traverse((node) => {
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      if (primitive.getMode() < TRIANGLES) lack("its points and lines");
      else {
        for (const matrix of placesOf(node)) {
          if (parts.push({ primitive, node, matrix }) > MAX_TRIANGLES) {
            refuse(file, `has ${TOO_MANY_TRIANGLES}`);
          }
        }
      }
    }
  });
  const total = (count: (primitive: Primitive) => number): number =>
    parts.reduce((sum, part) => sum + count(part.primitive), 0);
  const capacity = Math.max(3 * total(trianglesOf), total(verticesOf));
  if (capacity > MAX_CORNERS) refuse(file, `has ${TOO_MANY_TRIANGLES}`);

  const materials = [
    ...new Set(parts.flatMap(({ primitive }): Material | [] => primitive.getMaterial() ?? [])),
  ];
  const paints = await readPaints(file, materials, reading, lack);
  const faces = new Faces(capacity);
  faces.up = "y";
  for (const { material } of paints) faces.materials.push(material);
  for (const part of parts) {
    const index = materials.indexOf(part.primitive.getMaterial()!);
    addTriangles(file, faces, part, index, addVertices(file, faces, part, paints[index]));
  }
  warnOfLacks(file, lacks, reading.warn);
  return faces;
}

/** The library's model of a file, and the library's reader, which can also write the model. */
export async function readDocument(
  file: LogoFile,
  lack: (what: string) => void,
): Promise<{ io: WebIO; model: Document }> {
  const source = readSource(file, EXTENSIONS.map(({ EXTENSION_NAME }) => EXTENSION_NAME), lack);
  const uses = ({ EXTENSION_NAME }: typeof EXTENSIONS[number]): boolean =>
    source.json.extensionsUsed!.includes(EXTENSION_NAME);
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(
    EXTENSIONS,
  ).registerDependencies({
    "meshopt.decoder": uses(EXTMeshoptCompression) && await meshoptDecoder(),
    "draco3d.decoder": uses(KHRDracoMeshCompression) &&
      await (await import("./draco.ts")).dracoDecoder(),
  });
  return { io, model: await io.readJSON(source) };
}

async function meshoptDecoder(): Promise<unknown> {
  const { MeshoptDecoder } = await import("meshoptimizer/decoder");
  await MeshoptDecoder.ready;
  return MeshoptDecoder;
}

function* placesOf(node: Node): Generator<mat4> {
  const world = node.getWorldMatrix();
  const batch = node.getExtension<InstancedMesh>("EXT_mesh_gpu_instancing");
  if (!batch) return yield world;
  for (let i = 0; i < batch.listAttributes()[0].getCount(); i++) {
    const of = <T extends number[]>(name: string, usual: T): T =>
      batch.getAttribute(name)?.getElement(i, usual) ?? usual;
    const own = MathUtils.compose(
      of<vec3>("TRANSLATION", [0, 0, 0]),
      of<vec4>("ROTATION", [0, 0, 0, 1]),
      of<vec3>("SCALE", [1, 1, 1]),
      [...world],
    );
    yield multiply(world, own);
  }
}

function multiply(a: mat4, b: readonly number[]): mat4 {
  return a.map((_, i) =>
    [0, 1, 2, 3].reduce((sum, k) => sum + a[4 * k + i % 4] * b[i - i % 4 + k], 0)
  ) as mat4;
}

/** Gives each vertex's matrix from a skin's joints. Null for a part with no skin. */
function skinOf({ primitive, node }: Part): ((vertex: number) => number[]) | null {
  const skin = node.getSkin();
  const [joints, weights] = ["JOINTS_0", "WEIGHTS_0"].map((name) => primitive.getAttribute(name));
  if (!skin || !joints || !weights) return null;
  const matrices = skin.listJoints().map((joint, i) => {
    const unbind = skin.getInverseBindMatrices()?.getElement(i, [] as number[]);
    return unbind ? multiply(joint.getWorldMatrix(), unbind) : joint.getWorldMatrix();
  });
  return (vertex) => {
    const [which, shares] = [joints, weights].map((accessor) =>
      accessor.getElement(vertex, [] as number[])
    );
    return matrices[0].map((_, i) =>
      shares.reduce((sum, share, k) => sum + (share && share * matrices[which[k]][i]), 0)
    );
  };
}

/** The cofactor matrix, which keeps normals perpendicular under an uneven scale or a mirror. */
function forNormals(m: readonly number[]): { matrix: number[]; handedness: number } {
  const cofactor = (column: number, row: number): number => {
    const [b, c] = [4 * ((column + 1) % 3), 4 * ((column + 2) % 3)];
    const [j, k] = [(row + 1) % 3, (row + 2) % 3];
    return m[b + j] * m[c + k] - m[b + k] * m[c + j];
  };
  const handedness = Math.sign(
    m[0] * cofactor(0, 0) + m[1] * cofactor(0, 1) + m[2] * cofactor(0, 2),
  );
  return {
    matrix: Array.from({ length: 12 }, (_, i) => handedness * cofactor(i >> 2, i % 4 % 3)),
    handedness,
  };
}

/** The indices of the first position, normal and texel that a part has added, or `NONE`. */
type Firsts = [position: number, normal: number, texel: number];

function addVertices(file: LogoFile, faces: Faces, part: Part, paint?: Paint): Firsts {
  const { primitive, node } = part;
  const { count } = faces;
  const skin = skinOf(part);
  const element: number[] = [];
  const [positions, normals, colors, texels] = [
    "POSITION",
    "NORMAL",
    "COLOR_0",
    `TEXCOORD_${paint?.texelSet ?? 0}`,
  ]
    .map((name) => primitive.getAttribute(name));
  const firsts: Firsts = [
    count.positions,
    normals ? count.normals : NONE,
    texels ? count.texels : NONE,
  ];
  const weights = node.getWeights().length > 0 ? node.getWeights() : node.getMesh()!.getWeights();
  const morphs = primitive.listTargets().map((target, i) => ({
    shifts: target.getAttribute("POSITION"),
    weight: weights[i],
  }))
    .filter(({ shifts, weight }) => shifts && weight);
  const turn = (by: readonly number[], [x, y, z]: number[], axis: number): number =>
    by[axis] * x + by[4 + axis] * y + by[8 + axis] * z;
  const rigid = forNormals(part.matrix).matrix;

  for (let i = 0; i < verticesOf(primitive); i++) {
    const m = skin?.(i) ?? part.matrix;
    const n = skin ? forNormals(m).matrix : rigid;
    const color = colors
      ? colorOf(colors.getElement(i, element).map((level, k) => level * (paint?.factor[k] ?? 1)))
      : NONE;
    const p = positions!.getElement(i, element);
    for (const { shifts, weight } of morphs) {
      shifts!.getElement(i, [] as number[]).forEach((shift, axis) => p[axis] += weight * shift);
    }
    const [x, y, z] = [turn(m, p, 0) + m[12], turn(m, p, 1) + m[13], turn(m, p, 2) + m[14]];
    if (!Number.isFinite(x + y + z)) refuse(file, "is damaged: a vertex is not a number");
    faces.addPosition(x, y, z, color);
    if (normals?.getElement(i, element)) {
      faces.addNormal(turn(n, element, 0), turn(n, element, 1), turn(n, element, 2));
    }
    if (texels?.getElement(i, element)) {
      faces.addTexel(...paint?.place(element[0], element[1]) ?? [0, 0]);
    }
  }
  return firsts;
}

function addTriangles(
  file: LogoFile,
  faces: Faces,
  { primitive, matrix }: Part,
  material: number,
  firsts: Firsts,
): void {
  const indices = primitive.getIndices()?.getArray();
  const mode = primitive.getMode();
  const count = verticesOf(primitive);
  const { handedness } = forNormals(matrix);
  const [position, normal, texel] = firsts;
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
        position + index,
        normal === NONE ? NONE : normal + index,
        texel === NONE ? NONE : texel + index,
      );
    }
    faces.endFace(material);
  }
}

function verticesOf(primitive: Primitive): number {
  return primitive.getAttribute("POSITION")?.getCount() ?? 0;
}

function trianglesOf(primitive: Primitive): number {
  const corners = primitive.getIndices()?.getCount() ?? verticesOf(primitive);
  return primitive.getMode() === TRIANGLES ? Math.floor(corners / 3) : Math.max(corners - 2, 0);
}
