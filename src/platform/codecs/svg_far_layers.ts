import type { Element } from "@xmldom/xmldom";
import { childrenOf } from "../../logo/formats/svg_document.ts";
import {
  apply,
  type Box,
  boxAround,
  grown,
  IDENTITY,
  type Matrix,
  matrixInside,
  pointsOf,
  union,
  viewBoxOf,
} from "./svg_geometry.ts";

/**
 * resvg panics on a translucent, clipped or masked group that lies far off the page. This removes
 * everything that lies so far off from resvg's plain form of a file.
 */
export function dropFarLayers(root: Element): void {
  const page = viewBoxOf(root);
  const near = grown(page, Math.min(page[2] - page[0], page[3] - page[1]) / 2);
  const isFar = ([left, top, right, bottom]: Box): boolean =>
    right < near[0] || bottom < near[1] || left > near[2] || top > near[3];

  /** Returns the box of what is left. */
  const prune = (element: Element, outer: Matrix): Box => {
    const matrix = matrixInside(element, outer);
    let box = boxAround(pointsOf(element).map((point) => apply(matrix, point)));
    for (const child of childrenOf(element).filter(({ localName }) => localName !== "defs")) {
      const inner = prune(child, matrix);
      if (isFar(inner)) element.removeChild(child);
      else box = union(box, inner);
    }
    return box;
  };
  prune(root, IDENTITY);
}
