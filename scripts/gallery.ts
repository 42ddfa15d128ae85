// Remakes every picture in the docs, and the gallery page that shows them with their commands.
import { PRESET_NAMES, PRESETS } from "../src/options/presets.ts";
import { MODE_NAMES } from "../src/options/table.ts";
import { ATTRACTION, output, ROOT } from "./support/process.ts";

const FOLDER = `${ROOT}docs/images`;
const MAX_BYTES = 4e6;
const STILL = "--geometry 640x360 --scale 0.5";
const ANIMATION = "--preset silk --seed 11 --geometry 512x288 --scale 0.4 --duration 5";

async function make(file: string, flags: string): Promise<void> {
  const target = [file.endsWith(".gif") ? "--record" : "--screenshot", `${FOLDER}/${file}`];
  await output([...ATTRACTION, ...flags.split(" "), ...target]);
}

async function exhibit(name: string, about: string, flags: string): Promise<string> {
  await make(`${name}.png`, `${flags} ${STILL}`);
  return `### ${name}\n\n${about}\`${flags}\`\n\n![${name}](images/${name}.png)`;
}

Deno.mkdirSync(FOLDER, { recursive: true });
const modes: string[] = [], presets: string[] = [];
for (const [i, mode] of MODE_NAMES.entries()) {
  const flags = `--mode ${mode} --points 7 --threshold 260 --seed ${i + 21} --steps 1400`;
  modes.push(await exhibit(mode, "", flags));
}
for (const name of PRESET_NAMES) {
  const flags = `--preset ${name} --seed 4 --steps ${name === "logo" ? 250 : 1500}`;
  presets.push(await exhibit(name, `${PRESETS[name].about}: `.replace(/./, upper), flags));
}
await make("attraction.gif", ANIMATION);

Deno.writeTextFileSync(
  `${ROOT}docs/gallery.md`,
  `<!-- Written by \`deno task gallery\`. -->

# Gallery

Each picture is \`deno run -A cli.ts FLAGS ${STILL} --screenshot FILE\`.
Give the flags alone, without \`--steps\`, to watch the same scene in a window. The README's
animation is \`${ANIMATION} --record FILE.gif\`.

## Modes

${modes.join("\n\n")}

## Presets

\`--cycle SECONDS\` goes through these in order. It includes \`logo\` only with \`--model\`, \`--image\` or
\`--preset logo\`.

${presets.join("\n\n")}
`,
);

const bytes = Array.from(Deno.readDirSync(FOLDER))
  .reduce((sum, { name }) => sum + Deno.statSync(`${FOLDER}/${name}`).size, 0);
if (bytes > MAX_BYTES) throw new Error(`the pictures come to ${bytes} bytes, over ${MAX_BYTES}`);

function upper(letter: string): string {
  return letter.toUpperCase();
}
