import { assert } from "@std/assert";
import { reference, screenshot, testWith } from "./harness.ts";
import { CASES } from "./logo.ts";

export const MESA = "/usr/share/glvnd/egl_vendor.d/50_mesa.json";
const SCENES = {
  dust: "--preset veils --dust 2500 --steps 90",
  "a sheet as ink": "--preset halos --dust 12000 --steps 20 -bg #fff8e1",
  "a sheet in the wind": "--preset flames --dust 12000 --steps 30 --scale 0.3",
  water: "--preset fluid --dust 24000 --steps 12 --brightness 3 --scale 0.4",
  strokes: "--preset filings --steps 3",
  "spots and discs": "--preset fireflies --steps 45 --scale 0.4",
  lines: "--preset silk --steps 200",
  fills: "--preset silk --mode filled-splines --steps 100",
  blobs: "--preset lava --steps 100",
  "triangles and threads": "--preset prism --steps 100",
  "tails and bloom":
    "--preset comets --mode tails --trail light --bloom 0.8 --dust 2000 --steps 90",
  "a crowd": "--preset galaxy --points 10001 --strength 0.02 --steps 20",
  "balls with a halo": "--points 5 --size 30 --bloom 2 --steps 20",
  "a scene that fades to another": "--preset silk,veils --dust 2500 --cycle 2 --steps 225",
  "a solid": "--preset logo --steps 130",
  "textures and glass": `--logo ${CASES}/sign.glb --steps 60`,
  "an outlined model": `--logo ${CASES}/black-flat.obj --steps 60`,
  "a gathering": "--preset gather --dust 1200 --steps 330",
  "balls, a trail and text": "--mode tails --dust 500 --graphmode x --steps 60",
};

/** A test for each scene, that a driver draws it as software does. `changes` has more flags for some, or null to leave one out. */
export function compareWithSoftware(driver, variables, changes = {}) {
  for (const [name, scene] of Object.entries(SCENES)) {
    if (changes[name] === null) continue;
    testWith(MESA, `${name} on ${driver} is the software's picture`, async () => {
      const flags = `${scene} ${changes[name] ?? ""} --seed 3 --geometry 240x136`,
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
