import { quote } from "../../errors.ts";
import { decodeText } from "../../text.ts";
import { cutOut } from "../cut_out.ts";
import { inkBox, MAX_PICTURE_SIDE, type Picture } from "../picture.ts";
import type { Decoders } from "./decoders.ts";
import { checkSize, type LogoFile, refuse } from "./logo_file.ts";

const MAX_BYTES = 16 * 2 ** 20;
const MAX_NESTING = 256;
/** Counting each `use` as all that it brings in. */
const MAX_ELEMENTS = 200_000;
/** A first, small drawing finds where on its page the artwork is. */
const SURVEY_SIDE = 512;
/** How much page to keep around that, as a share of its size, so that a plain ground still shows. */
const MARGIN = 0.03;

const TAG = /<(\/?)(?:[\w.-]+:)?([\w.-]+)((?:[^<>"']|"[^"<]*"|'[^'<]*')*)>/g;
const HREF = /(\s(?:\w+:)?href\s*=\s*)(?:"([^"]*)"|'([^']*)')/;

/** Draws an SVG's artwork at full size, however much empty page it has around it. */
export async function drawSvg(file: LogoFile, decoders: Decoders): Promise<Picture> {
  checkSize(file, MAX_BYTES);
  // The text has been decoded, whatever encoding it declares.
  const text = decodeText(file.read()).replace(/^\s*<\?xml[^>]*>/, "").replaceAll(
    /<!--.*?(-->|$)/gs,
    "",
  );
  const root = /<(\w+:)?svg\b[^<>]*>/.exec(text) ?? refuse(file, "is XML or HTML, but not SVG");
  checkStructure(file, text);
  const prolog = text.slice(0, root.index),
    body = embedImages(file, text.slice(root.index + root[0].length));
  const opening = /\sxmlns/.test(root[0].replaceAll(/\sxmlns:/g, ""))
    ? root[0]
    : root[0].replace("svg", `svg ${NAMESPACE}`);

  const { picture: survey, width, height } = await decoders.SVG(
    prolog + opening + body,
    SURVEY_SIDE,
  );
  const box = inkBox(cutOut(survey));
  if (!box) return survey;
  const margin = 2 + MARGIN * Math.max(box[2] - box[0], box[3] - box[1]),
    unit = width / survey.width;
  const [left, top] = [box[0], box[1]].map((edge) => Math.max(edge - margin, 0) * unit);
  const across = Math.min((box[2] + margin) * unit, width) - left;
  const down = Math.min((box[3] + margin) * unit, height) - top;
  const page = opening.replaceAll(/\s(x|y|width|height)\s*=\s*("[^"]*"|'[^']*')/g, "")
    .replace("svg", `svg width="${width}" height="${height}"`);
  const view =
    `<svg ${NAMESPACE} width="${across}" height="${down}" viewBox="${left} ${top} ${across} ${down}">`;
  return (await decoders.SVG(`${prolog}${view}${page}${body}</svg>`, MAX_PICTURE_SIDE)).picture;
}

const NAMESPACE = 'xmlns="http://www.w3.org/2000/svg"';

interface Element {
  /** The elements inside it, and those that it uses, by id. */
  readonly parts: (Element | string)[];
  size?: number;
}

/** Refuses what needs a font, and what would be drawn without end. */
function checkStructure(file: LogoFile, text: string): void {
  if (/<!ENTITY[^>]*(&|<|SYSTEM|PUBLIC)/.test(text)) {
    refuse(file, "has entities that refer to others, or to files");
  }
  const open: Element[] = [{ parts: [] }], named = new Map<string, Element>();
  let textDepth = Infinity;
  for (const { 0: tag, 1: closes, 2: name, 3: attributes, index } of text.matchAll(TAG)) {
    if (closes) {
      if (open.length > 1) open.pop();
    } else {
      const element: Element = { parts: [] }, id = /\sid\s*=\s*["']([^"']*)/.exec(attributes)?.[1];
      const [, , double, single] = name === "use" && HREF.exec(attributes) || [];
      if (id) named.set(`#${id}`, element);
      if (double ?? single) element.parts.push(double ?? single);
      open.at(-1)!.parts.push(element);
      if (!attributes.endsWith("/")) open.push(element);
      if (name === "text" || name === "flowRoot") textDepth = Math.min(textDepth, open.length);
    }
    if (open.length > MAX_NESTING) refuse(file, `is nested more than ${MAX_NESTING} deep`);
    if (open.length < textDepth) textDepth = Infinity;
    if (
      textDepth < Infinity &&
      /^\s*[^\s<]/.test(text.slice(index + tag.length, index + tag.length + 200))
    ) {
      const font = /font-family\s*[=:]\s*["']*([^"';,]+)/.exec(text)?.[1];
      refuse(
        file,
        `needs the font ${
          font ? quote(font) : "of its text"
        }, and has none: convert its text to paths`,
      );
    }
  }

  const sizeOf = (part: Element | string, depth: number): number => {
    const element = typeof part === "string" ? named.get(part) : part;
    if (depth > 2 * MAX_NESTING) refuse(file, "has a part that uses itself");
    return element
      ? element.size ??= element.parts.reduce<number>((sum, p) => sum + sizeOf(p, depth + 1), 1)
      : 0;
  };
  if (sizeOf(open[0], 0) > MAX_ELEMENTS) {
    refuse(file, `has more than the limit of ${MAX_ELEMENTS} elements`);
  }
}

/** Puts the images that it names into it, since a decoder is given no files and no network. */
function embedImages(file: LogoFile, text: string): string {
  let spent = 0;
  return text.replaceAll(
    /<(?:\w+:)?image\b[^<>]*>/g,
    (tag) =>
      tag.replace(HREF, (whole, lead, double, single) => {
        const name: string = double ?? single;
        if (/^\s*data:/.test(name)) return whole;
        const image = !/^\w+:\/\/[^/]/.test(name) && file.neighbour(decodeURIComponent(name));
        if (!image) {
          return refuse(file, `needs ${quote(name)}, which is not in its folder: embed it`);
        }
        checkSize({ name: `${file.name}, with its images,`, size: spent += image.size }, MAX_BYTES);
        const bytes = image.read(),
          kind = bytes[0] === 0xff ? "jpeg" : bytes[0] === 0x47 ? "gif" : "png";
        return `${lead}"data:image/${kind};base64,${bytes.toBase64()}"`;
      }),
  );
}
