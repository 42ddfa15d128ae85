import { assert, assertEquals } from "@std/assert";
import { launchChromium } from "../../scripts/support/chromium.ts";
import { fileInMemory } from "../../src/logo/formats/logo_file.ts";
import { decodeLogo } from "../../src/logo/read_logo.ts";
import { LIBRARY_DECODERS } from "../../src/platform/codecs/decoders.ts";
import { openLogoFile } from "../../src/platform/logos/logo_file.ts";
import { stripLogo } from "../../src/sign/strip/strip_logo.ts";
import { optionsOf, output, ROOT, Scratch, testWith } from "../support/harness.ts";
import { CASES } from "../support/logo.ts";

const ADOBE_RGB = "/usr/share/color/icc/ghostscript/a98.icc";
const latin1 = (bytes) => new TextDecoder("latin1").decode(bytes);
const caseText = (name) => Deno.readTextFileSync(`${CASES}/${name}`);
const withTrailer = (path) =>
  new Uint8Array([...Deno.readFileSync(path), ...new TextEncoder().encode("SECRET")]);

/** The stripped copy, and all of its bytes as text, with those of attached and embedded files. */
async function strip(path) {
  const attached = [];
  const { bytes } = await stripLogo(openLogoFile(path), (content) => `f${attached.push(content)}`);
  const open = (name) => fileInMemory(name, attached[name.slice(1) - 1], open);
  const text = [bytes, ...attached].map(latin1).join()
    .replaceAll(/base64,([\w+/=]+)/g, (_, data) => atob(data));
  return { bytes, file: fileInMemory("copy", bytes, open), text };
}

function decode(file) {
  return decodeLogo(file, optionsOf("--logo x"), { decoders: LIBRARY_DECODERS, warn() {} });
}

async function assertSameModel(path) {
  const { file, text } = await strip(path);
  assert(!/secret|blender|quarters/i.test(text), path);
  const summary = ({ faces }) => ({
    materials: faces.materials,
    count: faces.count,
    numbers: faces.buffers.map((buffer) => latin1(new Uint8Array(buffer)).replace(/(.)\1*$/s, "")),
  });
  assertEquals(summary(await decode(file)), summary(await decode(openLogoFile(path))), path);
}

/** Asserts that Chromium draws each `[type, original, copy]` with the same size and pixels. */
async function assertSameInChromium(pairs) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    for (const [type, ...versions] of pairs) {
      const urls = versions.map((bytes) => `data:image/${type};base64,${bytes.toBase64()}`);
      const [before, after] = await page.evaluate((urls) =>
        Promise.all(urls.map(async (src) => {
          const image = Object.assign(new Image(), { src });
          await image.decode();
          const { width, height } = image;
          const canvas = Object.assign(document.createElement("canvas"), { width, height });
          canvas.getContext("2d").drawImage(image, 0, 0);
          return canvas.toDataURL();
        })), urls);
      assert(before === after, `${type}: ${latin1(versions[1]).slice(0, 2000)}`);
    }
  } finally {
    await browser.close();
  }
}

testWith(
  `chromium exiftool ffmpeg ${ADOBE_RGB}`,
  "a bitmap loses its metadata, and keeps its orientation and colours",
  async () => {
    using scratch = new Scratch();
    const types = ["png", "jpeg", "webp", "gif", "avif"];
    const paths = types.map((type) => `${scratch.path}/a.${type}`);
    const source = ["-f", "lavfi", "-i", "testsrc=size=48x32:duration=1:rate=1"];
    await output(["ffmpeg", ...source, ...paths.flatMap((path) => ["-frames:v", "1", path])]);
    const thumbnail = scratch.write("thumbnail", withTrailer(paths[1]));
    const tags = ["-Comment", "-EXIF:Artist", "-XMP:Creator", "-IPTC:City", "-PNG:Author"];
    await output([
      "exiftool",
      "-overwrite_original",
      ...tags.map((tag) => `${tag}=SECRET`),
      "-GPSLatitude=51.5",
      "-EXIF:Orientation#=6",
      `-ThumbnailImage<=${thumbnail}`,
      `-ICC_Profile<=${ADOBE_RGB}`,
      ...paths,
    ]);
    const pairs = [];
    for (const [i, path] of paths.entries()) {
      const original = Deno.readFileSync(path);
      assert(latin1(original).includes("SECRET"), path);
      Deno.writeFileSync(path, withTrailer(path));
      const copy = (await strip(path)).bytes;
      assert(!/SECRET|Artifex/.test(latin1(copy)), path);
      Deno.writeFileSync(path, copy);
      pairs.push([types[i], original, copy]);
    }
    const left = await output(["exiftool", "-q", "-GPS*", "-*Copyright", "-Thumb*", ...paths]);
    assertEquals(left, "");
    for (const name of ["animated.webp", "cmyk-progressive.jpg", "empty-first.png", "logo.gif"]) {
      const path = `${CASES}/${name}`;
      pairs.push(["png", Deno.readFileSync(path), (await strip(path)).bytes]);
    }
    const translucent = `${scratch.path}/alpha.avif`;
    const planes = "-filter_complex split[a][b];[b]format=gray[b] -map [a] -map [b] -frames:v 1";
    await output(["ffmpeg", ...source, ...planes.split(" "), translucent]);
    pairs.push(["avif", Deno.readFileSync(translucent), (await strip(translucent)).bytes]);

    const animations = ["apng", "gif", "webp", "avif"].map((type) =>
      `${scratch.path}/moving.${type}`
    );
    await output([
      "ffmpeg",
      "-f",
      "lavfi",
      "-i",
      "testsrc2=size=48x32:duration=3:rate=2",
      ...animations,
    ]);
    for (const path of animations) {
      const [original, { bytes }] = [Deno.readFileSync(path), await strip(path)];
      const weight = (file) => file.filter(Boolean).length;
      assert(weight(bytes) < 0.9 * weight(original), path);
      pairs.push([path.split(".").at(-1), original, bytes]);
    }
    await assertSameInChromium(pairs);
    const emptyFirst = `${CASES}/empty-first.png`;
    assertEquals(
      await decode((await strip(emptyFirst)).file),
      await decode(openLogoFile(emptyFirst)),
    );
  },
);

const PHOTO = withTrailer(`${CASES}/quarters.png`);
const drawing = (inside) =>
  `<?xml version="1.0"?><!-- SECRET --><?editor SECRET?>
  <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="60"
    xmlns:inkscape="http://SECRET" inkscape:export-filename="/home/SECRET/a.png" height="40">
  <title>SECRET</title><metadata>SECRET</metadata><inkscape:view a="SECRET"/>${inside}</svg>`;
const DRAWINGS = [
  `<style>/* SECRET */ @import "SECRET.css"; .SECRET-1, #SECRET\\.2 { fill: url(#SECRET3) }
    .off { display: none } [fill="#abc"] { stroke: #f00 }</style>
  <defs><linearGradient id="SECRET3"><stop stop-color="red"/><stop offset="1"/></linearGradient>
    <text id="spare">SECRET</text></defs>
  <g id="SECRET4" data-name="SECRET" aria-label="SECRET" class="SECRET5">SECRET
    <rect class="SECRET-1" width="9" height="9"/><rect id="SECRET.2" x="9" width="9" height="9"/></g>
  <g class="off"><text>SECRET</text><circle id="SECRET6" cx="30" cy="9" r="5" fill="#abc"/></g>
  <g style="display:none"><text>SECRET</text></g><script>"SECRET"</script>
  <a href="https://SECRET.example"><use xlink:href="#SECRET6"/></a>
  <text y="30" xml:space="preserve">a  <tspan fill="blue">b</tspan></text>`,
  `<style>rect:nth-child(5) { fill: red }</style><rect width="9" height="9"/>
  <image x="9" width="20" height="20" href="data:image/png;base64,${PHOTO.toBase64()}"/>`,
].map(drawing);

testWith("chromium", "an SVG loses what it does not draw, and looks the same", async () => {
  using scratch = new Scratch();
  const nested = `<image width="60" height="40" href="data:image/svg+xml;base64,${
    btoa(DRAWINGS[1])
  }"/>`;
  const samples = Array.from(Deno.readDirSync(`${ROOT}tests/data/cases`), ({ name }) => name)
    .filter((name) => name.endsWith(".svg")).map((name) => `${ROOT}tests/data/cases/${name}`);
  const made = [...DRAWINGS, drawing(nested)].map((text, i) => scratch.write(`${i}.svg`, text));
  const pairs = [];
  for (const path of [...made, ...samples]) {
    const { bytes, text } = await strip(path);
    assert(!text.includes("SECRET"), text);
    pairs.push(["svg+xml", Deno.readFileSync(path), bytes]);
  }
  await assertSameInChromium(pairs);
});

Deno.test("a picture that an SVG links to is attached, without its name", async () => {
  using scratch = new Scratch();
  scratch.write("SECRET/SECRET.png", PHOTO);
  const path = scratch.write("a.svg", drawing('<image href="SECRET/SECRET.png"/>'));
  const { bytes, file, text } = await strip(path);
  assert(!text.includes("SECRET"), text);
  const linked = file.neighbour(latin1(bytes).match(/href="(.*?)"/)[1]);
  assertEquals(await decode(linked), await decode(fileInMemory("photo", PHOTO)));
});

Deno.test("a model keeps its shape, colours and textures", async () => {
  const names = Array.from(Deno.readDirSync(CASES), ({ name }) => name);
  const models = names.filter((name) => /\.(obj|stl|gltf|glb)$/.test(name));
  for (const name of models) await assertSameModel(`${CASES}/${name}`);
  for (const name of ["emissive.gltf", "meshopt.glb", "texture-transform.glb"]) {
    await assertSameModel(`${ROOT}tests/data/cases/${name}`);
  }
});

Deno.test("a model loses its names, comments, extras and unused parts", async () => {
  using scratch = new Scratch();
  scratch.write("quarters.png", PHOTO);
  scratch.write("sign.bin", withTrailer(`${CASES}/sign.bin`));
  scratch.write("sign.mtl", `${caseText("sign.mtl")}\nnewmtl SECRET\nmap_Bump C:\\SECRET.png\n`);
  const obj = `# SECRET\no SECRET\nusemtl SECRET\n${caseText("sign.obj")}\nv 0 0 0 # SECRET\n`;
  const stl = Deno.readFileSync(`${CASES}/binary.stl`);
  stl.set(new TextEncoder().encode("SECRET"));
  const gltf = JSON.parse(caseText("sign.gltf"));
  for (const part of [gltf, gltf.asset, ...Object.values(gltf).filter(Array.isArray).flat()]) {
    if (typeof part === "object") Object.assign(part, { name: "SECRET", extras: { a: "SECRET" } });
  }
  gltf.asset.copyright = gltf.asset.generator = "SECRET";
  gltf.images.push({ uri: `data:image/png;base64,${btoa("SECRET")}` });
  const files = {
    "a.obj": obj,
    "a.stl": new Uint8Array([...stl, ...stl.subarray(0, 6)]),
    "b.stl": caseText("sign-text.stl").replaceAll(/solid.*/g, "solid SECRET"),
    "a.gltf": JSON.stringify(gltf),
  };
  for (const [name, content] of Object.entries(files)) {
    await assertSameModel(scratch.write(name, content));
  }
});
