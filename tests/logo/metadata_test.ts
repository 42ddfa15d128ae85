// Colour profiles and orientation. What Chromium shows for a file is the right picture.
import { assert, assertEquals } from "@std/assert";
import { launchChromium } from "../../scripts/support/chromium.ts";
import { readBitmap, textureReader } from "../../src/logo/formats/bitmap.ts";
import { bytesOfAscii, concatenate, fileInMemory } from "../../src/logo/formats/logo_file.ts";
import { namedProfile } from "../../src/logo/formats/named_profiles.ts";
import { crc32 } from "../../src/logo/formats/png_chunks.ts";
import { pngOf } from "../../src/logo/formats/write_png.ts";
import { over } from "../../src/image/pixel.ts";
import { LIBRARY_DECODERS } from "../../src/platform/codecs/decoders.ts";
import { output, ROOT, Scratch, testWith } from "../support/harness.ts";
import { logoOf, svg } from "../support/logo.ts";
import { colorDistance } from "../support/picture.ts";

const PROFILES = "/usr/share/color/icc/ghostscript";
const READING = { decoders: LIBRARY_DECODERS, warn() {} };
const COLORS = [0x00a656, 0xc83c28, 0x2850b4, 0x282828];
/** A colour in each quarter, so that every turn and mirroring gives another picture. */
const QUARTERS = {
  width: 64,
  height: 32,
  pixels: new Int32Array(64 * 32).map((_, i) => 255 << 24 | COLORS[(i >> 5 & 1) + (i >> 10) * 2]),
};
const PLAIN = pngOf(QUARTERS);

/** The colour in the middle of each quarter, over white. */
const quartersOf = ({ width, height, pixels }) =>
  [[1, 1], [3, 1], [1, 3], [3, 3]].map(([x, y]) =>
    over(pixels[(y * height >> 2) * width + (x * width >> 2)], -1) & 0xffffff
  );
const distance = (one, other) => Math.max(...one.map((color, i) => colorDistance(color, other[i])));
const hex = (colors) => colors.map((color) => color.toString(16)).join(" ");

function pngWith(type, body) {
  const content = bytesOfAscii(type + body);
  const word = (value) => Uint8Array.of(value >> 24, value >> 16, value >> 8, value);
  const chunk = [word(body.length), content, word(crc32([content]))];
  return concatenate([PLAIN.subarray(0, 33), ...chunk, PLAIN.subarray(33)]);
}

const exifOf = (orientation) =>
  `MM\0*\0\0\0\b\0\x01\x01\x12\0\x03\0\0\0\x01\0${String.fromCharCode(orientation)}\0\0\0\0\0\0`;

/** Files by name. */
async function samples(scratch) {
  scratch.write("in.png", PLAIN);
  scratch.write("p3.icc", namedProfile(12));
  const [srgb, adobe, cmyk] = ["srgb", "a98", "default_cmyk"].map((name) =>
    `-profile ${PROFILES}/${name}.icc`
  );
  const commands = {
    "plain.jpg": "convert in.png -quality 99",
    "plain-cmyk.jpg": "convert in.png -colorspace CMYK",
    "plain.avif": "avifenc -s 10 -l in.png",
    "cmyk.jpg": `convert in.png ${srgb} ${cmyk}`,
    "adobe.jpg": `convert in.png ${adobe} -quality 99`,
    "adobe.png": `convert in.png ${adobe}`,
    "adobe.webp": `convert in.png ${adobe} -define webp:lossless=true`,
    "adobe.avif": `avifenc -s 10 -l --icc ${PROFILES}/a98.icc in.png`,
    "p3.jpg": "convert in.png -profile p3.icc -quality 99",
    "p3.avif": "avifenc -s 10 -l --cicp 12/13/0 in.png",
    "bt2020.avif": "avifenc -s 10 -l --cicp 9/13/0 in.png",
    "gray.jpg": `convert in.png -colorspace Gray -profile ${PROFILES}/ps_gray.icc`,
    "translucent.png": `convert in.png -alpha set -channel A -fx 0.6 +channel ${adobe}`,
    "holed.png": "convert in.png -alpha set -channel A -fx 'i < 32' -strip",
    "holed.avif": "avifenc -s 10 -l holed.png",
  };
  for (const turn of [0, 1, 2, 3]) {
    for (const mirror of ["", "--imir 0", "--imir 1"]) {
      const flags = `--irot ${turn} ${mirror}`;
      commands[`turn${flags.replaceAll(/\D/g, "")}.avif`] = `avifenc -s 10 -l ${flags} in.png`;
    }
  }
  const script = Object.entries(commands).map(([name, command]) => `${command} ${name}`);
  await output(["sh", "-ec", script.join("\n")], { cwd: scratch.path });

  const files = Object.fromEntries(
    Object.keys(commands).map((name) => [name, Deno.readFileSync(`${scratch.path}/${name}`)]),
  );
  files["p3.png"] = pngWith("cICP", "\x0c\x0d\0\x01");
  files["plain-damaged-profile.png"] = pngOf(QUARTERS, namedProfile(12).subarray(0, 140));
  for (let orientation = 1; orientation <= 8; orientation++) {
    files[`turn${orientation}.png`] = pngWith("eXIf", exifOf(orientation));
    const segment = bytesOfAscii(`\xff\xd8\xff\xe1\0\x22Exif\0\0${exifOf(orientation)}`);
    files[`turn${orientation}.jpg`] = concatenate([segment, files["plain.jpg"].subarray(2)]);
  }
  return files;
}

/** For each file, what Chromium decodes by itself, and what the page's reader makes of it. */
async function decodedInChromium(scratch, files) {
  const entry = scratch.write(
    "entry.js",
    `import { readBitmap } from "${ROOT}src/logo/formats/bitmap.ts";
    import { fileInMemory } from "${ROOT}src/logo/formats/logo_file.ts";
    import { BROWSER_DECODERS as decoders } from "${ROOT}src/web/decoders.ts";
    globalThis.decode = async (bytes) => {
      const pictures = [
        await decoders.image("", bytes),
        await readBitmap(fileInMemory("a", bytes), { decoders }),
      ];
      return pictures.map((picture) => ({ ...picture, pixels: [...picture.pixels] }));
    };`,
  );
  const bundle = "bundle --platform browser --format iife --config deno.json".split(" ");
  const code = await output([Deno.execPath(), ...bundle, entry], { cwd: ROOT });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({});
    await page.evaluate(code);
    const decoded = {};
    for (const [name, bytes] of Object.entries(files)) {
      decoded[name] = await page.evaluate(`decode(Uint8Array.fromBase64("${bytes.toBase64()}"))`);
    }
    return decoded;
  } finally {
    await browser.close();
  }
}

testWith(
  `chromium convert avifenc ${PROFILES}`,
  "profiles and orientation give Chromium's picture, on the desktop and on the page",
  async () => {
    using scratch = new Scratch();
    const files = await samples(scratch);
    const decoded = await decodedInChromium(scratch, files);
    const wrong = [];
    for (const [name, [expected, onPage]] of Object.entries(decoded)) {
      const onDesktop = await readBitmap(fileInMemory(name, files[name]), READING);
      for (const picture of [onDesktop, onPage]) {
        const [colors, wanted] = [picture, expected].map(quartersOf);
        // Chromium makes a dark grey of four inks lighter than the grey that it was made from.
        if (name === "cmyk.jpg" && picture === onDesktop) wanted[3] = COLORS[3];
        const tolerance = name === "cmyk.jpg" ? 12 : 4;
        if (picture.width !== expected.width || distance(colors, wanted) > tolerance) {
          wrong.push(`${name}: ${hex(colors)}, not ${hex(wanted)}`);
        }
      }
      if (/^(adobe|p3|bt2020)/.test(name)) assert(distance(quartersOf(expected), COLORS) > 9, name);
    }
    assertEquals(wrong, []);
  },
);

Deno.test("an image inside an SVG has its profile applied, and a model's texture does not", async () => {
  const file = fileInMemory("a", pngOf(QUARTERS, namedProfile(12)));
  const link = `data:image/png;base64,${file.read().toBase64()}`;
  const image = `<image width="64" height="32" href="${link}"/>`;
  const logo = await logoOf(svg(image, 'viewBox="0 0 64 32"'), "--image x -bg white");
  assert(distance(quartersOf(logo.front()), quartersOf(await readBitmap(file, READING))) <= 2);
  assertEquals(quartersOf(await textureReader(file, 1, READING)(file)), COLORS);
});
