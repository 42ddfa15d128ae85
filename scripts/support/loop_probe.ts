// Preloaded into the program. After each stretch of frames, it prints what one of them has cost.
// PROBE_RATE stands in for the display's refresh rate, to get through the warm-up sooner.
import { getHeapSpaceStatistics } from "node:v8";
import { STRUCTS } from "../../src/sdl/abi.ts";
import { activityOf } from "./activity.ts";
import type { Stretch } from "./probed.ts";

const FRAMES = 600;
/** Each way of presenting a frame ends with one of these. */
const PRESENTERS = ["XFlush", "SDL_UpdateWindowSurfaceRects", "SDL_RenderPresent"];

type Call = (first?: unknown, second?: unknown, third?: unknown) => unknown;

const rate = Number(Deno.env.get("PROBE_RATE"));
const displayMode = new Uint8Array(STRUCTS.SDL_DisplayMode.sizeof);
new DataView(displayMode.buffer).setInt32(STRUCTS.SDL_DisplayMode.refresh_rate, rate, true);
let frames = 0, wakeUpsAtStart = 0, heapAtStart = 0;

const { dlopen } = Deno;
Deno.dlopen = ((path: string, functions: Deno.ForeignLibraryInterface) => {
  const symbols = dlopen(path, functions).symbols as Record<string, unknown>;
  for (const name of PRESENTERS.filter((name) => name in symbols)) {
    const present = symbols[name] as Call;
    const counted: Call = (first, second, third) => {
      present(first, second, third);
      if (++frames % FRAMES === 0) report();
    };
    Object.defineProperty(symbols, name, { value: counted });
  }
  if (rate && "SDL_GetCurrentDisplayMode" in symbols) {
    const value = (_monitor: number, mode: Uint8Array): number => (mode.set(displayMode), 0);
    Object.defineProperty(symbols, "SDL_GetCurrentDisplayMode", { value });
  }
  return { symbols };
}) as typeof dlopen;

/** Every new object starts here, and the compiler's output does not. */
function youngBytes(): number {
  return getHeapSpaceStatistics().find((space) => space.space_name === "new_space")!
    .space_used_size;
}

function report(): void {
  const heap = youngBytes(), ownBytes = youngBytes() - heap;
  const { wakeUps } = activityOf(Deno.pid);
  const stretch: Stretch = {
    // A heap that has shrunk was collected, which only allocation brings on.
    bytes: Math.abs(heap - heapAtStart - ownBytes) / FRAMES,
    wakeUps: (wakeUps - wakeUpsAtStart) / FRAMES,
  };
  console.log(JSON.stringify(stretch));
  wakeUpsAtStart = wakeUps;
  heapAtStart = youngBytes();
}
