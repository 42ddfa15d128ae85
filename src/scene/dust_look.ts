import type { Dust } from "../physics/dust.ts";
import type { GrainStyle } from "./grain_drawing.ts";

export function dustStyle({ source }: Dust, strength: number): GrainStyle {
  const byMotion = Number(source.isColoredByMotion);
  return {
    room: "dust",
    halfLife: 14,
    brightness: 0.7,
    // Speeds go by the root of the force, and colour by the root of speed.
    perSpeed: byMotion * 0.16 / (strength ** 0.25 || 1),
    perHeading: byMotion * 0.1,
  };
}
