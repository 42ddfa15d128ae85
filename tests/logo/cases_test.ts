// The things that real logos do, each against the picture that it should give.
import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { cutOut } from "../../src/logo/cut_out.ts";
import { parseSvg } from "../../src/logo/formats/svg_document.ts";
import { openSvg } from "../../src/platform/codecs/svg.ts";
import { ROOT, sceneOf, Scratch } from "../support/harness.ts";
import { CASES, is, logoAt, logoOf, readsAsF, shown, svg } from "../support/logo.ts";
import { colorDistance } from "../support/picture.ts";

const FOLDER = `${ROOT}tests/data/cases`, RED = 0xe4002b, BLUE = 0x00a3e0;
const YELLOW = 0xfff7c600 | 0;
const flat = (name, flags = "") => logoAt(`${FOLDER}/${name}`, `--logo x --depth 0 ${flags}`);
const solid = (name, flags = "") => logoAt(`${FOLDER}/${name}`, `--logo x ${flags}`);
const near = (wanted, tolerance = 12) => (color) => colorDistance(color, wanted) <= tolerance;
const plain = shown(await flat("gzipped.svgz"));

for (
  const name of [
    "css-variables.svg",
    "alpha-mask.svg",
    "hidden-text.svg",
    "embedded-webp.svg",
    "display-p3.svg",
    "noisy.jpg",
    "drop-shadow.jpg",
  ]
) {
  Deno.test(`${name} is the plain logo, and nothing else`, async () => {
    const logo = await flat(name), picture = shown(logo);
    assert(picture.count(near(RED, 30)) > 3500 && picture.count(near(BLUE, 30)) > 1700);
    assert(picture.differences(plain, 110) < 40, `${picture.differences(plain, 110)}`);
    assertEquals(logo.warnings, []);
  });
}

Deno.test("a face that looks at the viewer has its exact colour, and a highlight sweeps over it", async () => {
  const logo = await solid("prefixed-root.svg"), front = shown(logo);
  assert(front.count(near(RED, 2)) > 0.85 * front.count());
  const highlights = [90, 120, 150, 180].map((steps) =>
    shown(logo, steps).crop(110, 110, 100, 20).box((color) => (color & 0xff00) > 0x2800)?.x
  );
  assert(new Set(highlights.filter(Boolean)).size >= 2, `${highlights}`);
});

Deno.test("what is faint or fine shows, as faint as it was drawn", async () => {
  assert(shown(await solid("faint-wordmark.svg")).count(near(0x004965, 8)) > 1500);
  const [made, drawn] = await Promise.all(
    [solid, flat].map(async (read) => shown(await read("thin-tagline.png"))),
  );
  const taglineOf = (picture, { left, bottom, width } = picture.box()) =>
    picture.crop(left, bottom - 14, width, 14).mean[0];
  assertAlmostEquals(taglineOf(made) / taglineOf(drawn), 1, 0.25);
});

Deno.test("small text is no deeper than its strokes, unless --depth says", async () => {
  const [own, told] = await Promise.all(
    ["", "--depth 0.15"].map(async (flags) => shown(await solid("small-tagline.svg", flags), 225)),
  );
  const inkOf = (picture, { bottom } = picture.box()) =>
    picture.crop(0, bottom - 16, 320, 16).count((color) => color >> 16 > 60);
  assert(inkOf(own) > 100 && inkOf(told) > 1.5 * inkOf(own));
});

Deno.test("a dark name gets a plate on black, and none on white", async () => {
  const picture = shown(await flat("black-name.svg")), plate = picture.box(near(0xf7f7f5, 8));
  const inside = picture.crop(plate.left + 8, plate.top + 8, plate.width - 16, plate.height - 16);
  assert(
    plate.width > 150 && inside.count(near(0xf58220)) > 300 && inside.count(near(0, 60)) > 200,
  );
  assertEquals(picture.at(plate.left, plate.top), 0);
  assert(
    shown(await flat("grey-wordmark.svg", "-bg white"), 0, "-bg white").count(near(0x444444)) > 400,
  );
});

Deno.test("a tile stays, a white ground goes, and --cutout settles either", async () => {
  assert(shown(await flat("tile.svg")).count(near(0xf7c600)) > 20_000);
  // A small drawing is enough to see whether the ground is cut away, and far quicker.
  const root = parseSvg(Deno.readTextFileSync(`${FOLDER}/tile.svg`));
  const { picture } = await (await openSvg(root, () => {}))(root, 256);
  const yellowOf = (cutout, background) =>
    cutOut(picture, { cutout, background }).pixels.filter((pixel) => pixel === YELLOW).length;
  assert(yellowOf("auto", 0) > 20_000);
  assertEquals([yellowOf("on", 0), yellowOf("auto", 0xf7c600)], [0, 0]);
  const [cut, whole] = await Promise.all(
    ["", "--cutout off"].map(async (flags) => shown(await flat("tight-crop.jpg", flags))),
  );
  assert(cut.count(is("b")) > 10_000 && cut.count(is("rgb")) < 50 && whole.count(is("rgb")) > 5000);
});

Deno.test("live text is set, what lies off the page is no harm, and HTML is named", async () => {
  assert(shown(await flat("live-text.svg")).count(near(BLUE)) > 1000);
  assert(shown(await flat("off-page.svg")).count(near(0xff8800)) > 5000);
  assertMatch((await flat("angular-gradient.svg")).warnings.join(), /without its foreignObject/);
  const logo = await logoOf(
    '<svg viewBox="0 0 90 9"><text y="8" font-size="9" fill="red" font-family="Grand Sans">Hi</text></svg>',
    "--image x",
  );
  assertMatch(logo.warnings.join(), /the font "Grand Sans" \(Inter stands in\)/);
  assert(shown(logo).count(is("r")) > 3000);
});

Deno.test("an SVG may link to another SVG, a WebP and a PNG in its folder or below", async () => {
  using scratch = new Scratch();
  scratch.write("a.svgz", Deno.readFileSync(`${FOLDER}/gzipped.svgz`));
  scratch.write("b.webp", Deno.readFileSync(`${CASES}/logo.webp`));
  scratch.write("art/my logo.png", Deno.readFileSync(`${CASES}/logo.png`));
  const images = ["a.svgz", "b.webp", "art/my%20logo.png"].map((link, i) =>
    `<image href="${link}" x="${30 * i}" width="10" height="10"/>`
  );
  const path = scratch.write("c.svg", svg(images.join(""), 'viewBox="0 0 70 10"'));
  const picture = shown(await logoAt(path, "--image x"));
  const { left, width } = picture.box();
  const [inner, ...letters] = [0, 1, 2].map((i) =>
    picture.crop(left + i * width / 3 | 0, 0, width / 3 | 0, 240)
  );
  assert(inner.count(is("r")) > 50);
  for (const letter of letters) assert(readsAsF(letter, is("r")));
});

for (const name of ["texture-transform.glb", "meshopt.glb", "emissive.gltf"]) {
  Deno.test(`${name} shows its picture`, async () => {
    const logo = await solid(name), picture = shown(logo);
    assert(
      picture.count(near(RED)) > 2000 && picture.count(near(BLUE)) > 1000 &&
        picture.count(near(0xffffff, 2)) > 4000,
    );
    assertEquals(logo.warnings, []);
  });
}

Deno.test("a lone logo is sized by its shape", async () => {
  const boxOf = async (name) =>
    sceneOf("--preset logo --geometry 640x360", await flat(name)).picture().box();
  assertAlmostEquals((await boxOf("grey-wordmark.svg")).width, 320, 10);
  assertAlmostEquals((await boxOf("off-page.svg")).height, 187, 10);
});
