import { KernelSwarm, type Swarm } from "../physics/swarm.ts";
import type { Backdrop, Canvas } from "./canvas.ts";
import type { Light, LightStyle } from "./light.ts";
import { LightLayer } from "./light_layer.ts";
import type { Layers, Room } from "./painter.ts";
import { OPAQUE } from "./pixel.ts";

/** The half of a painter that keeps its layers on the CPU, in its canvas. */
export class CanvasLayers implements Backdrop {
  #layers: Layers = { background: -1, lights: [] };

  constructor(readonly canvas: Canvas) {}

  newLight(room: Room, style: LightStyle): Light {
    return new LightLayer(this.canvas, this.canvas.rooms[room], style);
  }

  newSwarm(count: number): Swarm {
    return new KernelSwarm(count);
  }

  /** Paints what is stale. */
  begin(layers: Layers): void {
    if (layers !== this.#layers) this.canvas.stale.addAll();
    this.#layers = layers;
    this.canvas.refresh(this);
  }

  repaint(left: number, top: number, right: number, bottom: number): void {
    const { background, backdrop, lights } = this.#layers;
    if (backdrop) backdrop.repaint(left, top, right, bottom);
    else if (lights.length === 0) {
      this.canvas.kernel.fill(left, top, right, bottom, background | OPAQUE);
    }
    for (let i = 0; i < lights.length; i++) {
      const beneath = backdrop || i > 0 ? null : background;
      (lights[i] as LightLayer).show(left, top, right, bottom, beneath);
    }
  }
}
