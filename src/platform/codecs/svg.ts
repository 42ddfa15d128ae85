import type { Element } from "@xmldom/xmldom";
import { nameCharacters, quote } from "../../errors.ts";
import type { DrawSvg } from "../../logo/formats/decoders.ts";
import {
  childrenOf,
  elementsNamed,
  parseSvg,
  setAttributes,
  svgTextOf,
} from "../../logo/formats/svg_document.ts";
import type { Picture } from "../../image/picture.ts";
import type { Font } from "../type/font.ts";
import type { FontFinder } from "../type/fonts.ts";
import { drawInTime, type Timed } from "./draw_in_time.ts";
import { pictureOf, withDrawing } from "./resvg.ts";
import { dropFarLayers } from "./svg_far_layers.ts";
import { applyStyles } from "./svg_styles.ts";
import { isQuickToDraw } from "./svg_weight.ts";

type Lack = (what: string) => void;

/** Letters that resvg may join or order wrongly, and emoji, which it cannot draw. */
const COMPLEX =
  /(?![\p{scx=Latn}\p{scx=Grek}\p{scx=Cyrl}\p{scx=Armn}\p{scx=Geor}\p{scx=Hani}\p{scx=Hira}\p{scx=Kana}\p{scx=Hang}\p{sc=Common}])\p{L}|\p{Emoji_Presentation}/gu;
const CURE = "(turn its text into outlines)";

/** resvg draws the SVG of 2011 well. This brings a file of today down to that. */
export async function openSvg(root: Element, lack: Lack): Promise<DrawSvg> {
  applyStyles(root, lack);
  for (const foreign of elementsNamed(root, "foreignObject")) {
    const isSpare = (foreign.parentNode as Element).localName === "switch" &&
      childrenOf(foreign.parentNode as Element).length > 1;
    if (isSpare || !isShown(foreign) || childrenOf(foreign).length === 0) continue;
    lack("its foreignObject, which is HTML (export it as a PNG)");
  }
  for (const ellipse of elementsNamed(root, "ellipse")) {
    // Since SVG 2, a radius that is left out is the other one.
    const [rx, ry] = ["rx", "ry"].map((name) => ellipse.getAttribute(name)?.replace("auto", ""));
    setAttributes(ellipse, { rx: rx || ry || 0, ry: ry || rx || 0 });
  }
  const fonts = await chooseFonts(root, lack);
  const font = {
    fontBuffers: fonts.map((font) => font.read()),
    defaultFontFamily: fonts[0]?.family,
  };

  // Only a heavy one is timed, so that the rest have the same pixels on any machine.
  const isTimed = !isQuickToDraw(root);

  return (view, side) => {
    const text = svgTextOf(view);
    const [width, height] = withDrawing(
      text,
      { font },
      (drawing) => [drawing.width, drawing.height],
    );
    const drawAt = (text: string, side: number): Timed => {
      const fitTo = { mode: width >= height ? "width" : "height", value: side } as const;
      return withDrawing(text, { font, fitTo }, (drawing) => {
        const start = performance.now(), picture = pictureOf(drawing);
        return { picture, side, time: performance.now() - start };
      });
    };
    const draw = (text: string): Picture =>
      isTimed ? drawInTime((side) => drawAt(text, side), side) : drawAt(text, side).picture;
    try {
      return Promise.resolve({ picture: draw(text), width, height });
    } catch {
      const plain = parseSvg(withDrawing(text, { font }, (drawing) => drawing.toString()));
      dropFarLayers(plain);
      return Promise.resolve({ picture: draw(svgTextOf(plain)), width, height });
    }
  };
}

/** Gives each piece of text a family that there is a file of, and returns those files. */
async function chooseFonts(root: Element, lack: Lack): Promise<Font[]> {
  const used = new Set<Font>(), families = new Map<Element, string>();
  let finder: FontFinder | undefined;
  for (
    const element of ["text", "tspan", "textPath", "a"].flatMap((name) => elementsNamed(root, name))
  ) {
    const text = Array.from(element.childNodes, (node) => node.nodeValue ?? "").join("").trim();
    if (!text || !isShown(element)) continue;
    const asked = inherited(element, "font-family")?.split(",").map((name) =>
      name.trim().replaceAll(/["']/g, "")
    );
    const isBold = /bold|^[6-9]00$/.test(inherited(element, "font-weight") ?? "");
    const isItalic = /italic|oblique/.test(inherited(element, "font-style") ?? "");
    const style = { weight: isBold ? 700 : 400, isItalic };
    const choices = (asked ?? ["serif"]).map((family) => ({ family, ...style }));
    finder ??= new (await import("../type/fonts.ts")).FontFinder();
    const { fonts: all, found } = await finder.find(choices),
      fonts = all.filter(({ isColored }) => !isColored);
    if (found !== choices[0]) {
      lack(`the font ${quote(choices[0].family)} (${fonts[0].family} stands in)`);
    }
    if (isBold && fonts[0].isVariable) {
      lack(`the bold of ${fonts[0].family}, a variable font ${CURE}`);
    }
    const complex = text.match(COMPLEX);
    if (complex) lack(`a sure setting of ${nameCharacters(complex)} ${CURE}`);
    const characters = [...text.replaceAll(/\s/g, "")],
      chosen = characters.map((c) => fonts.find((font) => font.has(c)));
    const unknown = characters.filter((character, i) =>
      !chosen[i] && !complex?.includes(character)
    );
    if (unknown.length > 0) lack(`${nameCharacters(unknown)}, for which there is no font`);
    for (const font of [fonts[0], ...chosen]) if (font) used.add(font);
    families.set(element, (chosen[0] ?? fonts[0]).family);
  }
  for (const [element, family] of families) element.setAttribute("font-family", `"${family}"`);
  return [...used];
}

function lineOf(element: Element): Element[] {
  const parent = element.parentNode;
  return parent?.nodeType === element.ELEMENT_NODE
    ? [element, ...lineOf(parent as Element)]
    : [element];
}

function inherited(element: Element, name: string): string | undefined {
  return lineOf(element).map((each) => each.getAttribute(name) ?? "").find((value) =>
    value && value !== "inherit"
  );
}

function isShown(element: Element): boolean {
  return !/hidden|collapse/.test(inherited(element, "visibility") ?? "") &&
    lineOf(element).every((each) =>
      each.getAttribute("display") !== "none" && each.getAttribute("opacity") !== "0"
    );
}
