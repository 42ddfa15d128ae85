import { shellWord } from "../options/reproduce.ts";
import type { PointerAction, WindowListener } from "../platform/sdl/events.ts";
import { collectGarbage } from "../platform/system/garbage.ts";
import { pressKey } from "../player/keys.ts";
import type { Player } from "../player/player.ts";
import type { Canvas } from "../raster/canvas.ts";
import type { Painter } from "../raster/painter.ts";
import type { Scene } from "../scene/scene.ts";
import type { Presenter } from "./present/presenter.ts";
import { savePicture } from "./save_picture.ts";
import type { Surface } from "./display.ts";
import type { Windows } from "./windows.ts";

/** One player on one surface: it passes input in, and frames out. */
export class PlayerWindow implements WindowListener {
  readonly player: Player;
  readonly #windows: Windows;
  #painter!: Painter;
  /** Pixels per unit of the desktop. */
  #pixelRatio = 1;
  #needsFitting = false;
  #lastScene: Scene;

  constructor(
    readonly surface: Surface,
    windows: Windows,
    playerFor: (canvas: Canvas, density: number) => Player,
  ) {
    this.#windows = windows;
    this.player = playerFor(...this.#newCanvas());
    this.#lastScene = this.player.scene;
    surface.listener = this;
  }

  get isVisible(): boolean {
    return this.surface.isVisible && this.surface.frames?.isShown !== false;
  }

  /** Whether a compositor that shows it has yet to ask for another frame. */
  get isWaiting(): boolean {
    return this.isVisible && this.surface.frames?.isReady === false;
  }

  get renderer(): Presenter["kind"] {
    return this.surface.presenter.kind;
  }

  /** Draws and presents a frame, unless it would look like the last. True if it did. */
  present(): boolean {
    const { player, surface: { presenter } } = this;
    if (player.scene !== this.#lastScene) this.#windows.tasks.push(collectGarbage);
    this.#lastScene = player.scene;
    if (!this.isVisible || this.isWaiting || !player.prepare()) return false;
    // A step only adds to a trail, but a frame starts by erasing, which must not be seen.
    presenter.finish();
    player.draw(this.#painter);
    this.surface.frames?.request();
    presenter.present();
    return true;
  }

  /** Follows a resize. A burst of them costs only one. */
  fit(): void {
    if (this.#needsFitting) this.player.resize(...this.#newCanvas());
    this.#needsFitting = false;
  }

  reshaped(): void {
    this.#needsFitting = true;
    // The compositor may be waiting for a picture of the new size.
    this.surface.frames?.cancel();
  }

  exposed(): void {
    this.#painter.canvas.damage.addAll();
    this.player.invalidate();
  }

  closed(): void {
    if (!this.player.options.kiosk) this.#windows.quit();
  }

  key(name: string): void {
    const { player, surface } = this, windows = this.#windows;
    const request = surface.takesKeys ? pressKey(player, name) : null;
    for (const other of windows.all) other.player.isPaused = player.isPaused;
    if (request === "quit") windows.quit();
    if (request === "fullscreen") surface.toggleFullscreen?.();
    if (request === "save") windows.tasks.push(() => savePicture(player));
    if (request === "print") this.#printCommandLine();
  }

  dropped(path: string): void {
    if (this.surface.takesKeys && !this.player.options.kiosk) {
      this.#windows.tasks.push(() => this.#showLogo(path));
    }
  }

  mouse(action: PointerAction, x: number, y: number): void {
    this.player.pointers[action]("mouse", x * this.#pixelRatio, y * this.#pixelRatio);
  }

  mouseLeft(): void {
    this.player.pointers.leave();
  }

  finger(action: PointerAction, id: number, x: number, y: number): void {
    const { width, height } = this.#painter.canvas;
    this.player.pointers[action](id, x * width, y * height);
  }

  async #showLogo(path: string): Promise<void> {
    const { player } = this, { setup } = player;
    try {
      const settings = setup.settings.withLogo(path);
      const logo = await (await import("../platform/system/load_logo.ts")).loadLogo(
        settings.options,
      );
      player.change({ ...setup, settings, logo });
    } catch (error) {
      setup.warn((error as Error).message);
      player.notify("That file cannot be shown as a logo");
    }
  }

  #newCanvas(): [canvas: Canvas, density: number] {
    const { surface } = this, { canvas } = this.#painter = surface.presenter.newPainter();
    this.#pixelRatio = canvas.width / surface.measure().width;
    return [canvas, surface.density * this.#pixelRatio];
  }

  #printCommandLine(): void {
    const flags = this.player.flags(this.#pixelRatio);
    const script = Deno.build.standalone ? null : Deno.mainModule.match(/^file:.*\/cli\.ts$/)?.[0];
    console.log(`${script ? `deno run -A ${shellWord(script)}` : "attraction"} ${flags}`);
    this.player.notify("Command line printed");
  }
}
