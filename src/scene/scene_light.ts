import { isPale } from "../image/oklab.ts";
import type { SceneOptions } from "../options/table.ts";
import type { Light } from "../paint/light.ts";
import type { LightPainter } from "../paint/painter.ts";
import type { LightState } from "./state.ts";

/** Holds a scene's light, and copies it over when the scene gets a new painter. */
export class SceneLight {
  light: Light;
  #painter: LightPainter;

  /** `spotRadius` is in the simulation's pixels. */
  constructor(
    readonly state: LightState,
    readonly halfLife: number,
    readonly spotRadius: number,
    light?: Light,
  ) {
    this.#painter = state.painter;
    this.light = light ?? this.#newLight();
  }

  reshape(zoom: number): void {
    // Draw the pending streaks now, because their swarm is about to be disposed of.
    if (this.#painter === this.state.painter) return void this.light.prepare(1);
    const old = this.light;
    this.#painter = this.state.painter;
    this.light = this.#newLight();
    this.light.copy(old, zoom);
    old.dispose();
  }

  #newLight(): Light {
    const { options: { background }, scale } = this.state;
    const { halfLife } = this;
    return this.#painter.newLight({
      isSubtractive: isPale(background),
      halfLife,
      spotRadius: this.spotRadius * scale,
    });
  }
}

/** The gain on all light. A brightness below 1 is applied later, by dimming the whole picture. */
export function gainOf({ brightness }: SceneOptions): number {
  return Math.max(brightness, 1);
}
