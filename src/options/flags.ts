import { InputError, quote } from "../errors.ts";
import { OPTION_NAMES, type OptionName, ROWS } from "./table.ts";
import { boolean } from "./values.ts";

/** One spelling on the command line. */
export interface Flag {
  readonly spelling: string;
  /** Null for a flag that is accepted and does nothing. */
  readonly option: OptionName | null;
  /** The value that the flag stands for, or null if the flag takes a value. */
  readonly implies: string | null;
}

/**
 * The flags of XScreenSaver's attraction. An ambiguous prefix resolves to these first, so that
 * abbreviations that worked there still work.
 */
const ORIGINAL_SPELLINGS: ReadonlySet<string> = new Set(
  `root window mono install noinstall visual window-id fps no-fps pair mode graphmode colors points
  color-shift threshold segments delay size radius vx vy vmult viscosity glow noglow orbit nowalls
  walls nomaxspeed maxspeed correct-bounce fast-bounce display geometry foreground background fg bg
  xrm title name`.split(/\s+/),
);

/** The X Toolkit's flags, which the original accepts too. */
const IGNORED_FLAGS: readonly Flag[] = [
  ...["iconic", "reverse", "rv", "synchronous"]
    .map((spelling) => ({ spelling, option: null, implies: "true" })),
  ...["bd", "bordercolor", "borderwidth", "bw", "fn", "font"]
    .map((spelling) => ({ spelling, option: null, implies: null })),
];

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

const FLAGS: readonly Flag[] = [...OPTION_NAMES.flatMap(flagsOf), ...IGNORED_FLAGS];

/** The flag with exactly this spelling. `word` has no leading dashes. */
export function exactFlag(word: string): Flag | undefined {
  return FLAGS.find(({ spelling }) => spelling === word);
}

/** The flag with this spelling or unique prefix. `word` has no leading dashes. */
export function findFlag(word: string): Flag {
  const exact = exactFlag(word);
  if (exact) return exact;
  const begun = FLAGS.filter(({ spelling }) => spelling.startsWith(word));
  const originals = begun.filter(({ spelling }) => ORIGINAL_SPELLINGS.has(spelling));
  const ignored = begun.filter(({ option }) => option === null);
  const matches = [originals, ignored].find(({ length }) => length > 0) ?? begun;
  const [first] = matches;
  if (matches.some(({ option, implies }) => option !== first.option || implies !== first.implies)) {
    const names = matches.slice(0, 8).map(({ spelling }) => `--${spelling}`);
    throw new InputError(`--${word} is ambiguous: it could be ${names.join(", ")}`);
  }
  if (first) return first;
  const guess = nearest(word.toLowerCase(), FLAGS.flatMap((f) => f.option ? f.spelling : []));
  throw new InputError(
    `unknown flag ${quote(`--${word}`)}: ${
      guess ? `did you mean --${guess}? ` : ""
    }--help lists every flag`,
  );
}

/** The candidate that the word is most likely a misspelling of, or null if none is close. */
export function nearest(word: string, candidates: readonly string[]): string | null {
  const distances = candidates.map((candidate) => editDistance(word.slice(0, 64), candidate));
  const least = Math.min(...distances);
  return least <= Math.max(word.length / 3, 1) ? candidates[distances.indexOf(least)] : null;
}

/** Counts insertions, deletions, substitutions and swaps of adjacent letters. */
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
