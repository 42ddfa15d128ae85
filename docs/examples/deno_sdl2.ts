// Attraction's physics on a deno_sdl2 canvas:
//
//   deno run -A docs/examples/deno_sdl2.ts [URL of a copy of deno_sdl2's mod.ts]
import { drawSimulation, Simulation } from "../../mod.ts";

const { EventType, WindowBuilder } = await import(Deno.args[0] ?? "jsr:@divy/sdl2@0.14");

const box = { width: 800, height: 600 };
const bodies = Array.from({ length: 6 }, (_, i) => {
  const [cosine, sine] = [Math.cos(i * Math.PI / 3), Math.sin(i * Math.PI / 3)];
  const place = { x: 385 + 220 * cosine, y: 285 + 220 * sine };
  return { ...place, vx: -7 * sine, vy: 7 * cosine, mass: 9000, size: 30 };
});
const simulation = new Simulation(bodies, box);

const window = new WindowBuilder("Attraction", box.width, box.height).build();
const canvas = window.canvas();
for await (const event of window.events()) {
  if (event.type === EventType.Quit) break;
  if (event.type !== EventType.Draw) continue;
  simulation.step();
  canvas.setDrawColor(0, 0, 0, 255);
  canvas.clear();
  canvas.setDrawColor(40, 70, 160, 255);
  drawSimulation(canvas, simulation, { ...box, mode: "filled-splines" });
  canvas.setDrawColor(255, 170, 40, 255);
  drawSimulation(canvas, simulation, box);
  canvas.present();
  await new Promise((resolve) => setTimeout(resolve, 10));
}
