import { OPAQUE, premultiply } from "../image/pixel.ts";
import { GLYPH_ADVANCE, GLYPH_LINE, glyphSprite } from "../paint/glyphs.ts";
import { type Painter, SUBPIXELS } from "../paint/painter.ts";
import type { Sprite } from "../paint/sprite.ts";
import type { SceneState } from "../scene/state.ts";

/** Screen pixels per unit of the font's grid, at scale 1. */
const FONT_UNIT = 1.5;
const PANEL_OPACITY = 200;

/** Lines of text on a translucent panel, in a left-hand corner. */
export class TextPanel {
  /** Whether the text has changed since it was drawn. */
  isStale = false;
  readonly #corner: "top" | "bottom";
  readonly #glyphs = new Map<string, Sprite>();
  #lines: readonly string[] = [];
  #columns = 0;
  #unit = 0;

  constructor(corner: "top" | "bottom") {
    this.#corner = corner;
  }

  /** Replaces the text. An empty list hides the panel. */
  show(lines: readonly string[]): void {
    if (lines === this.#lines || lines.length + this.#lines.length === 0) return;
    this.isStale ||= lines.join("\n") !== this.#lines.join("\n");
    this.#lines = lines;
    this.#columns = Math.max(0, ...lines.map((line) => line.length));
  }

  /**
   * `taken` is the height in pixels used by the panel at the other edge, which this panel avoids.
   * Returns the height that this panel uses.
   */
  draw(painter: Painter, state: Pick<SceneState, "options" | "scale">, taken = 0): number {
    const lines = this.#lines;
    this.isStale = false;
    if (lines.length === 0) return 0;
    const { scale, options } = state;
    const room = this.#corner === "top" ? painter.height - taken : painter.height / 2;
    const unit = Math.min(
      FONT_UNIT * Math.max(scale, 1),
      painter.width / ((this.#columns + 4) * GLYPH_ADVANCE),
      room / ((lines.length + 2) * GLYPH_LINE),
    );
    if (unit !== this.#unit) this.#glyphs.clear();
    this.#unit = unit;

    const advance = Math.round(GLYPH_ADVANCE * unit);
    const leading = Math.floor(GLYPH_LINE * unit);
    const width = (this.#columns + 2) * advance, height = lines.length * leading + advance;
    const top = this.#corner === "top" ? advance : painter.height - height - advance;
    painter.rect(advance, top, width, height, premultiply(options.background, PANEL_OPACITY));
    for (let row = 0; row < lines.length; row++) {
      const y = (top + advance / 2 + (row + 0.5) * leading) * SUBPIXELS | 0;
      for (let column = 0; column < lines[row].length; column++) {
        const x = (column + 2.5) * advance * SUBPIXELS | 0;
        painter.sprite(this.#glyph(lines[row][column]), x, y, options.foreground | OPAQUE);
      }
    }
    return height + advance;
  }

  #glyph(character: string): Sprite {
    let glyph = this.#glyphs.get(character);
    if (!glyph) this.#glyphs.set(character, glyph = glyphSprite(character, this.#unit));
    return glyph;
  }
}
