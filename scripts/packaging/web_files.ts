import jpeg from "jpeg-js";
import { PRESET_NAMES } from "../../src/options/presets.ts";
import { decodeJpeg } from "../../src/platform/codecs/jpeg.ts";
import { resample, sidesOf } from "../../src/image/picture.ts";
import { swapRedAndBlue } from "../../src/image/pixel.ts";
import { output, ROOT, Scratch } from "../support/process.ts";
import { licences } from "./licences.ts";

const THUMBNAIL_WIDTH = 168;
/** Each sheet overrides the sheets before it. */
const STYLE_SHEETS = ["frame", "controls", "bar", "panel", "fields", "slides"];

/** The page, and the module for embedding with its types, by file name. */
export async function webFiles(): Promise<Record<string, string>> {
  const read = (name: string): string => Deno.readTextFileSync(`${ROOT}src/web/${name}`);
  const [page, embed] = await Promise.all(
    ["page.tsx", "embed.ts"].map((name) => bundle(`src/web/${name}`)),
  );
  // Either of these, even inside a string, would change where the script element ends.
  const script = `<script type="module">${
    page.replaceAll(/<(?=\/script|!--)/gi, "\\x3c")
  }</script>`;
  const styles = STYLE_SHEETS.map((name) => read(`styles/${name}.css`)).join("");
  let thumbnails = "";
  for (const name of PRESET_NAMES) thumbnails += await thumbnailRule(name);
  return {
    "attraction.html": read("page.html").replace("<!-- script -->", () => script)
      .replace(
        "<!-- style -->",
        () => `<style>\n${styles}${thumbnails}</style>`,
      ),
    "attraction.js": `// @ts-self-types="./attraction.d.ts"\n${embed}`,
    "attraction.d.ts": `${read("embed_types.ts")}\nexport declare const attract: Attract;\n`,
  };
}

/** A preset's picture in the gallery, made small. */
async function thumbnailRule(name: string): Promise<string> {
  const whole = await decodeJpeg(Deno.readFileSync(`${ROOT}docs/images/${name}.jpg`));
  const [width, height] = sidesOf(whole, THUMBNAIL_WIDTH);
  const data = new Uint8Array(resample(whole, width, height).pixels.map(swapRedAndBlue).buffer);
  return `.preset-${name} { background-image: url(data:image/jpeg;base64,${
    jpeg.encode({ width, height, data }, 80).data.toBase64()
  }); }\n`;
}

async function bundle(entry: string): Promise<string> {
  // The glTF and Draco libraries name these for readers that we do not use.
  const flags = [
    "--platform",
    "browser",
    "--minify",
    "--external",
    "node:fs",
    "--external",
    "node:path",
    ...["fs", "path", "crypto"].flatMap((name) => ["--external", name]),
  ];
  using scratch = new Scratch();
  const target = `${scratch.path}/bundle.js`;
  await output([Deno.execPath(), "bundle", ...flags, "--output", target, entry], { cwd: ROOT });
  const code = Deno.readTextFileSync(target);
  const notices = `${Deno.readTextFileSync(`${ROOT}LICENSE`)}\n${await licences(entry)}`;
  return `${code}\n/*\n${notices.replaceAll("*/", "* /")}*/\n`;
}
