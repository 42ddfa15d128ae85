// Replaces an SVG's `text` elements by paths, and their emoji by images.
import type { Element } from "@xmldom/xmldom";
import { svgPathProperties } from "svg-path-properties";
import { getOrInsert } from "../../get_or_insert.ts";
import { collage } from "../../image/collage.ts";
import type { FontStyle } from "../../image/typesetter.ts";
import { PastLimit } from "../../logo/formats/logo_file.ts";
import { elementsNamed, linkOf, newElement, setLink } from "../../logo/formats/svg_document.ts";
import { dataUrl, pngOf } from "../../logo/formats/write_png.ts";
import type { Transform } from "../type/color_glyphs.ts";
import type { Font } from "../type/font.ts";
import { Typeface } from "../type/typeface.ts";
import type { SpanFonts } from "./svg_fonts.ts";
import { inherited, pixelsOf, withAncestors } from "./svg_inheritance.ts";
import { layOutText, type PlacedGlyph, textPathOf } from "./svg_text_layout.ts";

const MAX_CHARACTERS = 5000;
/** Pixels to the em for an emoji's image. Many emoji share the pixels of one image this wide. */
const EMOJI_SIZE = 512;
const ALL_EMOJI_SIZE = 4096;
/** What our layout does not do. A value of none, 0 or the like asks for nothing. */
const NOT_APPLIED = [
  "rotate",
  "textLength",
  "baseline-shift",
  "text-decoration",
  "writing-mode",
];
const ASKS_NOTHING = /^(|0(px)?|none|normal|baseline|lr(-tb)?|rl(-tb)?|horizontal-tb)$/;

/** Where a glyph is drawn, from ems to the SVG's units. Null if it is past the end of its path. */
type Place = (glyph: PlacedGlyph) => Transform | null;

export function outlineTexts(
  texts: ReadonlyMap<Element, ReadonlyMap<Element, SpanFonts>>,
  lack: (what: string) => void,
): void {
  const all = [...texts.keys()].map((text) => text.textContent).join("").replaceAll(/\s+/g, " ");
  if (all.length > MAX_CHARACTERS) {
    throw new PastLimit(
      `has more than the limit of ${MAX_CHARACTERS} characters that need shaping`,
    );
  }
  const emojiSize = Math.min(EMOJI_SIZE, ALL_EMOJI_SIZE / Math.sqrt(all.length));
  const load = typefaceCache();
  for (const [text, spans] of texts) {
    for (const span of [text, ...elementsNamed(text, "*")]) {
      const ignored = NOT_APPLIED.filter((name) =>
        !ASKS_NOTHING.test(span.getAttribute(name) ?? "")
      );
      for (const name of ignored) lack(`the ${name} of its text (turn the text into outlines)`);
    }
    const glyphs = layOutText(text, spans, load);
    text.parentNode!.replaceChild(drawingOf(text, glyphs, emojiSize), text);
  }
}

function typefaceCache(): (font: Font, style: FontStyle) => Typeface {
  const caches = new Map<string, Map<Font, Typeface>>();
  return (font, style) => {
    const cache = getOrInsert(caches, JSON.stringify(style), () => new Map<Font, Typeface>());
    return getOrInsert(cache, font, () => new Typeface(font, style));
  };
}

/**
 * Groups that copy the attributes of the `text` and its spans, so that fills and the like apply.
 */
function drawingOf(text: Element, glyphs: readonly PlacedGlyph[], emojiSize: number): Element {
  const groups = new Map([[text, copyAs("g", text)]]);
  const groupOf = (span: Element): Element => {
    if (!groups.has(span)) {
      groups.set(
        span,
        groupOf(span.parentNode as Element).appendChild(copyAs("g", span)) as Element,
      );
    }
    return groups.get(span)!;
  };

  const outlines: string[] = [];
  for (const [span, own] of Map.groupBy(glyphs, (glyph) => glyph.span)) {
    const textPath = textPathOf(span);
    const place = textPath ? alongPath(textPath) : onLine;
    let outline = "";
    for (const glyph of own) {
      const transform = place(glyph);
      if (!transform) continue;
      if (!glyph.typeface.isColored) outline += glyph.typeface.pathData(glyph.id, transform);
      else groupOf(span).appendChild(emojiImage(glyph, transform, emojiSize));
    }
    groupOf(span).appendChild(newElement(text, "path", { "d": outline, "fill-rule": "nonzero" }));
    outlines.push(outline);
  }
  if ((text.parentNode as Element).localName !== "clipPath") return groups.get(text)!;
  // A clipPath may hold shapes, but no groups.
  const path = copyAs("path", text);
  path.setAttribute("d", outlines.join(""));
  return path;
}

function copyAs(name: string, original: Element): Element {
  const attributes = Array.from(original.attributes).filter(({ name }) => !name.includes(":"));
  return newElement(original, name, Object.fromEntries(attributes.map((a) => [a.name, a.value])));
}

function onLine({ size, x, y }: PlacedGlyph): Transform {
  return [size, 0, 0, size, x, y];
}

function alongPath(textPath: Element): Place {
  const track = elementsNamed(withAncestors(textPath).at(-1)!, "path")
    .find((path) => `#${path.getAttribute("id")}` === linkOf(textPath));
  const data = track?.getAttribute("d");
  if (!data) return () => null;
  const path = new svgPathProperties(data);
  const length = path.getTotalLength();
  const offset = pixelsOf(inherited(textPath, "startOffset") ?? "", 0, length) ?? 0;
  return ({ size, advance, x, y }) => {
    // The middle of a glyph lies on the path.
    const middle = offset + x + advance / 2;
    if (middle < 0 || middle > length) return null;
    const point = path.getPropertiesAtLength(middle);
    const { tangentX: cos, tangentY: sin } = point;
    const left = point.x - cos * advance / 2 - sin * y;
    const top = point.y - sin * advance / 2 + cos * y;
    return [size * cos, size * sin, -size * sin, size * cos, left, top];
  };
}

function emojiImage({ id, typeface, span }: PlacedGlyph, place: Transform, size: number): Element {
  const alone = { glyphs: [{ id, cluster: 0, x: 0, y: 0, advance: 0 }], width: 0 };
  const picture = collage(typeface.draw(alone, 0, size, 0));
  const image = newElement(span, "image", {
    x: picture.left / size,
    y: picture.top / size,
    width: picture.width / size,
    height: picture.height / size,
    transform: `matrix(${place.join(" ")})`,
  });
  if (picture.pixels.length > 0) setLink(image, dataUrl("PNG", pngOf(picture)));
  return image;
}
