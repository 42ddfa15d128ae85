import { libc } from "../../platform/system/libc.ts";
import { CONSTANTS as LIBC } from "../../platform/system/libc_abi.ts";
import { warn } from "../../platform/system/messages.ts";
import { cString } from "../../platform/system/native.ts";
import type { Options } from "../../options/table.ts";
import type { Painter } from "../../raster/painter.ts";
import type { Presenter } from "./presenter.ts";

const GPU_DEVICES = ["/dev/dri/renderD128", "/dev/dri/renderD129", "/dev/nvidiactl", "/dev/dxg"];

/** False where `auto` has surely no GPU. Loading OpenGL to find out would cost 100 MB for good. */
export function wantsGpu({ renderer }: Options): boolean {
  if (renderer !== "auto") return renderer === "gpu";
  if (Deno.build.os !== "linux" || Deno.env.get("SDL_RENDER_DRIVER")) return true;
  if (/^(1|true)$/i.test(Deno.env.get("LIBGL_ALWAYS_SOFTWARE") ?? "")) return false;
  // Deno lets a program look in /dev only if it has every permission there is.
  return GPU_DEVICES.some((path) => !libc || libc.access(cString(path), LIBC.F_OK) === 0);
}

/** How to open each presenter that a surface has. Null means that there is no GPU worth using. */
export interface Ways {
  shaders?(): Presenter | null;
  renderer?(): Presenter | null;
  software(): Presenter;
}

/** The same news from a second window is not news. */
const told = new Set<string>();

/** The best presenter of a surface that has yet to fail. Shaders are taken up once they are needed. */
export class Presenters {
  readonly #ways: Ways;
  #current: Presenter | null = null;
  #isHeavy = false;
  #hasVsync = true;

  constructor(ways: Ways) {
    this.#ways = ways;
    // SDL's renderer may make the window anew, so it comes before anything else is done to that.
    if (ways.renderer) this.#attempt("renderer", () => this.#open("renderer"));
  }

  get kind(): Presenter["kind"] {
    return this.#current?.kind ?? "software";
  }

  /** Whether the last painter is still the one to draw such a scene with. */
  suits(isHeavy: boolean): boolean {
    if (!this.#current) return false;
    return this.#isHeavy || !isHeavy || (this.kind === "software" && !this.#ways.shaders);
  }

  /** The last one is void. */
  newPainter(isHeavy: boolean): Painter {
    const ways = this.#ways;
    this.#isHeavy ||= isHeavy;
    for (;;) {
      const kind = this.#isHeavy && ways.shaders
        ? "shaders"
        : ways.renderer
        ? "renderer"
        : "software";
      const painter = this.#attempt(kind, () => this.#open(kind)?.newPainter(this.#isHeavy));
      if (painter) return painter;
    }
  }

  present(): void {
    this.#attempt(this.kind, () => this.#current?.present());
  }

  finish(): void {
    this.#current?.finish?.();
  }

  dropVsync(): void {
    this.#hasVsync = false;
    this.#current?.setVsync?.(false);
  }

  close(): void {
    this.#current?.close();
    this.#current = null;
  }

  #open(kind: Presenter["kind"]): Presenter | null {
    const ways = this.#ways;
    if (this.#current?.kind === kind) return this.#current;
    this.close();
    const opened = this.#current = ways[kind]!();
    if (opened) opened.setVsync?.(this.#hasVsync);
    else ways.shaders = ways.renderer = undefined;
    return opened;
  }

  #attempt<T>(kind: Presenter["kind"], work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (kind === "software") throw error;
      const ways = this.#ways, { message } = error as Error;
      this.close();
      // A driver that fails at the simple job is not given the hard one.
      ways.shaders = ways[kind] = undefined;
      if (!told.has(message)) warn(`${message}; drawing in software instead`);
      told.add(message);
    }
  }
}
