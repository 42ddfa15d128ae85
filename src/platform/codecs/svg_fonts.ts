import type { Element } from "@xmldom/xmldom";
import { nameCharacters, quote } from "../../errors.ts";
import type { FontStyle } from "../../image/typesetter.ts";
import { elementsNamed } from "../../logo/formats/svg_document.ts";
import type { Font } from "../type/font.ts";
import { FontFinder } from "../type/fonts.ts";
import { inherited, isShown } from "./svg_inheritance.ts";

/** The scripts that resvg sets correctly. It may join or order other letters wrongly. */
const SIMPLE_SCRIPTS = "Latn Grek Cyrl Armn Geor Hani Hira Kana Hang Zyyy".split(" ")
  .map((script) => `\\p{scx=${script}}`).join("");
/** Also emoji, which resvg cannot draw at all. */
const NEEDS_SHAPING = new RegExp(
  `(?![${SIMPLE_SCRIPTS}])\\p{L}|\\p{Emoji_Presentation}|\\ufe0f`,
  "u",
);

/** The fonts of a `text`, or of an element inside a `text`. */
export interface SpanFonts {
  /** The fonts to try for each character, the best first. */
  readonly fonts: readonly Font[];
  readonly style: FontStyle;
}

/**
 * Turns the text that resvg would draw wrongly into outlines. The other text is given families
 * that there are files of, and those fonts are returned.
 */
export async function prepareText(root: Element, lack: (what: string) => void): Promise<Font[]> {
  const finder = new FontFinder();
  const used = new Set<Font>();
  const toOutline = new Map<Element, Map<Element, SpanFonts>>();
  for (const text of elementsNamed(root, "text")) {
    const spans = new Map<Element, SpanFonts>();
    for (const span of [text, ...elementsNamed(text, "*")]) {
      if (ownText(span) && isShown(span)) spans.set(span, await fontsOf(span, finder, lack));
    }
    if ([...spans].some(needsOurTypesetter)) toOutline.set(text, spans);
    else for (const [span, { fonts }] of spans) nameFamily(span, fonts, used);
  }
  if (toOutline.size > 0) (await import("./svg_text_outlines.ts")).outlineTexts(toOutline, lack);
  return [...used];
}

/** The text directly inside an element. A `title` or `desc` has none that is drawn. */
function ownText(span: Element): string {
  if (!/^(text|tspan|textPath|a)$/.test(span.localName!)) return "";
  return Array.from(span.childNodes, (node) => node.nodeValue ?? "").join("");
}

async function fontsOf(
  span: Element,
  finder: FontFinder,
  lack: (what: string) => void,
): Promise<SpanFonts> {
  const families = (inherited(span, "font-family") ?? "serif").split(",")
    .map((name) => name.trim().replaceAll(/["']/g, ""));
  const style = {
    weight: /bold|^[6-9]00$/.test(inherited(span, "font-weight") ?? "") ? 700 : 400,
    isItalic: /italic|oblique/.test(inherited(span, "font-style") ?? ""),
  };
  const choices = families.map((family) => ({ family, ...style }));
  const { fonts, found } = await finder.find(choices);

  const characters = [...ownText(span).replaceAll(/[\s\p{Default_Ignorable_Code_Point}]/gu, "")];
  if (characters.length > 0 && found !== choices[0]) {
    lack(`the font ${quote(families[0])} (${fonts[0].family} stands in)`);
  }
  const unknown = characters.filter((character) => !fonts.some((font) => font.has(character)));
  if (unknown.length > 0) lack(`${nameCharacters(unknown)}, for which there is no font`);
  return { fonts, style };
}

/** resvg also ignores `direction`, and cannot make a variable font bold. */
function needsOurTypesetter([span, { fonts, style }]: [Element, SpanFonts]): boolean {
  return NEEDS_SHAPING.test(ownText(span)) || inherited(span, "direction") === "rtl" ||
    (style.weight > 400 && fonts[0].isVariable);
}

function nameFamily(span: Element, all: readonly Font[], used: Set<Font>): void {
  const characters = [...ownText(span).replaceAll(/\s/g, "")];
  if (characters.length === 0) return;
  const fonts = all.filter(({ isColored }) => !isColored);
  const chosen = characters.map((character) => fonts.find((font) => font.has(character)));
  for (const font of [fonts[0], ...chosen]) if (font) used.add(font);
  span.setAttribute("font-family", `"${(chosen[0] ?? fonts[0]).family}"`);
}
