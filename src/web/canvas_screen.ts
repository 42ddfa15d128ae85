/// <reference lib="dom" />
import type { Warn } from "../errors.ts";
import type { Size } from "../image/area.ts";
import type { RunOptions } from "../options/table.ts";
import type { Painter } from "../paint/painter.ts";
import type { Screen } from "../player/setup.ts";
import { Presenters } from "../present/presenters.ts";
import { Projector } from "../present/projector.ts";
import { PixelPresenter } from "./present.ts";
import { newContext } from "./scratch_canvas.ts";
import { type Host, WebGlPresenter } from "./webgl.ts";

const MAX_SIDE = 8192;

/** A canvas element as a player's screen: its size in pixels, and the painter that draws on it. */
export class CanvasScreen implements Screen {
  density = 1;
  projector!: Projector;
  #renderer = "";
  #hasPicture = false;

  constructor(readonly host: Host, readonly warn: Warn) {}

  get presenters(): Presenters {
    return this.projector.screens[0];
  }

  painter(needsLight: boolean): Painter {
    return this.projector.painter(needsLight);
  }

  /** False if the GPU has failed, so that the frame has to be drawn again. */
  present(): boolean {
    this.#hasPicture = true;
    return this.projector.present();
  }

  /** Suits the element's pixels and the renderer to the element's size and to the options. */
  follow({ renderer, steps, rotate, geometry }: RunOptions): void {
    // A frame that is asked for by number has to match a screenshot, which is drawn in software.
    this.#useRenderer(renderer === "auto" && steps !== null ? "software" : renderer);
    this.projector.degrees = rotate;

    const element = this.host.context.canvas;
    const { clientWidth, clientHeight } = element;
    this.density = geometry?.size ? 1 : devicePixelRatio;
    const pixelsOf = (length: number): number =>
      Math.max(1, Math.min(Math.round(length * this.density), MAX_SIDE));
    const size = geometry?.size ?? { width: pixelsOf(clientWidth), height: pixelsOf(clientHeight) };
    if (size.width === element.width && size.height === element.height) return;
    this.#resize(size);
    if (geometry?.size) return;
    // An element with no size in CSS takes the size of its pixels, so the two would grow for ever.
    if (element.clientWidth !== clientWidth) element.style.width = `${clientWidth}px`;
    if (element.clientHeight !== clientHeight) element.style.height = `${clientHeight}px`;
  }

  #useRenderer(renderer: RunOptions["renderer"]): void {
    if (renderer === this.#renderer) return;
    this.#renderer = renderer;
    this.projector?.screens[0].close();
    const shaders = (): WebGlPresenter | null => WebGlPresenter.open(this.host, renderer === "gpu");
    const software = (): PixelPresenter => new PixelPresenter(this.host.context);
    const backends = renderer === "software" ? { software } : { shaders, software };
    this.projector = new Projector([new Presenters(backends, this.warn)]);
  }

  /** Sizing a canvas clears it, so the old picture is stretched until the next frame is ready. */
  #resize({ width, height }: Size): void {
    const { context } = this.host;
    const old = this.#hasPicture ? newContext(context.canvas.width, context.canvas.height) : null;
    old?.drawImage(context.canvas, 0, 0);
    Object.assign(context.canvas, { width, height });
    if (old) context.drawImage(old.canvas, 0, 0, width, height);
    this.presenters.resized();
  }
}
