// What the shaders ask of a GPU, counted on a driver that draws nothing.
import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { trafficOf } from "../../scripts/support/traffic.ts";
import { PRESET_NAMES } from "../../src/options/presets.ts";
import { output, ROOT, testWith } from "../support/harness.ts";
import { MESA } from "../support/shaders.ts";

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
  "no preset moves over 360 MB in a frame at 4K, and a sheet's dots are drawn once",
  async () => {
    // The last three seconds are measured. By then, the content of `gather` has formed.
    const secondsOf = (name) => name === "gather" ? 8 : 5;
    const all = {};
    for (const name of PRESET_NAMES) {
      all[name] = await trafficOf(`--preset ${name}`, secondsOf(name));
    }
    assertEquals(PRESET_NAMES.filter((name) => all[name].megabytes > 360), []);
    // Silk loads, stores and reads its light, and stores the frame.
    assertAlmostEquals(all.silk.megabytes, 7 * 4 * 3840 * 2160 / 1e6, 1);
    // Veils moves each grain, and has 32 dots for it on the picture and 16 on the soft layer.
    assertAlmostEquals(all.veils.vertices / 39_936, 49, 0.1);
    assert(all.comets.megabytes < 269, `${all.comets.megabytes}`);
    // Some frames of each change come late.
    for (const list of ["silk,veils,lava", "galaxy,silk", "galaxy,gather", "flames,fluid"]) {
      const usual = Math.max(...list.split(",").map((name) => all[name].vertices));
      const { mostVertices } = await trafficOf(`--preset ${list} --cycle 3`);
      assert(mostVertices < 3 * usual, `${list}: ${mostVertices} against ${usual}`);
    }
  },
);
