import { assert, assertEquals } from "@std/assert";
import { GL } from "../../src/shaders/constants.ts";
import { PRELUDE } from "../../src/shaders/glsl/common.ts";
import { GpuTimer } from "../../src/shaders/gpu_timer.ts";
import { output, Scratch, testWith } from "../support/harness.ts";

testWith("cpp", "precision statements reach only an OpenGL ES compiler", async () => {
  using scratch = new Scratch();
  const path = scratch.write("prelude.c", PRELUDE.replace(/^#version.*/, ""));
  assert((await output(["cpp", "-DGL_ES", path])).includes("precision highp sampler2D"));
  assert(!(await output(["cpp", path])).includes("precision highp"));
});

Deno.test("each window's GPU timer counts that window's work alone", () => {
  // One clock for all contexts, as on a real GPU.
  let milliseconds = 0;
  const newContext = () => {
    let open = null;
    return {
      createQuery: () => ({}),
      beginQuery(_, query) {
        assertEquals(open, null);
        open = Object.assign(query, { start: milliseconds });
      },
      endQuery() {
        open.result = 1e6 * (milliseconds - open.start);
        open = null;
      },
      getQueryParameter: (query, name) => name === GL.QUERY_RESULT ? query.result : true,
    };
  };
  const [left, right] = [newContext(), newContext()].map((gl) => new GpuTimer(gl));
  const work = (timer, time) => {
    timer.start();
    milliseconds += time;
  };
  for (let frame = 0; frame < 10; frame++) {
    work(left, 1);
    work(right, 2);
    for (const timer of [left, right]) {
      work(timer, 3);
      timer.endFrame();
      milliseconds += 100;
    }
  }
  assertEquals([left.latest, right.latest], [4, 5]);
});
