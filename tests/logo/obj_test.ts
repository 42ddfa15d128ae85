import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import * as fc from "fast-check";
import { loadObj } from "../../mod.ts";
import { InputError } from "../../src/errors.ts";
import { fileInMemory } from "../../src/logo/formats/logo_file.ts";
import { readObj } from "../../src/logo/formats/obj.ts";
import { buildMesh } from "../../src/logo/mesh.ts";
import { areaNormal } from "../../src/logo/triangulate.ts";
import { cli, property, savedForms, Scratch } from "../support/harness.ts";

const SQUARE = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n";
const parse = (text) =>
  buildMesh(readObj(fileInMemory("test.obj", new TextEncoder().encode(text)), () => {}).faces);
const firstColor = ({ colors }) =>
  colors && Array.from(colors.slice(0, 3), (c) => Math.round(255 * c));

function areaOf({ vertices }) {
  let area = 0;
  for (let i = 0; i < vertices.length; i += 18) {
    area += Math.hypot(...areaNormal([3, 9, 15].map((k) => vertices.subarray(i + k)))) / 2;
  }
  return area;
}

Deno.test("a mesh is interleaved normals and vertices, centred in the unit sphere", () => {
  const { vertices, colors } = parse("v 5 5 9\nv 11 5 9\nv 5 13 9\nf 1 2 3");
  const expected = [[-0.6, -0.8], [0.6, -0.8], [-0.6, 0.8]].flatMap(([x, y]) => [0, 0, 1, x, y, 0]);
  expected.forEach((value, i) => assertAlmostEquals(vertices[i], value, 1e-6));
  assertEquals([vertices.length, colors], [18, null]);
});

Deno.test("every way of writing a square gives the same mesh", () => {
  const forms = [
    `${SQUARE}vt 0 0\nvn 0 0 7\nf 1/1/1 2//1 3/1 4`,
    `v 9 9 9\n${SQUARE}f -4 -3 -2 -1`,
    `o a\ng b c\ns off\nusemtl\nmtllib\n${SQUARE}l 1 2\nf 1 2 3 4 # the face`,
    `${SQUARE}f 1 2 \\\n3\t4`,
    `f 1 2 3 4\n${SQUARE}`,
    `${SQUARE}f 1//1 2//2 3/7/3 4/-9/-9`,
    `# C:\\models\\\n${SQUARE}f 1 2 3 4`,
    `${SQUARE}v 90 90 0\nvn nan nan nan\nf 1 1 5\nf 1 2\nf 1//1 2//1 3//1 4//1`,
    "V -1,5e-9 -1,5E-9 0\nV 1,5e-9 -1,5e-9 0\nV +1.5e-9 .15e-8 0\nV -1.5e-9 1.5e-9 0 1\nF 1 2 3 4",
    "v 1e12 0 0\nv 1000000000001 0 0\nv 1000000000001 1 0\nv 1e12 1 0\nf 1 2 3 4",
    `${SQUARE.replaceAll("1", "1.7e308")}f 1 2 3 4`,
  ];
  const { vertices } = parse(`${SQUARE}f 1 2 3 4`);
  for (const form of forms) assertEquals(parse(form).vertices.join(), vertices.join(), form);
});

Deno.test("a model and its materials read the same however they were saved", () => {
  using scratch = new Scratch();
  const libraries = savedForms("newmtl café noir\nKd 1 0,2 0\n");
  const models = savedForms(`mtllib mon modèle.mtl\nusemtl café noir\n${SQUARE}f 1 2 3 4\n`);
  for (const form in models) {
    scratch.write("mon modèle.mtl", libraries[form]);
    assertEquals(firstColor(loadObj(scratch.write("A.OBJ", models[form]))), [255, 51, 0], form);
  }
});

Deno.test("vertex colours come before materials, and Blender's are linear", () => {
  using scratch = new Scratch();
  scratch.write(
    "a.mtl",
    "# Blender MTL File\nnewmtl m\nKd 0.2159 0 1\nnewmtl None\nKd 0.8 0.8 0.8",
  );
  const colorOf = (text) =>
    firstColor(loadObj(scratch.write("a.obj", `mtllib a.mtl\n${text}f 1 2 3`)));
  assertEquals(colorOf(`usemtl m\n${SQUARE}`), [128, 0, 255]);
  assertEquals(colorOf(`usemtl None\n${SQUARE}`), null);
  assertEquals(colorOf(`usemtl m\n${SQUARE.replaceAll("\n", " 0 1 0\n")}`), [0, 255, 0]);
  assertEquals(colorOf(SQUARE.replaceAll("\n", " 10 20 30\n")), [10, 20, 30]);
});

Deno.test("mtllib is read only from the model's folder or below", () => {
  using scratch = new Scratch();
  const outside = scratch.write("model-secret.mtl", "newmtl m\nKd 1 0 0");
  scratch.write("model/sub/in.mtl", "newmtl m\nKd 0 0 1");
  scratch.write("model/Here.mtl", "newmtl m\nKd 0 1 0");
  Deno.symlinkSync(outside, `${scratch.path}/model/link.mtl`);
  const colorFrom = (name) =>
    firstColor(loadObj(scratch.write("model/a.obj", `mtllib ${name}\nusemtl m\n${SQUARE}f 1 2 3`)));
  for (
    const name of ["../model-secret.mtl", outside, "link.mtl", "missing.mtl", "sub", "/dev/zero"]
  ) {
    assertEquals(colorFrom(name), null, name);
  }
  assertEquals(colorFrom("missing.mtl sub\\in.mtl"), [0, 0, 255]);
  assertEquals(colorFrom("C:\\Users\\here.MTL"), [0, 255, 0]);
});

Deno.test("a file that cannot be used is refused, by line where there is one", () => {
  using scratch = new Scratch();
  const refusals = [
    [SQUARE, "has no faces"],
    [`${SQUARE}f 1 1 1`, "no faces with any area"],
    [`${SQUARE}f 1 2 5`, "a.obj:5: there is no vertex 5"],
    [`${SQUARE}\nf 0 1 2`, "a.obj:6: there is no vertex 0"],
    [`${SQUARE}f -5 1 2`, "a.obj:5: there is no vertex -5"],
    [`${SQUARE}f 1 2 3.5`, 'a.obj:5: "3.5" is not an index'],
    ["v 1 2 0x3", 'a.obj:1: "0x3" is not a number'],
    ["v 1 2 1e999", "is not a number"],
    ["v 1 2", "a.obj:1: v needs 3 numbers"],
    ["solid cube\nfacet normal 0 0 1", "looks like STL"],
    [Uint8Array.of(0x89, 80, 78, 71, 13, 10, 26, 10), "looks like PNG"],
    ["#".repeat(2 ** 22 + 2 ** 17), "a line is longer than the limit of 4 MB"],
    [SQUARE + `f${" 1 2 3 4".repeat(2500)}\n`.repeat(101), "limit of 1000000 triangles"],
    [`${SQUARE}f${" 1".repeat(10_001)}`, "limit of 10000 corners"],
  ];
  for (const [content, text] of refusals) {
    assertThrows(() => loadObj(scratch.write("a.obj", content)), InputError, text);
  }
});

Deno.test("a bad model exits 2 before a display is looked for", async () => {
  const { code, stderr } = await cli("--model /nowhere.obj");
  assertEquals(code, 2);
  assertStringIncludes(stderr, "cannot read /nowhere.obj");
});

const radii = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 3, maxLength: 30 });
property("a concave face keeps its area in any plane", [radii, fc.nat(2)], (lengths, axis) => {
  const corners = lengths.map((radius, i) => {
    const angle = 2 * Math.PI * i / lengths.length;
    const point = [
      radius * Math.cos(angle),
      radius * Math.sin(angle),
      radius * Math.cos(angle) / 2,
    ];
    return [0, 1, 2].map((k) => point[(k + axis) % 3]);
  });
  const vertices = corners.map((corner) => `v ${corner.join(" ")}\n`).join("");
  const mesh = parse(`${vertices}f ${corners.map((_, i) => i + 1).join(" ")}`);
  const spanOf = (values) => Math.max(...values) - Math.min(...values);
  const zoom = spanOf(mesh.vertices.filter((_, i) => i % 6 === 3)) /
    spanOf(corners.map(([x]) => x));
  assertAlmostEquals(areaOf(mesh), Math.hypot(...areaNormal(corners)) / 2 * zoom ** 2, 1e-4);
});

const line = fc.tuple(
  fc.constantFrom("v", "v", "vn", "f", "f", "usemtl", "#", "?"),
  fc.array(fc.constantFrom(..."1 2 3 4 -1 -2 1 2 3 1//1 0,5 1e300 1e-300 x \\".split(" "))),
).map(([keyword, rest]) => [keyword, ...rest].join(" "));

property(
  "any text gives a sound mesh or a refusal",
  [fc.array(line, { maxLength: 4 })],
  (lines) => {
    try {
      const { vertices } = parse(`${SQUARE}vn 0 0 0\n${lines.join("\n")}`);
      assert(vertices.length % 18 === 0 && vertices.every((value) => Math.abs(value) <= 1.000001));
    } catch (error) {
      assert(error instanceof InputError && /^test.obj:\d+: /.test(error.message), error.stack);
    }
  },
  3000,
);

Deno.test("a file reads the same wherever its pieces happen to end", () => {
  const text = `${SQUARE}f 1 2 \\\n3 4 # é€\n`.replaceAll("\n", "\r\n"), { vertices } = parse(text);
  for (let shift = 0; shift < text.length + 4; shift++) {
    assertEquals(
      parse(`#${"é".repeat(32_700)}${" ".repeat(70 + shift)}\n${text}`).vertices,
      vertices,
    );
  }
});
