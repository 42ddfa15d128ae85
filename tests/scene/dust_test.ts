import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { MODE_NAMES } from "../../src/options/table.ts";
import { Attractors } from "../../src/physics/attractors.ts";
import { Dust } from "../../src/physics/dust.ts";
import { SOURCE_NAMES } from "../../src/physics/dust_limits.ts";
import { SOURCES } from "../../src/physics/dust_sources.ts";
import { PRESET_SOURCES } from "../../src/physics/preset_sources.ts";
import { Random } from "../../src/physics/random.ts";
import { KernelSwarm, newGrains } from "../../src/physics/swarm.ts";
import { Wind } from "../../src/physics/wind.ts";
import { property, sceneOf } from "../support/harness.ts";
import { channelsOf } from "../support/picture.ts";

const SMALL = "--geometry 320x180 --scale 0.25";
const STILL_POINT = "--mode none --points 1 --size 40 --radius 1 --vx 0 --vy 0 --threshold 60";

const laws = [
  fc.nat(),
  fc.constantFrom("inverse-square", "linear"),
  fc.constantFrom(...SOURCE_NAMES),
];
property("the kernel moves grains as a plain sum does", laws, (seed, force, name) => {
  const { world } =
    sceneOf(`--seed ${seed} --force ${force} --strength 0.7 --geometry 900x700`).scene.state;
  const { bodies } = world;
  const attractors = new Attractors(world);
  const swarm = new KernelSwarm(101);
  const { keep } = SOURCES[name];
  new Dust(swarm, SOURCES[name], attractors, seed, false).emitAll();
  const waves = new Wind(PRESET_SOURCES.burners.wind, new Random(seed)).wavesAt(seed % 999);
  const grains = swarm.read();
  const total = bodies.mass.reduce((sum, mass) => sum + mass);
  const plain = Array.from({ length: 101 }, (_, i) => {
    const [x, y] = [grains.x[i], grains.y[i]];
    const velocity = [grains.vx[i], grains.vy[i] - 0.25];
    for (let body = 0; body < bodies.count; body++) {
      const half = bodies.size[body] / 2;
      const apart = [bodies.x[body] + half - x, bodies.y[body] + half - y];
      const distance = Math.hypot(...apart);
      const law = force === "linear" ? 1 / 3000 / total : 1 / Math.hypot(distance, 30) ** 3;
      const pull = 0.7 * (distance < 100 ? -1 : 1) * law * bodies.mass[body];
      apart.forEach((offset, axis) => velocity[axis] += pull * offset);
    }
    for (let at = 0; at < waves.length; at += 4) {
      const [across, down, phase, size] = waves.subarray(at, at + 4);
      const push = size * Math.sin(2 * Math.PI * (x * across + y * down + phase));
      velocity[0] += down * push;
      velocity[1] -= across * push;
    }
    return [x + velocity[0] * keep, y + velocity[1] * keep];
  });
  attractors.step();
  swarm.move({ ...attractors.pull(keep), wind: { waves, lift: 0.25 } });
  // The kernel's sine is within 0.07 of the true sine.
  plain.forEach(([x, y], i) =>
    assertAlmostEquals(Math.hypot(grains.x[i] - x, grains.y[i] - y), 0, 8e-3)
  );
}, 20);

Deno.test("the kernel bends rays as a plain sum does", () => {
  const swarm = new KernelSwarm(200);
  const rays = newGrains(200);
  rays.homeX.set(rays.homeX.map((_, i) => 3 * i));
  rays.homeY.fill(40);
  swarm.write(0, rays, 200);
  const waves = new Float32Array(24);
  waves.set([1 / 300, 0, 0.1, 5 * 300]);
  swarm.refract(Float32Array.of(0, 0, 20, 450), waves);
  rays.homeX.forEach((x, i) => {
    const distance = Math.hypot(x, 40, 30);
    const behind = Math.max(0, Math.min((450 - distance) / 340, 1));
    const crest = Math.sin(2 * Math.PI * behind * (1 + 0.7 * behind) * 340 / 96);
    const bend = 20 * crest * 6.75 * behind * (1 - behind) ** 2 / distance;
    const swell = 5 * Math.sin(2 * Math.PI * (x / 300 + 0.1));
    assertAlmostEquals(swarm.read().x[i], x + x * bend + swell, 1.8);
    assertAlmostEquals(swarm.read().y[i], 40 + 40 * bend, 0.4);
  });
});

for (const mode of MODE_NAMES) {
  Deno.test(`dust lights ${mode}, moves no body, and is the same at any frame rate`, () => {
    const flags = `--mode ${mode} --segments 60 --palette ocean ${SMALL}`,
      clean = sceneOf(flags).run(200);
    const [once, often] = [0, 1].map(() => sceneOf(`${flags} --dust 4000`));
    for (let frame = 0; frame < 100; frame++) often.run(2).picture();
    const picture = once.run(200).picture(), plain = clean.picture();
    assertEquals([once.bodies.x, once.bodies.vy], [clean.bodies.x, clean.bodies.vy]);
    assertEquals(often.picture().differences(picture), 0);
    assert(picture.count() > plain.count() + 5000);
    plain.pixels.forEach((color, i) =>
      assert(channelsOf(color).every((level, k) => channelsOf(picture.pixels[i])[k] >= level - 2))
    );
  });
}

Deno.test("--mode none draws nothing of its own", () => {
  assertEquals(sceneOf("--mode none").run(20).picture().count(), 0);
});

Deno.test("each source has its own shape about a body's threshold", () => {
  const [field, rings, jets] = ["field", "rings", "jets"].map((source) => {
    const picture = sceneOf(
      `${STILL_POINT} --dust 20000 --dust-source ${source} --geometry 600x600`,
    ).skip(900).picture();
    const between = (near, far) =>
      picture.pixels.filter((color, i) => {
        const distance = Math.hypot(i % 600 - 300, i / 600 - 300);
        return color & 0xf0f0f0 && distance >= near && distance < far;
      }).length / (Math.PI * (far ** 2 - near ** 2));
    return { core: between(0, 20), band: between(70, 130), far: between(200, 300) };
  });
  assert(field.core < field.band / 5 && field.far > 0.1, JSON.stringify(field));
  assert(rings.core === 0 && rings.band > 0.5 && rings.far === 0, JSON.stringify(rings));
  assert(jets.band > 0.5 && jets.far > 0.1, JSON.stringify(jets));
});

Deno.test("dust takes its colours from the palette", () => {
  const [red, green, blue] =
    sceneOf(`--mode none --dust 4000 --palette #00ff00 ${SMALL}`).run(200).picture().mean;
  assert(green > 10 && green > 4 * red && green > 4 * blue);
});

Deno.test("a pointer stirs the dust, and not the bodies", () => {
  const [calm, stirred] = [0, 1].map(() => sceneOf(`--mode none --dust 4000 ${SMALL}`).run(100));
  for (let step = 0; step < 100; step++) {
    stirred.run(1).player.pointers.move("mouse", 40 / 320, 40 / 180);
  }
  const [before, after] = [calm.run(100), stirred].map((run) => run.picture().crop(30, 30, 20, 20));
  assert(after.mean[0] + after.mean[2] < (before.mean[0] + before.mean[2]) / 3);
  assertEquals(stirred.bodies.x, calm.bodies.x);
});

for (const source of SOURCE_NAMES) {
  Deno.test(`after an hour, ${source} is neither gone nor an even haze`, () => {
    const run = sceneOf(
      `--mode none --dust 600 --dust-source ${source} --geometry 96x54 --scale 0.1`,
    );
    // The light's own arithmetic is the same for each, so one lights all the hour.
    const cells = run[source === "field" ? "run" : "skip"](360_000).picture().thumbnail().sort((
      a,
      b,
    ) => a - b);
    assert(cells.at(-5) > 60 && cells.at(-5) > 3 * cells[30], `${cells.at(-5)} ${cells[30]}`);
  });
}
