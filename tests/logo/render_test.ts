import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { encode } from "fast-png";
import { torusObj } from "../../scripts/support/torus.ts";
import { loadObj } from "../../mod.ts";
import { InputError } from "../../src/errors.ts";
import { loadLogo } from "../../src/platform/system/load_logo.ts";
import { MeshRenderer } from "../../src/logo/render/mesh_renderer.ts";
import { decodePng } from "../../src/logo/formats/png.ts";
import { isSolid } from "../../src/logo/render/solid.ts";
import { Sprite } from "../../src/raster/sprite.ts";
import { desktopTest } from "../support/desktop.ts";
import { ROOT, sceneOf, Scratch, screenshot } from "../support/harness.ts";
import { colorDistance, Picture } from "../support/picture.ts";

const CENTERED = "--points 1 --size 200 --radius 1 --vx 0 --vy 0";
const HEAD_ON = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);

const loadImageLogo = (image) => loadLogo({ image });
const loadMeshLogo = (model) => loadLogo({ model });

function withFile(content, use) {
  using scratch = new Scratch();
  return use(scratch.write("logo", content));
}

function render(text) {
  const sprite = Sprite.sized(200, 200);
  new MeshRenderer(withFile(text, loadObj)).render(sprite, HEAD_ON);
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

Deno.test("winding makes no difference to the picture", () => {
  const plain = torusObj(800).replaceAll(/\/\/\d+/g, "");
  const [outward, inward, mixed] = [plain, reversed(plain, 1), reversed(plain, 3)];
  assertEquals([outward, inward, mixed].map((text) => isSolid(withFile(text, loadObj))), [
    true,
    false,
    false,
  ]);
  for (const text of [inward, mixed]) {
    assert(pictureOf(render(text)).differences(pictureOf(render(outward)), 12) < 20);
  }
});

Deno.test("a model fits its ball, takes its colour, is lit, and tumbles", () => {
  const run = sceneOf(`${CENTERED} --palette #ff0000`, withFile(torusObj(2000), loadMeshLogo));
  const first = run.run(350).picture(), box = first.box();
  assertAlmostEquals(Math.max(box.width, box.height), 198, 4);
  assertAlmostEquals(box.x, 160, 8);
  assertEquals(first.count((color) => (color & 0xffff) !== 0), 0);
  assert(first.colors.size > 100 && run.run(100).picture().differences(first, 30) > 1000);
});

Deno.test("Blender's 3D text faces the viewer, whatever the export settings", () => {
  const [usual, ...others] = ["default", "triangulated", "bare"].map((name) => {
    const logo = loadMeshLogo(`${ROOT}tests/data/blender/${name}.obj`);
    return sceneOf(`${CENTERED} --mono`, logo).run(350).picture();
  });
  // The text is "Lo": its stem is on the left, and its foot at the bottom.
  const { left, top, width, height } = usual.box();
  const inkOf = (x, y) => usual.crop(left + x, top + y, width >> 1, height >> 2).count();
  assert(inkOf(0, 0) > 2 * inkOf(width >> 1, 0) && inkOf(0, 3 * height >> 2) > inkOf(0, 0));
  for (const other of others) assert(other.differences(usual, 40) < 200);
});

for (const { name } of Deno.readDirSync(`${ROOT}tests/data/png`)) {
  if (!name.endsWith(".png")) continue;
  Deno.test(`${name} decodes as ImageMagick reads it`, () => {
    const path = `${ROOT}tests/data/png/${name}`;
    const { width, height, pixels } = decodePng(Deno.readFileSync(path), name);
    const expected = Deno.readFileSync(path.replace(/(-interlaced)?\.png$/, ".rgba"));
    assertEquals([width, height], [11, 9]);
    pixels.forEach((pixel, i) => {
      const [red, green, blue, alpha] = expected.subarray(4 * i);
      const color = [red, green, blue].reduce(
        (sum, c) => sum << 8 | Math.round(c * alpha / 255),
        0,
      );
      assertAlmostEquals(pixel >>> 24, alpha, 1);
      assertAlmostEquals(colorDistance(pixel & 0xffffff, color), 0, 2);
    });
  });
}

/** Red on the left. The right is green, but wholly transparent. */
const halfRed = (width, height) =>
  encode({
    width,
    height,
    data: new Uint8Array(4 * width * height)
      .map((_, i) => ((i >> 2) % width < width / 2 ? [255, 0, 0, 255] : [0, 255, 0, 0])[i % 4]),
  });

Deno.test("an image keeps its proportions and transparency, enlarged or reduced", () => {
  for (const width of [8, 3000]) {
    const picture = sceneOf(
      `${CENTERED} -bg blue`,
      withFile(halfRed(width, width / 4), loadImageLogo),
    )
      .picture();
    const red = picture.box((color) => color >> 16 > 127);
    assertAlmostEquals(red.width, 100, 1);
    assertAlmostEquals(red.height, 50, 1);
    assertEquals([picture.at(100, 120), picture.at(220, 120)], [0xff0000, 0x0000ff]);
    assertEquals(picture.count((color) => (color & 0xff00) !== 0), 0);
  }
});

Deno.test("a damaged, oversized or other file is refused as an image", () => {
  const good = halfRed(20, 20);
  const refusals = [
    [good.subarray(0, 60), "cut short"],
    [good.with(50, good[50] ^ 1), "checksum"],
    [halfRed(8193, 1), "limit of 8192"],
    [new TextEncoder().encode("GIF89a"), "not a PNG"],
  ];
  for (const [bytes, text] of refusals) assertThrows(() => decodePng(bytes, "a"), InputError, text);
});

for (const renderer of ["software", "gpu"]) {
  desktopTest(`logos reach the root window on ${renderer}`, async (desktop) => {
    const common = `${CENTERED} --seed 1 --geometry 800x600 --renderer ${renderer}`;
    const image = `${common} --image ${desktop.scratch.write("a.png", halfRed(8, 8))}`;
    const expected = await screenshot(image), program = desktop.launch(`${image} --root`);
    await desktop.see("the image", (picture) => picture.differences(expected, 8) === 0);
    await program.stop();

    desktop.launch(`${common} --preset logo --root`);
    const first = await desktop.see("the model", (picture) => picture.colors.size > 1000);
    await desktop.see("it turning", (picture) => picture.differences(first, 40) > 3000);
  });
}
