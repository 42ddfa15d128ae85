// Writes docs/options.md from the option table. With --check, only confirms that it is current.
import { describeGroups } from "../src/options/help.ts";
import { KEYS } from "../src/options/key_list.ts";
import { MAX_TRAIL_POINTS } from "../src/options/conflicts.ts";
import { MAX_DUST_PAIRS } from "../src/physics/dust_limits.ts";
import { ROOT } from "./support/process.ts";

const code = (text: string | null): string => text ? `\`${text}\`` : "";

function table(head: string[], rows: (readonly string[])[]): string {
  return [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
}

const groups = describeGroups().map(([title, options]) => {
  const rows = options.map(({ flags, label, help, accepts, fallback, resource }) => [
    code(`${flags.join(", ")} ${label}`.trim()),
    `${help}.${accepts && ` Takes ${accepts.replaceAll("*", "\\*")}.`}`,
    code(fallback),
    code(resource),
  ]);
  return `## ${title}\n\n${table(["Flag", "Meaning", "Default", "Resource"], rows)}`;
});

const page = `<!-- Written by \`deno task docs\` from src/options/table.ts. -->

# Options

A flag takes one dash or two, its value follows a space or \`=\`, and any unique prefix will do.
\`--no-FLAG\` and \`--noFLAG\` turn a switch off, and of two opposite flags the last wins.
In a trail mode, \`--points\` times \`--segments\` may be at most ${
  MAX_TRAIL_POINTS.toLocaleString("en")
}.
\`--points\` times \`--dust\` may be at most ${MAX_DUST_PAIRS.toLocaleString("en")}.
[Configuration](configuration.md) covers resources and files, and the [gallery](gallery.md) shows
the presets.

The exit code is 0 for a normal end, 2 for a bad option or input file, and 1 for anything else.

${groups.join("\n\n")}

## Keys

${table(["Key", "Action"], [...KEYS])}

Ctrl+C and Ctrl+Q also quit. A key that cannot act says why. A screenshot goes to the current folder under a new name. A change of
mode restarts the scene from its seed. The printed command line replays the scene from its start,
without any dragging or resizing since. The mouse, or a finger, drags the nearest point.
`;

const path = `${ROOT}docs/options.md`;
if (!Deno.args.includes("--check")) {
  Deno.writeTextFileSync(path, page);
} else if (Deno.readTextFileSync(path) !== page) {
  console.error("docs/options.md does not match the option table: run `deno task docs`");
  Deno.exit(1);
}
