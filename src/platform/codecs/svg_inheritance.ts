// The values that an element of an SVG ends up with, once its styles have become attributes.
import type { Element } from "@xmldom/xmldom";

const USUAL_FONT_SIZE = 16;
// deno-fmt-ignore
const PIXELS_PER_UNIT: Partial<Record<string, number>> = {
  pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, rem: USUAL_FONT_SIZE,
};
// deno-fmt-ignore
const FONT_SIZES: Partial<Record<string, string>> = {
  "xx-small": "9", "x-small": "10", "small": "13", "medium": "16", "large": "18", "x-large": "24",
  "xx-large": "32", "smaller": "0.83em", "larger": "1.2em",
};

/** An element, and then its ancestors up to the root. */
export function withAncestors(element: Element): Element[] {
  const parent = element.parentNode;
  const hasParent = parent?.nodeType === element.ELEMENT_NODE;
  return hasParent ? [element, ...withAncestors(parent as Element)] : [element];
}

export function inherited(element: Element, name: string): string | undefined {
  return withAncestors(element).map((each) => each.getAttribute(name) ?? "")
    .find((value) => value && value !== "inherit");
}

export function isShown(element: Element): boolean {
  return !/hidden|collapse/.test(inherited(element, "visibility") ?? "") &&
    withAncestors(element).every((each) =>
      each.getAttribute("display") !== "none" && each.getAttribute("opacity") !== "0"
    );
}

export function fontSizeOf(element: Element): number {
  return withAncestors(element).reduceRight((outer, each) => {
    const size = each.getAttribute("font-size") ?? "";
    return pixelsOf(FONT_SIZES[size] ?? size, outer, outer) ?? outer;
  }, USUAL_FONT_SIZE);
}

/** A CSS length, given the font's size and what 100% is. Undefined if it is no length. */
export function pixelsOf(length: string, fontSize: number, whole: number): number | undefined {
  const value = parseFloat(length);
  const unit = length.trim().match(/[a-z]+$|%$/)?.[0] ?? "px";
  const relative: Partial<Record<string, number>> = {
    "em": fontSize,
    "ex": fontSize / 2,
    "%": whole / 100,
  };
  return Number.isFinite(value)
    ? value * (relative[unit] ?? PIXELS_PER_UNIT[unit] ?? 1)
    : undefined;
}

/** The width and height that an element's percentages refer to. */
export function viewportOf(element: Element): number[] {
  const svg = withAncestors(element).find(({ localName }) => /^(svg|symbol)$/.test(localName!))!;
  const viewBox = svg.getAttribute("viewBox")?.trim().split(/[\s,]+/).slice(2);
  const sides = viewBox ?? ["width", "height"].map((name) => svg.getAttribute(name) ?? "");
  return sides.map((side) => pixelsOf(side, USUAL_FONT_SIZE, 100) ?? 100);
}
