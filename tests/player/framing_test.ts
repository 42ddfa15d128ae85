import { SoftwarePainter } from "../../src/software/software_painter.ts";
import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { PRESET_NAMES } from "../../src/options/presets.ts";
import { MODE_NAMES } from "../../src/options/table.ts";
import { Player } from "../../src/player/player.ts";
import { Canvas } from "../../src/software/canvas.ts";
import { optionsOf, property, sceneOf, screenOf, setupOf, sourcesOf } from "../support/harness.ts";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const distance = (one, other) =>
  one.reduce((sum, value, i) => sum + Math.abs(value - other[i]), 0) / one.length;

/** Only the last steps show, so the bodies take the others undrawn. */
function pictureAfter(steps, flags) {
  const run = sceneOf(flags), drawn = Math.min(steps, 650);
  for (let step = drawn; step < steps; step++) run.scene.state.world.step();
  return run.skip(drawn).picture();
}

for (const mode of MODE_NAMES.slice(1)) {
  Deno.test(`bare ${mode} spans a quarter of a whole screen after a minute`, () => {
    const spans = [1, 2, 3, 4, 5].map((seed) =>
      pictureAfter(6000, `--fullscreen --mode ${mode} --seed ${seed} --geometry 960x540`).span()
    );
    assert(median(spans) >= 0.25, `${spans}`);
  });
}

Deno.test("a plain window, and a screen with any size given, are not fitted", () => {
  const given = ["--threshold 100", "--size 0", "--radius 0", "--scale 1"];
  for (const flags of ["", ...given.map((flag) => `--root ${flag}`)]) {
    const { scale, options } = sceneOf(`${flags} --geometry 1920x1080`).scene.state;
    assertEquals([scale, options.threshold], [1, 100], flags);
  }
});

for (
  const preset of PRESET_NAMES.filter((name) => !["logo", "gather", "original"].includes(name))
) {
  Deno.test(`${preset} fills the screen, differently for each seed`, () => {
    const pictures = [1, 2, 3].map((seed) =>
      pictureAfter(
        preset === "galaxy" ? 200 : 3000,
        `--preset ${preset} --seed ${seed} --geometry 640x360`,
      )
    );
    const spans = pictures.map((picture) => picture.span());
    // These two are meant to be mostly dark.
    const isSparse = ["comets", "fireflies"].includes(preset);
    const least = isSparse ? 0.25 : 0.4;
    assert(median(spans) >= least, `spans ${median(spans)} of the screen, and needs ${least}`);
    const hues = pictures.map(({ mean }) => mean.map((level) => level / Math.max(...mean)));
    const apart = Math.max(distance(hues[0], hues[1]), distance(hues[0], hues[2]));
    // A preset with a palette keeps those colours.
    if (!optionsOf(`--preset ${preset}`).palette) assert(apart > 0.03, `${hues}`);
    assert(distance(pictures[0].thumbnail(), pictures[1].thumbnail()) > 3);
  });
}

for (const preset of ["veils", "silk", "comets", "lava", "fireflies"]) {
  Deno.test(`${preset} looks alike in a preview, on a large screen, and at other shapes`, () => {
    const at = (size) => sceneOf(`--preset ${preset} --geometry ${size}`).skip(300).picture();
    const [small, large] = ["240x135", "1920x1080"].map((size) => at(size).thumbnail());
    const level = (cells) => distance(cells, cells.map(() => 0));
    assert(distance(small, large) < 0.4 * level(large), `${level(small)} ${level(large)}`);
    for (const size of ["360x640", "960x270"]) assert(at(size).span() > 0.25, size);
  });
}

Deno.test("the logo takes another path for each seed", () => {
  const places = [1, 2, 3, 4].map((seed) =>
    sceneOf(`--preset logo --seed ${seed}`).run(300).bodies.x[0] | 0
  );
  assertEquals(new Set(places).size, 4);
});

const screens = fc.constantFrom("1280x720", "1920x1080", "640x480", "1920x1080 --fullscreen");
property("--orbit holds its ring for 8 seconds", [fc.nat(), screens], (seed, screen) => {
  const { world } = sceneOf(`--orbit --seed ${seed} --geometry ${screen}`).scene.state;
  const { bodies: { x, y, size, count }, rules: { width, height } } = world;
  for (let step = 0; step < 800; step++) world.step();
  const radiusOf = (i) => Math.hypot(x[i] + (size[i] - width) / 2, y[i] + (size[i] - height) / 2);
  for (let i = 1; i < count; i++) assertAlmostEquals(radiusOf(i), radiusOf(0), 5);
}, 100);

/** Whether a scene fades to another, once something has been done to its bodies. */
function isRenewed(flags, spoil) {
  const setup = setupOf(sourcesOf(flags));
  const player = new Player(setup, screenOf(new SoftwarePainter(new Canvas(640, 360)))),
    { scene } = player;
  while (player.steps < 12_000 && player.scene === scene) {
    spoil(scene.state.world, player.steps);
    player.seek(player.steps + 1);
  }
  return player.scene !== scene;
}

const SPOILERS = {
  "frozen": ({ rules }) => rules.viscosity = 0,
  "flown away": ({ rules, bodies }) => (rules.walls = false, bodies.vx.fill(9)),
  "a knot": ({ rules }) => Object.assign(rules, { threshold: 90, viscosity: 0.99, strength: 0.3 }),
};

for (const [how, spoil] of Object.entries(SPOILERS)) {
  Deno.test(`an unattended scene that is ${how} fades to another, unless it was asked for`, () => {
    const runs = ["--root", "--root --seed 1", "--root --vx 1", ""];
    assertEquals(runs.map((flags) => isRenewed(flags, spoil)), [true, false, false, false]);
  });
}

Deno.test("a lively unattended scene is left alone", () => {
  assertEquals(isRenewed("--root", () => {}), false);
});

Deno.test("an orbit in a window decays and is renewed, unless a seed, a motion flag or a drag keeps it", () => {
  const huddle = (world, steps) => steps > 800 && SPOILERS["a knot"](world);
  const runs = ["--orbit", "--orbit --glow", "--orbit --seed 1", "--orbit --vmult 0.9"];
  assertEquals(runs.map((flags) => isRenewed(`${flags} --scale 0.5`, huddle)), [
    true,
    true,
    false,
    false,
  ]);
  const dragged = (world, steps) => (world.held[0] = Number(steps === 50), huddle(world, steps));
  assertEquals(isRenewed("--orbit --scale 0.5", dragged), false);
});
