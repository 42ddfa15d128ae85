// Remakes every picture in the docs, and the gallery page that shows them with their commands.
import { PRESET_NAMES, PRESETS } from "../src/options/presets.ts";
import { MODE_NAMES } from "../src/options/table.ts";
import { ATTRACTION, output, ROOT, Scratch } from "./support/process.ts";

const FOLDER = `${ROOT}docs/images`;
const MAX_BYTES = 6e6;
const STILL = "--fullscreen --geometry 1920x1080";
const OPENING = "--preset galaxy,halos,flames --cycle 5 --text Welcome --fill 0.4 --seed 2";
const OPENING_SECONDS = "14";
const CAFE = "docs/examples/cafe/cafe.conf", CAFE_SLIDES = ["brand", "breakfast", "wifi", "quiz"];
const LOGO = "--logo docs/examples/logo.svg";
/** Flags for the presets whose picture needs more than a seed. */
const MOMENTS: Record<string, string> = {
  galaxy: "--seed 2 --steps 600",
  gather: `${LOGO} --seed 4 --steps 1340`,
  logo: `${LOGO} --seed 4 --steps 250`,
};
const JPEG = ["-quality", "85", "-sampling-factor", "1x1", "-strip"];

using scratch = new Scratch();

async function screenshot(name: string, flags: string): Promise<string> {
  const path = `${scratch.path}/${name}.png`;
  await output([...ATTRACTION, ...`${flags} ${STILL}`.split(" "), "--screenshot", path], {
    cwd: ROOT,
  });
  return path;
}

/** Makes one picture, and returns its part of the gallery. */
async function exhibit(name: string, about: string, flags: string): Promise<string> {
  const shot = await screenshot(name, flags);
  await output(["convert", shot, "-resize", "960", ...JPEG, `${FOLDER}/${name}.jpg`]);
  return `### ${name}\n\n${about}\`${flags}\`\n\n![${name}](images/${name}.jpg)`;
}

const presets: string[] = [], modes: string[] = [];
for (const [i, name] of PRESET_NAMES.entries()) {
  const about = PRESETS[name].about.replace(/./, (letter) => letter.toUpperCase());
  const flags = `--preset ${name} ${MOMENTS[name] ?? `--seed ${i + 1} --steps 3000`}`;
  presets.push(await exhibit(name, `${about}: `, flags));
}
for (const [i, mode] of MODE_NAMES.entries()) {
  modes.push(await exhibit(mode, "", `--mode ${mode} --points 7 --seed ${i + 21} --steps 1400`));
}

const slides: string[] = [];
for (const name of CAFE_SLIDES) {
  const flags = `--config ${CAFE} --preset ${name} --when daily --seed 3 --steps 900`;
  slides.push(await screenshot(name, flags));
}
const grid = ["-tile", "2x", "-geometry", "800x450+2+2", "-background", "#444"];
await output(["montage", ...slides, ...grid, ...JPEG, `${FOLDER}/cafe.jpg`]);

const film = `${scratch.path}/film.mp4`;
const recording = ["--duration", OPENING_SECONDS, "--record", film];
await output([...ATTRACTION, ...OPENING.split(" "), ...recording], { cwd: ROOT });
await output([
  ...["ffmpeg", "-y", "-i", film, "-vf", "fps=15,scale=720:-1"],
  // This encoder stores whole frames. With differences, faded light would leave blocks behind.
  ...["-c:v", "libwebp", "-quality", "50", "-loop", "0", `${FOLDER}/attraction.webp`],
]);

Deno.writeTextFileSync(
  `${ROOT}docs/gallery.md`,
  `<!-- Written by \`deno task gallery\`, which needs ImageMagick and ffmpeg. -->

# Gallery

To watch any of these, run \`attraction\` with its flags, less \`--steps\`. Each picture was made with
\`${STILL} --screenshot FILE\`, and then reduced. The README's animation is \`${OPENING}\`.

## Presets

\`--cycle SECONDS\` goes through these in order, up to \`fluid\`. [Performance](performance.md) has what each costs.

${presets.join("\n\n")}

## Modes

${modes.join("\n\n")}
`,
);

const bytes = Array.from(Deno.readDirSync(FOLDER))
  .reduce((sum, { name }) => sum + Deno.statSync(`${FOLDER}/${name}`).size, 0);
if (bytes > MAX_BYTES) throw new Error(`the pictures come to ${bytes} bytes, over ${MAX_BYTES}`);
