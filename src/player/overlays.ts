import { Caption } from "../content/caption.ts";
import type { Area } from "../image/area.ts";
import type { Options } from "../options/table.ts";
import type { Painter } from "../paint/painter.ts";
import type { Plan } from "../scene/state.ts";
import { TextPanel } from "../scene/text_panel.ts";

/** What is written over a picture, at the screen's full sharpness. */
export class Overlays {
  readonly caption = new Caption();
  /** For notices and the help, and for the frame rate. */
  readonly header = new TextPanel("top");
  readonly footer = new TextPanel("bottom");

  /** Gets a frame ready. False if it would look like the last one drawn. */
  prepare(area: Area, timeFor: (options: Options) => string): boolean {
    return this.caption.prepare(area, timeFor) || this.header.isStale || this.footer.isStale;
  }

  draw(painter: Painter, area: Area, { options, frame: { scale } }: Plan): void {
    this.caption.draw(painter, area);
    this.header.draw(painter, { options, scale }, this.footer.draw(painter, { options, scale }));
  }
}
