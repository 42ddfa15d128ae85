// Splits the lines of a list into columns, and finds the columns of prices and times.

/** A price, a time or a range of those, such as `3.50`, `CHF 12`, `9:30 am` or `980円`. */
const FIGURE =
  /^(?:[A-Z]{3}|kr\.?|Rs\.?|[A-Z]\$)?\P{L}*\p{Nd}\P{L}*(?:[\p{L}.]{1,4}(?:\P{L}+[\p{L}.]{0,4})?)?$/u;
/** Words that go with a figure, as in `from 4`, `9am to 5pm` and `480円（税込）`. */
const QUALIFIER =
  /^(?:from|ab|dès|desde|da|vanaf|fra|från) | (?:to|until|bis|à|a|tot)(?= )| ?[(（][^)）]*[)）]$/giu;
/** The last column holds figures if this share of its cells do. The rest may be words such as `Free`. */
const LAST_COLUMN_SHARE = 1 / 3;

export interface Grid {
  /** Every row has a text or a gap for each column. */
  readonly texts: readonly (readonly (string | null)[])[];
  readonly holdsFigures: readonly boolean[];
}

export function gridOf(lines: readonly string[]): Grid {
  const typed = lines.map((line) => line.split(/\s{2,}|[\t\u3000]/));
  const count = Math.max(...typed.map(({ length }) => length));
  // Two tabs in a row are an empty cell, unless the line would then have too many columns.
  const rows = typed.map((cells, i) => {
    const fields = lines[i].split("\t").map((field) => field || null);
    return fields.length > cells.length && fields.length <= count ? fields : cells;
  });
  const inFullRows = figureColumnsOf(rows.filter(({ length }) => length === count));
  const texts = rows.map((cells, i) => padded(cells, inFullRows, i === 0));
  return { texts, holdsFigures: figureColumnsOf(texts.filter((row) => !isTitle(row))) };
}

export function isTitle(cells: readonly (string | null)[]): boolean {
  return cells.length > 1 && cells.slice(1).every((text) => text === null);
}

function isFigure(text: string | null): boolean {
  return text !== null && FIGURE.test(text.replaceAll(QUALIFIER, ""));
}

function figureColumnsOf(rows: readonly (readonly (string | null)[])[]): boolean[] {
  const isFigureColumn = (i: number, isLast: boolean): boolean => {
    const cells = rows.flatMap((row) => row[i] ?? []);
    const share = cells.filter(isFigure).length / cells.length;
    // The first row may hold the columns' names, so half is enough after the first column.
    return i === 0 ? share > 0.5 : share >= (isLast ? LAST_COLUMN_SHARE : 0.5);
  };
  return rows[0].map((_, i, { length }) => isFigureColumn(i, i === length - 1));
}

/** Adds gaps to a row that has fewer cells than the list has columns. */
function padded(
  cells: readonly (string | null)[],
  holdsFigures: readonly boolean[],
  isFirstRow: boolean,
): (string | null)[] {
  const last = cells.length - 1;
  const gaps = (length: number): null[] => new Array(length).fill(null);
  const missing = holdsFigures.length - cells.length;
  if (last === 0) return [...cells, ...gaps(missing)];
  // A first row such as `Small  Large` names the columns of prices.
  if (isFirstRow && holdsFigures.slice(missing).every(Boolean)) return [...gaps(missing), ...cells];
  // A price moves on to the next column of figures.
  const shift = isFigure(cells[last]) ? Math.max(holdsFigures.indexOf(true, last) - last, 0) : 0;
  return [...cells.slice(0, last), ...gaps(shift), cells[last], ...gaps(missing - shift)];
}
