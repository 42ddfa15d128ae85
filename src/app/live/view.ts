import type { Painter } from "../../raster/painter.ts";
import type { HandId } from "../../scene/hands.ts";
import type { PointerAction, WindowListener } from "../../sdl/events.ts";
import type { Run } from "../run.ts";
import { chooseScale } from "../scale.ts";
import { Show } from "../show.ts";
import { WHOLE_STEP } from "./clock.ts";
import { Controls, type Transport } from "./controls.ts";
import type { Pane } from "./pane.ts";

export interface ViewSetup {
  readonly run: Run;
  readonly transport: Transport;
  readonly density: number;
  /** The show to carry on with, or the index of a new one. */
  readonly show: Show | number;
}

/** One show in one window. */
export class View implements WindowListener {
  readonly show: Show;
  readonly controls: Controls;
  readonly #setup: ViewSetup;
  #painter!: Painter;
  #needsFitting = false;

  constructor(readonly pane: Pane, setup: ViewSetup) {
    const { run, show, transport } = setup;
    this.#setup = setup;
    const scale = this.#newPainter();
    const { canvas } = this.#painter;
    this.show = show instanceof Show ? show : new Show(run, canvas, scale, show);
    if (show instanceof Show) show.scene.reshape(canvas, scale);
    this.show.invalidate();
    this.controls = new Controls(run, transport, pane, this.show);
  }

  /** Follows a resize. A burst of them costs only one. */
  fit(): void {
    if (!this.#needsFitting) return;
    this.#needsFitting = false;
    const scale = this.#newPainter();
    this.show.scene.reshape(this.#painter.canvas, scale);
    this.show.invalidate();
  }

  /** Draws and presents a frame, unless it would look like the last. True if it did. */
  present(blend: number): boolean {
    this.show.scene.stage.blend = blend / WHOLE_STEP;
    if (!this.pane.isVisible || !this.show.prepare()) return false;
    const { output } = this.pane.window;
    // A step only adds to a trail, but a frame starts by erasing, which must not be seen.
    output.finish();
    this.show.draw(this.#painter);
    output.present();
    return true;
  }

  reshaped(): void {
    this.#needsFitting = true;
  }

  exposed(): void {
    this.#painter.canvas.damage.addAll();
    this.show.invalidate();
  }

  closed(): void {
    if (!this.#setup.run.options.kiosk) this.#setup.transport.quit();
  }

  key(name: string): void {
    if (this.pane.isOurs) this.controls.press(name);
  }

  mouse(action: PointerAction, x: number, y: number): void {
    this.#handle(action, "mouse", x * this.pane.pixelRatio, y * this.pane.pixelRatio);
  }

  mouseLeft(): void {
    this.show.scene.hands.leave();
  }

  finger(action: PointerAction, id: bigint, x: number, y: number): void {
    const { width, height } = this.#painter.canvas;
    this.#handle(action, id, x * width, y * height);
  }

  #handle(action: PointerAction, hand: HandId, x: number, y: number): void {
    const { hands } = this.show.scene;
    const wasHolding = hands.isHolding;
    hands[action](hand, x, y);
    if (wasHolding || hands.isHolding) this.show.invalidate();
  }

  /** Returns the scale that suits the new size. */
  #newPainter(): number {
    this.#painter = this.pane.newPainter();
    const { canvas } = this.#painter;
    return chooseScale(this.#setup.run.options, canvas, this.#setup.density * this.pane.pixelRatio);
  }
}
