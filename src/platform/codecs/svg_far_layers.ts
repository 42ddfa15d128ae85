import type { Element } from "@xmldom/xmldom";
import { childrenOf } from "../../logo/formats/svg_document.ts";

type Box = [left: number, top: number, right: number, bottom: number];

/**
 * resvg panics on a translucent, clipped or masked group that lies far off the page. This drops such
 * groups from its own plain form of a file, which has only absolute paths, images and matrices.
 */
export function dropFarLayers(root: Element): void {
  const [x, y, width, height] = numbersOf(root, "viewBox"), margin = Math.min(width, height) / 2;
  const isFar = ([left, top, right, bottom]: Box): boolean =>
    right < x - margin || bottom < y - margin || left > x + width + margin ||
    top > y + height + margin;

  const prune = (element: Element, outer: Matrix): Box => {
    const own = numbersOf(element, "transform"),
      matrix = own.length === 6 ? multiply(outer, own) : outer;
    const box: Box = [Infinity, Infinity, -Infinity, -Infinity], points = pointsOf(element);
    const add = (other: Box): void =>
      other.forEach((edge, i) => box[i] = (i < 2 ? Math.min : Math.max)(box[i], edge));
    for (let i = 0; i < points.length; i += 2) {
      const [, , , , across, down] = multiply(matrix, [1, 0, 0, 1, points[i], points[i + 1]]);
      add([across, down, across, down]);
    }
    for (const child of childrenOf(element).filter(({ localName }) => localName !== "defs")) {
      const inner = prune(child, matrix);
      if (isFar(inner)) element.removeChild(child);
      else add(inner);
    }
    return box;
  };
  prune(root, [1, 0, 0, 1, 0, 0]);
}

type Matrix = readonly number[];

function multiply([a, b, c, d, e, f]: Matrix, m: Matrix): Matrix {
  return [0, 2, 4].flatMap((
    i,
  ) => [a * m[i] + c * m[i + 1] + (i === 4 ? e : 0), b * m[i] + d * m[i + 1] + (i === 4 ? f : 0)]);
}

function pointsOf(element: Element): number[] {
  if (element.localName !== "image") return numbersOf(element, "d");
  const [x, y, width, height] = ["x", "y", "width", "height"].map((name) =>
    Number(element.getAttribute(name))
  );
  return [x, y, x + width, y, x, y + height, x + width, y + height];
}

function numbersOf(element: Element, name: string): number[] {
  return element.getAttribute(name)?.match(/-?[\d.]+(e-?\d+)?/g)?.map(Number) ?? [];
}
