import type { Element } from "@xmldom/xmldom";
import { isLayer, partsIn } from "../../logo/formats/svg_document.ts";

const SHAPE = /^(path|rect|circle|ellipse|line|polyline|polygon|text|tspan|textPath)$/;
/** What these cost cannot be told by counting them. */
const UNBOUNDED = /^(image|pattern|marker)$/;
/** What a gradient and a layer cost to paint, where a shape of one colour costs 1. */
const GRADIENT = 5, LAYER = 12;
/** So much is painted in under ten seconds, even if each part covers the whole picture. */
const MAX_WEIGHT = 50;

/** Whether an SVG is sure to be quick to draw, as most logos are. Its styles have to be attributes. */
export function isQuickToDraw(root: Element): boolean {
  const partsOf = partsIn(root);
  const weightOf = (element: Element, isInGradient: boolean): number => {
    const name = element.localName!;
    if (UNBOUNDED.test(name) || element.getAttribute("filter")?.includes("(")) return Infinity;
    const hasGradient = isInGradient ||
      ["fill", "stroke"].some((paint) => element.getAttribute(paint)?.includes("url("));
    const own = (SHAPE.test(name) ? hasGradient ? GRADIENT : 1 : 0) +
      (isLayer(element) ? LAYER : 0);
    return partsOf(element).reduce((sum, part) => sum + weightOf(part, hasGradient), own);
  };
  return weightOf(root, false) <= MAX_WEIGHT;
}
