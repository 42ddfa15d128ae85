// Importing this waits until the kernels can be set to work without waiting.
import { prepareLargeKernel } from "../kernel.ts";
import { CODE as MESH } from "../logo/render/kernels/mesh.wasm.ts";
import { CODE as TRAIL } from "../software/kernels/trail.wasm.ts";

const canRun = await Promise.all([MESH, TRAIL].map(prepareLargeKernel)).then(
  () => true,
  () => false,
);

export function requireKernels(): void {
  if (canRun) return;
  throw new Error(
    "This browser cannot run Attraction: it needs WebAssembly with SIMD, as Chrome 100 and Safari 16.4 have.",
  );
}
