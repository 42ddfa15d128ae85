// How one scene gives way to the next, and what a change leaves alone.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { PRESET_NAMES } from "../../src/options/presets.ts";
import { pressKey } from "../../src/player/keys.ts";
import { KernelSwarm } from "../../src/physics/swarm.ts";
import { cli, sceneOf, screenshot, slowDown } from "../support/harness.ts";
import { BARS, GATHER, LIME, wholenessOf, WORDS } from "../support/content.ts";

const never = () => false, always = () => true;

/** The mean luma. It is taken of a thousand frames, so this is one plain loop. */
function lightOf({ pixels }) {
  let sum = 0;
  for (let i = 0; i < pixels.length; i++) {
    const color = pixels[i];
    sum += 0.3 * (color >> 16) + 0.59 * (color >> 8 & 255) + 0.11 * (color & 255);
  }
  return sum / pixels.length;
}

const distance = (one, other) =>
  one.reduce((sum, level, i) => sum + Math.abs(level - other[i]), 0) / one.length;

/** Thirty frames a second, from now on. */
const film = (
  run,
  seconds,
) => [run.picture(), ...Array.from({ length: 30 * seconds }, () => run.play(1 / 30).picture())];

function assertFlows(frames) {
  const lights = frames.map(lightOf);
  const thumbnails = frames.map((frame) => frame.thumbnail());
  const [first, last] = [thumbnails[0], thumbnails.at(-1)];
  assert(
    Math.min(...lights) >= Math.min(lights[0], lights.at(-1)) / 2,
    `${lights.map(Math.round)}`,
  );
  const jumps = thumbnails.slice(1).map((cells, i) => distance(cells, thumbnails[i]));
  assert(
    Math.max(...jumps) < 0.5 * distance(first, last),
    `${jumps.map(Math.round)} of ${distance(first, last)}`,
  );
}

PRESET_NAMES.forEach((from, i) => {
  const to = PRESET_NAMES[(i + 4) % PRESET_NAMES.length];
  Deno.test(`${from} gives way to ${to} with no cut, and not through black`, () => {
    // Unscaled, the balls of `original` would change so small a frame as much as a cut does.
    const scale = [from, to].includes("original") ? "--scale 0.125" : "";
    const run = sceneOf(`--preset ${from},${to} --cycle 7 --seed ${i} --geometry 240x135 ${scale}`)
      .play(
        6.95,
      );
    assertFlows(film(run, 2));
    assertEquals(run.player.scene.plan.options.preset, to);
  });
});

for (
  const [flags, key] of [["--preset silk", "right"], ["--preset veils", "r"], [
    "--mode polygons --radius 110",
    "6",
  ]]
) {
  Deno.test(`the key ${key} fades ${flags}, also when it is pressed again meanwhile`, () => {
    const run = sceneOf(flags).play(4), frames = [];
    for (const seconds of [0.5, 0.1, 0.1, 0.1, 2]) {
      frames.push(run.picture());
      pressKey(run.player, key);
      frames.push(...film(run, seconds));
    }
    assertFlows(frames);
  });
}

Deno.test("no frame of a change moves more than three times the grains of a usual one, even after a late frame", () => {
  const { prototype } = KernelSwarm, { move } = prototype, moved = [];
  const { player } = sceneOf(
    "--preset silk,veils --cycle 7 --dust-source jets --delay 16667",
    null,
    { isLive: true },
  );
  prototype.move = function (pull) {
    moved[moved.length - 1] += this.count;
    move.call(this, pull);
  };
  for (let frame = 0; frame < 600; frame++) {
    moved.push(0);
    player.advance(frame % 50 === 25 ? 240 : 16.667, never);
  }
  prototype.move = move;
  assertEquals(Math.max(...moved), 3 * moved.at(-1));
});

Deno.test("a scene's bodies keep their seeded motion, whatever came before", () => {
  const { player } = sceneOf("--preset veils,comets --cycle 3").play(5),
    { seed, steps, world } = player.scene.state;
  assertEquals(world.bodies.x, sceneOf(`--preset comets --seed ${seed}`).run(steps).bodies.x);
});

Deno.test("dust fades into the next scene's dust", () => {
  const run = sceneOf("--preset veils --palette red").play(6), before = run.picture();
  run.update("--preset halos --palette blue");
  assert(run.player.scene !== run.scene && run.play(0.05).picture().unlikeness(before) < 0.2);
  const { mean: [red, , blue] } = run.play(2).picture();
  assert(blue > 4 * red && blue > before.mean[0] / 5);
});

Deno.test("dust carries on through a change of the picture alone", () => {
  const [changed, plain] = [0, 1].map(() => sceneOf("--preset veils").play(2));
  changed.update("--preset veils --background #000008");
  assert(changed.player.scene !== changed.scene);
  const [after, expected] = [changed, plain].map((run) => run.play(1).player.scene.swarm.read().x);
  assertEquals(after, expected);
});

Deno.test("a change of palette, rules or words leaves all else moving as it was", () => {
  const flags = `${GATHER} --text HHH -fg lime`;
  const [changed, plain] = [0, 1].map(() =>
    sceneOf(`${flags} --palette red`, null, { ...WORDS, isLive: true }).play(5)
  );
  for (const { player } of [changed, plain]) {
    slowDown(player, 60, 17);
  }
  const { painter } = changed.scene.state, whole = changed.play(0.1).picture().count(LIME);
  changed.update(`${flags} --palette blue --bloom 1 --title Other`);
  for (let frame = 0; frame < 9; frame++) {
    assert(changed.play(0.1).picture().count(LIME) > 0.95 * whole);
  }
  changed.update(`${flags} --palette red --text T`).play(6);
  plain.play(7);
  assert(changed.player.scene === changed.scene && changed.scene.state.painter === painter);
  assertEquals(changed.bodies.x, plain.bodies.x);
  assert(
    changed.picture().crop(0, 0, 90, 270).unlikeness(plain.picture().crop(0, 0, 90, 270)) < 0.05,
  );
});

Deno.test("a new background or new words for balls fades in, on the same motion", () => {
  const [changed, plain] = [0, 1].map(() => sceneOf("--points 4 --size 30").play(2));
  const frames = film(changed.update("--points 4 --size 30 -bg navy"), 2);
  assertFlows(frames);
  assertEquals(changed.player.scene.state.world.bodies.x, plain.play(2).bodies.x);
});

Deno.test("a preset that comes round again has the detail that it could afford", () => {
  const run = sceneOf("--preset veils,silk --cycle 4 --dust 2000", null, { isLive: true }).play(2),
    { player } = run;
  const scales = () => player.scene.state.scale / player.scene.plan.frame.scale;
  slowDown(player, 60, 17);
  const reduced = scales();
  assertEquals([4, 4].map((seconds) => (run.play(seconds), scales())), [1, reduced]);
});

Deno.test("late frames do not change a logo's motion", () => {
  const [late, timely] = [always, never].map((isLate) => {
    const { player, bodies } = sceneOf("--preset logo --vx 9 --threshold 0");
    for (let frame = 0; frame < 150; frame++) player.advance(100, isLate);
    return [player.steps, bodies.x[0], bodies.y[0]];
  });
  assertEquals(late, timely);
});

Deno.test("a player's time is real time, whatever its presets' delays", () => {
  const { player } = sceneOf("--preset silk,veils --cycle 1 --dust 100");
  for (let frame = 0; frame < 200; frame++) player.advance(20, never);
  assert(player.time === 4000 && Math.abs(player.steps - 320) < 4, `${player.steps}`);
});

for (const hold of ["pause", "freeze"]) {
  for (
    const flags of ["--preset veils", "--preset silk", "--mode tails", "--preset galaxy", GATHER]
  ) {
    Deno.test(`a change to ${flags} during a ${hold} gives a still of that`, () => {
      const run = sceneOf("--mode none --geometry 480x270", flags === GATHER ? BARS : null).play(1),
        { player } = run;
      player[hold](true);
      run.update(`${flags} --geometry 480x270`);
      while (!player.advance(20, always));
      const still = run.picture().crop(0, 40, 480, 230);
      assert(flags === GATHER ? wholenessOf(run.picture()) > 0.97 : still.count() > 1500);
      run.canvas.damage.clear();
      player.advance(500, never);
      assertEquals(player.prepare(), false);
    });
  }
}

Deno.test("a screenshot of a cycle is never black", async () => {
  for (const steps of [0, 1, 500, 1000]) {
    const picture = await screenshot(`--cycle 5 --seed 1 --geometry 240x135 --steps ${steps}`);
    assert(picture.span() > 0.15, `${steps}`);
  }
});

const OMISSIONS = {
  "--text One --text Two": /last of 2 --text/,
  "--logo tests/data/logos/wide.png --logo tests/data/logos/logo.png": /last of 2 --logo/,
  "--preset silk,lava,galaxy --text Hi --logo tests/data/logos/logo.png": null,
  "--preset silk --palette logo --logo tests/data/logos/logo.png": null,
  "--cycle 9 --text Hi --clock --logo tests/data/logos/logo.png": null,
};
for (const [flags, expected] of Object.entries(OMISSIONS)) {
  Deno.test(`${flags} ${expected ? "says in one line what it leaves out" : "leaves nothing out"}`, async () => {
    const path = Deno.makeTempFileSync({ suffix: ".png" });
    const { code, stderr } = await cli(`${flags} --geometry 64x48 --steps 1 --screenshot ${path}`);
    Deno.removeSync(path);
    assertEquals([code, stderr.split("\n").length], [0, expected ? 2 : 1], stderr);
    if (expected) assertMatch(stderr, expected);
  });
}
