import { DOMParser, type Element, XMLSerializer } from "@xmldom/xmldom";
import { decodeText } from "../../text/decode.ts";
import { checkSize, type LogoFile, MAX_SVG_BYTES, refuse } from "./logo_file.ts";

const SVG = "http://www.w3.org/2000/svg";
const XLINK = "http://www.w3.org/1999/xlink";
const MAX_NESTING = 256;
/** A group with one of these is a layer: it has a picture of its own while its content is drawn. */
const LAYERING = ["opacity", "mask", "clip-path", "filter", "mix-blend-mode", "isolation"];
const MAX_LAYERS = 24;
/** These two count each `use` as all that it brings in. */
const MAX_ELEMENTS = 50_000;
const MAX_DRAWN_BYTES = 64 * 2 ** 20;

/** Parses an SVG and returns its root. Refuses a file that is past a limit. */
export function readSvg(file: LogoFile): Element {
  checkSize(file, MAX_SVG_BYTES);
  // The text has been decoded, whatever encoding it declares.
  const text = expandEntities(
    file,
    withoutComments(decodeText(file.read())).trimStart().replace(/^<\?xml\s[^>]*>/, ""),
  );
  if (/^\s*<(!doctype\s+)?html/i.test(text)) refuse(file, "is HTML, and not SVG");
  const tooMany = (): never => refuse(file, `has more than the limit of ${MAX_ELEMENTS} elements`);
  // Count the tags first, as the tree of a huge file would fill the memory.
  if (text.split("<", 2 * MAX_ELEMENTS + 1).length > 2 * MAX_ELEMENTS) tooMany();
  const root = parseSvg(text);
  if (root.localName !== "svg") refuse(file, "is XML, but not SVG");
  checkNesting(file, root);
  if (drawnTotal(file, root, () => 1) > MAX_ELEMENTS) tooMany();
  return root;
}

export function parseSvg(text: string): Element {
  let fault: string | undefined;
  const onError = (level: string, message: string): void => {
    if (level !== "warning") throw new Error(fault ??= message);
  };
  const parser = new DOMParser({ onError, locator: false, xmlns: { "": SVG, xlink: XLINK } });
  try {
    return parser.parseFromString(text, "text/xml").documentElement!;
  } catch (error) {
    // The parser repeats the message three times in its own error.
    throw fault ? new Error(fault) : error;
  }
}

export function svgTextOf(root: Element): string {
  return new XMLSerializer().serializeToString(root);
}

/** The values are set through the DOM, so they can never become markup. */
export function newElement(
  parent: Element,
  name: string,
  attributes: Record<string, string | number>,
): Element {
  const element = parent.ownerDocument!.createElementNS(SVG, name);
  setAttributes(element, attributes);
  return element;
}

export function setAttributes(element: Element, attributes: Record<string, string | number>): void {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
}

export function childrenOf(element: Element): Element[] {
  return Array.from(element.childNodes).filter((node): node is Element =>
    node.nodeType === node.ELEMENT_NODE
  );
}

export function elementsNamed(root: Element, name: string): Element[] {
  return Array.from(root.getElementsByTagNameNS("*", name));
}

export function linkOf(element: Element): string {
  return (element.getAttribute("href") ?? element.getAttributeNS(XLINK, "href") ?? "").trim();
}

export function setLink(element: Element, link: string): void {
  element.removeAttribute("href");
  element.setAttributeNS(XLINK, "xlink:href", link);
}

/** Removes comments, since the parser runs out of stack on a long comment. */
function withoutComments(text: string): string {
  const starts = /<!--|<!\[CDATA\[/g;
  let kept = "";
  let from = 0;
  for (let found; (found = starts.exec(text));) {
    const isComment = found[0] === "<!--";
    const end = text.indexOf(isComment ? "-->" : "]]>", starts.lastIndex);
    if (end < 0) break;
    starts.lastIndex = end + 3;
    if (isComment) [kept, from] = [kept + text.slice(from, found.index), end + 3];
  }
  return kept + text.slice(from);
}

/**
 * Refuses layers that are nested too deeply. Styles must have been turned into attributes first.
 */
export function checkLayers(file: LogoFile, root: Element): void {
  const partsOf = partsIn(root);
  const depthOf = (element: Element): number =>
    Number(isLayer(element)) +
    partsOf(element).reduce((most, part) => Math.max(most, depthOf(part)), 0);
  if (depthOf(root) > MAX_LAYERS) {
    refuse(
      file,
      `has translucent, clipped, masked or filtered groups nested more than the limit of ${MAX_LAYERS} deep`,
    );
  }
}

/** An inner `svg` and a `symbol` are layers too, since they clip. */
export function isLayer(element: Element): boolean {
  const valueOf = (name: string): string => element.getAttribute(name) ?? "";
  const isInner = element !== element.ownerDocument!.documentElement;
  return (isInner && /^(svg|symbol)$/.test(element.localName!)) ||
    LAYERING.some((name) => !/^(1|none|normal|auto)?$/.test(valueOf(name))) ||
    /blend|isolate/.test(valueOf("style"));
}

/** Illustrator declares namespaces and styles as XML entities, which the parser does not expand. */
function expandEntities(file: LogoFile, text: string): string {
  if (/<!ENTITY[^>]*(&|<|SYSTEM|PUBLIC)/.test(text)) {
    refuse(file, "has entities that refer to others, or to files");
  }
  const declared = text.matchAll(/<!ENTITY\s+([\w.:-]+)\s+(["'])(.*?)\2/gs);
  const values = new Map(Array.from(declared, ([, name, , value]) => [name, value]));
  let size = text.length;
  return text.replaceAll(/&([\w.:-]+);/g, (whole, name) => {
    checkSize(
      { name: `${file.name}, filled in,`, size: size += values.get(name)?.length ?? 0 },
      MAX_SVG_BYTES,
    );
    return values.get(name)?.replaceAll('"', "&quot;") ?? whole;
  });
}

function checkNesting(file: LogoFile, element: Element, depth = 1): void {
  if (depth > MAX_NESTING) refuse(file, `is nested more than ${MAX_NESTING} deep`);
  for (const child of childrenOf(element)) checkNesting(file, child, depth + 1);
}

/**
 * Refuses an SVG whose paths and images are used so often that their copies would fill the memory.
 */
export function checkDrawnBytes(file: LogoFile, root: Element): void {
  const bytesOf = (element: Element): number =>
    Array.from(element.attributes).reduce((sum, { value }) => sum + value.length, 0);
  const size = drawnTotal(file, root, bytesOf);
  checkSize(
    { name: `${file.name}, with each part as often as it is used,`, size },
    MAX_DRAWN_BYTES,
  );
}

/** Sums a measure over every element, as often as the element is used. */
function drawnTotal(file: LogoFile, root: Element, measure: (element: Element) => number): number {
  const partsOf = partsIn(root);
  const sizes = new Map<Element, number>();
  const sizeOf = (element: Element, depth: number): number => {
    if (depth > 2 * MAX_NESTING) refuse(file, "has a part that uses itself");
    const size = sizes.get(element) ??
      partsOf(element).reduce((sum, part) => sum + sizeOf(part, depth + 1), measure(element));
    sizes.set(element, size);
    return size;
  };
  return sizeOf(root, 0);
}

/** Returns a function that lists what an element draws: its children, and the target of a `use`. */
function partsIn(root: Element): (element: Element) => Element[] {
  const named = new Map(
    [root, ...elementsNamed(root, "*")].map((each) => [`#${each.getAttribute("id")}`, each]),
  );
  return (element) =>
    childrenOf(element).concat(element.localName === "use" && named.get(linkOf(element)) || []);
}
