import type { Framebuffer } from "../../present/framebuffer.ts";
import type { Painter } from "../../paint/painter.ts";
import { SoftwarePainter } from "../../software/software_painter.ts";
import type { Presenter } from "../../present/presenters.ts";

/** Paints in memory that the display can read, and presents what changed. */
export class SoftwarePresenter implements Presenter {
  readonly kind = "software";
  readonly #open: () => Framebuffer;
  #framebuffer: Framebuffer | null = null;

  /** `open` makes a framebuffer of the window's current size. */
  constructor(open: () => Framebuffer) {
    this.#open = open;
  }

  newPainter(): Painter {
    this.close();
    this.#framebuffer = this.#open();
    return new SoftwarePainter(this.#framebuffer.canvas);
  }

  present(): void {
    if (!this.#framebuffer) return;
    const { damage } = this.#framebuffer.canvas;
    this.#framebuffer.show(damage.rects, damage.listRects());
    damage.clear();
  }

  invalidate(): void {
    this.#framebuffer?.canvas.damage.addAll();
  }

  finish(): void {
    this.#framebuffer?.finish();
  }

  close(): void {
    this.#framebuffer?.close();
    this.#framebuffer = null;
  }
}
