import type { Swarm } from "../physics/swarm.ts";
import { type Backdrop, Canvas, type Size } from "../raster/canvas.ts";
import type { Light, LightStyle } from "../raster/light.ts";
import { type Layers, type Painter, type Room, spriteEdges } from "../raster/painter.ts";
import { OPAQUE, swapRedAndBlue, WHITE } from "../raster/pixel.ts";
import { BLANK, type Sprite } from "../raster/sprite.ts";
import { GL } from "./constants.ts";
import type { Device } from "./device.ts";
import { GpuHalo } from "./gpu_halo.ts";
import { GpuLight } from "./gpu_light.ts";
import { GpuSwarm } from "./gpu_swarm.ts";
import type { Manner, QuadBatch } from "./quad_batch.ts";
import { blit, clear, Offscreen, type Target } from "./target.ts";
import { Texture } from "./texture.ts";

/** A backdrop's changes go up in at most this many rectangles. */
const UPLOADS = 4;

/** Paints with the shaders. Its canvas holds pixels only for a trail that is not light. */
export class ShaderPainter implements Painter {
  readonly strength = { pixels: Infinity, grains: 4 };
  readonly #device: Device;
  readonly #batch: QuadBatch;
  readonly #target: Target;
  #backdrop: Backdrop | null = null;
  #backdropTexture: Texture | null = null;
  #halo: GpuHalo | null = null;
  #reduced: ShaderPainter | null = null;

  constructor(device: Device, batch: QuadBatch, readonly canvas: Canvas, isOffscreen: boolean) {
    const { width, height } = canvas;
    this.#device = device;
    this.#batch = batch;
    this.#target = isOffscreen
      ? new Offscreen(device.gl, width, height)
      : { width, height, framebuffer: null };
  }

  newLight(_room: Room, style: LightStyle): Light {
    return new GpuLight(this.#device, this.canvas, style);
  }

  newSwarm(count: number): Swarm {
    return new GpuSwarm(this.#device, count);
  }

  reduced({ width, height }: Size): Painter {
    this.#reduced?.dispose();
    return this.#reduced = new ShaderPainter(
      this.#device,
      this.#batch,
      new Canvas(width, height),
      true,
    );
  }

  magnify(reduced: Painter): void {
    this.#batch.flush();
    blit(this.#device.gl, (reduced as ShaderPainter).#target, this.#target);
  }

  begin({ background, backdrop, lights }: Layers): void {
    this.#batch.flush();
    clear(this.#device.gl, this.#target, background);
    if (backdrop) this.#showBackdrop(backdrop);
    for (const light of lights) (light as GpuLight).show(this.#target);
  }

  sprite(sprite: Sprite, x: number, y: number, tint: number, manner: Manner = "plain"): void {
    this.#batch.add(
      this.#target,
      spriteEdges(sprite, x, y),
      this.#batch.regionOf(sprite),
      tint,
      manner,
    );
  }

  silhouette(sprite: Sprite, x: number, y: number, tint: number): void {
    this.sprite(sprite, x, y, tint, "silhouette");
  }

  reveal(sprite: Sprite, x: number, y: number, light: Light): void {
    this.sprite(sprite, x, y, WHITE | OPAQUE, light as GpuLight);
  }

  bloom(amount: number, background: number, isSubtractive: boolean): void {
    this.#batch.flush();
    (this.#halo ??= new GpuHalo(this.#device, this.#target)).add(amount, background, isSubtractive);
  }

  rect(x: number, y: number, width: number, height: number, pixel: number): void {
    this.#batch.add(
      this.#target,
      [x, y, x + width, y + height],
      this.#batch.regionOf(BLANK),
      pixel,
    );
  }

  readBack(): Canvas {
    const { gl } = this.#device,
      { canvas } = this,
      { width, height, pixels, memory, rooms } = canvas;
    const rows = new Int32Array(memory.buffer, rooms.copy, pixels.length);
    this.#batch.flush();
    gl.bindFramebuffer(GL.FRAMEBUFFER, this.#target.framebuffer);
    gl.readPixels(
      0,
      0,
      width,
      height,
      GL.RGBA,
      GL.UNSIGNED_BYTE,
      new Uint8Array(memory.buffer, rooms.copy, rows.byteLength),
    );
    for (let y = 0; y < height; y++) {
      for (let x = 0, from = (height - 1 - y) * width; x < width; x++) {
        pixels[y * width + x] = swapRedAndBlue(rows[from + x]) | OPAQUE;
      }
    }
    // A backdrop's pixels were there.
    canvas.stale.addAll();
    return canvas;
  }

  dispose(): void {
    if (this.#target instanceof Offscreen) this.#target.dispose();
    for (const part of [this.#backdropTexture, this.#halo, this.#reduced]) part?.dispose();
  }

  #showBackdrop(backdrop: Backdrop): void {
    const { canvas } = this, { width, height, pixels, damage } = canvas;
    const texture = this.#backdropTexture ??= new Texture(this.#device.gl, width, height);
    if (backdrop !== this.#backdrop) canvas.stale.addAll();
    this.#backdrop = backdrop;
    canvas.refresh(backdrop);
    damage.forEachBand(UPLOADS, (x, y, columns, rows) => {
      texture.upload(pixels.subarray(y * width + x), [x, y, columns, rows], width);
    });
    damage.clear();
    this.#batch.add(this.#target, [0, 0, width, height], [texture, 0, 0, 1, 1], WHITE | OPAQUE);
    this.#batch.flush();
  }
}
