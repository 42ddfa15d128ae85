import type { Size } from "../image/area.ts";
import type { Picture } from "../image/picture.ts";
import { OPAQUE, swapRedAndBlue, WHITE } from "../image/pixel.ts";
import type { Light, LightStyle } from "../paint/light.ts";
import {
  type Band,
  type Cover,
  type Layers,
  type RenderTarget,
  spriteEdges,
} from "../paint/painter.ts";
import type { Projection } from "../paint/projection.ts";
import { BLANK, type Sprite } from "../paint/sprite.ts";
import type { TrailColors } from "../paint/trail_colors.ts";
import type { TrailLayer } from "../paint/trail_layer.ts";
import type { Swarm } from "../physics/swarm.ts";
import { Canvas } from "../software/canvas.ts";
import { SoftwareTrail } from "../software/software_trail.ts";
import { GL } from "./constants.ts";
import type { Device } from "./device.ts";
import { GpuHalo } from "./gpu_halo.ts";
import { GpuLight } from "./gpu_light.ts";
import { GpuSwarm } from "./gpu_swarm.ts";
import type { Uniforms } from "./program.ts";
import type { Manner, QuadBatch } from "./quad_batch.ts";
import { blit, clear, Offscreen, type Target } from "./target.ts";
import { Texture } from "./texture.ts";

/** A trail's changes are uploaded in at most this many rectangles. */
const UPLOADS = 4;

/** Paints with the shaders. */
export class ShaderPainter implements RenderTarget {
  readonly width: number;
  readonly height: number;
  readonly strength = { pixels: Infinity, grains: 4 };
  readonly #device: Device;
  readonly #batch: QuadBatch;
  #target: Target;
  /** Holds the incoming frame of a cross-fade. */
  #faded: Offscreen | null = null;
  /** Opaque trails are rasterised on this software canvas, and then uploaded. */
  #canvas: Canvas | null = null;
  #trailTexture: Texture | null = null;
  #halo: GpuHalo | null = null;
  /**
   * Layers are deferred until something is drawn over them, so that a halo can share their pass.
   */
  #waiting: Layers<GpuLight> | null = null;
  #pixels: Int32Array | null = null;

  constructor(device: Device, batch: QuadBatch, { width, height }: Size, isOffscreen: boolean) {
    this.width = width;
    this.height = height;
    this.#device = device;
    this.#batch = batch;
    this.#target = isOffscreen
      ? new Offscreen(device.gl, width, height)
      : { width, height, framebuffer: null };
  }

  newTrail(colors: TrailColors): TrailLayer {
    return new SoftwareTrail(this.#canvas ??= new Canvas(this.width, this.height), colors);
  }

  newLight(style: LightStyle): Light {
    return new GpuLight(this.#device, this, style);
  }

  newSwarm(count: number): Swarm {
    return new GpuSwarm(this.#device, count);
  }

  newTarget(size: Size): RenderTarget {
    return new ShaderPainter(this.#device, this.#batch, size, true);
  }

  magnify(target: ShaderPainter): void {
    target.#flush();
    blit(this.#device.gl, target.#target, this.#target);
  }

  project(target: ShaderPainter, { origin, across, down }: Projection): void {
    target.#flush();
    this.#device.cover("project", {
      frame: (target.#target as Offscreen).texture!,
      origin,
      across,
      down,
    }, this.#target);
  }

  endFrame(): void {
    this.#flush();
  }

  begin(layers: Layers<GpuLight>): void {
    this.#flush();
    this.#waiting = layers;
  }

  sprite(sprite: Sprite, x: number, y: number, tint: number, manner: Manner = "plain"): void {
    this.#quads.add(
      this.#target,
      spriteEdges(sprite, x, y),
      this.#batch.regionOf(sprite),
      tint,
      manner,
    );
  }

  addLight(light: GpuLight): void {
    this.#flush();
    const uniforms = uniformsOf([light]);
    this.#toneMap({ ...uniforms, cells: uniforms.light, amount: 0 }, light.style.isSubtractive);
  }

  silhouette(sprite: Sprite, x: number, y: number, tint: number, band?: Band): void {
    this.sprite(sprite, x, y, tint, band ?? "silhouette");
  }

  reveal(sprite: Sprite, x: number, y: number, tint: number, cover: Cover<GpuLight>): void {
    this.sprite(sprite, x, y, tint, cover);
  }

  fadeTo(opacity: number, draw: () => void): void {
    const own = this.#target;
    const next = this.#faded ??= new Offscreen(this.#device.gl, this.width, this.height);
    this.#flush();
    this.#target = next;
    draw();
    this.#flush();
    this.#target = own;
    this.#device.cover("overlay", { frame: next.texture!, opacity }, own, "over");
  }

  bloom(amount: number, background: number, isSubtractive: boolean): void {
    const halo = this.#halo ??= new GpuHalo(this.#device, this);
    const layers = this.#waiting;
    if (layers && !layers.trail && layers.lights.length > 0) {
      return this.#showLayers({
        ...halo.make(this.#target, uniformsOf(layers.lights), background, isSubtractive),
        amount,
      });
    }
    this.#flush();
    this.#toneMap(
      { ...halo.make(this.#target, null, background, isSubtractive), amount },
      isSubtractive,
    );
  }

  rect(x: number, y: number, width: number, height: number, pixel: number): void {
    this.#quads.add(
      this.#target,
      [x, y, x + width, y + height],
      this.#batch.regionOf(BLANK),
      pixel,
    );
  }

  readBack(): Picture {
    const { gl } = this.#device;
    const { width, height } = this;
    const pixels = this.#pixels ??= new Int32Array(width * height);
    this.#flush();
    gl.bindFramebuffer(GL.FRAMEBUFFER, this.#target.framebuffer);
    gl.readPixels(0, 0, width, height, GL.RGBA, GL.UNSIGNED_BYTE, new Uint8Array(pixels.buffer));
    // OpenGL's rows go from the bottom up.
    for (let top = 0, bottom = (height - 1) * width; top <= bottom; top += width, bottom -= width) {
      for (let x = 0; x < width; x++) {
        const upper = pixels[top + x];
        pixels[top + x] = swapRedAndBlue(pixels[bottom + x]) | OPAQUE;
        pixels[bottom + x] = swapRedAndBlue(upper) | OPAQUE;
      }
    }
    return { width, height, pixels };
  }

  dispose(): void {
    if (this.#target instanceof Offscreen) this.#target.dispose();
    for (const part of [this.#trailTexture, this.#halo, this.#faded]) part?.dispose();
  }

  get #quads(): QuadBatch {
    if (this.#waiting) this.#showLayers();
    return this.#batch;
  }

  #flush(): void {
    this.#quads.flush();
  }

  #showLayers(halo?: Uniforms): void {
    const { background, trail, lights } = this.#waiting!;
    this.#waiting = null;
    clear(this.#device.gl, this.#target, background);
    if (trail) this.#showTrail(trail);
    if (lights.length === 0) return;
    const uniforms = uniformsOf(lights);
    this.#toneMap(
      halo ?? { ...uniforms, cells: uniforms.light, amount: 0 },
      lights[0].style.isSubtractive,
    );
  }

  #toneMap(uniforms: Uniforms, isSubtractive: boolean): void {
    this.#device.cover("toneMap", uniforms, this.#target, isSubtractive ? "darken" : "lighten");
  }

  #showTrail(trail: TrailLayer): void {
    const canvas = this.#canvas!;
    const { width, height, pixels, damage } = canvas;
    const texture = this.#trailTexture ??= new Texture(this.#device.gl, width, height);
    canvas.refresh(trail);
    damage.forEachBand(UPLOADS, (x, y, columns, rows) => {
      texture.upload(pixels.subarray(y * width + x), [x, y, columns, rows], width);
    });
    damage.clear();
    this.#quads.add(this.#target, [0, 0, width, height], [texture, 0, 0, 1, 1], WHITE | OPAQUE);
    this.#flush();
  }
}

/** A scene has one light, or two. */
function uniformsOf([first, second]: readonly GpuLight[]): Uniforms {
  const softened = second?.soft ? second : first;
  return {
    soft: (softened.soft ?? softened.target).texture!,
    softMap: softened.softMap,
    hasSoft: [first, second].map((light) => Number(light === softened && light.soft !== null)),
    light: first.target.texture!,
    second: (second ?? first).target.texture!,
    exposures: [first.exposure, second?.exposure ?? 0],
  };
}
