// Measures the rows that the arguments name, or all of them, and prints a Markdown table.
// With `--against COMMIT`, the rows compare this checkout with that commit.
import { Scratch } from "../support/process.ts";
import { rowsAgainst } from "./against.ts";
import { CROWD_ROWS } from "./crowds.ts";
import { IDLE_ROWS } from "./idle.ts";
import { PICTURE_ROWS } from "./pictures.ts";

using scratch = new Scratch();
const isAgainst = Deno.args[0] === "--against";
const ROWS = isAgainst
  ? await rowsAgainst(Deno.args[1], scratch)
  : { ...PICTURE_ROWS, ...IDLE_ROWS, ...CROWD_ROWS };
const asked = Deno.args.slice(isAgainst ? 2 : 0);
const names = asked.length > 0 ? asked : Object.keys(ROWS);
if (!names.every((name) => Object.hasOwn(ROWS, name))) {
  console.error(`usage: deno task bench [--against COMMIT] [${Object.keys(ROWS).join("|")}]...`);
  Deno.exit(2);
}

console.log("| Row | Ours | Against | Ratio |\n|---|---|---|---|");
for (const name of names) {
  try {
    const { ours, against = "", ratio } = await ROWS[name]();
    const times = ratio ? `${ratio.toFixed(ratio < 5 ? 2 : ratio < 50 ? 1 : 0)}×` : "";
    console.log(`| \`${name}\` | ${[ours, against, times].join(" | ")} |`);
  } catch (error) {
    console.log(`| \`${name}\` | not measured: ${String(error).split("\n")[0]} | | |`);
    Deno.exitCode = 1;
  }
}
