import type { Picture } from "../image/picture.ts";

export const MAX_TRIANGLES = 1_000_000;
export const MAX_CORNERS = 3 * MAX_TRIANGLES;
export const TOO_MANY_TRIANGLES =
  `more than the limit of ${MAX_TRIANGLES} triangles: simplify the model`;
export const NONE = -1;

export interface Material {
  /** 0xRRGGBB, or `NONE`. It multiplies the texture. */
  color: number;
  opacity: number;
  texture?: Texture;
  /** Whether the texture's edge, and not its other side, lies beyond it: across, and down. */
  clamps?: readonly [boolean, boolean];
  /** From 0 to 1. `glow` is the share of its colour that needs no lamp. */
  metal?: number;
  roughness?: number;
  glow?: number;
}

export interface Texture {
  readonly picture: Picture;
  /** Whether it covers its faces even where the picture is translucent. */
  readonly isOpaque: boolean;
}

/** Whole numbers that are `NONE` until set. Memory that is never written to is never taken. */
class Optional {
  readonly values: Int32Array;

  constructor(length: number) {
    this.values = new Int32Array(length);
  }

  at(index: number): number {
    return this.values[index] - 1;
  }

  set(index: number, value: number): void {
    if (value !== NONE) this.values[index] = value + 1;
  }
}

/** A model as polygons, which is what every format is read into. Indices count from 0. */
export class Faces {
  /** Three numbers each, and two for a place on a texture, from its top left. */
  readonly positions: Float64Array;
  readonly normals: Float32Array;
  readonly texels: Float32Array;
  /** One for each position: 0xRRGGBB. */
  readonly colors: Optional;
  /** One for each corner of each face. */
  readonly cornerPositions: Int32Array;
  readonly cornerNormals: Optional;
  readonly cornerTexels: Optional;
  /** One for each face: where its corners end, and its place in `materials`. */
  readonly faceEnds: Int32Array;
  readonly faceMaterials: Optional;
  readonly materials: Material[] = [];
  readonly count = { positions: 0, normals: 0, texels: 0, corners: 0, faces: 0, triangles: 0 };
  /** Which way is up, where the format says. */
  up: "y" | "z" | "auto" = "auto";

  /** It has room for this many of everything. A caller has to keep within that. */
  constructor(readonly capacity: number) {
    this.positions = new Float64Array(3 * capacity);
    this.normals = new Float32Array(3 * capacity);
    this.texels = new Float32Array(2 * capacity);
    this.colors = new Optional(capacity);
    this.cornerPositions = new Int32Array(capacity);
    this.cornerNormals = new Optional(capacity);
    this.cornerTexels = new Optional(capacity);
    this.faceEnds = new Int32Array(capacity);
    this.faceMaterials = new Optional(capacity);
  }

  /** Gives back their methods to faces that have come from a worker. */
  static revive(plain: Faces): Faces {
    for (const part of Object.values(plain)) {
      if (part.values instanceof Int32Array) Object.setPrototypeOf(part, Optional.prototype);
    }
    return Object.setPrototypeOf(plain, Faces.prototype);
  }

  /** The memory that a worker can hand over, and need not copy. */
  get buffers(): ArrayBuffer[] {
    return Object.values(this).flatMap((part) =>
      (part instanceof Optional ? part.values : part).buffer ?? []
    );
  }

  addPosition(x: number, y: number, z: number, color = NONE): number {
    const index = this.count.positions++;
    setTriple(this.positions, index, x, y, z);
    this.colors.set(index, color);
    return index;
  }

  addNormal(x: number, y: number, z: number): number {
    setTriple(this.normals, this.count.normals, x, y, z);
    return this.count.normals++;
  }

  addTexel(across: number, down: number): number {
    this.texels[2 * this.count.texels] = across;
    this.texels[2 * this.count.texels + 1] = down;
    return this.count.texels++;
  }

  addCorner(position: number, normal = NONE, texel = NONE): void {
    const index = this.count.corners++;
    this.cornerPositions[index] = position;
    this.cornerNormals.set(index, normal);
    this.cornerTexels.set(index, texel);
  }

  /** Makes a face of the corners since the last. */
  endFace(material = NONE): void {
    const { count } = this;
    count.triangles += Math.max(count.corners - this.startOf(count.faces) - 2, 1);
    this.faceMaterials.set(count.faces, material);
    this.faceEnds[count.faces++] = count.corners;
  }

  startOf(face: number): number {
    return face === 0 ? 0 : this.faceEnds[face - 1];
  }
}

function setTriple(
  array: Float32Array | Float64Array,
  index: number,
  x: number,
  y: number,
  z: number,
): void {
  array[3 * index] = x;
  array[3 * index + 1] = y;
  array[3 * index + 2] = z;
}
