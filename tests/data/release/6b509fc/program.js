// Uses each export of the library. Its output under the first release is in program.txt.
import { drawSimulation, loadObj, Simulation } from "../../../../mod.ts";

const box = { width: 320, height: 240 };
const bodies = [[20, 30], [250, 40], [200, 190], [60, 170]]
  .map(([x, y], i) => ({ x, y, vx: i - 1.5, vy: 0.5, mass: 4000 + 500 * i, size: 20 }));
const rules = { threshold: 80, viscosity: 0.999, walls: true, maxspeed: false, bounce: "correct" };

for (const options of [box, { ...box, ...rules, force: "linear" }]) {
  const simulation = new Simulation(bodies, options);
  for (let step = 0; step < 300; step++) simulation.step();
  console.log(simulation.count, JSON.stringify(simulation.body(3)));
  for (const mode of [undefined, "balls", "lines", "polygons", "splines", "filled-splines"]) {
    const pixels = new Set();
    const fillRect = (x, y, width, height) => {
      for (let i = 0; i < width * height; i++) pixels.add((y + (i / width | 0)) * 320 + x + i % width);
    };
    drawSimulation({ fillRect }, simulation, { ...box, mode });
    console.log(`${mode}`, pixels.size, [...pixels].reduce((sum, place) => sum + place, 0));
  }
}

const digest = (numbers) => numbers?.reduce((sum, n, i) => sum + n * (i % 7 + 1), 0).toFixed(2);
for (const name of ["default", "triangulated", "bare"]) {
  const { vertices, colors } = loadObj(`${import.meta.dirname}/../../blender/${name}.obj`);
  console.log(vertices.constructor.name, vertices.length, digest(vertices), `${digest(colors)}`);
}
