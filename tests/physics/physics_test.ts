import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Simulation } from "../../mod.ts";
import { Bodies } from "../../src/physics/bodies.ts";
import { pairForces } from "../../src/physics/pair_forces.ts";
import { exactForces } from "../../src/physics/forces.ts";
import { Random } from "../../src/physics/random.ts";
import { DEFAULT_RULES } from "../../src/physics/rules.ts";
import { property, ROOT, sceneOf } from "../support/harness.ts";

const BOX = { width: 1280, height: 720 };
const body = (fields) => ({ x: 0, y: 0, vx: 0, vy: 0, mass: 9000, size: 30, ...fields });

function simulationAt({ rules, mass, size, steps }, time) {
  const bodies = steps[time].map(([x, y, vx, vy], i) => ({
    x,
    y,
    vx,
    vy,
    mass: mass[i],
    size: size[i],
  }));
  return new Simulation(bodies, rules);
}

function errorsAgainst(simulation, state) {
  return state.map((expected, i) => {
    const { x, y, vx, vy } = simulation.body(i);
    return Math.max(...[x, y, vx, vy].map((value, k) => Math.abs(value - expected[k])));
  });
}

for (const { name } of Deno.readDirSync(`${ROOT}tests/data/traces`)) {
  const trace = JSON.parse(Deno.readTextFileSync(`${ROOT}tests/data/traces/${name}`));
  const isCrowd = trace.mass.length > 128;

  Deno.test(`each step of ${name} lands on the original's next state`, () => {
    for (let time = 0; time + 1 < trace.steps.length; time++) {
      const simulation = simulationAt(trace, time);
      simulation.step();
      const errors = errorsAgainst(simulation, trace.steps[time + 1]).sort((a, b) => a - b);
      if (isCrowd) assertAlmostEquals(errors[Math.ceil(0.99 * errors.length) - 1], 0, 1e-2);
      else assertAlmostEquals(errors.at(-1), 0, 1e-9, `at step ${time}`);
    }
  });

  if (isCrowd) continue;
  Deno.test(`a free run follows ${name}`, () => {
    const simulation = simulationAt(trace, 0);
    for (let step = 0; step < 30; step++) simulation.step();
    assertAlmostEquals(Math.max(...errorsAgainst(simulation, trace.steps[30])), 0, 1e-6);
  });
}

Deno.test("a correct bounce folds any distance", () => {
  const rules = { width: 130, height: 130, bounce: "correct", maxspeed: false };
  const simulation = new Simulation([body({ x: 10, y: 10, vx: 1e9 + 120, vy: -1e9 - 30 })], rules);
  simulation.step();
  assertEquals(simulation.body(0), body({ x: 70, y: 20, vx: -1e9 - 120, vy: 1e9 + 30 }));
});

Deno.test("coincident bodies kick each other apart, by at most 5 on each axis", () => {
  const simulation = new Simulation([body({ x: 99, y: 99 }), body({ x: 99, y: 99 })], BOX);
  simulation.step();
  const [one, other] = [simulation.body(0), simulation.body(1)];
  assert(one.x !== other.x);
  assert([one.vx, one.vy, other.vx, other.vy].every((v) => v !== 0 && Math.abs(v) <= 5));
});

Deno.test("a simulation names what it cannot work with", () => {
  assertThrows(() => new Simulation([body({ vy: NaN })], BOX), RangeError, "vy of body 0");
  assertThrows(() => new Simulation([], { ...BOX, bounce: "soft" }), RangeError, "bounce");
  assertThrows(() => new Simulation([], BOX).body(0), RangeError, "no body 0");
});

const coordinate = fc.constantFrom(0, 40, 99, 300, 650);
// With so few places, bodies often coincide, and so get random kicks.
const anyBody = fc.record({ x: coordinate, y: coordinate, mass: fc.nat(9000) }).map(body);
const edits = fc.array(
  fc.record({
    kind: fc.constantFrom("add", "remove", "set"),
    place: fc.nat(),
    given: anyBody,
    steps: fc.nat(2),
  }),
  { minLength: 1, maxLength: 6 },
);
const bodiesOf = (simulation) =>
  Array.from({ length: simulation.count }, (_, i) => simulation.body(i));

// At 128 bodies, an edit crosses from the double-precision sums to the SIMD kernel.
for (const [count, solver, runs] of [[3, "auto", 100], [128, "auto", 20], [20, "mesh", 3]]) {
  property(`an edited simulation of ${count} (${solver}) steps exactly as a new one does`, [
    fc.array(anyBody, { minLength: count, maxLength: count }),
    edits,
  ], (start, edits) => {
    const options = { ...BOX, solver };
    const edited = new Simulation(start, options);
    edited.step();
    for (const { kind, place, given, steps } of edits) {
      const list = bodiesOf(edited);
      const index = place % list.length;
      if (kind === "add" || list.length === 0) {
        assertEquals(edited.addBody(given), list.push(given) - 1);
      } else if (kind === "remove") {
        edited.removeBody(index);
        list.splice(index, 1);
      } else {
        edited.setBody(index, { x: given.x, y: given.y, mass: undefined });
        list[index] = { ...list[index], x: given.x, y: given.y };
      }
      const fresh = new Simulation(list, options);
      for (let step = 0; step < steps; step++) [edited, fresh].forEach((each) => each.step());
      assertEquals(bodiesOf(edited), bodiesOf(fresh));
    }
  }, runs);
}

Deno.test("an edit copies what it is given, and a refused edit changes nothing", () => {
  const simulation = new Simulation([], BOX);
  const given = body({ x: 5 });
  simulation.addBody(given);
  given.x = simulation.body(0).x = 6;
  assertThrows(() => simulation.addBody({ x: 1, y: 1 }), RangeError, "vx of body 1");
  assertThrows(() => simulation.setBody(0, { x: 9, mass: -1 }), RangeError, "mass of body 0");
  assertThrows(() => simulation.setBody(0.5, {}), RangeError, "no body 0.5");
  assertThrows(() => simulation.removeBody(-1), RangeError, "no body -1");
  assertEquals(bodiesOf(simulation), [body({ x: 5 })]);

  const full = new Simulation(new Array(10_000).fill(given), { ...BOX, solver: "exact" });
  assertThrows(() => full.addBody(given), RangeError, "number of bodies");
  assertEquals(full.count, 10_000);
});

Deno.test("an orbit starts at the original's speed, along the ring", () => {
  const { bodies } = sceneOf("--orbit --points 6 --size 30 --radius 310 --geometry 1280x720");
  assertAlmostEquals(Math.hypot(bodies.vx[2], bodies.vy[2]), 6.555318811270338, 1e-12);
  const outward = (bodies.x[2] - 625) * bodies.vx[2] + (bodies.y[2] - 345) * bodies.vy[2];
  assertAlmostEquals(outward, 0, 1e-9);
});

for (const force of ["inverse-square", "linear"]) {
  Deno.test(`--vmult 1 holds the ring under the ${force} law`, () => {
    const flags = `--orbit --vmult 1 --points 4 --size 30 --radius 250 --force ${force}`;
    const { bodies } = sceneOf(`${flags} --geometry 800x800`).run(200);
    assertAlmostEquals(Math.hypot(bodies.x[0] - 385, bodies.y[0] - 385), 250, 5);
  });
}

Deno.test("the linear law stays lively and bounded without walls or a speed limit", () => {
  const run = sceneOf("--force linear --nowalls --nomaxspeed --vx 0 --vy 0 --geometry 1280x720");
  let travel = 0;
  for (let step = 0; step < 20_000; step++) {
    const { x, y, vx, vy } = run.run(1).bodies;
    assert(Math.hypot(x[0] - 640, y[0] - 360) < 900);
    travel += Math.hypot(vx[0], vy[0]);
  }
  assert(travel / 20_000 > 1);
});

property("the defaults start as the original does", [fc.nat()], (seed) => {
  const { count, size, mass, vx, vy } = sceneOf(`--seed ${seed}`).bodies;
  assert(count >= 3 && count <= 7);
  for (let i = 0; i < count; i++) {
    assert([24, 27, 30, 33, 36, 39, 42].includes(size[i]));
    assertEquals(mass[i], 10 * size[i] ** 2);
    assert([vx[i], vy[i]].every((v) => Number.isInteger(8 * v) && v >= -0.5 && v <= 0.75));
  }
}, 30);

Deno.test("a velocity of zero is a value like any other", () => {
  assertEquals(new Set(sceneOf("--vx 0 --points 9").bodies.vx), new Set([0]));
  assert(sceneOf("--orbit --vmult 0 --threshold 0").bodies.vy.every((v) => v === 0));
});

const crowds = fc.record({
  seed: fc.nat(),
  count: fc.integer({ min: 1, max: 200 }),
  offset: fc.constantFrom(0, 5000, 1e7, -1e9),
  force: fc.constantFrom("inverse-square", "linear"),
});

property(
  "the SIMD kernel agrees with the plain one",
  [crowds],
  ({ seed, count, offset, force }) => {
    const random = new Random(seed);
    const list = [];
    for (let i = 0; i < count; i++) {
      // On a grid, so that no distance is within rounding of the threshold or of an overlap.
      const place = { x: offset * (i % 2) + random.integer(0, 400), y: random.integer(0, 400) };
      list.push(body({ ...i % 7 === 6 ? list[i - 2] : place, mass: random.between(10, 9000) }));
    }
    const rules = { ...DEFAULT_RULES, ...BOX, threshold: 100.25, force };
    const [exact, quick] = [new Bodies(list), new Bodies(list)];
    exactForces(exact, count, rules);
    pairForces(quick, count, rules);
    assertEquals(quick.overlaps, exact.overlaps);
    const largest = Math.max(...exact.ax.map(Math.abs), ...exact.ay.map(Math.abs));
    for (let i = 0; i < count; i++) {
      assertAlmostEquals(quick.ax[i], exact.ax[i], 1e-4 * largest + 1e-12);
      assertAlmostEquals(quick.ay[i], exact.ay[i], 1e-4 * largest + 1e-12);
    }
  },
);

// Seventy-five heavy balls keep simmering, as they cross and recross the threshold.
for (const [crowd, calm] of [["-points 75 -mouse", 3.5], ["-points 300 -size 10", 0.5]]) {
  property(
    `the manual's ${crowd} settles into a clump, and again after a stir`,
    [fc.nat()],
    (seed) => {
      const run = sceneOf(`-viscosity 0.8 ${crowd} -geometry =500x500 --seed ${seed}`);
      const { x, y, vx, vy, count } = run.bodies, { pointers } = run.player;
      const meanSpeed = () => vx.reduce((sum, v, i) => sum + Math.hypot(v, vy[i]) / count, 0);
      const spread = (values) =>
        Math.max(...values.slice(0, -1)) - Math.min(...values.slice(0, -1));
      run.run(400);
      assert(meanSpeed() < calm && spread(x) < 440 && spread(y) < 440, `speed ${meanSpeed()}`);

      const before = x.slice();
      if (!crowd.includes("mouse")) pointers.press("mouse", 0.2, 0.5);
      for (let step = 0; step < 60; step++) {
        run.run(1).player.pointers.move("mouse", 0.2 + step / 100, 0.5);
      }
      assert(
        before.filter((place, i) => Math.abs(place - x[i]) > 5).length > 10,
      );
      pointers.release("mouse");
      pointers.leave();
      run.run(400);
      assert(meanSpeed() < calm, `speed ${meanSpeed()}`);
    },
    5,
  );
}
