import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { torusObj } from "../../scripts/support/torus.ts";
import { fileInMemory } from "../../src/logo/formats/logo_file.ts";
import { readObj } from "../../src/logo/formats/obj.ts";
import { MeshRenderer } from "../../src/logo/render/mesh_renderer.ts";
import { Pose } from "../../src/logo/render/pose.ts";
import { Sprite } from "../../src/paint/sprite.ts";
import { ROOT, sceneOf } from "../support/harness.ts";
import { CASES, CENTERED, is, logoAt, logoOf, readsAsF, shown } from "../support/logo.ts";
import { Picture } from "../support/picture.ts";

const HEAD_ON = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
const rendererOf = (text) =>
  new MeshRenderer(readObj(fileInMemory("a", new TextEncoder().encode(text))).faces, "front");

function render(text) {
  const sprite = Sprite.sized(200, 200);
  rendererOf(text).render(sprite, HEAD_ON);
  return sprite;
}

const pictureOf = ({ width, height, pixels }) => new Picture(width, height, pixels);
const reversed = (text, every) => {
  let face = 0;
  return text.replaceAll(
    /^f (.*)/gm,
    (line, rest) => face++ % every ? line : `f ${rest.split(" ").reverse().join(" ")}`,
  );
};

Deno.test("faces that pass through each other each show where they are nearer", () => {
  const quad = (slope, color) =>
    [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(([x, y]) => `v ${x} ${y} ${slope * x} ${color}\n`)
      .join("") + "f -4 -3 -2 -1\n";
  const picture = pictureOf(render(quad(0.001, "1 0 0") + quad(-0.001, "0 0 1")));
  const isRed = (x) => picture.at(x, 101) >> 16 > (picture.at(x, 101) & 255);
  assertEquals([50, 98, 104, 150].map(isRed), [false, false, true, true]);
});

Deno.test("a surface has a smooth outline and no cracks", () => {
  const { pixels, width } = render(torusObj(5000));
  const opacityAt = (i) => pixels[i] >>> 24;
  assert(pixels.filter((_, i) => opacityAt(i) % 255 !== 0).length > 400);
  pixels.forEach((_, i) => {
    const radius = Math.hypot(i % width - 100.5, Math.floor(i / width) - 100.5);
    if (radius > 45 && radius < 92) assertEquals(opacityAt(i), 255);
  });
});

Deno.test("the kernel covers the area that a plain projection gives", () => {
  for (const corners of [[[1, 0], [-1, 0.3], [0.2, -0.3]], [[0, 1], [0.01, -1], [-0.01, 0.5]]]) {
    const { pixels } = render(`${corners.map(([x, y]) => `v ${x} ${y} 0\n`).join("")}f 1 2 3`);
    const [[ax, ay], [bx, by], [cx, cy]] = corners,
      zoom = 99.9 * Math.sqrt(24) / 5 / Math.max(...corners.map((c) => Math.hypot(...c)));
    const area = Math.abs((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)) / 2 * zoom ** 2;
    assertAlmostEquals(pixels.reduce((sum, pixel) => sum + (pixel >>> 24) / 255, 0), area, 12);
  }
});

Deno.test("winding makes no difference to the picture", () => {
  const plain = torusObj(800).replaceAll(/\/\/\d+/g, "");
  const [outward, inward, mixed] = [plain, reversed(plain, 1), reversed(plain, 3)];
  assertEquals([outward, inward, mixed].map((text) => rendererOf(text).canCullBackFaces), [
    true,
    false,
    false,
  ]);
  for (const text of [inward, mixed]) {
    assertAlmostEquals(pictureOf(render(text)).differences(pictureOf(render(outward)), 12), 0, 20);
  }
});

Deno.test("a model fits its ball, takes its colour, is lit, and moves", async () => {
  const logo = await logoOf(torusObj(2000)),
    [first, later] = [0, 200].map((steps) => shown(logo, steps, "--palette #ff0000"));
  assertAlmostEquals(first.box().width, 198, 4);
  assertAlmostEquals(first.box().x, 160, 8);
  assertEquals(first.count((color) => (color & 0xffff) !== 0), 0);
  assert(first.colors.size > 100 && later.differences(first, 30) > 1000);
});

Deno.test("a logo faces the viewer most of the time, and does turn", () => {
  const pose = new Pose(0, 1), facing = Array.from({ length: 2700 }, (_, step) => pose.at(step)[8]);
  assert(
    facing.filter((z) => z > 0.8).length > 0.8 * facing.length && facing.some((z) => z < -0.9),
  );
});

Deno.test("Blender's 3D text faces the viewer, whatever the export settings", async () => {
  const [usual, ...others] = await Promise.all(
    ["default", "triangulated", "bare"].map(async (name) =>
      shown(await logoAt(`${ROOT}tests/data/blender/${name}.obj`), 0, "--mono")
    ),
  );
  // The text is "Lo": its stem is on the left, and its foot at the bottom.
  const { left, top, width, height } = usual.box();
  const inkOf = (x, y) => usual.crop(left + x, top + y, width >> 1, height >> 2).count();
  assert(inkOf(0, 0) > 2 * inkOf(width >> 1, 0) && inkOf(0, 3 * height >> 2) > inkOf(0, 0));
  for (const other of others) assert(other.differences(usual, 40) < 200);
});

Deno.test("of layers in one plane the later is on top, from any angle", async () => {
  const run = sceneOf(CENTERED, await logoAt(`${CASES}/coplanar.obj`));
  for (let look = 0; look < 90; look++) {
    const picture = run.run(30).picture();
    if (picture.box()?.width < 50) continue;
    assertAlmostEquals(
      picture.count((color) => color >> 16 > 0.7 * (color & 255)) / picture.count(),
      0.235,
      0.05,
      `${look}`,
    );
  }
});

Deno.test("each of two faces back to back shows on its own side", async () => {
  const logo = await logoAt(`${CASES}/two-sided.obj`),
    [front, back] = [0, 2457].map((steps) => shown(logo, steps));
  assert(front.count(is("b")) > 4000 && back.count(is("rgb")) > 4000);
  assertEquals([front.count(is("rgb")), back.count(is("b"))], [0, 0]);
});

for (const name of ["black-flat.obj"]) {
  Deno.test(`${name} stays black, inside a line that it needs only on black`, async () => {
    const [onWhite, onBlack] = await Promise.all(
      ["-bg white", ""].map(async (flags) =>
        shown(await logoAt(`${CASES}/${name}`, `--logo x ${flags}`), 0, flags)
      ),
    );
    assert(readsAsF(onWhite, (color) => color !== 0xffffff));
    const line = onBlack.count((color) => (color & 255) > 100), { left, y } = onBlack.box();
    assert(line > 300 && line < 2500 && onBlack.at(left + 10, y) < 0x282828, `${line}`);
  });
}

for (const name of ["textured-card.obj", "textured-kd0.obj", "glass.obj"]) {
  Deno.test(`${name} shows its red F`, async () => {
    const picture = shown(await logoAt(`${CASES}/${name}`));
    assert(picture.count(is("r")) > 1500 && readsAsF(picture, is("r")));
  });
}

Deno.test("a model with z up stands upright, and --up settles it either way", async () => {
  const path = `${CASES}/zup-standing.obj`,
    sunk = Deno.readTextFileSync(path).replaceAll(
      /^(v \S+ \S+) (\S+)/gm,
      (_, xy, z) => `${xy} ${z - 5}`,
    );
  const logos = [logoAt(path), logoAt(path, "--up y"), logoOf(sunk), logoOf(sunk, "--up z")];
  assertEquals((await Promise.all(logos)).map((logo) => readsAsF(shown(logo))), [
    true,
    false,
    false,
    true,
  ]);
});

for (
  const [name, flags] of [["margins.png", "--image x"], ["wide.png", "--image x"], [
    "wide.png",
    "--logo x",
  ]]
) {
  Deno.test(`${name} with ${flags} touches every wall, and passes none`, async () => {
    const run = sceneOf(
      `${CENTERED} --size 120 --vx 1 --vy 1 --correct-bounce`,
      await logoAt(`${CASES}/${name}`, flags),
    );
    const boxes = Array.from({ length: 450 }, () => run.run(2).picture().box());
    const gaps = [(b) => b.left, (b) => b.top, (b) => 320 - b.right, (b) => 240 - b.bottom].map((
      gap,
    ) => boxes.map(gap));
    for (const side of gaps) {
      assert(Math.min(...side) <= 2 && side.filter((gap) => gap === 0).length < 8, `${side}`);
    }
  });
}
