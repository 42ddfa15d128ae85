import { durationOf, isAmbiguous, numberOf, SECOND } from "./numbers.ts";

const MAX_CHARACTERS = 500;
/**
 * Combining marks stack, and each makes the rendered line taller. Unicode's stream-safe format
 * allows 30 on a letter, which is far more than any language needs.
 */
const MAX_MARKS = 30;
const TOO_MANY_MARKS = new RegExp(`(\\p{M}\\p{Cf}*){${MAX_MARKS + 1}}`, "u");
const QUOTES = `"'‘’‚“”„«»`;
const QUOTED = new RegExp(`^[${QUOTES}]([^${QUOTES}]*)[${QUOTES}]$`);

/** How to read and show one kind of option value. */
export interface ValueType<T> {
  /** The value's placeholder in the help, such as the N of `--points N`. */
  readonly label: string;
  /** Completes the sentence "--points takes …". */
  readonly accepts: string;
  /** The words that a shell can complete. */
  readonly choices?: readonly string[];
  /** Whether quotes, spaces and `#` may be part of the value, and so have to stay as typed. */
  readonly isFreeText?: boolean;
  /** Returns undefined if the text is not a valid value. */
  parse(text: string): T | undefined;
  /**
   * A hint for text that `parse` refuses, for cases where `accepts` does not explain the problem.
   */
  explain?(text: string): string | undefined;
  /** Formats a value for JSON, in a form that `parse` reads back. */
  format?(value: T): string;
}

/** Removes surrounding spaces and one pair of quotes. */
export function unquoted(text: string): string {
  return text.trim().replace(QUOTED, "$1").trim();
}

/** Whether a text has something to draw, and can be drawn in bounded memory. */
export function isPrintable(text: string): boolean {
  return /\S/.test(text) && !TOO_MANY_MARKS.test(text);
}

export const boolean: ValueType<boolean> = {
  label: "",
  accepts: "true or false",
  parse(text) {
    if (/^(true|on|yes|1)$/i.test(text)) return true;
    return /^(false|off|no|0)$/i.test(text) ? false : undefined;
  },
};

/**
 * Parsers for numbers with units, by the number's label. Each returns NaN for a unit that it does
 * not know.
 */
const UNITS: Partial<Record<string, (text: string, isWhole: boolean) => number>> = {
  X: (text) =>
    text.endsWith("%")
      ? numberOf(text.replace(/ ?%$/, "")) / 100
      : numberOf(text.replace(/ ?[x×]$/, "")),
  PIXELS: (text, isWhole) => numberOf(text.replace(/ ?(px|pixels?)$/, ""), isWhole),
  SECONDS: (text) => durationOf(text) / SECOND,
  MICROSECONDS: (text) => Math.round(1000 * durationOf(text)),
};

export function decimal(low: number, high: number, label = "X"): ValueType<number> {
  return numberType(low, high, label, false);
}

export function integer(low: number, high: number, label = "N"): ValueType<number> {
  return numberType(low, high, label, true);
}

function numberType(low: number, high: number, label: string, isWhole: boolean): ValueType<number> {
  return {
    label,
    accepts: `a ${isWhole ? "whole " : ""}number from ${low} to ${high}`,
    parse(given) {
      // Normalise full-width digits, thin spaces and the typographic minus to ASCII.
      const text = given.normalize("NFKC").toLowerCase().replace("−", "-");
      const bare = numberOf(text, isWhole);
      const value = Number.isNaN(bare) ? UNITS[label]?.(text, isWhole) ?? NaN : bare;
      const fits = value >= low && value <= high && (!isWhole || Number.isInteger(value));
      // Adding 0 turns -0 into 0.
      return fits ? value + 0 : undefined;
    },
    explain(text) {
      if (!isAmbiguous(text, isWhole)) return undefined;
      const readings = ["", "."].map((mark) => Number(text.replace(/[.,]/, mark)));
      return `that could be ${readings.join(" or ")}, so write the one that you mean`;
    },
  };
}

const DEGREES = choice("DEGREES", ["0", "90", "180", "270"]);

export const quarterTurn: ValueType<number> = {
  label: DEGREES.label,
  accepts: DEGREES.accepts,
  choices: DEGREES.choices,
  parse(text) {
    const degrees = DEGREES.parse(text.replace(/ ?([°º]|deg(rees)?)$/i, ""));
    return degrees === undefined ? undefined : Number(degrees);
  },
};

export function choice<const T extends string>(label: string, choices: readonly T[]): ValueType<T> {
  return {
    label,
    choices,
    accepts: `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`,
    parse: (text) => choices.find((word) => word.toLowerCase() === text.toLowerCase()),
  };
}

/** Extends a type to accept one special word as well. */
export function orWord<T, const W extends string>(type: ValueType<T>, word: W): ValueType<T | W> {
  return {
    label: `${type.label}|${word}`,
    accepts: `${type.accepts}, or ${word}`,
    choices: [word],
    explain: type.explain,
    parse: (text) => text.toLowerCase() === word ? word : type.parse(text),
  };
}

export function text(label: string, accepts: string): ValueType<string> {
  return {
    label,
    accepts,
    isFreeText: true,
    parse: (text) => text !== "" && text.length <= 4096 && !text.includes("\0") ? text : undefined,
  };
}

/** Text to show. The two characters `\n` break the line, as a real line break does. */
export const words: ValueType<string> = {
  label: "WORDS",
  accepts: `up to ${MAX_CHARACTERS} characters, not all of them blank`,
  isFreeText: true,
  parse(text) {
    const plain = text.normalize().replaceAll(/\\n|\r\n?/g, "\n").replaceAll(
      /[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/gu,
      " ",
    );
    return [...plain].length <= MAX_CHARACTERS && isPrintable(plain)
      ? plain.replaceAll("\n", "\\n")
      : undefined;
  },
  explain: (text) =>
    TOO_MANY_MARKS.test(text.slice(0, 2 * MAX_CHARACTERS))
      ? `a letter has more than the limit of ${MAX_MARKS} combining marks`
      : undefined,
};

export const file: ValueType<string> = text("FILE", "a file name");

const monitorNumber = orWord(orWord(integer(0, 63), "all"), "span");

export const monitor: ValueType<number | string> = {
  ...monitorNumber,
  label: "N|NAME|all|span",
  choices: ["all", "span"],
  accepts: "a number from 0 to 63, an output's name such as DP-1, all or span",
  parse: (text) => monitorNumber.parse(text) ?? text.match(/^[a-z][\w.:-]{0,63}$/i)?.[0],
};

/** An X resource id. */
export const xid: ValueType<number> = {
  label: "ID",
  accepts: "an id in decimal, or in hex starting with 0x",
  parse(text) {
    const value = /^(0x[\da-f]+|\d+)$/i.test(text) ? Number(text) : 0;
    return value > 0 && value < 2 ** 32 ? value : undefined;
  },
};

export const VISUAL_CLASSES = [
  "StaticGray",
  "GrayScale",
  "StaticColor",
  "PseudoColor",
  "TrueColor",
  "DirectColor",
] as const;

const visualName = choice("", ["default", "best", ...VISUAL_CLASSES]);

export const visual: ValueType<string | number> = {
  label: "VISUAL",
  accepts: `${visualName.accepts}, or ${xid.accepts}`,
  choices: visualName.choices,
  parse: (text) => visualName.parse(text) ?? xid.parse(text),
};
