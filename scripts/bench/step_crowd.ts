// Usage: step_crowd.ts SOLVER-OR-PEER POINTS SECONDS. Prints steps a second and resident megabytes.
import { Simulation, type SimulationOptions } from "../../mod.ts";
import { Random } from "../../src/physics/random.ts";

// Deno fetches all that is in deno.lock before any run, so these are pinned in tools.lock instead.
const PEERS = ["npm:d3-force@3.0.1", "npm:ngraph.graph@20.1.2", "npm:ngraph.forcelayout@3.3.1"];

const [engine, points, seconds] = Deno.args;
const box = { width: 1920, height: 1080 };
const random = new Random(1);
const bodies = Array.from({ length: Number(points) }, () => {
  const [x, y] = [random.between(0, box.width), random.between(0, box.height)];
  return { x, y, vx: 0, vy: 0, mass: 10, size: 1 };
});

/** Each peer keeps its defaults, and has no force but that between all its points. */
async function stepperOf(engine: string): Promise<() => unknown> {
  if (engine === "d3-force") {
    const { forceSimulation, forceManyBody } = await import(PEERS[0]);
    const simulation = forceSimulation(bodies).force("charge", forceManyBody()).stop();
    return () => simulation.tick();
  }
  if (engine === "ngraph.forcelayout") {
    const graph = (await import(PEERS[1])).default();
    bodies.forEach((_, i) => graph.addNode(i));
    const layout = (await import(PEERS[2])).default(graph);
    bodies.forEach(({ x, y }, i) => layout.setNodePosition(i, x, y));
    return () => layout.step();
  }
  const solver = engine as SimulationOptions["solver"];
  const simulation = new Simulation(bodies, { ...box, solver, strength: 0.01 });
  return () => simulation.step();
}

const step = await stepperOf(engine);
step();
const start = performance.now();
let steps = 0;
for (; performance.now() - start < 1000 * Number(seconds); steps++) step();
const rate = 1000 * steps / (performance.now() - start);
console.log(JSON.stringify([rate, Deno.memoryUsage().rss / 2 ** 20]));
