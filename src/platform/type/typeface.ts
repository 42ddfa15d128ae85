import type { Font as Shaper, SvgPathCommand } from "harfbuzzjs";
import type { FontStyle } from "../../image/typesetter.ts";
import type { Placed } from "../../image/collage.ts";
import { Outline } from "../../image/outline.ts";
import { OPAQUE } from "../../image/pixel.ts";
import { bitmapOf, layersOf, type Transform, transformed } from "./color_glyphs.ts";
import type { Font } from "./font.ts";
import { hb } from "./harfbuzz.ts";
import type { Run } from "./runs.ts";

/** Glyphs, each with its place from the start of their run, and the width of that. All in ems. */
export interface Shaped {
  readonly glyphs: readonly { readonly id: number; readonly x: number; readonly y: number }[];
  readonly width: number;
}

const buffer = new hb.Buffer();

/** A font that has been loaded into HarfBuzz. */
export class Typeface {
  readonly #font: Shaper;
  readonly #isColored: boolean;
  readonly #unitsPerEm: number;
  readonly #paths = new Map<number, SvgPathCommand[]>();

  constructor({ read, index, isColored }: Font, { weight, isItalic }: FontStyle) {
    const face = new hb.Face(new hb.Blob(read()), index);
    this.#font = new hb.Font(face);
    this.#isColored = isColored;
    this.#unitsPerEm = face.upem;
    const axes = { wght: weight, ital: Number(isItalic), slnt: isItalic ? -12 : 0 };
    this.#font.setVariations(
      Object.entries(axes).map(([tag, value]) => new hb.Variation(tag, value)),
    );
  }

  /** The rest of the line is context, by which letters join across runs. */
  shape(line: string, { start, end, level }: Run): Shaped {
    buffer.reset();
    buffer.addText(line, start, end - start);
    buffer.setDirection(level % 2 ? hb.Direction.RTL : hb.Direction.LTR);
    buffer.guessSegmentProperties();
    hb.shape(this.#font, buffer);
    const infos = buffer.getGlyphInfos(), units = this.#unitsPerEm;
    let pen = 0;
    const glyphs = buffer.getGlyphPositions().map(({ xAdvance, xOffset, yOffset }, i) => {
      const x = (pen + xOffset) / units;
      pen += xAdvance;
      return { id: infos[i].codepoint, x, y: -yOffset / units };
    });
    return { glyphs, width: pen / units };
  }

  /** The plain glyphs as one picture, so that no seam shows where letters join, and then any in colour. */
  draw(
    { glyphs }: Shaped,
    start: number,
    size: number,
    color: number,
  ): [plain: Placed, ...colored: Placed[]] {
    const font = this.#font, unit = size / this.#unitsPerEm, plain = new Outline();
    const colored = glyphs.flatMap(({ id, x, y }) => {
      const place: Transform = [unit, 0, 0, -unit, (start + x) * size, y * size];
      const bitmap = this.#isColored && bitmapOf(font, id, place);
      if (bitmap) return bitmap;
      const layers = this.#isColored ? layersOf(font, id, place) : null;
      if (!layers) this.#trace(id, place, plain);
      return layers?.map(({ glyph, transform, pixel }) =>
        this.#trace(glyph, transform, new Outline()).fill(pixel ?? color | OPAQUE)
      ) ?? [];
    });
    return [plain.fill(color | OPAQUE), ...colored];
  }

  #trace(glyph: number, transform: Transform, outline: Outline): Outline {
    if (!this.#paths.has(glyph)) this.#paths.set(glyph, this.#font.glyphToJson(glyph));
    for (const { type, values } of this.#paths.get(glyph)!) {
      const points = values.flatMap((x, i) =>
        i % 2 ? [] : transformed(transform, x, values[i + 1])
      );
      if (type === "M") outline.moveTo(points[0], points[1]);
      else if (type !== "Z") outline.curveTo(points);
    }
    return outline;
  }
}
