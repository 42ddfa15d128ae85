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
  /** Whether the texture is clamped instead of repeated, horizontally and vertically. */
  clamps?: readonly [boolean, boolean];
  /** Each is from 0 to 1. `glow` is the share of the colour that is emissive. */
  metal?: number;
  roughness?: number;
  glow?: number;
}

export interface Texture {
  readonly picture: Picture;
  /** Whether the picture's alpha is ignored, so that the faces are opaque. */
  readonly isOpaque: boolean;
}

/**
 * An array of indices or colours that are `NONE` until set. Values are stored plus one, so the
 * array needs no filling, and the system never allocates the pages that stay unused.
 */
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

/** A model as polygons. Every 3D format is read into this form. Indices count from 0. */
export class Faces {
  /**
   * Three numbers per position or normal. Two per texel: texture coordinates, from the top left.
   */
  readonly positions: Float64Array;
  readonly normals: Float32Array;
  readonly texels: Float32Array;
  /** The colour of each position, as 0xRRGGBB. */
  readonly colors: Optional;
  /** For each corner of each face: its index in `positions`, `normals` and `texels`. */
  readonly cornerPositions: Int32Array;
  readonly cornerNormals: Optional;
  readonly cornerTexels: Optional;
  /** For each face: the index just past its last corner, and its index in `materials`. */
  readonly faceEnds: Int32Array;
  readonly faceMaterials: Optional;
  readonly materials: Material[] = [];
  readonly count = { positions: 0, normals: 0, texels: 0, corners: 0, faces: 0, triangles: 0 };
  /** The up axis, if the format defines one. */
  up: "y" | "z" | "auto" = "auto";

  /** Every array has room for `capacity` entries. The caller must not add more. */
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

  /** Restores the prototypes, which are lost when faces are posted from a worker. */
  static revive(plain: Faces): Faces {
    for (const part of Object.values(plain)) {
      if (part.values instanceof Int32Array) Object.setPrototypeOf(part, Optional.prototype);
    }
    return Object.setPrototypeOf(plain, Faces.prototype);
  }

  /** The buffers that a worker can transfer instead of copying. */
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

  /** Makes a face of the corners added since the previous face. */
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
