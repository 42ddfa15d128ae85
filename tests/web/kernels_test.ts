import { assert, assertEquals } from "@std/assert";
import { LARGE_KERNELS } from "../../src/web/kernels.ts";
import { output, ROOT } from "../support/harness.ts";

Deno.test("each kernel that Chromium before 115 cannot compile at once is prepared ahead", async () => {
  const paths = (await output(["find", `${ROOT}src`, "-name", "*.wasm.ts"])).trim().split("\n");
  assert(paths.length > 15);
  for (const path of paths) {
    const { CODE } = await import(path);
    const isLarge = CODE.some((build) => atob(build).length > 4096);
    assertEquals(LARGE_KERNELS.flat().includes(CODE), isLarge, path);
  }
});
