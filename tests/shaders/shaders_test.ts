// The shaders against the software picture, on Mesa's two rasterisers.
import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { cli, output, reference, ROOT, Scratch, screenshot, testWith } from "../support/harness.ts";
import { PRESET_NAMES } from "../../src/options/presets.ts";
import { trafficOf } from "../../scripts/support/traffic.ts";
import { CASES } from "../support/logo.ts";

const MESA = "/usr/share/glvnd/egl_vendor.d/50_mesa.json";
const SCENES = {
  dust: "--preset veils --dust 2500 --steps 90",
  "dust as ink": "--preset halos --dust 2500 --steps 60 -bg #fff8e1",
  lines: "--preset silk --steps 200",
  fills: "--preset lava --steps 100",
  "tails and bloom": "--preset comets --dust 2000 --steps 90",
  "a crowd": "--preset galaxy --points 10001 --strength 0.02 --steps 20",
  "balls with a halo": "--points 5 --size 30 --bloom 2 --steps 20",
  "a scene that fades to another": "--preset silk,veils --dust 2500 --cycle 2 --steps 225",
  "a solid": "--preset logo --steps 130",
  "textures and glass": `--logo ${CASES}/sign.glb --steps 60`,
  "an outlined model": `--logo ${CASES}/black-flat.obj --steps 60`,
  "a gathering": "--preset gather --dust 1200 --steps 330",
  "balls, a trail and text": "--mode tails --dust 500 --graphmode x --steps 60",
};

/** Softpipe takes ten times as long over a grain, so it gets less of the same. */
const BRIEFER = {
  dust: "--steps 40",
  "dust as ink": "--steps 30",
  "tails and bloom": "--dust 700 --steps 60",
  "a crowd": "--steps 3",
  "a scene that fades to another": "--dust 1000 --cycle 1 --steps 112",
  "a gathering": "--dust 500",
};

const DRIVERS = {
  llvmpipe: {},
  softpipe: { GALLIUM_DRIVER: "softpipe" },
  "desktop OpenGL": { MESA_GLES_VERSION_OVERRIDE: "2.0", MESA_GL_VERSION_OVERRIDE: "4.1" },
};

for (const [driver, variables] of Object.entries(DRIVERS)) {
  for (const [name, scene] of Object.entries(SCENES)) {
    testWith(MESA, `${name} on ${driver} is the software's picture`, async () => {
      const less = driver === "softpipe" && BRIEFER[name] || "";
      const flags = `${scene} ${less} --seed 3 --geometry 240x136`,
        env = { LIBGL_ALWAYS_SOFTWARE: "1", ...variables };
      const expected = await reference(flags),
        drawn = await screenshot(`${flags} --renderer gpu`, env);
      // Were it the very same, it would have fallen back on software.
      assert(expected.colors.size > 30 && drawn.differences(expected) > 0);
      assert(drawn.unlikeness(expected) < 0.12, `${drawn.unlikeness(expected)}`);
      assert(drawn.differences(expected, 80) < 250, `${drawn.differences(expected, 80)}`);
    });
  }
}

testWith(
  MESA,
  "a file is drawn in software unless asked, and a warning says why it cannot be",
  async () => {
    using scratch = new Scratch();
    const run = (flags, env) =>
      cli(
        `--preset silk --steps 9 -geom 99x99 --stats --screenshot ${scratch.path}/a.png ${flags}`,
        env,
      );
    const runs = [
      await run(""),
      await run("--renderer gpu"),
      await run("--renderer gpu", {
        ...DRIVERS["desktop OpenGL"],
        MESA_GL_VERSION_OVERRIDE: "2.1",
      }),
    ];
    assertEquals(runs.map(({ stdout }) => JSON.parse(stdout).shaders), [false, true, false]);
    assertMatch(
      runs[2].stderr,
      /^attraction: the GPU has neither OpenGL ES 3 nor OpenGL 3.3; drawing in software instead\n$/,
    );
  },
);

Deno.test("dust is as bright at 4K as at 1080p, and as smooth", async () => {
  const [small, large] = await Promise.all(
    ["1920x1080", "3840x2160"].map((size) =>
      screenshot(`--preset veils --seed 2 --steps 110 --geometry ${size}`)
    ),
  );
  assertAlmostEquals(Math.max(...large.mean) / Math.max(...small.mean), 1, 0.06);
  assertAlmostEquals(
    large.count((color) => color & 0xe0e0e0 && 1) / small.count((color) => color & 0xe0e0e0 && 1),
    4,
    0.4,
  );
});

testWith(MESA, "GPU objects do not pile up over a thousand changes of scene and size", async () => {
  const counts = JSON.parse(
    await output([Deno.execPath(), "run", "-A", `${ROOT}tests/support/count_objects.ts`], {
      env: { GALLIUM_NOOP: "1" },
    }),
  );
  assert(
    counts.made > 3000 &&
      Math.max(...counts.alive.slice(-300)) <= Math.max(...counts.alive.slice(0, 300)) + 4,
    `${counts.alive}`,
  );
});

testWith(
  MESA,
  "no preset moves over 360 MB in a frame at 4K, and each dot is drawn once",
  async () => {
    const all = {};
    for (const name of PRESET_NAMES) all[name] = await trafficOf(`--preset ${name}`, 5);
    assertEquals(PRESET_NAMES.filter((name) => all[name].megabytes > 360), []);
    // Silk loads, stores and reads its light, and stores the frame. Veils moves each grain, and has two dots for it.
    assertAlmostEquals(all.silk.megabytes, 7 * 4 * 3840 * 2160 / 1e6, 1);
    assertAlmostEquals(all.veils.vertices / 700_000, 3, 0.05);
    for (const pair of ["silk,veils", "veils,gather", "galaxy,gather", "gather,comets"]) {
      const usual = Math.max(...pair.split(",").map((name) => all[name].vertices));
      assert((await trafficOf(`--preset ${pair} --cycle 4`)).mostVertices < 3 * usual, pair);
    }
  },
);
