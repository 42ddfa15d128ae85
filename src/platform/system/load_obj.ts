import { InputError } from "../../errors.ts";
import { openLogoFile } from "./logo_file.ts";
import { decodeText } from "../../text.ts";
import { buildMesh } from "../../logo/formats/build_mesh.ts";
import type { Mesh } from "../../logo/mesh.ts";
import { readMaterials } from "../../logo/formats/mtl.ts";
import { Obj } from "../../logo/formats/obj.ts";

/**
 * Reads a Wavefront OBJ file, and any MTL files that it names in its own folder or below. It needs
 * permission to read them. Throws an error that gives the file and line of anything it cannot use.
 *
 * @param path The OBJ file.
 * @returns Its triangles, centred and scaled to the unit sphere.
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
  const file = openLogoFile(path), obj = new Obj(decodeText(file.bytes), path);
  const mesh = buildMesh(obj, readMaterials(file, obj.libraries));
  if (mesh.vertices.length > 0) return mesh;
  throw new InputError(
    `${path} has no faces${obj.faceEnds.length > 0 ? " with any area" : ""}: ` +
      "export a mesh, not curves or points, as Wavefront OBJ",
  );
}
