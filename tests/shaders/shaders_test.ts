// The shaders against the software picture, on llvmpipe.
import { assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { cli, Scratch, screenshot, testWith } from "../support/harness.ts";
import { compareWithSoftware, MESA } from "../support/shaders.ts";

const NO_ES_3 = { MESA_GLES_VERSION_OVERRIDE: "2.0" };

compareWithSoftware("llvmpipe", {});
compareWithSoftware("desktop OpenGL", { ...NO_ES_3, MESA_GL_VERSION_OVERRIDE: "4.1" });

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
        ...NO_ES_3,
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
