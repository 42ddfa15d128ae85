// An SVG without comments, editors' data, titles, hidden layers, layer names or paths.
import type { Attr, Element, Node } from "@xmldom/xmldom";
import { type LogoFile, unpacked } from "../../logo/formats/logo_file.ts";
import { formatOf } from "../../logo/formats/sniff.ts";
import { sourceOf } from "../../logo/formats/svg.ts";
import {
  childrenOf,
  elementsNamed,
  linkOf,
  newElement,
  readSvg,
  setLink,
  svgTextOf,
} from "../../logo/formats/svg_document.ts";
import { toBase64 } from "../../text/base64.ts";
import { stripBitmap } from "./bitmap.ts";
import type { Attach } from "./bytes.ts";
import { StyleSheets, withoutComments } from "./svg_css.ts";

/** HTML is drawn inside a `foreignObject`. */
const DRAWN_NAMESPACES = ["http://www.w3.org/2000/svg", "http://www.w3.org/1999/xhtml"];
const XLINK = "http://www.w3.org/1999/xlink";
const UNDRAWN_ELEMENT = /^(metadata|title|desc|script|view|color-profile|meta|link)$/;
const UNDRAWN_ATTRIBUTE = /^(data-|aria-|on|(role|title|alt|name|label|target|download|content)$)/i;
/** The elements whose text is drawn, or is CSS. */
const HOLDS_TEXT = /^(text|tspan|textPath|a|style)$/;
const DRAWN_BY_LINK = /^(defs|symbol|pattern|mask|clipPath|marker|filter|\w+Gradient)$/;
/** These take effect even where they are not displayed. */
const GLOBAL_ELEMENTS = ["style", "font", "font-face"];
const CSS_URL = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^)]*?))\s*\)/gi;
/** What a link becomes if nothing could be drawn from it. */
const NOWHERE = "#none";

export async function stripSvg(file: LogoFile, attach: Attach): Promise<Uint8Array> {
  const root = readSvg(file);
  const sheets = new StyleSheets(elementsNamed(root, "style"));
  dropUndrawnNodes(root, sheets);
  while (dropUnusedParts(root, sheets));

  const linked = linkedIds(root);
  const relink = async (link: string, isImage: boolean): Promise<string> => {
    if (link.startsWith("#")) return `#${sheets.rename("#", idOf(link))}`;
    if (isImage || /^data:image/i.test(link)) return await stripImage(file, link, attach);
    // What is left is an embedded font, or an address that a picture is not allowed to load.
    return /^data:/i.test(link) ? link : NOWHERE;
  };
  for (const element of [root, ...elementsNamed(root, "*")]) {
    const link = linkOf(element);
    if (link) setLink(element, await relink(link, /^(image|feImage)$/.test(element.localName!)));
    for (const attribute of Array.from(element.attributes)) {
      const { name, value } = attribute;
      if (name === "src") element.setAttribute(name, await relink(value, false));
      else if (/url\(/i.test(value)) element.setAttribute(name, await withLinks(value, relink));
    }
    sheets.renameIdAndClasses(element, linked);
    if (element.localName === "style") {
      element.textContent = await withLinks(sheets.withNewNames(element.textContent!), relink);
    }
  }
  return new TextEncoder().encode(svgTextOf(root));
}

function dropUndrawnNodes(element: Element, sheets: StyleSheets): void {
  for (const attribute of Array.from(element.attributes)) {
    if (!isDrawnAttribute(attribute) && !sheets.selectsBy(attribute.localName!)) {
      element.removeAttributeNode(attribute);
    }
  }
  const style = element.getAttribute("style");
  if (style) element.setAttribute("style", withoutComments(style));

  for (const child of Array.from(element.childNodes)) {
    if (isDrawnNode(child, element)) continue;
    if (child.nodeType === child.ELEMENT_NODE) discard(child as Element, sheets);
    else element.removeChild(child);
  }
  for (const child of childrenOf(element)) dropUndrawnNodes(child, sheets);
}

/** The serializer declares again the namespaces that are still in use. */
function isDrawnAttribute({ name, localName, namespaceURI }: Attr): boolean {
  if (namespaceURI === XLINK) return localName === "href";
  if (namespaceURI) return name === "xml:space" || name === "xml:lang";
  return !UNDRAWN_ATTRIBUTE.test(name);
}

function isDrawnNode(node: Node, parent: Element): boolean {
  if (node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE) {
    return HOLDS_TEXT.test(parent.localName!) || parent.namespaceURI !== DRAWN_NAMESPACES[0] ||
      parent.localName === "foreignObject";
  }
  return node.nodeType === node.ELEMENT_NODE && DRAWN_NAMESPACES.includes(node.namespaceURI!) &&
    !UNDRAWN_ELEMENT.test(node.localName!);
}

/** Drops hidden layers and definitions that nothing links to. False if there were none. */
function dropUnusedParts(root: Element, sheets: StyleSheets): boolean {
  const linked = linkedIds(root);
  const isNeeded = (element: Element): boolean =>
    linked.has(element.getAttribute("id") ?? "") || GLOBAL_ELEMENTS.includes(element.localName!);
  const sizeBefore = elementsNamed(root, "*").length;
  // An element that is kept only for the sake of what is inside it draws none of its children.
  const visit = (parent: Element, isUndrawn: boolean): void => {
    for (const child of childrenOf(parent)) {
      // A `switch` draws its first child alone, even if that child is hidden.
      const isUnused = isUndrawn || DRAWN_BY_LINK.test(child.localName!) ||
        (sheets.hides(child) && parent.localName !== "switch");
      if (!isUnused || isNeeded(child)) visit(child, child.localName === "defs");
      else if (elementsNamed(child, "*").some(isNeeded)) visit(child, true);
      else discard(child, sheets);
    }
  };
  visit(root, false);
  return elementsNamed(root, "*").length < sizeBefore;
}

/** Where selectors count siblings, an empty, hidden element keeps the place. */
function discard(element: Element, sheets: StyleSheets): void {
  const parent = element.parentNode!;
  if (!sheets.selectsByPosition) return void parent.removeChild(element);
  const name = DRAWN_NAMESPACES.includes(element.namespaceURI!) ? element.localName! : "desc";
  parent.replaceChild(newElement(element, name, { style: "display:none" }), element);
}

function linkedIds(root: Element): Set<string> {
  const links = [root, ...elementsNamed(root, "*")].flatMap((element) => {
    const values = Array.from(element.attributes, ({ value }) => value);
    if (element.localName === "style") values.push(element.textContent!);
    return [linkOf(element), ...values.flatMap((css) => Array.from(css.matchAll(CSS_URL), urlOf))];
  });
  return new Set(links.filter((link) => link.startsWith("#")).map(idOf));
}

function idOf(link: string): string {
  try {
    return decodeURIComponent(link.slice(1));
  } catch {
    return link.slice(1);
  }
}

function urlOf([, doubleQuoted, singleQuoted, bare]: readonly string[]): string {
  return doubleQuoted ?? singleQuoted ?? bare;
}

async function withLinks(
  css: string,
  relink: (link: string, isImage: boolean) => Promise<string>,
): Promise<string> {
  const links: string[] = [];
  for (const match of css.matchAll(CSS_URL)) links.push(await relink(urlOf(match), false));
  return css.replaceAll(CSS_URL, () => {
    const link = links.shift()!;
    return link.startsWith("#") ? `url(${link})` : `url("${link}")`;
  });
}

/** An embedded image stays embedded, and an image in a file of its own is attached. */
async function stripImage(svg: LogoFile, link: string, attach: Attach): Promise<string> {
  const image = await unpacked(sourceOf(svg, link));
  const format = formatOf(image);
  const bytes = format === "SVG" ? await stripSvg(image, attach) : stripBitmap(image);
  if (!/^data:/i.test(link)) return attach(bytes);
  const type = format === "SVG" ? "svg+xml" : format.toLowerCase();
  return `data:image/${type};base64,${toBase64(bytes)}`;
}
