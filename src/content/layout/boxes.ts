// Rectangles that nest. A layout builds many trees of boxes, and places the items of only the best.
import type { Area, Size } from "../../image/area.ts";

/** The levels of type, from the most prominent to the least. */
export type TextStyle = "heading" | "figures" | "body" | "detail";

export interface TextItem {
  readonly kind: "text";
  readonly text: string;
  readonly style: TextStyle;
  /** The left end of the baseline, and the size of an em. */
  readonly x: number;
  readonly y: number;
  readonly size: number;
}

export interface AreaItem extends Area {
  readonly kind: "logo" | "qr" | "rule";
}

export type Item = TextItem | AreaItem;

export interface Box extends Size {
  /** The items, with the box's top left corner at a place, and each unit `scale` pixels long. */
  place(x: number, y: number, scale: number): Item[];
}

/** From 0 for the left or the top, to 1 for the right or the bottom. */
export type Alignment = number;

export function areaBox(kind: AreaItem["kind"], width: number, height: number): Box {
  return {
    width,
    height,
    place: (x, y, scale) => [{ kind, x, y, width: width * scale, height: height * scale }],
  };
}

/** A box that holds other boxes at given places. */
export function group(size: Size, parts: readonly (readonly [Box, x: number, y: number])[]): Box {
  return {
    ...size,
    place: (x, y, scale) =>
      parts.flatMap(([box, left, top]) => box.place(x + left * scale, y + top * scale, scale)),
  };
}

/** Boxes from the top down. Null boxes are left out. */
export function column(all: readonly (Box | null)[], gap: number, alignment: Alignment): Box {
  const boxes = all.filter((box) => box !== null);
  const width = Math.max(0, ...boxes.map((box) => box.width));
  let top = -gap;
  const parts = boxes.map((box) => {
    top += gap + box.height;
    return [box, alignment * (width - box.width), top - box.height] as const;
  });
  return group({ width, height: Math.max(top, 0) }, parts);
}

/** Boxes from the left. Null boxes are left out. */
export function row(all: readonly (Box | null)[], gap: number, alignment: Alignment): Box {
  const boxes = all.filter((box) => box !== null);
  const height = Math.max(0, ...boxes.map((box) => box.height));
  let left = -gap;
  const parts = boxes.map((box) => {
    left += gap + box.width;
    return [box, left - box.width, alignment * (height - box.height)] as const;
  });
  return group({ width: Math.max(left, 0), height }, parts);
}

export function scaled(box: Box, factor: number): Box {
  return {
    width: box.width * factor,
    height: box.height * factor,
    place: (x, y, scale) => box.place(x, y, scale * factor),
  };
}
