import { lackOfFaces } from "../../logo/cut_triangles.ts";
import { refuse } from "../../logo/formats/logo_file.ts";
import { readObj } from "../../logo/formats/obj.ts";
import { formatOf } from "../../logo/formats/sniff.ts";
import { buildMesh, type Mesh } from "../../logo/mesh.ts";
import { openLogoFile } from "./logo_file.ts";

/**
 * Reads a Wavefront OBJ file, and the MTL files that it names in the same folder or below. This
 * needs Deno, with permission to read those files. An error gives the file and line at fault.
 *
 * @param path The OBJ file.
 * @returns The model's triangles, centred and scaled to the unit sphere.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 *
 * const path = Deno.makeTempFileSync();
 * Deno.writeTextFileSync(path, "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n");
 * assertEquals(loadObj(path).vertices.length / 18, 2);
 * Deno.removeSync(path);
 * ```
 */
export function loadObj(path: string): Mesh {
  const file = openLogoFile(path);
  const format = formatOf(file);
  if (format !== "OBJ") refuse(file, `is not Wavefront OBJ: it looks like ${format}`);
  const { faces } = readObj(file, () => {});
  const mesh = buildMesh(faces);
  return mesh.vertices.length > 0 ? mesh : refuse(file, lackOfFaces(faces));
}
