// Lays out an SVG `text` element on straight lines, with the shaping and fonts of our typesetter.
import type { Element } from "@xmldom/xmldom";
import { inVisualOrder } from "../../content/words/bidi.ts";
import { getOrInsert } from "../../get_or_insert.ts";
import type { FontStyle } from "../../image/typesetter.ts";
import type { Font } from "../type/font.ts";
import { type Run, runsOf } from "../type/runs.ts";
import type { Typeface } from "../type/typeface.ts";
import type { SpanFonts } from "./svg_fonts.ts";
import { fontSizeOf, inherited, pixelsOf, viewportOf, withAncestors } from "./svg_inheritance.ts";

const POSITIONS = ["x", "y", "dx", "dy"] as const;
/** Space between the letters would tear these scripts apart, so browsers add none. */
const JOINED = /[\p{sc=Arab}\p{sc=Syrc}\p{sc=Mong}\p{sc=Nkoo}]/u;
const LEFT_TO_RIGHT_MARK = "\u200e";
const RIGHT_TO_LEFT_MARK = "\u200f";

/** One character, with the positions that its element and the ancestors give it. */
interface Character extends Partial<Record<typeof POSITIONS[number], number>> {
  readonly text: string;
  readonly span: Element;
}

/** Lengths are in the SVG's units. On a `textPath`, x is along the path and y is off it. */
export interface PlacedGlyph {
  readonly id: number;
  readonly typeface: Typeface;
  readonly span: Element;
  readonly size: number;
  readonly advance: number;
  readonly x: number;
  readonly y: number;
}

type Pen = { x: number; y: number };
type LoadTypeface = (font: Font, style: FontStyle) => Typeface;

export function layOutText(
  text: Element,
  spans: ReadonlyMap<Element, SpanFonts>,
  load: LoadTypeface,
): PlacedGlyph[] {
  // SVG shapes and anchors each "chunk" by itself. An absolute position or a path starts a chunk.
  const chunks: Character[][] = [];
  for (const character of charactersOf(text, spans)) {
    const last = chunks.at(-1)?.at(-1);
    const continues = last && character.x === undefined && character.y === undefined &&
      textPathOf(last.span) === textPathOf(character.span);
    if (continues) chunks.at(-1)!.push(character);
    else chunks.push([character]);
  }
  const pen = { x: 0, y: 0 };
  return chunks.flatMap((chunk) => layOutChunk(chunk, pen, spans, load));
}

export function textPathOf(span: Element): Element | undefined {
  return withAncestors(span).find(({ localName }) => localName === "textPath");
}

/** The characters that are drawn, with white space collapsed. */
function charactersOf(text: Element, spans: ReadonlyMap<Element, SpanFonts>): Character[] {
  const characters: Character[] = [];
  const keepsSpaces = inherited(text, "xml:space") === "preserve";
  const visit = (span: Element): void => {
    const first = characters.length;
    for (const node of Array.from(span.childNodes)) {
      if (node.nodeType === node.ELEMENT_NODE) visit(node as Element);
      else if (spans.has(span)) {
        for (const text of (node.nodeValue ?? "").replaceAll(/[\t\r\n]/g, " ")) {
          const isExtraSpace = text === " " && (characters.at(-1)?.text ?? " ") === " ";
          if (keepsSpaces || !isExtraSpace) characters.push({ text, span });
        }
      }
    }
    // The nth number of an attribute is for the nth character, unless an inner element gave one.
    for (const name of POSITIONS) {
      const lengths = span.getAttribute(name)?.trim().split(/[\s,]+/) ?? [];
      lengths.slice(0, characters.length - first).forEach((length, i) => {
        const whole = viewportOf(span)[name.endsWith("x") ? 0 : 1];
        characters[first + i][name] ??= pixelsOf(length, fontSizeOf(span), whole);
      });
    }
  };
  visit(text);
  if (!keepsSpaces && characters.at(-1)?.text === " ") characters.pop();
  return characters;
}

/** Moves the pen to the end of the chunk. */
function layOutChunk(
  chunk: readonly Character[],
  pen: Pen,
  spans: ReadonlyMap<Element, SpanFonts>,
  load: LoadTypeface,
): PlacedGlyph[] {
  const [first] = chunk;
  const isOnPath = textPathOf(first.span) !== undefined;
  const isRightToLeft = inherited(first.span, "direction") === "rtl";
  const forwards = isRightToLeft ? -1 : 1;
  const line = (isRightToLeft ? RIGHT_TO_LEFT_MARK : LEFT_TO_RIGHT_MARK) +
    chunk.map(({ text }) => text).join("");

  // Runs are found in the whole line, for the bidi order, once for each list of fonts.
  const found = new Map<Font, Run[]>();
  const runsIn = ({ fonts }: SpanFonts): Run[] =>
    getOrInsert(found, fonts[0], () => runsOf(line, fonts));
  let y = isOnPath ? 0 : first.y ?? pen.y;
  const runs = piecesOf(chunk).flatMap(({ start, end, character: { span, dx = 0, dy = 0 } }) => {
    y += dy;
    return runsIn(spans.get(span)!)
      .filter((run) => run.end > start && run.start < end)
      .sort((a, b) => a.start - b.start)
      .map((run, i) => ({
        ...run,
        start: Math.max(run.start, start),
        end: Math.min(run.end, end),
        gap: i === 0 && start > 1 ? dx : 0,
        span,
        y,
      }));
  });

  let width = 0;
  const glyphs: PlacedGlyph[] = [];
  for (const run of inVisualOrder(runs)) {
    const { span } = run;
    const typeface = load(run.font, spans.get(span)!.style);
    const size = fontSizeOf(span);
    const baseline = run.y + size * baselineShift(span, typeface);
    const shaped = typeface.shape(line, run);
    if (!isRightToLeft) width += run.gap;
    shaped.glyphs.forEach(({ id, cluster, advance, x, y }, i) => {
      const place = { x: width + size * x, y: baseline + size * y };
      glyphs.push({ id, typeface, span, size, advance: size * advance, ...place });
      const endsCluster = shaped.glyphs[i + 1]?.cluster !== cluster;
      if (endsCluster && cluster > 0) width += spacingAfter(line[cluster], span, size);
    });
    width += size * shaped.width - (isRightToLeft ? run.gap : 0);
  }

  const anchor = inherited(first.span, "text-anchor");
  const shareBefore = anchor === "middle" ? 0.5 : Number((anchor === "end") !== isRightToLeft);
  const start = (first.x ?? (isOnPath ? 0 : pen.x)) + (first.dx ?? 0);
  Object.assign(pen, { x: start + forwards * width, y });
  return glyphs.map((glyph) => ({ ...glyph, x: glyph.x + start - shareBefore * width }));
}

/** Where the style or the position changes. Places are in the line, which starts with a mark. */
function piecesOf(
  chunk: readonly Character[],
): { start: number; end: number; character: Character }[] {
  const pieces: ReturnType<typeof piecesOf> = [];
  let start = 1;
  for (const character of chunk) {
    const end = start + character.text.length;
    const last = pieces.at(-1);
    if (last?.character.span === character.span && !character.dx && !character.dy) last.end = end;
    else pieces.push({ start, end, character });
    start = end;
  }
  return pieces;
}

function spacingAfter(character: string, span: Element, size: number): number {
  const valueOf = (name: string): number => pixelsOf(inherited(span, name) ?? "", size, size) ?? 0;
  if (JOINED.test(character)) return 0;
  return valueOf("letter-spacing") + (character === " " ? valueOf("word-spacing") : 0);
}

/** How far below the given y the baseline lies, in ems. */
function baselineShift(span: Element, { ascent, descent }: Typeface): number {
  const shifts: Partial<Record<string, number>> = {
    // Half the height of a usual "x".
    "middle": 0.27,
    "central": (ascent - descent) / 2,
    "hanging": 0.8 * ascent,
    "text-before-edge": ascent,
    "text-after-edge": -descent,
  };
  const name = inherited(span, "alignment-baseline") ?? inherited(span, "dominant-baseline");
  return shifts[name ?? ""] ?? 0;
}
