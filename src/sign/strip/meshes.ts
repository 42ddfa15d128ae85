// OBJ and STL models without comments, headers, or the names of objects, materials and files.
import { getOrInsert } from "../../get_or_insert.ts";
import { NONE } from "../../logo/faces.ts";
import { type LogoFile, viewOf } from "../../logo/formats/logo_file.ts";
import { readObj } from "../../logo/formats/obj.ts";
import { forEachStatement } from "../../logo/formats/statements.ts";
import { isBinaryStl } from "../../logo/formats/stl.ts";
import { stripBitmap } from "./bitmap.ts";
import { type Attach, join } from "./bytes.ts";

const OBJ_GEOMETRY = ["v", "vn", "vt", "f", "fo"];
/** Some exporters write `1.#IND` or `1.#QNAN` for a number, and that `#` starts no comment. */
const OBJ_COMMENT = /\s*#(?!ind|qnan).*/i;
const STL_GEOMETRY = ["facet", "outer", "vertex", "endloop", "endfacet"];
const STL_HEADER_BYTES = 80;
const STL_RECORD_BYTES = 50;

export function stripObj(file: LogoFile, attach: Attach): Uint8Array {
  // Materials are numbered in the order of their first use, as the reader numbers them.
  const materials = new Map<string, number>();
  const lines: string[] = [];
  forEachStatement(file, ({ keyword, rest }) => {
    if (OBJ_GEOMETRY.includes(keyword)) lines.push(`${keyword} ${rest.replace(OBJ_COMMENT, "")}`);
    // ZBrush keeps vertex colours in comments.
    if (keyword === "#mrgb") lines.push(`#MRGB ${rest.replace(/[^\da-f].*/i, "")}`);
    if (keyword === "usemtl") {
      lines.push(`usemtl m${getOrInsert(materials, rest, () => materials.size)}`);
    }
  });
  if (materials.size > 0) lines.unshift(`mtllib ${attach(materialLibrary(file, attach))}`);
  return textOf(lines);
}

/** One new MTL file, with the values that the reader found for the materials in use. */
function materialLibrary(model: LogoFile, attach: Attach): Uint8Array {
  const { faces, textures } = readObj(model, () => {});
  const textureNames = new Map<string, string>();
  const lines: string[] = [];
  for (const [index, material] of faces.materials.entries()) {
    lines.push(`newmtl m${index}`, `d ${material.opacity}`);
    if (material.color !== NONE) {
      lines.push(
        `Kd ${[16, 8, 0].map((shift) => (material.color >> shift & 255) / 255).join(" ")}`,
      );
    }
    const file = textures.find((use) => use.material === material)?.file;
    if (!file) continue;
    lines.push(`map_Kd ${getOrInsert(textureNames, file.name, () => attach(stripBitmap(file)))}`);
  }
  return textOf(lines);
}

export function stripStl(file: LogoFile): Uint8Array {
  if (isBinaryStl(file)) {
    const count = viewOf(file.read(STL_HEADER_BYTES, STL_HEADER_BYTES + 4)).getUint32(0, true);
    const end = STL_HEADER_BYTES + 4 + STL_RECORD_BYTES * count;
    return join([new Uint8Array(STL_HEADER_BYTES), file.read(STL_HEADER_BYTES, end)]);
  }
  const lines = ["solid"];
  forEachStatement(file, (statement) => {
    if (!STL_GEOMETRY.includes(statement.keyword)) return;
    lines.push([statement.keyword, ...statement.words()].join(" "));
  });
  lines.push("endsolid");
  return textOf(lines);
}

function textOf(lines: readonly string[]): Uint8Array {
  return new TextEncoder().encode(`${lines.join("\n")}\n`);
}
