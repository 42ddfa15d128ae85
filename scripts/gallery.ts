// Remakes every picture in the docs, and the gallery page that shows them with their commands.
import { PRESET_NAMES, PRESETS } from "../src/options/presets.ts";
import { MODE_NAMES } from "../src/options/table.ts";
import { ATTRACTION, output, ROOT, Scratch } from "./support/process.ts";

const FOLDER = `${ROOT}docs/images`;
const MAX_BYTES = 5e6;
const STILL = "--fullscreen --geometry 1920x1080";
const OPENING = "--preset veils --seed 11 --steps 1200";
const MOMENTS: Record<string, string> = {
  galaxy: "--seed 6 --steps 330",
  halos: "--seed 1 --steps 3000",
  veils: "--seed 5 --steps 3000",
  logo: "--logo docs/examples/logo.svg --seed 4 --steps 250",
};

using scratch = new Scratch();
const figures = Deno.readTextFileSync(`${ROOT}docs/performance.md`);

async function make(name: string, flags: string, width = 960): Promise<void> {
  const shot = `${scratch.path}/shot.png`;
  await output([...ATTRACTION, ...`${flags} ${STILL}`.split(" "), "--screenshot", shot], {
    cwd: ROOT,
  });
  const encoding = ["-resize", `${width}`, "-quality", "88", "-sampling-factor", "1x1", "-strip"];
  await output(["convert", shot, ...encoding, `${FOLDER}/${name}.jpg`]);
}

async function exhibit(name: string, about: string, flags: string): Promise<string> {
  await make(name, flags);
  return `### ${name}\n\n${about}\`${flags}\`\n\n![${name}](images/${name}.jpg)`;
}

const presets: string[] = [], modes: string[] = [];
for (const name of PRESET_NAMES) {
  const about = PRESETS[name].about.replace(/./, (letter) => letter.toUpperCase());
  const cost = figures.match(new RegExp(`\`${name}\` *\\| ([\\d.]+%)`))![1];
  const flags = `--preset ${name} ${MOMENTS[name] ?? "--seed 2 --steps 3000"}`;
  presets.push(await exhibit(name, `${about}, for ${cost} of a core: `, flags));
}
for (const [i, mode] of MODE_NAMES.entries()) {
  modes.push(await exhibit(mode, "", `--mode ${mode} --points 7 --seed ${i + 21} --steps 1400`));
}
await make("attraction", OPENING, 1600);

Deno.writeTextFileSync(
  `${ROOT}docs/gallery.md`,
  `<!-- Written by \`deno task gallery\`, which needs ImageMagick. -->

# Gallery

Each picture is \`deno run -A cli.ts FLAGS ${STILL} --screenshot FILE\`, reduced.
Leave out \`--steps\`, \`--geometry\` and \`--screenshot\` to watch it. The README opens with \`${OPENING}\`.

## Presets

\`--cycle SECONDS\` goes through these in order. It includes \`logo\` only if you give one, or start
there. The costs are [the benchmark's](performance.md), at 1080p on a busy machine with no GPU.

${presets.join("\n\n")}

## Modes

${modes.join("\n\n")}
`,
);

const bytes = Array.from(Deno.readDirSync(FOLDER))
  .reduce((sum, { name }) => sum + Deno.statSync(`${FOLDER}/${name}`).size, 0);
if (bytes > MAX_BYTES) throw new Error(`the pictures come to ${bytes} bytes, over ${MAX_BYTES}`);
