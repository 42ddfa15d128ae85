import { assert, assertAlmostEquals, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { encode } from "fast-png";
import { gzipSync } from "fflate";
import { InputError } from "../../src/errors.ts";
import { fileInMemory } from "../../src/logo/formats/logo_file.ts";
import { decodePng } from "../../src/logo/formats/png.ts";
import { formatOf } from "../../src/logo/formats/sniff.ts";
import { readSvg, svgTextOf } from "../../src/logo/formats/svg_document.ts";
import { readLogo } from "../../src/logo/read_logo.ts";
import { Random } from "../../src/physics/random.ts";
import { LIBRARY_DECODERS } from "../../src/platform/codecs/decoders.ts";
import {
  optionsOf,
  output,
  ROOT,
  savedForms,
  Scratch,
  screenshot,
  testWith,
} from "../support/harness.ts";
import { CASES, is, logoAt, logoOf, readsAsF, shown, svg } from "../support/logo.ts";
import { colorDistance } from "../support/picture.ts";

const bytesOf = (name) => Deno.readFileSync(`${CASES}/${name}`);
const textOf = (name) => Deno.readTextFileSync(`${CASES}/${name}`);

for (const { name } of Deno.readDirSync(`${ROOT}tests/data/png`)) {
  if (!name.endsWith(".png")) continue;
  Deno.test(`${name} decodes as ImageMagick reads it`, () => {
    const path = `${ROOT}tests/data/png/${name}`;
    const { width, height, pixels } = decodePng(fileInMemory(name, Deno.readFileSync(path)));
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

const IMAGES =
  "logo.png logo.svg logo.webp logo.gif margins.png jpeg-named.png cmyk-progressive.jpg " +
  "logo.avif empty-first.png empty-first.gif animated.webp";
for (const name of IMAGES.split(" ")) {
  Deno.test(`${name} becomes a solid letter, with no ground or margin`, async () => {
    const logo = await logoAt(`${CASES}/${name}`), front = shown(logo);
    assert(readsAsF(front) && front.box().height > 150);
    assert(front.count(is("r")) > 0.75 * front.count() && front.count(is("rgb")) === 0);
    // Edge on, only its thickness shows.
    assert(
      Math.min(...[2365, 2375, 2385, 2395].map((steps) => shown(logo, steps).box().width)) > 12,
    );
  });
}

Deno.test("--depth sets the thickness, and --image stays flat and whole without it", async () => {
  const [flat, thin, thick] = await Promise.all(
    ["--image x", "--image x --depth 0.05", "--logo x --depth 0.5"].map((flags) =>
      logoAt(`${CASES}/jpeg-named.png`, flags)
    ),
  );
  assertEquals([shown(flat, 300).differences(shown(flat)), shown(flat).count()], [0, 201 * 201]);
  assert(shown(thick, 2380).count() > 2 * shown(thin, 2380).count());
});

Deno.test("holes and separate parts are cut out, and each side has its own colour", async () => {
  const ring =
    '<circle cx="2" cy="2" r="1.4" fill="none" stroke="red"/><path d="M6 .2h3v3.6H6z" fill="blue"/>';
  const logo = await logoOf(
    svg(`<rect x="-1" y="-1" width="11" height="6" fill="white"/>${ring}`, 'viewBox="-1 -1 11 6"'),
  );
  const front = shown(logo), { x, y } = front.box(is("r"));
  assertEquals([front.at(x, y), front.at(170, 120), front.count(is("rgb"))], [0, 0, 0]);
  const aslant = shown(logo, 225);
  assert(aslant.box(is("r")).right < aslant.box(is("b")).left);
});

Deno.test("an outline is still one pixel soft at 4K", async () => {
  const picture = await screenshot(
    `--preset logo --logo ${CASES}/logo.svg --geometry 3840x2160 --steps 0 --seed 1`,
  );
  const { y, height } = picture.box(),
    row = Array.from(picture.crop(0, y, 3840, 1).pixels, (color) => color >> 16);
  assert(height > 900 && row.filter((red) => red > 0 && red < 70).length <= 2);
});

testWith("convert", "a photograph stays a card", async () => {
  using scratch = new Scratch();
  await output(["convert", "rose:", "-resize", "400%", `${scratch.path}/a.jpg`]);
  const picture = shown(await logoAt(`${scratch.path}/a.jpg`), 0, "-bg blue"),
    isCard = (color) => color !== 0xff;
  assert(picture.count(isCard) > 0.85 * picture.box(isCard).width * picture.box(isCard).height);
});

Deno.test("an image keeps its proportions and transparency, enlarged or reduced", async () => {
  for (const width of [12, 3000]) {
    // Red at both ends. The middle is green, but wholly transparent.
    const data = new Uint8Array(width * width).map((_, i) =>
      (Math.abs((i >> 2) % width / width - 0.49) < 0.17 ? [0, 255, 0, 0] : [255, 0, 0, 255])[i % 4]
    );
    const picture = shown(
      await logoOf(encode({ width, height: width / 4, data }), "--image x"),
      0,
      "-bg blue",
    );
    assertAlmostEquals(picture.box(is("r")).width, 200, 1);
    assertAlmostEquals(picture.box(is("r")).height, 50, 1);
    assertEquals([picture.at(80, 120), picture.at(160, 120)], [0xff0000, 0x0000ff]);
    assertEquals(picture.count((color) => (color & 0xff00) !== 0), 0);
  }
});

Deno.test("Blender's sign is the same in every format that it writes", async () => {
  const [glb, gltf, obj, stl, text] = await Promise.all(
    ["sign.glb", "sign.gltf", "sign.obj", "sign.stl", "sign-text.stl"].map(async (name) =>
      shown(await logoAt(`${CASES}/${name}`))
    ),
  );
  const [green, blue, yellow] = ["g", "b", "rg"].map((lit) => glb.box(is(lit)));
  assert(glb.box(is("r")).left < green.left - 80 && green.x < blue.x && green.y < yellow.y);
  assertEquals([gltf.differences(glb), obj.differences(glb, 60) < 150, text.differences(stl, 8)], [
    0,
    true,
    0,
  ]);
  assertEquals(stl.box(), glb.box());
});

Deno.test("what is missing from a model is made up for", async () => {
  const [bare, painted, lost, stl] = await Promise.all(
    ["no-vn.obj", "mrgb.obj", "lost-mtl.obj", "binary.stl"].map((name) =>
      logoAt(`${CASES}/${name}`)
    ),
  );
  for (const logo of [bare, lost, stl]) assert(shown(logo).count() > 4000);
  assert(shown(painted).count(is("r")) > 4000);
  assertEquals([bare.warnings, lost.warnings.length], [[], 1]);
  assertMatch(lost.warnings[0], /other-name\.mtl/);
});

/** The sign's glTF, whole in one file, after a change. */
function gltfWith(change) {
  const json = JSON.parse(textOf("sign.gltf"));
  for (const part of [...json.buffers, ...json.images]) {
    part.uri = `data:application/octet-stream;base64,${bytesOf(part.uri).toBase64()}`;
  }
  change(json);
  return JSON.stringify(json, null, 1);
}

Deno.test("a text format reads the same however it was saved", async () => {
  // An SVG is compared before it is drawn, as drawing is slow and sees only the parsed tree.
  const treeOf = (bytes) => {
    const file = fileInMemory("a", bytes);
    return [formatOf(file), svgTextOf(readSvg(file))];
  };
  const pixelsOf = async (bytes) => shown(await logoOf(bytes)).pixels;
  const formats = [
    [`<?xml version="1.0" encoding="UTF-8"?>\n${svg("\n<title>é</title>\n")}`, treeOf],
    [textOf("sign-text.stl"), pixelsOf],
    [gltfWith(() => {}), pixelsOf],
  ];
  for (const [text, read] of formats) {
    const expected = await read(new TextEncoder().encode(text));
    for (const form of ["bom", "crlf", "latin1", "utf16le", "utf16be"]) {
      assertEquals(await read(savedForms(text)[form]), expected, form);
    }
  }
});

Deno.test("a file that cannot be used is refused with the cause", async () => {
  const png = (width) => encode({ width, height: 1, data: new Uint8Array(4 * width) });
  const half = (name) => bytesOf(name).subarray(0, bytesOf(name).length * 0.6);
  const doubling = Array.from(
    { length: 30 },
    (_, i) => `<g id="n${i}"><use href="#n${i + 1}"/><use href="#n${i + 1}"/></g>`,
  );
  const refusals = [
    ...[
      "logo.png",
      "logo.gif",
      "logo.webp",
      "logo.avif",
      "jpeg-named.png",
      "sign.glb",
      "sign.stl",
      "sign-text.stl",
    ].map((name) => [half(name), name.includes("text") ? "" : "cut short"]),
    [half("logo.svg"), "is damaged"],
    [half("sign.gltf"), "is damaged"],
    ["", "is empty"],
    [png(5), "all of it is transparent"],
    [svg(""), "all of it is transparent"],
    [png(8193), "limit of 8192"],
    [bytesOf("logo.gif").with(7, 99), "limit of 8192"],
    [bytesOf("logo.png").with(100, 1), "checksum"],
    ["%PDF-1.7", "looks like PDF"],
    ["<html></html>", "not SVG"],
    ...[
      ["BM\x36\0\0\0\0\0\0\0", "BMP"],
      ["\0\0\x01\0\x01\0", "ICO"],
      ["II*\0\b\0", "TIFF"],
      ["\0\0\0 ftypheic", "HEIF"],
      ["%!PS-Adobe", "EPS"],
      ["\xabKTX 20\xbb", "KTX2"],
      ["Dear all,\nhere is our logo", "plain text"],
    ].map((
      [start, name],
    ) => [Uint8Array.from(start, (c) => c.charCodeAt(0)), `looks like ${name}`]),
    [gzipSync(new Uint8Array(17 * 2 ** 20)), "unpacked, is larger than the limit"],
    [svg('<image href="logo" width="9" height="9"/>'), "brings in itself"],
    [svg(`<image href="data:image/png;base64,${png(8193).toBase64()}"/>`), "limit of 8192"],
    [
      gltfWith((json) =>
        json.bufferViews[0].extensions = { EXT_meshopt_compression: { count: 1e9, byteStride: 4 } }
      ),
      "unpacked, is larger",
    ],
    [svg('<g id="a"><use href="#a"/></g>'), "uses itself"],
    [
      svg(`<path id="a" d="M0 0${"h1".repeat(50_000)}"/>${'<use href="#a"/>'.repeat(700)}`),
      "as often as it is used, is larger than the limit of 64 MB",
    ],
    [svg(doubling.join("")), "limit of 50000 elements"],
    [svg("<g>".repeat(999) + "</g>".repeat(999)), "nested more than 256"],
    [`<!DOCTYPE svg [<!ENTITY a "&b;&b;">]>${svg("")}`, "entities"],
    [svg('<image href="http://localhost/a.png"/>'), "not in its folder"],
    [svg(`<image href="${CASES}/logo.png"/>`), "not in its folder"],
    [gltfWith((json) => json.extensionsRequired = ["ACME_squeeze"]), 'needs "ACME_squeeze'],
    [gltfWith((json) => json.nodes[0].children = [0]), "inside themselves"],
    [gltfWith((json) => json.accessors[0].count = 1e9), "limit of 1000000 triangles"],
    [gltfWith((json) => json.buffers[0].uri = "http://localhost/sign.bin"), "not in its folder"],
    [gltfWith((json) => json.buffers[0].uri = `${CASES}/sign.bin`), "not in its folder"],
  ];
  for (const [content, text] of refusals) {
    await assertRejects(() => logoOf(content), InputError, text);
  }

  using scratch = new Scratch();
  const huge = scratch.write("huge", "");
  Deno.truncateSync(huge, 2 ** 28 + 1);
  await assertRejects(() => logoAt(huge), InputError, "limit of 256 MB");
});

for (
  const name of [
    "empty-first.png",
    "glass.obj",
    "textured-card.obj",
    "binary.stl",
    "sign-text.stl",
    "sign.glb",
    "jpeg-named.png",
    "cmyk-progressive.jpg",
    "logo.avif",
    "logo.gif",
  ]
) {
  Deno.test(`any mutation of ${name} is drawn or refused`, async () => {
    const random = new Random(1), options = optionsOf("--image x");
    for (let round = 0; round < 80; round++) {
      const bytes = bytesOf(name).slice(0, round % 8 ? undefined : random.integer(1, 600));
      for (let edit = round % 3; edit >= 0; edit--) {
        bytes[random.integer(0, bytes.length - 1)] = random.next() < 0.5
          ? random.integer(45, 57)
          : random.integer(0, 255);
      }
      const file = fileInMemory(
        name,
        bytes,
        (other) =>
          /^[\w-]+\.(mtl|png)$/.test(other)
            ? fileInMemory(
              other,
              bytesOf(other.endsWith("png") ? "logo.png" : name.replace("obj", "mtl")),
            )
            : null,
      );
      await readLogo(file, options, { decoders: LIBRARY_DECODERS, warn() {} }).then(
        (logo) => assertEquals(shown(logo, 100).width, 320),
        (error) =>
          assert(error instanceof InputError && !error.message.includes("\n"), error.stack),
      );
    }
  });
}

Deno.test("a glTF whose texture is lost, or at a URL, shows without it after one warning", async () => {
  for (const uri of ["gone.png", "../gone.png", "https://example.invalid/gone.png"]) {
    const logo = await logoOf(gltfWith((json) => json.images[0].uri = uri));
    assert(shown(logo).count() > 4000);
    assertEquals(logo.warnings.map((text) => text.includes("gone.png")), [true]);
  }
});
