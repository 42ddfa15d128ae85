// Decides where each part of a slide goes. Sizes are in ems of the heading, until the end.
import type { Area, Size } from "../../image/area.ts";
import type { ContentOptions } from "../../options/table.ts";
import { isRightToLeft } from "../words/bidi.ts";
import { wrapsOf } from "../words/wrap.ts";
import { areaBox, type Box, column, group, type Item, row, scaled } from "./boxes.ts";
import { listForms } from "./list.ts";
import { figuresBox, lineBox, type Metrics, paragraphBox } from "./text_boxes.ts";

/** The largest em of a heading, as shares of the screen's shorter side. */
const MAX_HEADING = 0.135, MAX_LONE_HEADING = 0.22, MAX_LONE_READOUT = 0.36, MAX_LONE_CODE = 0.66;
/** A logo alone takes up to these shares of the screen's area, width and height. */
const LONE_LOGO = { area: 0.2, width: 0.8, height: 0.62 };
/** Smaller type cannot be read from across a room. Lines that the user broke may shrink to the first size. */
const READABLE = 0.035;
export const LEGIBLE = 0.016;
/** Slides share a heading's size down to this share of the largest. */
const MIN_SHARED = 0.7;
/** The sizes of the other parts. A logo's size is the side of a square of the same area. */
const LOGO = 2.7, SMALL_LOGO = 1.25, CODE = 4.6, READOUT = 2.3, SMALL_READOUT = 1.1;
/** A long readout, such as a date, is made smaller so that it is at most this wide. */
const MAX_READOUT_WIDTH = 13.5;
/**
 * If wide words have made the heading smaller than `SHRUNKEN_HEADING` of the screen's shorter side, a
 * logo and a code grow into the spare room by one of the `GROWTHS`.
 */
const SHRUNKEN_HEADING = 0.11, GROWTHS = [5, 4, 3, 2.4, 2, 1.6, 1.3];
/** Under a heading, the readout may be smaller by these factors if the heading then keeps the sign's size. */
const READOUT_SHARES = [1, 0.8, 0.62];
/** Under a list, the readout is smaller by this factor, so that it does not rival the heading. */
const READOUT_UNDER_LIST = 0.7;
const LIST_SIZES = [0.46, 0.39, 0.33, 0.28, 0.24, 0.2];
/** A logo beside other parts is at most this many times as wide as its size. */
const MAX_LOGO_WIDTH = 2.3;
/** The logos of a folder share one slot of this height, and are this much larger than other logos. */
const SLOT_HEIGHT = 1.35, FOLDER_WEIGHT = 1.25;
/** Each way to wrap the heading is tried with each form of the list, so their number is limited. */
const MAX_WRAPS_OVER_LIST = 6;
const GAP = 0.5, WIDE_GAP = 0.8;
/** A television may crop this share of each edge. The margin also leaves room for the drift. */
export const UNSAFE = 0.05;
export const DRIFT = 0.012;

export interface Parts {
  /** `weight` makes up for a logo that is heavier or lighter than most, for its size. */
  readonly logo: { readonly aspect: number; readonly weight: number } | null;
  /** Set for a logo of a folder. The other parts then stay where they are from logo to logo. */
  readonly hasLogoSlot?: boolean;
  readonly heading: string | null;
  readonly list: readonly string[];
  /** The time, or the time left. */
  readonly readout: string | null;
  readonly hasCode: boolean;
}

export interface Page extends Size, Pick<ContentOptions, "fill" | "position"> {
  /** The height at the foot that a caption needs. */
  readonly foot: number;
  /** The size of the headings of the whole sign, or null for a slide that stands alone. */
  readonly headingSize: number | null;
}

export interface Layout {
  readonly items: readonly Item[];
  readonly bounds: Area;
  readonly headingSize: number;
  readonly isLegible: boolean;
}

/** One way to arrange the parts. The larger its type and its merit, the better. */
interface Candidate {
  /** `growth` multiplies the size of the logo and the code. */
  boxWith(growth: number): Box;
  readonly merit: number;
  /** The size of the smallest type. */
  readonly smallest: number;
  /** Whether the arrangement breaks a line that the user has already broken. */
  readonly breaksLines: boolean;
}

/** The best arrangement of some parts on a page, in pixels. */
export function layOut(parts: Parts, page: Page, metrics: Metrics): Layout {
  const side = Math.min(page.width, page.height);
  const frame = frameOf(page);
  const hasWords = parts.heading !== null || parts.readout !== null || parts.list.length > 0;
  const room = page.fill === null && !hasWords && !parts.hasCode
    ? { width: LONE_LOGO.width * page.width, height: LONE_LOGO.height * page.height }
    : { width: (page.fill ?? 1) * page.width, height: (page.fill ?? 1) * page.height };
  const limit = page.fill === null ? largestSize(parts, page) : Infinity;
  const sizeFor = (box: Box): number =>
    Math.min(
      Math.min(frame.width, room.width) / box.width,
      Math.min(frame.height, room.height) / box.height,
      limit,
    );

  const rated = candidatesOf(parts, frame.width > frame.height, metrics).map((candidate) => {
    const { boxWith, merit, smallest } = candidate;
    const size = sizeFor(boxWith(1));
    const fits = (growth: number): boolean =>
      growth * size <= SHRUNKEN_HEADING * side && sizeFor(boxWith(growth)) >= size;
    const growth = (parts.logo || parts.hasCode ? GROWTHS : []).find(fits) ?? 1;
    const sharesSize = page.headingSize !== null && size === limit;
    const score = size * smallest ** 0.7 * growth ** 0.3 * merit * (sharesSize ? 1.3 : 1);
    return { ...candidate, box: boxWith(growth), size, score };
  });
  const readable = rated.filter(({ breaksLines, size }) => !breaksLines && size >= READABLE * side);
  const { box, size } = (readable.length > 0 ? readable : rated)
    .reduce((best, next) => next.score > best.score ? next : best);

  const [width, height] = [size * box.width, size * box.height];
  const x = frame.x + shareOf(page.position, "left", "right") * (frame.width - width);
  const y = frame.y + shareOf(page.position, "top", "bottom") * (frame.height - height);
  const items = box.place(x, y, size);
  return {
    items,
    bounds: { x, y, width, height },
    headingSize: size,
    isLegible: items.every((item) => item.kind !== "text" || item.size >= LEGIBLE * side),
  };
}

/** The size at which most headings of a sign fit, so that the heading does not jump between slides. */
export function sharedHeadingSize(slides: readonly Parts[], page: Page, metrics: Metrics): number {
  const largest = MAX_HEADING * Math.min(page.width, page.height);
  const sizes = slides.map((parts) =>
    layOut(parts, { ...page, fill: null, headingSize: largest }, metrics).headingSize
  );
  return Math.min(largest, ...sizes.filter((size) => size >= MIN_SHARED * largest));
}

/** The safe area, with an even margin, and clear of the caption. */
function frameOf({ width, height, foot }: Page): Area {
  const side = Math.min(width, height);
  const even = Math.min(UNSAFE * Math.max(width, height), 2 * UNSAFE * side);
  const [x, y] = [width, height].map((length) => Math.max(even, UNSAFE * length) + DRIFT * side);
  return { x, y, width: width - 2 * x, height: Math.max(height - y - Math.max(y, foot), 1) };
}

function shareOf(position: string, start: string, end: string): number {
  return position.includes(start) ? 0 : position.includes(end) ? 1 : 0.5;
}

function largestSize(parts: Parts, page: Page): number {
  const { logo, heading, readout, hasCode } = parts;
  const side = Math.min(page.width, page.height);
  const count = countOf(parts);
  if (count === 1 && logo) return Math.sqrt(LONE_LOGO.area * page.width * page.height) / LOGO;
  if (count === 1 && readout) return MAX_LONE_READOUT * side / READOUT;
  if (count === 1 && hasCode) return MAX_LONE_CODE * side / CODE;
  return page.headingSize ?? (count === 1 && heading ? MAX_LONE_HEADING : MAX_HEADING) * side;
}

/** The words alone, stacked with the logo and the code, or in a row with them. */
function candidatesOf(parts: Parts, isWide: boolean, metrics: Metrics): Candidate[] {
  const isMirrored = isRightToLeft([...parts.list, parts.heading ?? ""].join(" "));
  const start = Number(isMirrored);
  const inOrder = (...boxes: (Box | null)[]): Box =>
    row(isMirrored ? boxes.reverse() : boxes, WIDE_GAP, 0.5);
  const hasList = parts.list.length > 0;
  const logoOf = (size: number): Box | null => parts.logo && logoBox(parts, size);
  const codeOf = (size: number): Box | null => parts.hasCode ? areaBox("qr", size, size) : null;
  const logoSize = hasList || parts.hasCode ? SMALL_LOGO : LOGO;
  const suitsRow = isWide &&
    (parts.hasCode || (!parts.hasLogoSlot && (parts.logo?.aspect ?? 2) < 1.6));

  const alignment = hasList ? start : 0.5;
  const stacks = wordsOf(parts, alignment, isMirrored, metrics).map(({ box, ...rating }) => ({
    ...rating,
    boxWith(growth: number): Box {
      const logo = logoOf(growth * logoSize);
      const top = logo || box ? column([logo, box], growth * GAP, alignment) : null;
      return column([top, codeOf(growth * CODE)], Math.sqrt(growth) * WIDE_GAP, 0.5);
    },
  }));
  if (!parts.logo && !parts.hasCode) return stacks;
  const rows = wordsOf(parts, start, isMirrored, metrics).map(({ box, ...rating }) => ({
    ...rating,
    merit: rating.merit * (suitsRow ? 1.2 : 0.75),
    boxWith: (growth: number): Box =>
      parts.hasCode && box
        ? inOrder(column([logoOf(growth * logoSize), box], GAP, start), codeOf(growth * CODE))
        : inOrder(logoOf(growth * LOGO), box, codeOf(growth * CODE)),
  }));
  return [...stacks, ...rows];
}

function logoBox(parts: Parts, size: number): Box {
  const { aspect, weight } = parts.logo!;
  const height = size * weight / Math.sqrt(aspect);
  const boxOf = (height: number): Box => areaBox("logo", height * aspect, height);
  if (countOf(parts) === 1) return boxOf(height);
  const slot = { width: MAX_LOGO_WIDTH * size, height: SLOT_HEIGHT * size };
  if (!parts.hasLogoSlot) return boxOf(Math.min(height, slot.width / aspect));
  const box = boxOf(Math.min(FOLDER_WEIGHT * height, slot.width / aspect, slot.height));
  return group(slot, [[box, (slot.width - box.width) / 2, (slot.height - box.height) / 2]]);
}

function countOf({ logo, heading, list, readout, hasCode }: Parts): number {
  return [logo, heading, list.length, readout, hasCode].filter(Boolean).length;
}

/** Each way to set the heading, the list and the readout, one above the other. */
function wordsOf(
  { heading, list, readout, logo, hasCode }: Parts,
  alignment: number,
  isMirrored: boolean,
  metrics: Metrics,
): (Omit<Candidate, "boxWith"> & { box: Box | null })[] {
  const headings = heading === null
    ? [{ box: null, merit: 1, breaksLines: false }]
    : wrapsOf(heading, (text) => metrics.widthOf(text, "heading")).map(
      ({ lines, merit, breaksLines }) => {
        const box = paragraphBox(lines.map((line) => lineBox(line, "heading", metrics)), alignment);
        return { box, merit, breaksLines };
      },
    );
  const isMinor = list.length > 0 || hasCode || (logo !== null && heading === null);
  const figures = readout === null ? null : figuresBox(readout, "figures", metrics);
  const time = figures &&
    scaled(figures, Math.min(isMinor ? SMALL_READOUT : READOUT, MAX_READOUT_WIDTH / figures.width));
  if (list.length === 0) {
    const shares = time && heading !== null && !isMinor ? READOUT_SHARES : [1];
    return headings.flatMap(({ box, merit, breaksLines }) =>
      shares.map((share) => ({
        box: (box ?? time) && column([box, time && scaled(time, share)], 0.2, alignment),
        merit: merit * share ** 1.1,
        smallest: 1,
        breaksLines,
      }))
    );
  }
  const forms = listForms(list, isMirrored, metrics);
  return headings.slice(0, MAX_WRAPS_OVER_LIST).flatMap(({ box, merit, breaksLines }) =>
    forms.flatMap((form) =>
      LIST_SIZES.map((size) => {
        const table = form.boxAt(Math.max(form.width, (box?.width ?? 0) / size));
        const headed = column([box, scaled(table, size)], 0.3 + 0.3 * size, alignment);
        const all = column([headed, time && scaled(time, READOUT_UNDER_LIST)], 0.6, alignment);
        return { box: all, merit: merit * form.merit, smallest: size, breaksLines };
      })
    )
  );
}
