const MAX_CHARACTERS = 500;

/** How to read and show one kind of option value. */
export interface ValueType<T> {
  /** Stands for the value in help, as in `--points N`. */
  readonly label: string;
  /** Completes the sentence "--points takes …". */
  readonly accepts: string;
  /** The words that a shell can complete. */
  readonly choices?: readonly string[];
  /** Undefined if the text is not such a value. */
  parse(text: string): T | undefined;
  /** A plain value for JSON, which `parse` reads back as text. */
  format?(value: T): string;
}

export const boolean: ValueType<boolean> = {
  label: "",
  accepts: "true or false",
  parse(text) {
    if (/^(true|on|yes|1)$/i.test(text)) return true;
    return /^(false|off|no|0)$/i.test(text) ? false : undefined;
  },
};

export function decimal(low: number, high: number, label = "X"): ValueType<number> {
  return {
    label,
    accepts: `a number from ${low} to ${high}`,
    parse(text) {
      // A comma is a decimal comma, except in 1,000, which could mean two things.
      if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) return undefined;
      if (!/^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text)) return undefined;
      const value = Number(text.replace(",", "."));
      return value >= low && value <= high ? value || 0 : undefined;
    },
  };
}

export function integer(low: number, high: number, label = "N"): ValueType<number> {
  return {
    label,
    accepts: `a whole number from ${low} to ${high}`,
    parse(text) {
      const value = /^[+-]?\d+$/.test(text) ? Number(text) : NaN;
      return value >= low && value <= high ? value || 0 : undefined;
    },
  };
}

export function choice<const T extends string>(label: string, choices: readonly T[]): ValueType<T> {
  return {
    label,
    choices,
    accepts: `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`,
    parse: (text) => choices.find((word) => word.toLowerCase() === text.toLowerCase()),
  };
}

/** A value of some type, or one special word. */
export function orWord<T, const W extends string>(type: ValueType<T>, word: W): ValueType<T | W> {
  return {
    label: `${type.label}|${word}`,
    accepts: `${type.accepts}, or ${word}`,
    choices: [word],
    parse: (text) => text.toLowerCase() === word ? word : type.parse(text),
  };
}

export function text(label: string, accepts: string): ValueType<string> {
  return {
    label,
    accepts,
    parse: (text) => text !== "" && text.length <= 4096 && !text.includes("\0") ? text : undefined,
  };
}

/** Text to show. A backslash and an n break the line, as a real break does. */
export const words: ValueType<string> = {
  label: "WORDS",
  accepts: `up to ${MAX_CHARACTERS} characters, not all of them blank`,
  parse(text) {
    const plain = text.normalize().replaceAll(/\\n|\r\n?/g, "\n").replaceAll(
      /[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/gu,
      " ",
    );
    return /\S/.test(plain) && [...plain].length <= MAX_CHARACTERS
      ? plain.replaceAll("\n", "\\n")
      : undefined;
  },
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
  accepts: "an id in decimal or, after 0x, in hex",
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
