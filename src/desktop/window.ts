import { shellWord } from "../options/reproduce.ts";
import type { Options } from "../options/table.ts";
import { logoPathOf } from "../options/traits.ts";
import { markedIfFolder } from "../platform/system/resource_files.ts";
import type { PointerAction, WindowListener } from "../platform/sdl/events.ts";
import { collectGarbage } from "../platform/system/garbage.ts";
import { pressKey } from "../player/keys.ts";
import type { Player, Screen } from "../player/player.ts";
import { needOf } from "../player/subjects.ts";
import type { Painter } from "../raster/painter.ts";
import { Rotation } from "../raster/rotation.ts";
import type { Scene } from "../scene/scene.ts";
import { savePicture } from "./save_picture.ts";
import type { Surface } from "./display.ts";

/** What one window may ask of the run that it is part of. */
export interface Run {
  readonly options: Options;
  /** Work that has to be awaited, for the main loop to do between two frames. */
  readonly tasks: (() => Promise<void>)[];
  /** Pauses every window, or lets them all go on. */
  pause(isPaused: boolean): void;
  quit(): void;
}

/** One player on one surface: it passes input in, and frames out. */
export class PlayerWindow implements WindowListener, Screen {
  readonly player: Player;
  readonly rotation: Rotation;
  readonly #run: Run;
  #painter: Painter | null = null;
  /** Its size in the desktop's units, and the pixels to each of those. */
  #size = { width: 1, height: 1 };
  #pixelRatio = 1;
  #lastScene: Scene;
  /** Milliseconds that the last frame spent waiting for a GPU or its display. */
  waitTime = 0;

  constructor(readonly surface: Surface, run: Run, playerFor: (screen: Screen) => Player) {
    this.#run = run;
    this.rotation = Object.assign(new Rotation(surface.presenters), {
      degrees: run.options.rotate,
    });
    this.player = playerFor(this);
    this.#lastScene = this.player.scene;
    surface.listener = this;
  }

  painter(needsLight: boolean): Painter {
    const painter = this.rotation.painter(needsLight);
    if (painter !== this.#painter) {
      const { width, height } = this.#size = this.surface.measure();
      this.#pixelRatio = (painter.width + painter.height) / (width + height);
    }
    return this.#painter = painter;
  }

  get density(): number {
    return this.surface.density * this.#pixelRatio;
  }

  get isVisible(): boolean {
    return this.surface.isVisible && this.surface.frames?.isShown !== false;
  }

  /** Whether a compositor that shows it has yet to ask for another frame. */
  get isWaiting(): boolean {
    return this.isVisible && this.surface.frames?.isReady === false;
  }

  /** Draws and presents a frame, unless it would look like the last. True if it did. */
  present(): boolean {
    const { player, surface: { presenters } } = this;
    if (player.scene !== this.#lastScene) this.#run.tasks.push(collectGarbage);
    this.#lastScene = player.scene;
    this.waitTime = 0;
    if (!this.isVisible || this.isWaiting || !player.prepare()) return false;
    // A step only adds to a trail, but a frame starts by erasing, which must not be seen.
    presenters.finish();
    player.draw();
    this.surface.frames?.request();
    const drawnAt = performance.now();
    this.rotation.present();
    this.waitTime = presenters.kind === "software" ? 0 : performance.now() - drawnAt;
    return true;
  }

  reshaped(): void {
    this.surface.presenters.resized();
    // The compositor may be waiting for a picture of the new size.
    this.surface.frames?.cancel();
  }

  exposed(): void {
    this.surface.presenters.invalidate();
    this.player.invalidate();
  }

  closed(): void {
    if (!this.player.options.kiosk) this.#run.quit();
  }

  key(name: string): void {
    const { player, surface } = this, run = this.#run;
    const request = surface.takesKeys ? pressKey(player, name) : null;
    run.pause(player.isPaused);
    if (request === "quit") run.quit();
    if (request === "fullscreen") surface.toggleFullscreen?.();
    if (request === "save") run.tasks.push(() => savePicture(player));
    if (request === "print") this.#printCommandLine();
  }

  dropped(path: string): void {
    if (this.surface.takesKeys && !this.player.options.kiosk) {
      this.#run.tasks.push(() => this.#showLogo(path));
    }
  }

  mouse(action: PointerAction, x: number, y: number): void {
    this.player.pointers[action](
      "mouse",
      ...this.rotation.placeOf(x / this.#size.width, y / this.#size.height),
    );
  }

  mouseLeft(): void {
    this.player.pointers.leave();
  }

  finger(action: PointerAction, id: number, x: number, y: number): void {
    this.player.pointers[action](id, ...this.rotation.placeOf(x, y));
  }

  async #showLogo(path: string): Promise<void> {
    const { player } = this, { setup } = player;
    try {
      const settings = setup.settings.withLogo(markedIfFolder(path));
      setup.library.noteChange(logoPathOf(settings.options)!);
      await setup.library.load(
        needOf(settings.entryFor(settings.presets[0] ?? null), 0, setup.library),
      );
      player.update({ ...setup, settings });
    } catch (error) {
      setup.warn((error as Error).message);
      player.status.notify("That file cannot be shown as a logo");
    }
  }

  #printCommandLine(): void {
    const flags = this.player.flags(this.#pixelRatio);
    const script = Deno.build.standalone ? null : Deno.mainModule.match(/^file:.*\/cli\.ts$/)?.[0];
    console.log(`${script ? `deno run -A ${shellWord(script)}` : "attraction"} ${flags}`);
    this.player.status.notify("Command line printed");
  }
}
