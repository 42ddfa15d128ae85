import type { Font as Shaper, SvgPathCommand } from "harfbuzzjs";
import { getOrInsert } from "../../get_or_insert.ts";
import type { FontStyle } from "../../image/typesetter.ts";
import type { Placed } from "../../image/collage.ts";
import { Outline } from "../../image/outline.ts";
import { OPAQUE } from "../../image/pixel.ts";
import { bitmapOf, layersOf, type Transform, transformed } from "./color_glyphs.ts";
import type { Font } from "./font.ts";
import { hb } from "./harfbuzz.ts";
import type { Run } from "./runs.ts";

/** A glyph's position is relative to the start of its run. Lengths are in ems. */
interface Glyph {
  readonly id: number;
  /** Where in the line its letter starts. A letter and its marks share this. */
  readonly cluster: number;
  readonly x: number;
  readonly y: number;
  readonly advance: number;
}

/** The glyphs of a run, from the left, and the run's width in ems. */
export interface Shaped {
  readonly glyphs: readonly Glyph[];
  readonly width: number;
}

const buffer = new hb.Buffer();

/** A font that has been loaded into HarfBuzz. */
export class Typeface {
  readonly isColored: boolean;
  /** How far the font reaches above and below the baseline, in ems. */
  readonly ascent: number;
  readonly descent: number;
  readonly #font: Shaper;
  readonly #unitsPerEm: number;
  readonly #paths = new Map<number, SvgPathCommand[]>();

  constructor({ read, index, isColored }: Font, { weight, isItalic }: FontStyle) {
    const face = new hb.Face(new hb.Blob(read()), index);
    this.#font = new hb.Font(face);
    this.isColored = isColored;
    this.#unitsPerEm = face.upem;
    const axes = { wght: weight, ital: Number(isItalic), slnt: isItalic ? -12 : 0 };
    this.#font.setVariations(
      Object.entries(axes).map(([tag, value]) => new hb.Variation(tag, value)),
    );
    const { ascender, descender } = this.#font.hExtents();
    this.ascent = ascender / face.upem;
    this.descent = -descender / face.upem;
  }

  /** The rest of the line is context, by which letters join across runs. */
  shape(line: string, { start, end, level }: Run): Shaped {
    buffer.reset();
    buffer.addText(line, start, end - start);
    buffer.setDirection(level % 2 ? hb.Direction.RTL : hb.Direction.LTR);
    buffer.guessSegmentProperties();
    hb.shape(this.#font, buffer);
    const infos = buffer.getGlyphInfos();
    const units = this.#unitsPerEm;
    let pen = 0;
    const glyphs = buffer.getGlyphPositions().map(({ xAdvance, xOffset, yOffset }, i) => {
      const x = (pen + xOffset) / units;
      pen += xAdvance;
      const { codepoint: id, cluster } = infos[i];
      return { id, cluster, x, y: -yOffset / units, advance: xAdvance / units };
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
    const font = this.#font;
    const unit = size / this.#unitsPerEm;
    const plain = new Outline();
    const colored = glyphs.flatMap(({ id, x, y }) => {
      const place: Transform = [unit, 0, 0, -unit, (start + x) * size, y * size];
      const bitmap = this.isColored && bitmapOf(font, id, place);
      if (bitmap) return bitmap;
      const layers = this.isColored ? layersOf(font, id, place) : null;
      if (!layers) this.#trace(id, place, plain);
      return layers?.map(({ glyph, transform, pixel }) =>
        this.#trace(glyph, transform, new Outline()).fill(pixel ?? color | OPAQUE)
      ) ?? [];
    });
    return [plain.fill(color | OPAQUE), ...colored];
  }

  /** A glyph's outline as SVG path data. The transform starts from ems, with y downwards. */
  pathData(glyph: number, [xx, yx, xy, yy, dx, dy]: Transform): string {
    const unit = 1 / this.#unitsPerEm;
    const transform: Transform = [xx * unit, yx * unit, -xy * unit, -yy * unit, dx, dy];
    return this.#commands(glyph, transform).map(({ type, values }) => type + values.join(" "))
      .join("");
  }

  #trace(glyph: number, transform: Transform, outline: Outline): Outline {
    for (const { type, values } of this.#commands(glyph, transform)) {
      if (type === "M") outline.moveTo(values[0], values[1]);
      else if (type !== "Z") outline.curveTo(values);
    }
    return outline;
  }

  #commands(glyph: number, transform: Transform): SvgPathCommand[] {
    const path = getOrInsert(this.#paths, glyph, () => this.#font.glyphToJson(glyph));
    return path.map(({ type, values }) => ({
      type,
      values: values.flatMap((x, i) => i % 2 ? [] : transformed(transform, x, values[i + 1])),
    }));
  }
}
