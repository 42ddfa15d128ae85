import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { PRESETS } from "../../src/options/presets.ts";
import { Simulation } from "../../mod.ts";
import { Bodies } from "../../src/physics/bodies.ts";
import { exactForces } from "../../src/physics/forces.ts";
import { GridForces } from "../../src/physics/grid_forces.ts";
import { Random } from "../../src/physics/random.ts";
import { DEFAULT_RULES } from "../../src/physics/rules.ts";
import { optionsOf, property, sceneOf } from "../support/harness.ts";

const BOXES = [[1920, 1080], [1080, 1920], [1280, 1280], [2560, 720]]
  .map(([width, height]) => ({ width, height }));
const body = (x, y, mass = 10) => ({ x, y, vx: 0, vy: 0, mass, size: 1 });

function scatter(count, [x, y], reach, random) {
  const near = (middle) => middle + random.between(-reach, reach);
  return Array.from({ length: count }, () => body(near(x), near(y), random.between(5, 50)));
}

function accelerationsOf(list, rules, solver) {
  const bodies = new Bodies(list), all = { ...DEFAULT_RULES, ...rules };
  if (solver === "exact") exactForces(bodies, list.length, all);
  else new GridForces(list.length + 1).accelerate(bodies, list.length, all);
  return list.map((_, i) => [bodies.ax[i], bodies.ay[i]]);
}

/** How far the mesh is from the exact sum for the last body, as a share of that. */
function errorOfLast(list, rules) {
  const [[x, y], [meshX, meshY]] = ["exact", "mesh"].map((solver) =>
    accelerationsOf(list, rules, solver).at(-1)
  );
  return Math.hypot(meshX - x, meshY - y) / Math.hypot(x, y);
}

const setting = [fc.nat(), fc.constantFrom(...BOXES), fc.constantFrom("inverse-square", "linear")];

property(
  "a clump's force is within 5%, on either side of the threshold",
  setting,
  (seed, box, force) => {
    const random = new Random(seed), middle = [box.width / 2, box.height / 2];
    for (const distance of [65, 100, 155, 245, 340]) {
      const angle = random.between(0, 7), clump = scatter(100, middle, 10, random);
      const probe = body(
        middle[0] + distance * Math.cos(angle),
        middle[1] + distance * Math.sin(angle),
      );
      const error = errorOfLast([...clump, probe], { ...box, force, threshold: 200 });
      assert(error < 0.05, `${error} at ${distance}`);
    }
  },
  12,
);

property(
  "a body far outside the window is pulled back as it should be",
  setting,
  (seed, box, force) => {
    const random = new Random(seed),
      angle = random.between(0, 7),
      distance = 10 ** random.between(3.5, 6);
    const stray = body(distance * Math.cos(angle), distance * Math.sin(angle));
    assert(
      errorOfLast([...scatter(300, [400, 400], 300, random), stray], { ...box, force }) < 0.05,
    );
  },
  12,
);

property("the grid follows a crowd that has left the window", setting, (seed, box, force) => {
  const random = new Random(seed), [x, y] = [random.between(-9e4, 9e4), random.between(5e3, 9e4)];
  const list = [...scatter(200, [x, y], 30, random), body(x + 300, y)];
  assert(errorOfLast(list, { ...box, force }) < 0.05);
}, 8);

property("the mesh keeps momentum, with bodies off the grid too", setting, (seed, box, force) => {
  const random = new Random(seed);
  const list = [...scatter(2000, [350, 350], 350, random), ...scatter(40, [0, 0], 5000, random)];
  const accelerations = accelerationsOf(list, { ...box, force }, "mesh");
  for (const axis of [0, 1]) {
    const forces = accelerations.map((pair, i) => pair[axis] * list[i].mass);
    const [net, gross] = [forces, forces.map(Math.abs)].map((all) => all.reduce((a, b) => a + b));
    assert(gross > 0);
    assertAlmostEquals(net / gross, 0, 1e-4);
  }
}, 8);

Deno.test("auto is exact up to 10,000 bodies, and takes the mesh up to 200,000", () => {
  const crowd = scatter(200_001, [500, 500], 400, new Random(1));
  const firstAfterStep = (count, solver) => {
    const simulation = new Simulation(crowd.slice(0, count), {
      ...BOXES[0],
      strength: 0.01,
      solver,
    });
    simulation.step();
    return simulation.body(0);
  };
  assertEquals(firstAfterStep(10_000), firstAfterStep(10_000, "exact"));
  assert(firstAfterStep(10_000).vx !== firstAfterStep(10_000, "mesh").vx);
  assertEquals(firstAfterStep(10_001), firstAfterStep(10_001, "mesh"));
  assert(Math.abs(firstAfterStep(200_000).vx) > 0);
  assertThrows(() => firstAfterStep(200_001), RangeError, "200000");
  assertThrows(() => firstAfterStep(10_001, "exact"), RangeError, "10000");
  assertThrows(() => firstAfterStep(2, "tree"), RangeError, "solver");
});

Deno.test("the limit on points times segments is for trail modes alone", () => {
  assertEquals(optionsOf("--points 200000 --segments 500").points, 200_000);
  assertThrows(() => optionsOf("--points 200000 --segments 500 --mode tails"), Error, "--segments");
  assertThrows(() => optionsOf("--points 10001 --solver exact"), Error, "--solver");
});

Deno.test("a seed repeats a crowd, which is drawn as light", () => {
  const [first, second, other] = [1, 1, 2].map((seed) =>
    sceneOf(`--preset galaxy --seed ${seed}`).run(45)
  );
  assertEquals(first.bodies.x, second.bodies.x);
  assertEquals(first.picture().differences(second.picture()), 0);
  assert(first.picture().differences(other.picture()) > 10_000);
  assert(first.picture().colors.size > 2000);
});

Deno.test("a galaxy gives way to another, with or without a seed", () => {
  const { player, scene } = sceneOf("--preset galaxy --points 100");
  player.seek(PRESETS.galaxy.life - 50);
  assert(player.scene === scene);
  player.seek(PRESETS.galaxy.life + 150);
  assert(player.scene !== scene && player.scene.state.seed !== scene.state.seed);
});

property("with no threshold, the linear law is exact for a crowd", setting, (seed, box) => {
  const list = scatter(50, [300, 900], 2000, new Random(seed));
  assert(errorOfLast(list, { ...box, force: "linear", threshold: 0 }) < 1e-9);
}, 10);

Deno.test("a galaxy stays in the middle, and has arms, to the end of its life", () => {
  for (const seed of [1, 2, 3, 4]) {
    const { scene, bodies } = sceneOf(`--preset galaxy --points 10001 --seed ${seed}`);
    for (let step = 0; step < PRESETS.galaxy.life; step++) scene.state.world.step();
    const { width, height } = scene.state.world.rules;
    assert(Math.hypot(bodies.x[0] - width / 2, bodies.y[0] - height / 2) < 60);
    // Bodies are in order from the core, so a run of bodies is a ring. Arms make a ring uneven.
    const sectors = Array(24).fill(0);
    for (let i = 5000; i < 5600; i++) {
      const angle = Math.atan2(bodies.y[i] - bodies.y[0], bodies.x[i] - bodies.x[0]);
      sectors[Math.floor(12 * angle / Math.PI + 24) % 24]++;
    }
    assert(Math.max(...sectors) > 6 * Math.min(...sectors), `${seed}: ${sectors}`);
  }
});
