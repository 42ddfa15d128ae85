// A list, such as a menu or an agenda, set as a table. All sizes are in ems of the list.
import { withDirection } from "../words/bidi.ts";
import { areaBox, type Box, column, group, row, scaled } from "./boxes.ts";
import { figuresBox, type LineBox, lineBox, type Metrics } from "./text_boxes.ts";

/** A price, a time or a range of those, such as `3.50`, `CHF 12`, `9:30 am` or `980円`. */
const FIGURE =
  /^(?:[A-Z]{3}|kr\.?|Rs\.?|[A-Z]\$)?\P{L}*\p{Nd}\P{L}*(?:[\p{L}.]{1,4}(?:\P{L}+[\p{L}.]{0,4})?)?$/u;
const COLUMN_GAP = 1.1, TABLE_GAP = 2.6;
/** The room above and below each row: in a short list, and in a long one. */
const AIRY_PADDING = 0.46, TIGHT_PADDING = 0.26, MAX_AIRY_ROWS = 8;
const RULE_THICKNESS = 0.03;
/** A table with prices is at least this wide, so that the prices stand apart. */
const MIN_PRICED_WIDTH = 13;
const DETAIL_SIZE = 0.8;
const MIN_ROWS_PER_TABLE = 4, MAX_TABLES = 3;

interface Cell {
  readonly box: Box;
  readonly baseline: number;
}

/** A row has a cell or a gap for each column. A title is a row of one cell, which spans the table. */
type Row = { readonly cells: readonly (Cell | null)[] } | { readonly title: Cell };

/** One way to set the list. It can be stretched to the width of its heading. */
export interface ListForm {
  readonly width: number;
  /** Forms that depart from one plain table have to earn that by larger type. */
  readonly merit: number;
  boxAt(width: number): Box;
}

/** The list as one table or as several side by side, and with its details beside or beneath each name. */
export function listForms(
  lines: readonly string[],
  isMirrored: boolean,
  metrics: Metrics,
): ListForm[] {
  const texts = alignedCells(lines);
  const holdsFigures = texts[0].map((_, i) => {
    const cells = texts.filter((row) => !isTitle(row)).flatMap((row) => row[i] ?? []);
    return 2 * cells.filter((text) => FIGURE.test(text)).length > cells.length;
  });
  const nameAt = holdsFigures.indexOf(false);
  const detailAt = holdsFigures.indexOf(false, nameAt + 1);
  const wordsOf = (text: string, style: "heading" | "body" | "detail"): LineBox =>
    lineBox(withDirection(text, isMirrored), style, metrics);
  const cellOf = (text: string, i: number): Cell => {
    const box = holdsFigures[i]
      ? figuresBox(text, "figures", metrics)
      : wordsOf(text, i === nameAt ? "body" : "detail");
    const size = holdsFigures[i] || i === nameAt ? 1 : DETAIL_SIZE;
    return { box: scaled(box, size), baseline: size * box.baseline };
  };
  const beside = texts.map((row): Row => {
    if (!isTitle(row)) return { cells: row.map((text, i) => text ? cellOf(text, i) : null) };
    const box = wordsOf(row[0]!, "heading");
    return { title: { box, baseline: box.baseline } };
  });

  const arrangements = [{ rows: beside, merit: 1 }];
  if (nameAt >= 0 && detailAt >= 0) {
    const isDetail = (i: number): boolean => i >= detailAt && !holdsFigures[i];
    const rows = beside.map((row, at) => {
      const details = texts[at].filter((text, i) => text && isDetail(i)).join(" · ");
      const detail = details ? cellOf(details, detailAt) : null;
      return withDetailBeneath(row, nameAt, detail, isDetail, isMirrored);
    });
    arrangements.push({ rows, merit: 0.88 });
  }
  const most = Math.min(Math.max(Math.floor(lines.length / MIN_ROWS_PER_TABLE), 1), MAX_TABLES);
  return arrangements.flatMap(({ rows, merit }) =>
    Array.from({ length: most }, (_, extra) => {
      const form = tablesOf(rows, extra + 1, holdsFigures, isMirrored);
      return { ...form, merit: merit * 0.85 ** extra };
    })
  );
}

function isTitle(cells: readonly (string | null)[]): boolean {
  return cells.length > 1 && cells.slice(1).every((text) => text === null);
}

/** A row with fewer cells than the rest keeps its price in the last column. */
function alignedCells(lines: readonly string[]): (string | null)[][] {
  const rows = lines.map((line) => line.split(/\s{2,}|\u3000/));
  const count = Math.max(...rows.map(({ length }) => length));
  return rows.map((cells) => {
    const gaps = new Array<null>(count - cells.length).fill(null);
    const endsInFigure = cells.length > 1 && FIGURE.test(cells.at(-1)!);
    return endsInFigure ? [...cells.slice(0, -1), ...gaps, cells.at(-1)!] : [...cells, ...gaps];
  });
}

function withDetailBeneath(
  row: Row,
  nameAt: number,
  detail: Cell | null,
  isDetail: (column: number) => boolean,
  isMirrored: boolean,
): Row {
  if ("title" in row) return row;
  const name = row.cells[nameAt];
  const box = column([name && name.box, detail && detail.box], 0.12, Number(isMirrored));
  const both = { box, baseline: (name ?? detail)?.baseline ?? 0 };
  return { cells: row.cells.map((cell, i) => i === nameAt ? both : isDetail(i) ? null : cell) };
}

function tablesOf(
  rows: readonly Row[],
  count: number,
  holdsFigures: readonly boolean[],
  isMirrored: boolean,
): Omit<ListForm, "merit"> {
  const widths = holdsFigures.map((_, i) =>
    Math.max(...rows.map((row) => "cells" in row ? row.cells[i]?.box.width ?? 0 : 0))
  );
  const starts = widths.map((_, i) =>
    widths.slice(0, i).reduce((sum, width) => sum + (width && width + COLUMN_GAP), 0)
  );
  const isPriced = widths.length > 1 && holdsFigures.at(-1)!;
  const isSpread = isPriced || (widths.length > 2 && widths.at(-1)! > 0);
  const least = Math.max(
    ...widths.map((width, i) => width && starts[i] + width),
    isPriced ? MIN_PRICED_WIDTH : 0,
    ...rows.map((row) => "title" in row ? row.title.box.width : 0),
  );
  const perTable = Math.ceil(rows.length / count);
  const padding = perTable > MAX_AIRY_ROWS ? TIGHT_PADDING : AIRY_PADDING;

  const rowBox = (row: Row, width: number): Box => {
    const cells = "title" in row ? [row.title] : row.cells;
    const baseline = Math.max(...cells.map((cell) => cell?.baseline ?? 0));
    const parts = cells.flatMap((cell, i) => {
      if (!cell) return [];
      const { box } = cell;
      // Spare width goes before the last column. Figures align on the right, in a mirrored table too.
      const start = isSpread && i === widths.length - 1 ? width - widths[i] : starts[i];
      const left = isMirrored ? width - start - widths[i] : start;
      const isOnRight = isMirrored || (holdsFigures[i] && "cells" in row);
      const x = left + (isOnRight ? widths[i] - box.width : 0);
      return [[box, x, baseline - cell.baseline] as const];
    });
    return group({ width, height: Math.max(...parts.map(([box, , y]) => y + box.height)) }, parts);
  };

  const tableBox = (first: number, width: number): Box => {
    const boxes = rows.slice(first, first + perTable).map((row) => rowBox(row, width));
    const rule = areaBox("rule", width, RULE_THICKNESS);
    if (widths.length === 1) return column(boxes, 1.2 * padding, 0);
    return column(boxes.flatMap((box) => [rule, box]), padding, 0);
  };

  const gaps = (count - 1) * TABLE_GAP;
  const boxes = new Map<number, Box>();
  const build = (width: number): Box => {
    const tables = Array.from(
      { length: count },
      (_, i) => tableBox(i * perTable, (width - gaps) / count),
    );
    return row(isMirrored ? tables.reverse() : tables, TABLE_GAP, 0);
  };
  return {
    width: count * least + gaps,
    boxAt: (width) => boxes.get(width) ?? boxes.set(width, build(width)).get(width)!,
  };
}
