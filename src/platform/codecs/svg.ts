import type { Element } from "@xmldom/xmldom";
import type { Picture } from "../../image/picture.ts";
import type { DrawSvg } from "../../logo/formats/decoders.ts";
import {
  childrenOf,
  elementsNamed,
  parseSvg,
  setAttributes,
  svgTextOf,
} from "../../logo/formats/svg_document.ts";
import { pictureOf, withDrawing } from "./resvg.ts";
import { affordableSide } from "./svg_cost.ts";
import { dropFarLayers } from "./svg_far_layers.ts";
import { isShown } from "./svg_inheritance.ts";
import { applyStyles } from "./svg_styles.ts";

/** resvg draws SVG 1.1 well. This rewrites a file that uses newer features, and then draws it. */
export async function openSvg(root: Element, lack: (what: string) => void): Promise<DrawSvg> {
  applyStyles(root, lack);
  if (elementsNamed(root, "foreignObject").some(isMissed)) {
    lack("its foreignObject, which is HTML (export it as a PNG)");
  }
  for (const ellipse of elementsNamed(root, "ellipse")) {
    // Since SVG 2, a radius that is left out equals the other radius.
    const [rx, ry] = ["rx", "ry"].map((name) => ellipse.getAttribute(name)?.replace("auto", ""));
    setAttributes(ellipse, { rx: rx || ry || 0, ry: ry || rx || 0 });
  }
  const hasText = elementsNamed(root, "text").length > 0;
  const fonts = hasText ? await (await import("./svg_fonts.ts")).prepareText(root, lack) : [];
  const font = {
    fontBuffers: fonts.map((font) => font.read()),
    defaultFontFamily: fonts[0]?.family,
  };

  return (view, side) => {
    const text = svgTextOf(view);
    const { width, height, plain } = withDrawing(text, { font }, (drawing) => ({
      width: drawing.width,
      height: drawing.height,
      plain: parseSvg(drawing.toString()),
    }));
    const mode = width >= height ? "width" : "height";
    const fitTo = { mode, value: affordableSide(plain, side) } as const;
    let picture: Picture;
    try {
      picture = withDrawing(text, { font, fitTo }, pictureOf);
    } catch {
      dropFarLayers(plain);
      picture = withDrawing(svgTextOf(plain), { font, fitTo }, pictureOf);
    }
    return Promise.resolve({ picture, width, height });
  };
}

/** Whether leaving a `foreignObject` out changes the picture. A `switch` may offer a fallback. */
function isMissed(foreign: Element): boolean {
  const parent = foreign.parentNode as Element;
  const hasFallback = parent.localName === "switch" && childrenOf(parent).length > 1;
  return !hasFallback && isShown(foreign) && childrenOf(foreign).length > 0;
}
