import { parseArgs } from "@std/cli/parse-args";
import { InputError, quote } from "../errors.ts";
import { exactFlag, findFlag } from "./flags.ts";
import { OPTION_NAMES, type Options, optionsWhere, ROWS } from "./table.ts";
import { boolean, unquoted, type ValueType } from "./values.ts";

/** The options that one source sets. */
export type Layer = Partial<Options>;

export interface CommandLine {
  readonly flags: Layer;
  /** Each `-xrm`, in order. */
  readonly resourceLines: readonly string[];
  /**
   * A warning for each of --text, --logo, --model and --image that a later use of the flag
   * overrode.
   */
  readonly warnings: readonly string[];
  /** Whether X's `-font` was given, which is ignored. */
  readonly hasXFont: boolean;
}

const HINTS_FOR_REPEATS = {
  text: "give one, with \\n between its lines, or a section of a --config file to each",
  logo: "put the files in a folder, and give that",
  model: "put the files in a folder, and give that",
  image: "put the files in a folder, and give that",
};

export function parseCommandLine(args: readonly string[]): CommandLine {
  const { pairs, ignored } = normalize(args);
  const repeated = optionsWhere(({ isRepeated }) => isRepeated === true);
  const parsed: Record<string, unknown> = parseArgs(pairs, {
    string: [...OPTION_NAMES],
    collect: ["xrm", ...repeated],
  });
  const textOf = (name: string): string => [parsed[name] ?? []].flat().join("\n");
  const given = OPTION_NAMES.filter((name) => name !== "xrm" && textOf(name) !== "");
  const values = given.map((
    name,
  ) => [name, parseValue(ROWS[name].type, textOf(name), `--${name}`)]);
  const warnings = Object.entries(HINTS_FOR_REPEATS).flatMap(([name, hint]) => {
    const { size } = new Set(pairs.filter((pair) => pair.startsWith(`--${name}=`)));
    return size > 1 ? `only the last of ${size} --${name} flags is shown: ${hint}` : [];
  });
  const hasXFont = ignored.includes("font") || ignored.includes("fn");
  return {
    flags: Object.fromEntries(values),
    resourceLines: parsed.xrm as string[],
    warnings,
    hasXFont,
  };
}

/** Parses a value, or throws an error that says what `subject` (a flag or a setting) accepts. */
export function parseValue<T>(type: ValueType<T>, text: string, subject: string): T {
  const plain = type.isFreeText ? text : unquoted(text);
  const value = type.parse(plain);
  if (value !== undefined) return value;
  const hint = type.explain?.(plain);
  const refusal = `${subject} takes ${type.accepts}, not ${quote(text)}`;
  throw new InputError(hint ? `${refusal}: ${hint}` : refusal);
}

/**
 * Rewrites X's conventions as checked `--name=value` pairs. `parseArgs` alone would take `-points`
 * for six flags, and the `-3` of `--vx -3` for a seventh.
 */
function normalize(args: readonly string[]): { pairs: string[]; ignored: string[] } {
  const pairs: string[] = [];
  const ignored: string[] = [];
  for (let i = 0; i < args.length; i++) {
    // A line-continuation backslash pasted into the middle of a line leaves a space before the next
    // flag.
    const argument = args[i].trimStart();
    if (argument === "" || argument === "--") continue;
    const [, word, attached] = argument.match(/^--?([^-=][^=]*)(?:=(.*))?$/s) ?? [];
    if (!word) {
      throw new InputError(`unexpected argument ${quote(args[i])}: flags start with - or --`);
    }

    const { spelling, option, implies } = findFlag(word);
    let value: string | undefined = attached ?? implies ?? args[++i];
    if (option === null) {
      ignored.push(spelling);
      continue;
    }
    const { type } = ROWS[option];
    if (implies !== null && attached !== undefined) {
      if (type !== boolean) throw new InputError(`--${spelling} takes no value`);
      value = String(parseValue(boolean, attached, `--${spelling}`) === (implies === "true"));
    }
    if (value === undefined || (attached === undefined && looksLikeFlag(value))) {
      throw new InputError(`--${spelling} needs a value: ${type.accepts}`);
    }
    parseValue(type, value, `--${spelling}`);
    pairs.push(`--${option}=${value}`);
  }
  return { pairs, ignored };
}

function looksLikeFlag(text: string): boolean {
  return text.startsWith("-") && exactFlag(text.replace(/^--?/, "")) !== undefined;
}
