import { flagsOf } from "./flags.ts";
import { KEYS } from "./key_list.ts";
import { PRESETS } from "./presets.ts";
import { GROUPS, type OptionName, plainValue, resourceOf, ROWS } from "./table.ts";
import { boolean } from "./values.ts";

const WIDTH = 96;
const INDENT = 32;

export const SUMMARY = "Points that attract each other from afar and repel up close";

export const EXAMPLES = [
  "--orbit --glow",
  "--mode filled-splines --trail fade --palette sunset",
  "-viscosity 0.8 -points 75 -mouse -geometry =500x500",
  "--kiosk --cycle 60",
  "--preset silk,lava,halos --shuffle",
  "--logo logo.svg",
  "--preset silk --text Welcome",
  "--text Menu --qr https://example.com/menu",
  "--text Break --countdown 5m --then Welcome",
  "--saver --logo logo.svg --clock --fill 0.2 --position bottom-right",
  "--saver --idle 300",
  "--preset silk --record silk.gif --duration 5",
];

/** An option's documentation, shared by every format that lists the options. */
export interface Description {
  readonly name: OptionName;
  /** The spellings to document, with dashes. */
  readonly flags: string[];
  readonly label: string;
  readonly help: string;
  /** Empty for a switch. */
  readonly accepts: string;
  /** The default value, or empty if there is none. */
  readonly fallback: string;
  readonly resource: string | null;
}

export function describeGroups(): [title: string, options: Description[]][] {
  return Object.entries(GROUPS).map(([title, rows]) => [
    title,
    (Object.keys(rows) as OptionName[]).map(describe),
  ]);
}

function describe(name: OptionName): Description {
  const { type, help, default: value } = ROWS[name];
  const flags = flagsOf(name)
    .filter(({ spelling }) => spelling !== `no${name}` && (value || spelling !== `no-${name}`))
    .map(({ spelling }) => (spelling.length <= 2 && spelling !== name ? "-" : "--") + spelling);
  const plain = String(plainValue(name, value) ?? "");
  // A default that can only be given as a switch is shown as that switch.
  const chosen = flagsOf(name).find(({ implies }) => implies === plain);
  const fallback = type === boolean ? (value ? "on" : "") : chosen ? `--${chosen.spelling}` : plain;
  const accepts = type.label ? type.accepts : "";
  return { name, flags, label: type.label, help, accepts, fallback, resource: resourceOf(name) };
}

export function helpText(): string {
  const groups = describeGroups().map(([title, options]) =>
    section(
      title,
      options.map(({ name, flags, label, help, accepts, fallback }) => [
        `${flags.join(", ")} ${label}`,
        help + (accepts && ROWS[name].type.choices ? `: ${accepts}` : "") +
        (fallback ? ` (default ${fallback})` : ""),
      ]),
    )
  );
  return [
    `Usage: attraction [options]\n\n${SUMMARY}.\nA flag takes one dash or two, and any unique ` +
    "prefix will do. --no-FLAG turns a switch off.\nWith no flags you see a few " +
    "balls. To see the presets, press Right or give --cycle 60.",
    ...groups,
    section("Presets", Object.entries(PRESETS).map(([name, { about }]) => [name, about])),
    section("Keys", KEYS),
    `Examples:\n${EXAMPLES.map((flags) => `  attraction ${flags}`).join("\n")}`,
  ].join("\n\n");
}

function section(title: string, rows: readonly (readonly [string, string])[]): string {
  const wrapped = new RegExp(`\\S.{0,${WIDTH - INDENT - 1}}(?=\\s|$)`, "g");
  const margin = `\n${" ".repeat(INDENT)}`;
  const lines = rows.map(([term, meaning]) => {
    const head = `  ${term.trim()}`;
    const lead = head.length < INDENT ? head.padEnd(INDENT) : head + margin;
    return lead + meaning.match(wrapped)?.join(margin);
  });
  return `${title}:\n${lines.join("\n")}`;
}
