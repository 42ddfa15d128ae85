import { InputError, quote } from "../../errors.ts";
import { packColor } from "../../raster/pixel.ts";
import { forEachStatement, type Statement } from "./statements.ts";

const MAX_TRIANGLES = 1_000_000;
/** Cutting up a concave face can take time by the square of its corners. */
const MAX_FACE_CORNERS = 10_000;
const MAX_LIBRARIES = 64;
export const NONE = -1;

const FACE_CORNER = /^([+-]?\d+)(?:\/(?:[+-]?\d+)?(?:\/([+-]?\d+)?)?)?$/;
/** What exporters write for the normal of a face with no area. */
const UNDEFINED_NORMAL = /\bnan\b|#(ind|qnan)/i;
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^.{1,3}PNG/, "a PNG image, which --image takes"],
  [/^(glTF|\s*\{)/, "glTF or JSON"],
  [/^\s*solid/, "STL"],
  [/^ply/, "PLY"],
  [/^(Kaydara|; FBX)/, "FBX"],
  [/^BLENDER/, "a Blender project"],
  [/^\s*</, "XML or HTML"],
  [/\0/, "a binary file"],
];

/** What an OBJ file says. Every index counts from 0, and is in range or `NONE`. */
export class Obj {
  /** Three numbers each. */
  readonly positions: number[] = [];
  readonly normals: number[] = [];
  /** One for each position: 0xRRGGBB or `NONE`. */
  readonly colors: number[] = [];
  /** One for each corner of each face. */
  readonly cornerPositions: number[] = [];
  readonly cornerNormals: number[] = [];
  /** One for each face: where its corners end, and the name of its material. */
  readonly faceEnds: number[] = [];
  readonly faceMaterials: string[] = [];
  /** What each `mtllib` names. */
  readonly libraries = new Set<string>();
  /** The most that the faces can be cut into. */
  triangles = 0;
  readonly #faceLines: number[] = [];
  #material = "";

  constructor(text: string, file: string) {
    const format = OTHER_FORMATS.find(([mark]) => mark.test(text.slice(0, 256)))?.[1];
    if (format) throw new InputError(`${file} is not Wavefront OBJ: it looks like ${format}`);
    forEachStatement(text, file, (statement) => this.#read(statement));
    this.#checkIndices(file);
  }

  #read(statement: Statement): void {
    switch (statement.keyword) {
      case "v":
        return this.#readVertex(statement.numbers(3));
      case "vn": {
        const [x, y, z] = UNDEFINED_NORMAL.test(statement.rest) ? [0, 0, 0] : statement.numbers(3);
        this.normals.push(x, y, z);
        return;
      }
      case "f":
      case "fo":
        return this.#readFace(statement);
      case "usemtl":
        this.#material = statement.rest;
        return;
      case "mtllib":
        if (this.libraries.add(statement.rest).size <= MAX_LIBRARIES) return;
        statement.refuse(`more than the limit of ${MAX_LIBRARIES} material libraries`);
    }
  }

  #readVertex([x, y, z, red, green, blue]: number[]): void {
    this.positions.push(x, y, z);
    const full = Math.max(red, green, blue) >= 2 ? 255 : 1;
    this.colors.push(blue === undefined ? NONE : packColor(red / full, green / full, blue / full));
  }

  #readFace(statement: Statement): void {
    const words = statement.words();
    if (words.length > MAX_FACE_CORNERS) {
      statement.refuse(`a face has more than the limit of ${MAX_FACE_CORNERS} corners`);
    }
    this.triangles += Math.max(words.length - 2, 1);
    if (this.triangles > MAX_TRIANGLES) {
      statement.refuse(`more than the limit of ${MAX_TRIANGLES} triangles: simplify the model`);
    }
    for (const word of words) {
      const [, position, normal] = FACE_CORNER.exec(word) ??
        statement.refuse(`${quote(word)} is not an index`);
      this.cornerPositions.push(resolve(statement, position, this.positions, "vertex"));
      this.cornerNormals.push(normal ? resolve(statement, normal, this.normals, "normal") : NONE);
    }
    this.faceEnds.push(this.cornerPositions.length);
    this.faceMaterials.push(this.#material);
    this.#faceLines.push(statement.line);
  }

  /** Left until the end, because a face may come before its vertices. */
  #checkIndices(file: string): void {
    const check = (indices: number[], count: number, what: string): void => {
      const corner = indices.findIndex((index) => index >= count);
      if (corner < 0) return;
      const line = this.#faceLines[this.faceEnds.findIndex((end) => end > corner)];
      const problem = `there is no ${what} ${indices[corner] + 1}: the file has ${count}`;
      throw new InputError(`${file}:${line}: ${problem}`);
    };
    check(this.cornerPositions, this.positions.length / 3, "vertex");
    check(this.cornerNormals, this.normals.length / 3, "normal");
  }
}

/** An index counts from 1 or, if negative, back from the latest of `triples`. */
function resolve(statement: Statement, text: string, triples: number[], what: string): number {
  const index = Number(text), count = triples.length / 3;
  if (index > 0) return index - 1;
  if (index < 0 && -index <= count) return count + index;
  return statement.refuse(`there is no ${what} ${index}: they count from 1, and ${count} precede`);
}
