import { quote, type Warn } from "../../errors.ts";
import { BASELINE, LINE_BOX, LINE_MARGIN, type SetLine } from "../../logo/formats/decoders.ts";
import { newElement, parseSvg, setAttributes, svgTextOf } from "../../logo/formats/svg_document.ts";
import type { Font } from "../system/font.ts";
import { bytesOf, FontFinder, nameCharacters } from "../system/fonts.ts";
import { type Drawing, pictureOf, withDrawing } from "./resvg.ts";
import { blend } from "../../raster/pixel.ts";

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;
/** These have no shape of their own, so no font is the worse for lacking them. */
const UNSEEN = /[\s\p{Default_Ignorable_Code_Point}]/u;
const SPACE_WIDTH = 0.28;

/** Characters that one font sets. resvg shapes and orders them, but only within one font. */
interface Run {
  readonly font: Font;
  text: string;
}

export async function openTypesetter(
  text: string,
  family: string | null,
  warn: Warn,
): Promise<SetLine> {
  const { fonts, absent } = await new FontFinder().find([family ?? "sans-serif"], {
    isBold: true,
    isItalic: false,
  });
  if (absent) {
    warn(
      `there is no font ${quote(absent)}, so ${
        fonts[0].family
      } stands in: \`fc-list\` names those that there are`,
    );
  }
  const unknown = [...text].filter((c) => !UNSEEN.test(c) && !fonts.some((font) => font.has(c)));
  if (unknown.length > 0) {
    warn(`no font here has ${nameCharacters(unknown)}: install one, such as Noto`);
  }

  return (line, size) => {
    const runs = runsOf(line, fonts);
    if (RIGHT_TO_LEFT.test(line.match(/\p{L}/u)?.[0] ?? "")) runs.reverse();
    const advances = runs.map((run) => advanceOf(run, size)), height = Math.ceil(LINE_BOX * size);
    const width = Math.ceil(advances.reduce((a, b) => a + b, 2 * LINE_MARGIN * size));
    const pixels = new Int32Array(width * height);
    let x = LINE_MARGIN * size;
    runs.forEach((run, i) => {
      const drawn = run.text === " "
        ? []
        : withRun(run, { x, size, width, height }, pictureOf).pixels;
      drawn.forEach((pixel, at) => pixel && (pixels[at] = blend(pixel, pixels[at])));
      x += advances[i];
    });
    return { width, height, pixels };
  };
}

/** A word goes whole to a font that has all of it, if there is one. A space between fonts is a run. */
function runsOf(line: string, fonts: readonly Font[]): Run[] {
  const runs: Run[] = [];
  for (const word of line.split(" ")) {
    const characters = [...word], last = runs.at(-1);
    const suits = (font: Font): boolean => characters.every((c) => UNSEEN.test(c) || font.has(c));
    const whole = last && !/\p{L}/u.test(word) && suits(last.font) ? last.font : fonts.find(suits);
    characters.forEach((character, i) => {
      const run = runs.at(-1),
        font = whole ?? fonts.find((font) => font.has(character)) ?? run?.font ?? fonts[0];
      const space = i === 0 && run ? " " : "";
      if (run?.font === font) run.text += space + character;
      else runs.push(...space ? [{ font, text: space }] : [], { font, text: character });
    });
  }
  return runs;
}

/** resvg tells only where the ink is, but that moves by the advance when the anchor changes ends. */
function advanceOf(run: Run, size: number): number {
  if (run.text === " ") return SPACE_WIDTH * size;
  const [start, end] = ["start", "end"].map((anchor) =>
    withRun(
      run,
      { x: 0, size, width: 1, height: 1, anchor },
      (drawing) => drawing.getBBox()?.x ?? 0,
    )
  );
  return start - end;
}

function withRun<T>(
  { font, text }: Run,
  { x, size, width, height, anchor = "start" }: {
    x: number;
    size: number;
    width: number;
    height: number;
    anchor?: string;
  },
  use: (drawing: Drawing) => T,
): T {
  const root = parseSvg("<svg/>"),
    face = { "font-family": `"${font.family}"`, "font-weight": 700, "font-size": size };
  setAttributes(root, { width, height });
  root.appendChild(
    newElement(root, "text", {
      x,
      y: BASELINE * size,
      fill: "white",
      "text-anchor": anchor,
      ...face,
    }),
  ).textContent = text;
  return withDrawing(svgTextOf(root), {
    font: { fontBuffers: [bytesOf(font)], defaultFontFamily: font.family },
  }, use);
}
