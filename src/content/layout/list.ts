// A list, such as a menu or an agenda, set as a table. All sizes are in ems of the list.
import { getOrInsert } from "../../get_or_insert.ts";
import { withDirection } from "../words/bidi.ts";
import { wrapWithin } from "../words/wrap.ts";
import { areaBox, type Box, column, group, row, scaled, type TextStyle } from "./boxes.ts";
import { type Grid, gridOf, isTitle } from "./grid.ts";
import { figuresBox, lineBox, type Metrics, paragraphBox } from "./text_boxes.ts";

const COLUMN_GAP = 1.1, TABLE_GAP = 2.6;
/** The room above and below each row: in a short list, and in a long one. */
const AIRY_PADDING = 0.46, TIGHT_PADDING = 0.26, MAX_AIRY_ROWS = 8;
const RULE_THICKNESS = 0.03;
/** A table with prices is at least this wide, so that the prices stand apart. */
const MIN_PRICED_WIDTH = 13;
const DETAIL_SIZE = 0.8;
/** A cell that is wider than this may be wrapped. */
const MAX_CELL_WIDTH = 17;
/** The merit of a form whose cells are wrapped, and of a form whose details lie beneath the names. */
const WRAPPED_MERIT = 0.75, BENEATH_MERIT = 0.88;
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
  const grid = gridOf(lines);
  const isLong = (text: string | null): boolean =>
    text !== null && metrics.widthOf(withDirection(text, isMirrored), "body") > MAX_CELL_WIDTH;
  const arrangements = [
    ...arrangementsOf(grid, Infinity, isMirrored, metrics),
    ...grid.texts.flat().some(isLong)
      ? arrangementsOf(grid, MAX_CELL_WIDTH, isMirrored, metrics)
      : [],
  ];
  const most = Math.min(Math.max(Math.floor(lines.length / MIN_ROWS_PER_TABLE), 1), MAX_TABLES);
  return arrangements.flatMap(({ rows, merit }) =>
    Array.from({ length: most }, (_, extra) => {
      const form = tablesOf(rows, extra + 1, grid.holdsFigures, isMirrored);
      return { ...form, merit: merit * 0.85 ** extra };
    })
  );
}

/** @param cellWidth Words that are wider than this are wrapped. */
function arrangementsOf(
  { texts, holdsFigures }: Grid,
  cellWidth: number,
  isMirrored: boolean,
  metrics: Metrics,
): { rows: Row[]; merit: number }[] {
  const nameAt = holdsFigures.indexOf(false);
  const detailAt = holdsFigures.indexOf(false, nameAt + 1);
  const wordsOf = (text: string, style: TextStyle, size = 1): Cell => {
    const directed = withDirection(text, isMirrored);
    const widthOf = (piece: string): number => size * metrics.widthOf(piece, style);
    const lines =
      (widthOf(directed) > cellWidth ? wrapWithin(directed, cellWidth, widthOf) : [directed])
        .map((line) => lineBox(line, style, metrics));
    const box = scaled(paragraphBox(lines, Number(isMirrored)), size);
    return { box, baseline: size * lines[0].baseline };
  };
  const cellOf = (text: string, i: number): Cell => {
    if (i === nameAt) return wordsOf(text, "body");
    if (!holdsFigures[i]) return wordsOf(text, "detail", DETAIL_SIZE);
    const box = figuresBox(text, "figures", metrics);
    return { box, baseline: box.baseline };
  };
  const beside = texts.map((row): Row =>
    isTitle(row)
      ? { title: wordsOf(row[0]!, "heading") }
      : { cells: row.map((text, i) => text ? cellOf(text, i) : null) }
  );
  const merit = cellWidth === Infinity ? 1 : WRAPPED_MERIT;
  if (nameAt < 0 || detailAt < 0) return [{ rows: beside, merit }];

  const isDetail = (i: number): boolean => i >= detailAt && !holdsFigures[i];
  const beneath = beside.map((row, at) => {
    const details = texts[at].filter((text, i) => text && isDetail(i)).join(" · ");
    const detail = details ? cellOf(details, detailAt) : null;
    return withDetailBeneath(row, nameAt, detail, isDetail, isMirrored);
  });
  return [{ rows: beside, merit }, { rows: beneath, merit: BENEATH_MERIT * merit }];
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
  // Spare width goes before the last columns of figures, or else before the last column.
  const spreadAt = Math.max(Math.min(holdsFigures.lastIndexOf(false) + 1, widths.length - 1), 1);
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
      // Figures align on the right, in a mirrored table too.
      const start = starts[i] +
        (isSpread && i >= spreadAt ? width - starts.at(-1)! - widths.at(-1)! : 0);
      const left = isMirrored ? width - start - widths[i] : start;
      const isOnRight = isMirrored || (holdsFigures[i] && "cells" in row);
      const x = left + (isOnRight ? widths[i] - box.width : 0);
      return [[box, x, baseline - cell.baseline] as const];
    });
    return group({ width, height: Math.max(...parts.map(([box, , y]) => y + box.height)) }, parts);
  };

  const tableBox = (part: readonly Row[], width: number): Box => {
    const boxes = part.map((row) => rowBox(row, width));
    const rule = areaBox("rule", width, RULE_THICKNESS);
    if (widths.length === 1) return column(boxes, 1.2 * padding, 0);
    return column(boxes.flatMap((box) => [rule, box]), padding, 0);
  };

  const gaps = (count - 1) * TABLE_GAP;
  const boxes = new Map<number, Box>();
  const build = (width: number): Box => {
    const tables = splitRows(rows, count).map((part) => tableBox(part, (width - gaps) / count));
    return row(isMirrored ? tables.reverse() : tables, TABLE_GAP, 0);
  };
  return {
    width: count * least + gaps,
    boxAt: (width) => getOrInsert(boxes, width, () => build(width)),
  };
}

/** Shares some rows among tables. A table starts at a nearby title, so that no title ends a table. */
function splitRows(rows: readonly Row[], count: number): Row[][] {
  const starts = Array.from({ length: count - 1 }, (_, i) => {
    const even = Math.ceil((i + 1) * rows.length / count);
    return [even, even - 1, even + 1, even + 2].find((at) => "title" in rows[at]) ?? even;
  });
  return [0, ...starts].map((start, i) => rows.slice(start, starts[i]));
}
