// Logos, posters, codes and fonts that come from files.
import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import encodeQr from "qr";
import { InputError } from "../../src/errors.ts";
import { encodePng } from "../../src/image/encode_png.ts";
import { buildSlideshow } from "../../src/options/slideshow.ts";
import { openTypesetter } from "../../src/platform/type/typesetter.ts";
import { scan } from "../support/content.ts";
import { cli, sceneOf, Scratch, screenshot, sourcesOf, testWith } from "../support/harness.ts";
import { CASES, logoAt, logoOf, svg } from "../support/logo.ts";

const LINK = "https://example.com/menu";
const pngOf = (width, height, colorAt) =>
  encodePng({
    width,
    height,
    pixels: new Int32Array(width * height).map((_, i) =>
      colorAt(i % width, Math.floor(i / width)) | 0xff000000
    ),
  });
const over = (logo, flags = "") =>
  sceneOf(`--mode none --geometry 320x180 ${flags}`, logo).play(5).picture();

const modules = encodeQr(LINK, "raw", { border: 1 }), side = modules.length;
const CODES = {
  "with one pixel to a module": pngOf(side, side, (x, y) => modules[y][x] ? 0 : 0xffffff),
  "in blue": pngOf(
    9 * side,
    9 * side,
    (x, y) => modules[y / 9 | 0][x / 9 | 0] ? 0x103080 : 0xfff8e8,
  ),
  "as an SVG with no ground": encodeQr(LINK, "svg"),
};
for (const [how, file] of Object.entries(CODES)) {
  Deno.test(`a picture of a code ${how} keeps its ground, and scans`, async () => {
    const logo = await logoOf(file);
    assert(logo.isCode);
    assertEquals(scan(over(logo)), LINK);
  });
}

Deno.test("a picture of a code holds still with no option, and lettering is no code", async () => {
  using scratch = new Scratch();
  const path = scratch.write("code.png", CODES["in blue"]);
  const shot = await screenshot(`--logo ${path} --geometry 320x180 --steps 300 --dust 500`);
  assertEquals(scan(shot), LINK);
  const [{ scenes: [scene] }] =
    buildSlideshow(sourcesOf("--logo x --orbit"), { filesAt: (path) => [path], isCode: () => true })
      .slides;
  assertEquals([scene.balls, scene.hasLogoOver], [null, true]);
  assert(!(await logoAt(`${CASES}/../cases/thin-tagline.png`)).isCode);
});

const POSTER = (x, y) => x > 60 && x < 100 && y > 30 && y < 60 ? 0xff0000 : 0xffffff;

Deno.test("fill: 1 shows a picture whole, with its ground and its margins", async () => {
  const page = svg(
    '<rect width="16" height="12" fill="#fff"/><rect x="6" y="3" width="4" height="3" fill="red"/>',
    'viewBox="0 0 16 12"',
  );
  for (const file of [pngOf(160, 120, POSTER), page]) {
    const { left, top, width, height } = over(await logoOf(file, "--logo x --fill 1"), "--fill 1")
      .box();
    assertEquals([left, top, width, height], [40, 0, 240, 180]);
  }
});

Deno.test("an opaque picture in a folder fills a screen of its own shape, and is a logo on another", async () => {
  const logo = await logoOf(pngOf(160, 90, POSTER));
  const [wide, upright] = ["320x180", "180x320"].map((size) =>
    over(logo, `--model posters/ --geometry ${size}`)
  );
  assertEquals([wide.count(), upright.count(0xffffff)], [320 * 180, 0]);
  assert(upright.count(0xff0000) > 3000);
});

Deno.test("a dark logo stands unchanged on a light plate, and a light logo on a dark plate", async () => {
  const letter = (color) => svg(`<path d="M1 1h7v2H3v5H1z" fill="${color}"/>`);
  const onBlack = over(await logoOf(letter("#101018"))),
    onWhite = over(await logoOf(letter("#fff"), "--logo x -bg white"), "-bg white");
  assert(onBlack.count(0x101018) > 1000 && onBlack.count(0xf7f7f5) > 3000);
  assert(onWhite.count(0x1c1e23) > 3000);
  assert(over(await logoAt(`${CASES}/black-flat.obj`)).count(0xf7f7f5) > 3000);
  assertEquals(over(await logoOf(letter("#e4002b"))).count(0xf7f7f5), 0);
});

const SERIF = "/usr/share/fonts/truetype/dejavu/DejaVuSerif-Bold.ttf";
testWith(SERIF, "a font may be a TTF or a WOFF2 file, and other fonts fill in", async () => {
  using scratch = new Scratch();
  const inter = import.meta.resolve("@fontsource/inter/files/inter-latin-700-normal.woff2");
  const { default: woff2 } = await import(inter, { with: { type: "bytes" } });
  const open = (name) => openTypesetter(name, "bold", assertEquals);
  const [file, named, packed] = await Promise.all(
    [SERIF, "DejaVu Serif", scratch.write("a.woff2", woff2)].map(open),
  );
  assertEquals(file.set("Harbour", 40, 0xffffff), named.set("Harbour", 40, 0xffffff));
  assert(Math.abs(packed.widthOf("Harbour") - 3.9) < 0.15, `${packed.widthOf("Harbour")}`);
  assertEquals(packed.lacks("Привет"), []);
  for (const bytes of ["not a font", woff2.subarray(0, 900)]) {
    await assertRejects(() => open(scratch.write("b.ttf", bytes)), InputError, "b.ttf is damaged");
  }
});

Deno.test("a missing font's file is refused, and X's -font points to --font-family", async () => {
  using scratch = new Scratch();
  const [missing, withWords, without] = await Promise.all([
    cli(`--text Hi --font-family none.otf --screenshot ${scratch.path}/a.png`),
    cli("-font fixed --text Hi --print-config"),
    cli("-font fixed --print-config"),
  ]);
  assertMatch(`${missing.code} ${missing.stderr}`, /^2 .*cannot read none.otf/);
  assertEquals([withWords.stderr.includes("--font-family"), without.stderr], [true, ""]);
});
