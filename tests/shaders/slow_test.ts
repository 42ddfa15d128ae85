import { assertEquals } from "@std/assert";
import { output, ROOT, testWith } from "../support/harness.ts";
import { MESA } from "../support/shaders.ts";

testWith(
  MESA,
  "the shaders show a new picture in every frame at a tenth of the speed",
  async () => {
    const scenes = [
      "veils --dust 12000",
      "veils --dust 2000",
      "silk",
      "silk --mode filled-splines",
      "silk --mode tails",
    ];
    const command = [
      Deno.execPath(),
      "run",
      "-A",
      `${ROOT}tests/support/count_frames.ts`,
      ...scenes,
    ];
    const counts = JSON.parse(await output(command, { env: { LIBGL_ALWAYS_SOFTWARE: "1" } }));
    assertEquals(counts, scenes.map(() => 20));
  },
);
