// Counts what each frame asks of a GPU, from the calls alone.
import { parseCommandLine } from "../../src/options/argv.ts";
import { EglContext } from "../../src/platform/gl/egl_context.ts";
import { webGlOf } from "../../src/platform/gl/native_gl.ts";
import { CALENDAR } from "../../src/platform/system/calendar.ts";
import { DiskLogos } from "../../src/platform/logos/disk_logos.ts";
import { warn } from "../../src/platform/process/messages.ts";
import { Watcher } from "../../src/platform/files/watcher.ts";
import { AssetCache } from "../../src/player/asset_cache.ts";
import { preload } from "../../src/player/preload.ts";
import { loadLight } from "../../src/player/light_code.ts";
import { Player } from "../../src/player/player.ts";
import { GL } from "../../src/shaders/constants.ts";
import type { Gl } from "../../src/shaders/gl.ts";
import { Shaders } from "../../src/shaders/shaders.ts";

const SIZE = { width: 3840, height: 2160 };
const FRAME_TIME = 1000 / 60;
/** Making a scene can hold a real GPU up. So these frames after a change of scene come late. */
const LATE_FRAMES = [0, 20];
const LATE_GAP = 250;
const TEXEL_BYTES: Record<number, number> = {
  [GL.RGBA8]: 4,
  [GL.RGBA16F]: 8,
  [GL.RGBA32F]: 16,
  [GL.DEPTH24_STENCIL8]: 4,
};

/**
 * A pass is a run of draws into one target. It stores the target, loads it too unless it began with
 * a clear or with blending off, and reads each of its textures once.
 */
class Meter {
  bytes = 0;
  vertices = 0;
  /** The bytes of each texture, and of each framebuffer. Their numbers are counted apart. */
  readonly #textures = new Map<unknown, number>();
  readonly #targets = new Map<unknown, number>([[null, 4 * SIZE.width * SIZE.height]]);
  readonly #enabled = new Set<number>();
  readonly #bound = {
    read: null as unknown,
    draw: null as unknown,
    texture: null as unknown,
    storage: 0,
  };
  #sampled: unknown[] = [];
  #pass: { target: unknown; read: Set<unknown> } | null = null;

  constructor(gl: Gl) {
    const bound = this.#bound;
    const on = <Name extends keyof Gl>(
      name: Name,
      note: (...all: Parameters<Gl[Name]>) => unknown,
    ): void => {
      const real = gl[name] as (...all: unknown[]) => unknown;
      Object.assign(gl, {
        [name]: (...all: Parameters<Gl[Name]>) => (note(...all), real(...all)),
      });
    };
    const attach = (bytes: number): unknown =>
      this.#targets.set(bound.draw, this.#targets.get(bound.draw)! + bytes);
    on("enable", (what) => this.#enabled.add(what));
    on("disable", (what) => this.#enabled.delete(what));
    on("bindTexture", (_, texture) => bound.texture = texture);
    on("uniform1i", () => this.#sampled.push(bound.texture));
    on(
      "texStorage2D",
      (_, __, format, width, height) =>
        this.#textures.set(bound.texture, TEXEL_BYTES[format] * width * height),
    );
    on(
      "renderbufferStorageMultisample",
      (_, samples, format, width, height) =>
        bound.storage = (samples || 1) * TEXEL_BYTES[format] * width * height,
    );
    on("bindFramebuffer", (kind, target) => {
      if (!this.#targets.has(target)) this.#targets.set(target, 0);
      if (kind !== GL.READ_FRAMEBUFFER) bound.draw = target;
      if (kind !== GL.DRAW_FRAMEBUFFER) bound.read = target;
    });
    on("deleteFramebuffer", (target) => this.#targets.delete(target));
    on("framebufferTexture2D", (_, __, ___, texture) => attach(this.#textures.get(texture)!));
    on(
      "framebufferRenderbuffer",
      (_, slot) => slot === GL.COLOR_ATTACHMENT0 && attach(bound.storage),
    );
    on("clear", () => this.#drawInto(false));
    on(
      "blitFramebuffer",
      () => (this.bytes += this.#targets.get(bound.read)!, this.#drawInto(false)),
    );
    on("drawArraysInstanced", (_, __, count, instances) => {
      this.vertices += count * instances;
      if (!this.#enabled.has(GL.RASTERIZER_DISCARD)) this.#drawInto(this.#enabled.has(GL.BLEND));
      this.#sampled = [];
    });
  }

  /** The megabytes and vertices since the last call. */
  take(): [number, number] {
    const counts: [number, number] = [this.bytes / 1e6, this.vertices];
    [this.bytes, this.vertices, this.#pass] = [0, 0, null];
    return counts;
  }

  #drawInto(loads: boolean): void {
    const target = this.#bound.draw;
    if (!this.#pass || this.#pass.target !== target) {
      this.#pass = { target, read: new Set() };
      this.bytes += (loads ? 2 : 1) * this.#targets.get(target)!;
    }
    for (const texture of this.#sampled) {
      if (!this.#pass.read.has(texture)) this.bytes += this.#textures.get(texture)!;
      this.#pass.read.add(texture);
    }
  }
}

// Prints the megabytes, the vertices and the milliseconds of GPU time of each frame.
const [seconds, ...flags] = Deno.args;
const gl = webGlOf(EglContext.offscreen({ width: 16, height: 16 }));
const meter = new Meter(gl);
const shaders = new Shaders(gl, true);
const painter = shaders.newPainter(SIZE);
const sources = [{ options: parseCommandLine(flags).flags }];
const assets = new AssetCache(new DiskLogos(new Watcher(), warn), warn);
await preload(sources, assets, false);
await loadLight();
const player = new Player({ sources, seed: 1, assets, calendar: CALENDAR, warn, isLive: true }, {
  painter: () => painter,
  density: 1,
});

let { scene } = player;
let framesOfScene = Infinity;
const frames = Array.from({ length: Number(seconds) * 60 }, (_, frame) => {
  framesOfScene = player.scene === scene ? framesOfScene + 1 : 0;
  scene = player.scene;
  // Frames seldom fall on steps, so the first comes a part of the way through a step.
  const usualGap = frame === 0 ? 0.4 * FRAME_TIME : FRAME_TIME;
  player.advance(LATE_FRAMES.includes(framesOfScene) ? LATE_GAP : usualGap, () => false);
  if (player.prepare()) player.draw();
  shaders.endFrame();
  gl.finish();
  return [...meter.take(), shaders.gpuTime];
});
console.log(JSON.stringify(frames));
