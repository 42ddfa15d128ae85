import { InputError, quote, type Warn } from "../../errors.ts";
import { packColor } from "../../image/pixel.ts";
import { Faces, MAX_CORNERS, MAX_TRIANGLES, NONE, TOO_MANY_TRIANGLES } from "../faces.ts";
import type { LogoFile } from "./logo_file.ts";
import { readMaterials, type TextureUse } from "./mtl.ts";
import { forEachStatement, type Statement } from "./statements.ts";

/** Triangulating a concave face can take time quadratic in its corners. */
const MAX_FACE_CORNERS = 10_000;
const MAX_LIBRARIES = 64;
const MAX_MATERIALS = 10_000;

const FACE_CORNER = /^([+-]?\d+)(?:\/([+-]?\d+)?(?:\/([+-]?\d+)?)?)?$/;
/** What exporters write for the normal of a face with no area. */
const UNDEFINED_NUMBER = /\bnan\b|#(ind|qnan)/i;

/** Reads a Wavefront OBJ file and its materials. The textures are found, but left to be decoded. */
export function readObj(file: LogoFile, warn: Warn): { faces: Faces; textures: TextureUse[] } {
  const reader = new ObjReader(file.size);
  const { faces, materials, libraries } = reader;
  forEachStatement(file, (statement) => reader.read(statement));
  // Left until the end, because a face may come before its vertices.
  const { index, line } = reader.highest;
  if (index >= faces.count.positions) {
    const problem = `there is no vertex ${index + 1}: the file has ${faces.count.positions}`;
    throw new InputError(`${file.name}:${line}: ${problem}`);
  }
  const named = new Map(Array.from(materials, ([name, index]) => [name, faces.materials[index]]));
  return { faces, textures: readMaterials(file, libraries, named, warn) };
}

class ObjReader {
  readonly faces: Faces;
  /** The text of each `mtllib` line, and the index of each material that `usemtl` names. */
  readonly libraries = new Set<string>();
  readonly materials = new Map<string, number>();
  /** The highest vertex that any face uses. */
  highest = { index: NONE, line: 0 };
  #material = NONE;
  /** How many vertices `#MRGB` lines have coloured. */
  #painted = 0;

  constructor(bytes: number) {
    // A corner takes at least two bytes of the file.
    this.faces = new Faces(Math.min(bytes >> 1, MAX_CORNERS));
  }

  read(statement: Statement): void {
    const { faces } = this;
    const { count } = faces;
    switch (statement.keyword) {
      case "v": {
        const [x, y, z, red, green, blue] = statement.numbers(3);
        const full = Math.max(red, green, blue) >= 2 ? 255 : 1;
        faces.addPosition(
          x,
          y,
          z,
          blue === undefined ? NONE : packColor(red / full, green / full, blue / full),
        );
        break;
      }
      case "vn": {
        const [x, y, z] = UNDEFINED_NUMBER.test(statement.rest) ? [0, 0, 0] : statement.numbers(3);
        faces.addNormal(x, y, z);
        break;
      }
      case "vt": {
        // A bad texture coordinate becomes 0, as the shape is still worth showing.
        const [across, up] = statement.words().map((word) => Number(word.replace(",", ".")));
        faces.addTexel(across || 0, 1 - (up || 0));
        break;
      }
      case "f":
      case "fo":
        return this.#readFace(statement);
      case "#mrgb":
        return this.#readPaint(statement.rest);
      case "usemtl":
        return this.#useMaterial(statement);
      case "mtllib":
        if (this.libraries.add(statement.rest).size <= MAX_LIBRARIES) return;
        statement.refuse(`more than the limit of ${MAX_LIBRARIES} material libraries`);
    }
    if (Math.max(count.positions, count.normals, count.texels) <= MAX_CORNERS) return;
    statement.refuse(`more than the limit of ${MAX_CORNERS} vertices: simplify the model`);
  }

  #readFace(statement: Statement): void {
    const { faces } = this;
    const { count } = faces;
    const words = statement.words();
    if (words.length > MAX_FACE_CORNERS) {
      statement.refuse(`a face has more than the limit of ${MAX_FACE_CORNERS} corners`);
    }
    if (count.triangles + Math.max(words.length - 2, 1) > MAX_TRIANGLES) {
      statement.refuse(TOO_MANY_TRIANGLES);
    }
    for (const word of words) {
      const [, position, texel, normal] = FACE_CORNER.exec(word) ??
        statement.refuse(`${quote(word)} is not an index`);
      const index = resolve(position, count.positions);
      if (index === NONE) {
        statement.refuse(
          `there is no vertex ${position}: they count from 1, and ${count.positions} precede`,
        );
      }
      if (index > this.highest.index) this.highest = { index, line: statement.line };
      const optional = (text: string | undefined, known: number): number =>
        text ? Math.min(resolve(text, known), MAX_CORNERS) : NONE;
      faces.addCorner(index, optional(normal, count.normals), optional(texel, count.texels));
    }
    faces.endFace(this.#material);
  }

  /** ZBrush's vertex colours: a mask, red, green and blue in hex, for each vertex in order. */
  #readPaint(digits: string): void {
    for (const [, color] of digits.matchAll(/[\da-f]{2}([\da-f]{6})/giy)) {
      this.faces.colors.set(this.#painted++, parseInt(color, 16));
    }
  }

  #useMaterial(statement: Statement): void {
    const { faces, materials } = this;
    const name = statement.rest;
    if (!materials.has(name)) {
      materials.set(name, faces.materials.push({ color: NONE, opacity: 1 }) - 1);
    }
    if (materials.size > MAX_MATERIALS) {
      statement.refuse(`more than the limit of ${MAX_MATERIALS} materials`);
    }
    this.#material = materials.get(name)!;
  }
}

/** An index counts from 1 or, if negative, back from the last of the `known` items. */
function resolve(text: string, known: number): number {
  const index = Number(text);
  return index > 0 ? index - 1 : index < 0 && -index <= known ? known + index : NONE;
}
