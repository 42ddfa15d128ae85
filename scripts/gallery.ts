// Remakes every picture in the docs, and the gallery page that shows them with their commands.
import { PRESET_NAMES, PRESETS } from "../src/options/presets.ts";
import { MODE_NAMES } from "../src/options/table.ts";
import { ATTRACTION, output, ROOT, Scratch } from "./support/process.ts";

const FOLDER = `${ROOT}docs/images`;
const MAX_BYTES = 6e6;
const STILL = "--fullscreen --geometry 1920x1080";
const OPENING =
  "--preset galaxy,gather --cycle 16 --logo docs/examples/logo.svg --text Welcome --seed 6";
/** The seconds of it that the README shows: the galaxy falls into the logo, and that flies on into the words. */
const EXCERPT = "between(t,13.5,20)+between(t,23,28)";
const MOMENTS: Record<string, string> = {
  galaxy: "--seed 6 --steps 330",
  gather: "--logo docs/examples/logo.svg --seed 4 --steps 1340",
  halos: "--seed 1 --steps 3000",
  veils: "--seed 5 --steps 3000",
  logo: "--logo docs/examples/logo.svg --seed 4 --steps 250",
};

using scratch = new Scratch();

async function make(name: string, flags: string): Promise<void> {
  const shot = `${scratch.path}/shot.png`;
  await output([...ATTRACTION, ...`${flags} ${STILL}`.split(" "), "--screenshot", shot], {
    cwd: ROOT,
  });
  const encoding = ["-resize", "960", "-quality", "85", "-sampling-factor", "1x1", "-strip"];
  await output(["convert", shot, ...encoding, `${FOLDER}/${name}.jpg`]);
}

async function exhibit(name: string, about: string, flags: string): Promise<string> {
  await make(name, flags);
  return `### ${name}\n\n${about}\`${flags}\`\n\n![${name}](images/${name}.jpg)`;
}

const presets: string[] = [], modes: string[] = [];
for (const name of PRESET_NAMES) {
  const about = PRESETS[name].about.replace(/./, (letter) => letter.toUpperCase());
  const flags = `--preset ${name} ${MOMENTS[name] ?? "--seed 2 --steps 3000"}`;
  presets.push(await exhibit(name, `${about}: `, flags));
}
for (const [i, mode] of MODE_NAMES.entries()) {
  modes.push(await exhibit(mode, "", `--mode ${mode} --points 7 --seed ${i + 21} --steps 1400`));
}
const film = `${scratch.path}/film.mp4`;
await output([...ATTRACTION, ...OPENING.split(" "), "--duration", "28", "--record", film], {
  cwd: ROOT,
});
await output([
  ...["ffmpeg", "-y", "-i", film, "-vf", `fps=16,select='${EXCERPT}',setpts=N/16/TB,scale=720:-1`],
  // Each frame whole: by differences, what has faded leaves blocks behind.
  ...["-c:v", "libwebp", "-quality", "50", "-loop", "0", `${FOLDER}/attraction.webp`],
]);

Deno.writeTextFileSync(
  `${ROOT}docs/gallery.md`,
  `<!-- Written by \`deno task gallery\`, which needs ImageMagick and ffmpeg. -->

# Gallery

Each picture is \`deno run -A cli.ts FLAGS ${STILL} --screenshot FILE\`, reduced.
Leave out \`--steps\`, \`--geometry\` and \`--screenshot\` to watch it. The README opens with parts of \`${OPENING}\`.

## Presets

\`--cycle SECONDS\` goes through these in order. It leaves out \`original\`, and includes \`gather\` and
\`logo\` only if you give a logo or words. [Performance](performance.md) has what each costs.

${presets.join("\n\n")}

## Modes

${modes.join("\n\n")}
`,
);

const bytes = Array.from(Deno.readDirSync(FOLDER))
  .reduce((sum, { name }) => sum + Deno.statSync(`${FOLDER}/${name}`).size, 0);
if (bytes > MAX_BYTES) throw new Error(`the pictures come to ${bytes} bytes, over ${MAX_BYTES}`);
