// Runs the benchmarks that the arguments name, or all of them, and prints a Markdown table.
import { Xvfb } from "../support/xvfb.ts";
import { Rig } from "./rig.ts";
import { SUITES } from "./suites.ts";

const names = Deno.args.length > 0 ? Deno.args : Object.keys(SUITES);
if (!names.every((name) => Object.hasOwn(SUITES, name))) {
  console.error(`usage: deno task bench [${Object.keys(SUITES).join("|")}]...`);
  Deno.exit(2);
}

await using x = await Xvfb.start("1920x1080x24");
using rig = new Rig(x);
await rig.buildCounter();
console.log("| Measure | Ours | Against | Ratio | Target | Met |\n|---|---|---|---|---|---|");
for (const name of names) {
  for await (const row of SUITES[name](rig)) {
    const cells = row.map((cell) => typeof cell === "boolean" ? (cell ? "yes" : "**no**") : cell);
    console.log(`| ${cells.join(" | ")} |`);
  }
}
