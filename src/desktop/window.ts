import type { Area, Size } from "../image/area.ts";
import { shellWord } from "../options/reproduce.ts";
import type { RunOptions } from "../options/table.ts";
import type { Painter } from "../paint/painter.ts";
import { markedIfFolder } from "../platform/files/resource_files.ts";
import { collectGarbage } from "../platform/process/garbage.ts";
import { print } from "../platform/process/messages.ts";
import type { PointerAction, WindowListener } from "../platform/sdl/events.ts";
import { pressKey } from "../player/keys.ts";
import type { Player } from "../player/player.ts";
import type { PointerId } from "../player/pointers.ts";
import type { Screen } from "../player/setup.ts";
import { preload } from "../player/preload.ts";
import { replayFlags } from "../player/replay.ts";
import { Projector } from "../present/projector.ts";
import type { Scene } from "../scene/scene.ts";
import type { Surface } from "./display.ts";

/** What a window needs from the run that owns all the windows. */
export interface Run {
  readonly options: RunOptions;
  /** Asynchronous work, which the main loop awaits between frames. */
  readonly tasks: (() => Promise<void>)[];
  /** Pauses or resumes every window. */
  pause(isPaused: boolean): void;
  quit(): void;
}

/** On a Linux console, a frame appears only after this many more frames have been presented. */
const CONSOLE_LAG = 2;

/**
 * Connects a player to one surface, or to several that it spans: passes on input, and presents
 * frames.
 */
export class PlayerWindow implements Screen {
  readonly player: Player;
  readonly projector: Projector;
  readonly #run: Run;
  #painter: Painter | null = null;
  /** The size of each surface in desktop units, and the picture's pixels per desktop unit. */
  #sizes: readonly Size[] = [];
  #pixelRatio = 1;
  #lastScene: Scene;
  #repeatsOwed = 0;
  /** Milliseconds that the last frame spent waiting for a GPU or its display. */
  waitTime = 0;

  constructor(
    readonly surfaces: readonly Surface[],
    run: Run,
    playerFor: (screen: Screen) => Player,
  ) {
    const areas = surfaces.length > 1 ? surfaces.map(({ area }) => area!) : undefined;
    this.#run = run;
    this.projector = Object.assign(
      new Projector(surfaces.map(({ presenters }) => presenters), areas),
      { degrees: run.options.rotate },
    );
    this.player = playerFor(this);
    this.#lastScene = this.player.scene;
    surfaces.forEach((surface, i) => surface.listener = this.#listenerFor(surface, i));
  }

  painter(needsLight: boolean): Painter {
    const { projector, surfaces } = this;
    const painter = projector.painter(needsLight);
    if (painter !== this.#painter) {
      this.#sizes = surfaces.map((surface) => surface.measure());
      const [[x0, y0], [x1, y1]] = [0, 1].map((across) => projector.placeOf(across, 0));
      this.#pixelRatio = Math.hypot((x1 - x0) * painter.width, (y1 - y0) * painter.height) /
        this.#sizes[0].width;
    }
    return this.#painter = painter;
  }

  get density(): number {
    return this.surfaces[0].density * this.#pixelRatio;
  }

  get safeArea(): Area {
    return this.projector.safeArea;
  }

  get isVisible(): boolean {
    return this.surfaces.some(isShown);
  }

  /** Whether the window is shown, but its compositor has not yet asked for the next frame. */
  get isWaiting(): boolean {
    return this.surfaces.some((surface) => isShown(surface) && surface.frames?.isReady === false);
  }

  /**
   * Draws and presents a frame, unless nothing has changed. Returns whether a frame was presented.
   */
  present(): boolean {
    const { player, surfaces, projector } = this;
    if (player.scene !== this.#lastScene) this.#run.tasks.push(collectGarbage);
    this.#lastScene = player.scene;
    this.waitTime = 0;
    if (!this.isVisible || this.isWaiting) return false;
    if (player.prepare()) this.#repeatsOwed = surfaces[0].isConsole ? CONSOLE_LAG : 0;
    else if (this.#repeatsOwed-- > 0) projector.screens.forEach((each) => each.invalidate());
    else return false;
    // Drawing starts by erasing, so wait until the display has read the previous frame. Steps need
    // no such wait, because they only add to the trail.
    for (const presenters of projector.screens) presenters.finish();
    player.draw();
    const shown = surfaces.map(isShown);
    const drawnAt = performance.now();
    surfaces.forEach(({ frames }, i) => shown[i] && frames?.request());
    projector.present((i) => shown[i]);
    this.waitTime = projector.screens[0].kind === "software" ? 0 : performance.now() - drawnAt;
    return true;
  }

  #listenerFor(surface: Surface, index: number): WindowListener {
    const { player, projector } = this;
    const run = this.#run;
    const { presenters } = surface;
    const point = (action: PointerAction, pointer: PointerId, x: number, y: number): void =>
      player.pointers[action](pointer, ...projector.placeOf(x, y, index));
    return {
      // The compositor may be waiting for a picture of the new size.
      reshaped: () => (presenters.resized(), surface.frames?.cancel()),
      exposed: () => (presenters.invalidate(), player.invalidate()),
      closed: () => run.options.kiosk || run.quit(),
      key: (name) => surface.takesKeys && this.#press(name),
      dropped: (path) =>
        surface.takesKeys && !run.options.kiosk && run.tasks.push(() => this.#showLogo(path)),
      mouse: (action, x, y) =>
        point(action, "mouse", x / this.#sizes[index].width, y / this.#sizes[index].height),
      mouseLeft: () => player.pointers.leave(),
      finger: point,
    };
  }

  #press(key: string): void {
    const { player, surfaces } = this;
    const run = this.#run;
    const request = pressKey(player, key);
    run.pause(player.isPaused);
    if (request === "quit") run.quit();
    if (request === "fullscreen" && surfaces.length === 1) surfaces[0].toggleFullscreen?.();
    if (request === "save") {
      run.tasks.push(async () => (await import("./save_picture.ts")).savePicture(player));
    }
    if (request === "print") this.#printCommandLine();
  }

  async #showLogo(path: string): Promise<void> {
    const { player } = this;
    const { sources, assets, warn } = player.setup;
    const dropped = { logo: markedIfFolder(path), model: null, image: null };
    try {
      assets.noteChange(dropped.logo);
      await preload([...sources, player.input, { options: dropped }], assets, false);
      player.amend(dropped);
    } catch (error) {
      warn((error as Error).message);
      player.status.notify("That file cannot be shown as a logo");
    }
  }

  #printCommandLine(): void {
    const flags = replayFlags(this.player, this.#pixelRatio);
    const script = Deno.build.standalone ? null : Deno.mainModule.match(/^file:.*\/cli\.ts$/)?.[0];
    print(`${script ? `deno run -A ${shellWord(script)}` : "attraction"} ${flags}`);
    this.player.status.notify("Command line printed");
  }
}

function isShown({ isVisible, frames }: Surface): boolean {
  return isVisible && frames?.isShown !== false;
}
