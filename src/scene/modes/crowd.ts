import { GrainDrawing } from "../grain_drawing.ts";
import type { Mode } from "../mode.ts";

/** In place of balls, when there are too many to tell apart: each body is a grain of light. */
export const crowd: Mode = {
  extent: () => 0,
  start(state) {
    const { x, y, vx, vy, count } = state.world.bodies;
    // By where they started, so that the colours show how they have been stirred since.
    const tone = new Float32Array(count).map((_, i) => 0.5 * i / count);
    const style = {
      room: "trail",
      halfLife: 3,
      brightness: 0.6,
      perSpeed: 0,
      perHeading: 0,
    } as const;
    return new GrainDrawing(state, { x, y, vx, vy, count, tone, oldest: null }, style);
  },
};
