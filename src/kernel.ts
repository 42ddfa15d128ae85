import { fromBase64 } from "./text/base64.ts";

/** WebAssembly's unit of memory, and a whole number of any system's pages. */
export const PAGE = 1 << 16;

/** A `.wasm.ts` file's builds, the quickest first. */
type Code = readonly string[];

const compiled = new Map<Code, WebAssembly.Module>();

/** Where a large kernel cannot be set to work at once, some wait ready, each on a memory of its own. */
const spares = new Map<Code, WebAssembly.Memory[]>();
const waiting = new WeakMap<WebAssembly.Memory, { code: Code; exports: unknown }>();
const SPARES = 10, MAX_PAGES = 1 << 15;

/**
 * Zeroed memory that never grows, so its views stay valid. Untouched pages cost nothing. `large` is
 * the one kernel of over 4 KB, if any, that will work on it.
 */
export function newMemory(bytes: number, large?: Code): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE), spare = large && spares.get(large)?.pop();
  if (!spare) return new WebAssembly.Memory({ initial: pages, maximum: pages });
  // Pages that were left a moment ago may hold all the room, and the other spares will do.
  addSpare(large).catch(() => {});
  spare.grow(pages - 1);
  return spare;
}

/** Sets a kernel to work on some memory. A large one that was there before is void. */
export function instantiate<Kernel>(code: Code, memory: WebAssembly.Memory): Kernel {
  if (waiting.get(memory)?.code === code) return waiting.get(memory)!.exports as Kernel;
  const module = compiled.get(code) ?? new WebAssembly.Module(buildOf(code));
  compiled.set(code, module);
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Kernel;
}

/** Chromium before 115 will not compile or instantiate over 4 KB without being awaited. */
export async function prepareLargeKernel(code: Code): Promise<void> {
  try {
    compiled.set(code, new WebAssembly.Module(buildOf(code)));
  } catch {
    compiled.set(code, await WebAssembly.compile(buildOf(code)));
    spares.set(code, []);
    await Promise.all(Array.from({ length: SPARES }, () => addSpare(code)));
  }
}

async function addSpare(code: Code): Promise<void> {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES });
  const { exports } = await WebAssembly.instantiate(compiled.get(code)!, { env: { memory } });
  waiting.set(memory, { code, exports });
  spares.get(code)!.push(memory);
}

function buildOf([first, ...others]: Code): Uint8Array<ArrayBuffer> {
  const bytes = fromBase64(first);
  return others.length > 0 && !WebAssembly.validate(bytes) ? buildOf(others) : bytes;
}
