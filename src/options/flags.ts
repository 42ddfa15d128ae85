import { InputError, quote } from "../errors.ts";
import { OPTION_NAMES, type OptionName, ROWS } from "./table.ts";
import { boolean } from "./values.ts";

/** One spelling on the command line. */
export interface Flag {
  readonly spelling: string;
  /** Null for a flag that is accepted and does nothing. */
  readonly option: OptionName | null;
  /** What it sets the option to, or null if it takes a value. */
  readonly implies: string | null;
}

/** A prefix is tried on these first, so that no flag of ours can change what it meant. */
const ORIGINAL_SPELLINGS = new Set(
  `root window mono install noinstall visual window-id fps no-fps pair mode graphmode colors points
  color-shift threshold segments delay size radius vx vy vmult viscosity glow noglow orbit nowalls
  walls nomaxspeed maxspeed correct-bounce fast-bounce display geometry foreground background fg bg
  xrm title name`.split(/\s+/),
);

/** The X Toolkit's flags, which the original takes without complaint. */
const IGNORED_SWITCHES = ["iconic", "reverse", "rv", "synchronous"];
const IGNORED_WITH_VALUE = ["bd", "bordercolor", "borderwidth", "bw", "fn", "font"];

export function flagsOf(option: OptionName): Flag[] {
  const { type, switches, alias } = ROWS[option];
  const names = alias ? [option, alias] : [option];
  const spellings: [string, string | null][] = Object.entries(switches ?? {})
    .map(([spelling, value]) => [spelling, String(value)]);
  if (type === boolean) {
    spellings.unshift(...names.map((name): [string, string] => [name, "true"]));
    spellings.push([`no-${option}`, "false"], [`no${option}`, "false"]);
  } else if (!switches) {
    spellings.push(...names.map((name): [string, null] => [name, null]));
  }
  return spellings.map(([spelling, implies]) => ({ spelling, option, implies }));
}

const FLAGS = OPTION_NAMES.flatMap(flagsOf);
const TIERS: Flag[][] = [
  FLAGS.filter(({ spelling }) => ORIGINAL_SPELLINGS.has(spelling)),
  FLAGS,
  [
    ...IGNORED_SWITCHES.map((spelling) => ({ spelling, option: null, implies: "true" })),
    ...IGNORED_WITH_VALUE.map((spelling) => ({ spelling, option: null, implies: null })),
  ],
];

/** Whether a word, without its dashes, is a flag spelled out in full. */
export function exactFlag(word: string): Flag | undefined {
  return TIERS.flat().find(({ spelling }) => spelling === word);
}

/** The flag that a word, without its dashes, spells or uniquely begins. */
export function findFlag(word: string): Flag {
  const exact = exactFlag(word);
  if (exact) return exact;
  for (const tier of TIERS) {
    const matches = tier.filter(({ spelling }) => spelling.startsWith(word));
    const [first] = matches;
    if (!first) continue;
    if (matches.every((f) => f.option === first.option && f.implies === first.implies)) {
      return first;
    }
    const names = matches.slice(0, 8).map(({ spelling }) => `--${spelling}`);
    throw new InputError(`--${word} is ambiguous: it could be ${names.join(", ")}`);
  }
  const guess = nearest(word.toLowerCase(), FLAGS.map(({ spelling }) => spelling));
  throw new InputError(
    `unknown flag ${quote(`--${word}`)}: did you mean --${guess}? --help lists them all`,
  );
}

export function nearest(word: string, candidates: readonly string[]): string {
  const distances = candidates.map((candidate) => editDistance(word.slice(0, 64), candidate));
  return candidates[distances.indexOf(Math.min(...distances))];
}

/** Insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const cost = Array.from({ length: a.length + 1 }, () => new Array<number>(b.length + 1));
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j <= b.length; j++) {
      cost[i][j] = i === 0 || j === 0 ? i + j : Math.min(
        cost[i - 1][j] + 1,
        cost[i][j - 1] + 1,
        cost[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
          ? cost[i - 2][j - 2] + 1
          : Infinity,
      );
    }
  }
  return cost[a.length][b.length];
}
