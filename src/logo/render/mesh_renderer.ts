import { meanColor, type Picture, resample } from "../../image/picture.ts";
import { colorDistance, toByte } from "../../image/pixel.ts";
import { instantiate, newMemory } from "../../kernel.ts";
import type { Model } from "../../paint/solid_sprite.ts";
import { MAX_SPRITE_SIDE, Sprite } from "../../paint/sprite.ts";
import { cutTriangles, dot, halfBoxOf, UNCOLORED } from "../cut_triangles.ts";
import { type Faces, type Material, NONE, type Texture } from "../faces.ts";
import type { Reach } from "../logo.ts";
import type { Vector } from "../triangulate.ts";
import { Pose } from "./pose.ts";
import { type Up, upright } from "./upright.ts";
import * as K from "./kernels/mesh.wasm.ts";

/**
 * An uncoloured model is tinted with the ball's colour. This grey leaves headroom for highlights.
 */
const PLAIN = 0xd6d6d6;
/** The default roughness. On a smoother curved surface, the strip lights would show as stripes. */
const DEFAULT_ROUGHNESS = 0.62;
const PROBE_SIDE = 64;
/**
 * The share of pixels that culling may change. Along the outline, a back face can tie with a front
 * face.
 */
const MAX_BACK_SHARE = 0.002;
/**
 * `reach` tracks the furthest corner in each of DIRECTIONS, out of a sample of MAX_SURVEYED
 * corners.
 */
const DIRECTIONS = 128, MAX_SURVEYED = 50_000;

/** Draws a model on sprites. The only copy of the model is in the kernel's memory. */
export class MeshRenderer implements Model {
  readonly corners: Uint8Array;
  readonly textures: Model["textures"];
  readonly radius: number;
  readonly triangles: number;
  /** Whether the model has colours of its own. */
  readonly isColored: boolean;
  readonly canCullBackFaces: boolean;
  readonly #kernel: K.Kernel;
  readonly #words: Int32Array;
  readonly #floats: Float32Array;
  readonly #extremes: Vector[];

  constructor(faces: Faces, up: Up) {
    const textures = [...new Set(faces.materials.flatMap(({ texture }) => texture ?? []))];
    const texels = textures.reduce(
      (sum, { picture }) => sum + 2 * powerOfTwo(picture.width) * powerOfTwo(picture.height),
      0,
    );
    const lists = K.TRIANGLES + K.TRIANGLE * faces.count.triangles;
    const listBytes = faces.count.triangles + 31 & ~15;
    const memory = newMemory(lists + 3 * listBytes + 4 * texels, K.CODE);
    this.#kernel = instantiate(K.CODE, memory);
    this.#words = new Int32Array(memory.buffer);
    this.#floats = new Float32Array(memory.buffer);
    this.textures = this.#storeTextures(textures, lists + 3 * listBytes >> 2);

    const words = this.#words;
    const floats = this.#floats;
    const box = halfBoxOf(faces);
    const turn = upright(box, up);
    const translucent = textures.map(({ picture, isOpaque }) =>
      !isOpaque && picture.pixels.some((pixel) => pixel >>> 24 < 255)
    );
    const means = textures.map(({ picture }) => meanColor(picture));
    let at = K.TRIANGLES >> 2, isColored = false;
    this.radius = cutTriangles(faces, box, (position, normal, color, corner, face) => {
      const material = faces.materials[faces.faceMaterials.at(face)];
      const { texture, opacity = 1 } = material ?? {};
      const texel = faces.cornerTexels.at(corner);
      const [x, y, z] = turn(normal);
      const slot = texture && texel !== NONE && texel < faces.count.texels
        ? textures.indexOf(texture)
        : NONE;
      const flags = slot + 1 | (opacity < 1 || translucent[slot] ? K.IS_TRANSLUCENT : 0);
      // A textured face without texture coordinates gets the texture's mean colour.
      if (texture && slot === NONE) color = means[textures.indexOf(texture)];
      isColored ||= color !== NONE;
      floats.set(turn(position), at);
      words[at + 3] = Math.round(127 * x) & 255 | (Math.round(127 * y) & 255) << 8 |
        (Math.round(127 * z) & 255) << 16 | flags << 24;
      words[at + 4] = (color === NONE ? UNCOLORED : color) | toByte(opacity) << 24;
      if (slot !== NONE) floats.set(faces.texels.subarray(2 * texel, 2 * texel + 2), at + 5);
      words[at + 7] = finishOf(material);
      at += K.CORNER >> 2;
    });
    for (let i = (K.TRIANGLES >> 2) + 4; !isColored && i < at; i += K.CORNER >> 2) {
      words[i] += PLAIN - UNCOLORED;
    }

    this.triangles = (4 * at - K.TRIANGLES) / K.TRIANGLE;
    this.corners = new Uint8Array(memory.buffer, K.TRIANGLES, K.TRIANGLE * this.triangles);
    this.isColored = isColored;
    this.#kernel.attach(this.triangles, lists, listBytes);
    this.#extremes = this.#findExtremes();
    this.canCullBackFaces = this.#looksTheSameWithoutBacks();
  }

  render(sprite: Sprite, rotation: Float64Array, culls = this.canCullBackFaces): void {
    const { width: side, pixels } = sprite;
    this.#floats.set(rotation.map((value) => value / this.radius), K.VIEW >> 2);
    this.#kernel.begin(Math.min(side, MAX_SPRITE_SIDE), this.radius, culls);
    for (let top = sprite.rows[0] - sprite.rows[0] % K.BAND; top < sprite.rows[1]; top += K.BAND) {
      this.#kernel.drawBand(top);
      const count = Math.min(K.BAND, side - top) * side;
      pixels.set(this.#words.subarray(K.OUTPUT >> 2, (K.OUTPUT >> 2) + count), top * side);
    }
  }

  reach(m: Float64Array): Reach {
    const reach: Reach = [0, 0, 0, 0];
    const zoom = Math.sqrt(K.EYE_DISTANCE ** 2 - 1);
    for (const point of this.#extremes) {
      const [x, y, z] = [0, 3, 6].map((row) =>
        dot([m[row], m[row + 1], m[row + 2]], point) / this.radius
      );
      [-x, y, x, -y].forEach((far, side) =>
        reach[side] = Math.max(reach[side], far * zoom / (K.EYE_DISTANCE - z))
      );
    }
    return reach;
  }

  /** Stores each texture as a mipmap chain, with sides that are powers of two. */
  #storeTextures(textures: readonly Texture[], at: number): Model["textures"] {
    return textures.map(({ picture, isOpaque }, slot) => {
      let level: Picture = picture;
      let [width, height] = [powerOfTwo(picture.width), powerOfTwo(picture.height)];
      this.#words.set(
        [4 * at, Math.log2(width), Math.log2(height), Number(isOpaque)],
        (K.TEXTURES >> 2) + 4 * slot,
      );
      const pixels = this.#words.subarray(at, at + width * height);
      const whole = { width, height, pixels, isOpaque };
      for (; Math.min(width, height) >= 1; at += width * height, width >>= 1, height >>= 1) {
        level = resample(level, width, height);
        this.#words.set(level.pixels, at);
      }
      return whole;
    });
  }

  #findExtremes(): Vector[] {
    const floats = this.#floats;
    const corners = 3 * this.triangles;
    const stride = Math.ceil(corners / MAX_SURVEYED);
    const found = new Set<number>();
    for (let i = 0; corners > 0 && i < DIRECTIONS; i++) {
      // A Fibonacci spiral spreads the directions evenly over the sphere.
      const z = (2 * i + 1) / DIRECTIONS - 1;
      const around = Math.sqrt(1 - z * z);
      const x = around * Math.cos(2.39996 * i);
      const y = around * Math.sin(2.39996 * i);
      let best = 0, furthest = -Infinity;
      for (let corner = 0; corner < corners; corner += stride) {
        const at = K.TRIANGLES + K.CORNER * corner >> 2;
        const far = x * floats[at] + y * floats[at + 1] + z * floats[at + 2];
        if (far > furthest) [best, furthest] = [at, far];
      }
      found.add(best);
    }
    return Array.from(found, (at) => [floats[at], floats[at + 1], floats[at + 2]]);
  }

  /**
   * Compares renders from several sides, because even a closed surface can be inside out in places.
   */
  #looksTheSameWithoutBacks(): boolean {
    const [whole, culled] = [0, 1].map(() => new Sprite(PROBE_SIDE, PROBE_SIDE));
    const views = [0, 2330, 2400, 2460, 2520, 2590].map((time, i) => new Pose(0, i).at(time));
    views.push(
      Float64Array.of(1, 0, 0, 0, 0, -1, 0, 1, 0),
      Float64Array.of(1, 0, 0, 0, 0, 1, 0, -1, 0),
    );
    return views.every((rotation) => {
      this.render(whole, rotation, false);
      this.render(culled, rotation, true);
      const wrong = whole.pixels.filter((pixel, i) =>
        colorDistance(pixel, culled.pixels[i]) > 24 || (pixel ^ culled.pixels[i]) >>> 31
      );
      return wrong.length <= MAX_BACK_SHARE * whole.pixels.length;
    });
  }
}

/** Packs the last word of a corner: metalness, roughness, glow and the clamp bits. */
function finishOf(material?: Material): number {
  const { metal = 0, roughness = DEFAULT_ROUGHNESS, glow = 0, clamps = [false, false] } =
    material ?? {};
  const clamping = Number(clamps[0]) | Number(clamps[1]) << 1;
  return toByte(metal) | toByte(roughness) << 8 | toByte(glow) << 16 | clamping << 24;
}

function powerOfTwo(side: number): number {
  return 2 ** Math.ceil(Math.log2(side));
}
