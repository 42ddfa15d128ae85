// Importing this module waits until every kernel can be instantiated synchronously.
import { prepareLargeKernels } from "../kernel.ts";
import { CODE as MESH } from "../logo/render/kernels/mesh.wasm.ts";
import { loadLight } from "../player/light_code.ts";
import { CODE as PIXELS } from "../software/kernels/pixels.wasm.ts";
import { CODE as SHEET } from "../software/kernels/sheet.wasm.ts";
import { CODE as STREAKS } from "../software/kernels/streaks.wasm.ts";
import { CODE as TRAIL } from "../software/kernels/trail.wasm.ts";

/** The kernels of over 4 KB, in groups that share a memory. */
export const LARGE_KERNELS = [[MESH], [TRAIL, PIXELS, SHEET, STREAKS]];

const canRun = await Promise.all(LARGE_KERNELS.map(prepareLargeKernels)).then(
  () => true,
  () => false,
);

// A page is one file, so nothing is saved by loading the code for light later.
await loadLight();

export function requireKernels(): void {
  if (canRun) return;
  throw new Error(
    "This browser cannot run Attraction: it needs WebAssembly with SIMD, as Chrome 100 and Safari 16.4 have.",
  );
}
