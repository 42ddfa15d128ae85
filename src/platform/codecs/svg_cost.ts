// Chooses the size at which an SVG is drawn, from an estimate of the work. No clock is read, so a
// file gives the same pixels on every machine. Costs are nanoseconds of resvg on one slow core.
import type { Element } from "@xmldom/xmldom";
import { MAX_PICTURE_SIDE } from "../../image/picture.ts";
import { childrenOf, elementsNamed, isLayer } from "../../logo/formats/svg_document.ts";
import {
  apply,
  type Box,
  boxAround,
  cornersOf,
  grown,
  IDENTITY,
  type Matrix,
  matrixInside,
  numbersOf,
  overlap,
  type Point,
  pointsOf,
  union,
  viewBoxOf,
} from "./svg_geometry.ts";

/** What a drawing of the full size may cost. A smaller drawing gets its share. */
const BUDGET = 5e9;
const MIN_SIDE = 240;
/** For each pixel that is covered. */
const COSTS = { opaque: 3, translucent: 30, paintServer: 100, layer: 90, image: 330 };
/** For each pixel of a filter's region, for one primitive, octave or nine cells of a kernel. */
const FILTER_COSTS: Partial<Record<string, number>> = {
  feFlood: 30,
  feOffset: 100,
  feColorMatrix: 100,
  feTurbulence: 130,
  feComposite: 180,
};
const USUAL_FILTER_COST = 350;
/** For each pixel of a region, times each pixel of feMorphology's window. */
const MORPHOLOGY_COST = 5;
/** For each row of pixels that an edge crosses. */
const EDGE_COST = 250;

/**
 * The longer side at which to draw resvg's plain form of a file: `wanted`, or less if it is heavy.
 */
export function affordableSide(plain: Element, wanted: number): number {
  const estimate = new Estimate(plain);
  let side = wanted;
  while (side > MIN_SIDE && estimate.costAt(side) > BUDGET * wanted / MAX_PICTURE_SIDE) {
    side = Math.max(Math.floor(0.9 * side), MIN_SIDE);
  }
  return side;
}

class Estimate {
  readonly #page: Box;
  readonly #pageSide: number;
  readonly #definitions: Map<string, Element>;
  /**
   * At one pixel to a unit of the page, the costs that grow with the scale, its square and its
   * fourth power.
   */
  #edges = 0;
  #areas = 0;
  #windows = 0;

  constructor(root: Element) {
    const page = this.#page = viewBoxOf(root);
    this.#pageSide = Math.max(page[2] - page[0], page[3] - page[1]);
    this.#definitions = new Map(
      elementsNamed(root, "filter").concat(elementsNamed(root, "mask"))
        .map((element) => [`url(#${element.getAttribute("id")})`, element]),
    );
    this.#add(root, IDENTITY);
  }

  costAt(side: number): number {
    const scale = side / this.#pageSide;
    return this.#edges * scale + this.#areas * scale ** 2 + this.#windows * scale ** 4;
  }

  /** Adds the cost of an element and all that is in it. Returns its box on the page. */
  #add(element: Element, outer: Matrix): Box {
    const matrix = matrixInside(element, outer);
    let box = this.#addShape(element, matrix);
    for (const child of childrenOf(element)) {
      if (child.localName !== "defs") box = union(box, this.#add(child, matrix));
    }

    const mask = this.#definitions.get(element.getAttribute("mask") ?? "");
    // Masks that use masks could take for ever to count, and enough has been seen by now.
    if (mask && this.costAt(MIN_SIDE) < BUDGET) this.#add(mask, matrix);
    for (const link of element.getAttribute("filter")?.split(" ") ?? []) {
      const filter = this.#definitions.get(link);
      if (filter) box = union(box, this.#addFilter(filter, box, matrix));
    }
    if (isLayer(element)) this.#areas += COSTS.layer * this.#layerArea(box);
    return box;
  }

  #addShape(element: Element, matrix: Matrix): Box {
    const points = pointsOf(element).map((point) => apply(matrix, point));
    const paints = ["fill", "stroke"].filter((name) => element.getAttribute(name) !== "none");
    const [strokeWidth = 1] = numbersOf(element, "stroke-width");
    const margin = paints.includes("stroke") ? strokeWidth * scaleOf(matrix) / 2 : 0;
    const box = grown(boxAround(points), margin);
    const area = overlap(box, this.#page);
    if (element.localName === "image") this.#areas += COSTS.image * area;
    if (element.localName !== "path" || area === 0) return box;

    const rowOf = ([, y]: Point): number => Math.min(Math.max(y, this.#page[1]), this.#page[3]);
    const rows = points.reduce(
      (sum, point, i) => sum + Math.abs(rowOf(point) - rowOf(points.at(i - 1)!)),
      0,
    );
    for (const paint of paints) {
      // A stroke has two edges, and covers little of its box.
      const isStroke = paint === "stroke";
      const covered = isStroke ? Math.min(area, 2 * margin * lengthOf(points)) : area;
      this.#edges += EDGE_COST * rows * (isStroke ? 2 : 1);
      this.#areas += paintCost(element, paint) * covered;
    }
    return box;
  }

  /** Returns the filter's region on the page. */
  #addFilter(filter: Element, [left, top, right, bottom]: Box, matrix: Matrix): Box {
    const toPage = filter.getAttribute("filterUnits") === "userSpaceOnUse"
      ? matrix
      : [right - left, 0, 0, bottom - top, left, top];
    const region = boxAround(cornersOf(filter).map((corner) => apply(toPage, corner)));
    const area = this.#layerArea(region);
    for (const primitive of childrenOf(filter)) {
      const [octaves = 1] = numbersOf(primitive, "numOctaves");
      const kernels = Math.ceil(numbersOf(primitive, "kernelMatrix").length / 9) || 1;
      const cost = FILTER_COSTS[primitive.localName!] ?? USUAL_FILTER_COST;
      this.#areas += cost * octaves * kernels * area;
      const [radiusX = 0, radiusY = 0] = numbersOf(primitive, "radius");
      this.#windows += MORPHOLOGY_COST * 4 * radiusX * radiusY * scaleOf(matrix) ** 2 * area;
    }
    return region;
  }

  /** resvg draws a layer whole, also where it reaches past the page, by up to two pages. */
  #layerArea(box: Box): number {
    return overlap(box, grown(this.#page, 2 * this.#pageSide));
  }
}

function paintCost(shape: Element, paint: string): number {
  if (shape.getAttribute(paint)?.startsWith("url(")) return COSTS.paintServer;
  return shape.hasAttribute(`${paint}-opacity`) ? COSTS.translucent : COSTS.opaque;
}

function scaleOf([a, b, c, d]: Matrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

function lengthOf(points: readonly Point[]): number {
  return points.reduce((sum, [x, y], i) => {
    const [lastX, lastY] = points.at(i - 1)!;
    return sum + Math.hypot(x - lastX, y - lastY);
  }, 0);
}
