import { InputError, quote } from "../errors.ts";
import { IGNORED_FLAGS, OPTION_NAMES, type OptionName, ORIGINAL_SPELLINGS, ROWS } from "./table.ts";
import { boolean } from "./values.ts";

/** One spelling on the command line. */
export interface Flag {
  readonly spelling: string;
  /** Null for a flag that is accepted and does nothing. */
  readonly option: OptionName | null;
  /** What it sets the option to, or null if it takes a value. */
  readonly implies: string | null;
  /** A prefix picks among the oldest flags that it begins, so a new one never changes its meaning. */
  readonly since: number;
}

export function flagsOf(option: OptionName): Flag[] {
  const { type, switches, alias, since = 1 } = ROWS[option];
  const names = alias ? [option, alias] : [option];
  const spellings: [string, string | null][] = Object.entries(switches ?? {})
    .map(([spelling, value]) => [spelling, String(value)]);
  if (type === boolean) {
    spellings.unshift(...names.map((name): [string, string] => [name, "true"]));
    spellings.push([`no-${option}`, "false"], [`no${option}`, "false"]);
  } else if (!switches) {
    spellings.push(...names.map((name): [string, null] => [name, null]));
  }
  return spellings.map(([spelling, implies]) => (
    { spelling, option, implies, since: ORIGINAL_SPELLINGS.has(spelling) ? 0 : since }
  ));
}

const FLAGS: readonly Flag[] = [...OPTION_NAMES.flatMap(flagsOf), ...IGNORED_FLAGS];

/** Whether a word, without its dashes, is a flag spelled out in full. */
export function exactFlag(word: string): Flag | undefined {
  return FLAGS.find(({ spelling }) => spelling === word);
}

/** The flag that a word, without its dashes, spells or uniquely begins. */
export function findFlag(word: string): Flag {
  const exact = exactFlag(word);
  if (exact) return exact;
  const begun = FLAGS.filter(({ spelling }) => spelling.startsWith(word));
  const oldest = Math.min(...begun.map(({ since }) => since));
  const matches = begun.filter(({ since }) => since === oldest), [first] = matches;
  if (matches.some(({ option, implies }) => option !== first.option || implies !== first.implies)) {
    const names = matches.slice(0, 8).map(({ spelling }) => `--${spelling}`);
    throw new InputError(`--${word} is ambiguous: it could be ${names.join(", ")}`);
  }
  if (first) return first;
  const guess = nearest(word.toLowerCase(), FLAGS.flatMap((f) => f.option ? f.spelling : []));
  throw new InputError(
    `unknown flag ${quote(`--${word}`)}: ${
      guess ? `did you mean --${guess}? ` : ""
    }--help lists them all`,
  );
}

/** Null unless one is near enough for the word to be a slip for it. */
export function nearest(word: string, candidates: readonly string[]): string | null {
  const distances = candidates.map((candidate) => editDistance(word.slice(0, 64), candidate));
  const least = Math.min(...distances);
  return least <= Math.max(word.length / 3, 1) ? candidates[distances.indexOf(least)] : null;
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
