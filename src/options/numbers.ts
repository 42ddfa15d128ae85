// Numbers and lengths of time, as people type them.

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const PLAIN = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
/** Groups of digits, also India's groups of two, and then any decimals after another mark. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([,. '’_])(?:\d{2,3}\2)*\d{3})((?!\2)[.,]\d+)?$/;
/**
 * A single mark before three digits sets off thousands in some countries, and decimals in others.
 */
const ONE_MARK = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;

const TIME_UNITS: [name: RegExp, milliseconds: number][] = [
  [/^(d|days?)$/, DAY],
  [/^(h|hrs?|hours?)$/, HOUR],
  [/^(m|mins?|minutes?)$/, MINUTE],
  [/^(s|secs?|seconds?)$/, SECOND],
  [/^(ms|msecs?|milliseconds?)$/, 1],
  [/^([uμ]s|microseconds?)$/, 0.001],
];
const AMOUNT_AND_UNIT = /([\d.,]+) ?([a-zμ]+) ?/g;

/**
 * Whether a number such as 1,000 could mean two things. A whole number has no decimals, so a comma
 * in it sets off thousands. In other numbers a point sets off decimals.
 */
export function isAmbiguous(text: string, isWhole: boolean): boolean {
  return text.match(ONE_MARK)?.[1] === (isWhole ? "." : ",");
}

/** NaN if the text is no number, or an ambiguous number. */
export function numberOf(text: string, isWhole = false): number {
  if (isAmbiguous(text, isWhole)) return NaN;
  const [isGrouped, digits, mark, decimals = ""] = text.match(GROUPED) ?? [];
  const hasThousands = isGrouped && (isWhole || !ONE_MARK.test(text));
  const plain = hasThousands ? digits.replaceAll(mark, "") + decimals : text;
  return PLAIN.test(plain) ? Number(plain.replace(",", ".")) : NaN;
}

/**
 * The milliseconds in a length such as `90s`, `2 min` or `1h30m`, in lower case. NaN for other
 * text.
 */
export function lengthOf(text: string): number {
  if (text === "" || text.replaceAll(AMOUNT_AND_UNIT, "") !== "") return NaN;
  let sum = 0;
  for (const [, amount, unit] of text.matchAll(AMOUNT_AND_UNIT)) {
    sum += numberOf(amount) * (TIME_UNITS.find(([name]) => name.test(unit))?.[1] ?? NaN);
  }
  return sum;
}

/** Like `lengthOf`, but also reads `1:30`, `1:30:00` and `1h30`, where those are no time of day. */
export function durationOf(text: string): number {
  return lengthOf(
    text.replace(/^(\d+):([0-5]\d):([0-5]\d)$/, "$1h$2m$3s")
      .replace(/^(\d+):([0-5]\d)$/, "$1m$2s")
      .replace(/^\d+ ?h ?[0-5]\d$/, "$&m"),
  );
}
