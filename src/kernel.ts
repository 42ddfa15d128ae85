import { fromBase64 } from "./text/base64.ts";

/** The bytes in a page of WebAssembly memory. This is a multiple of any system's page size. */
export const PAGE = 1 << 16;

/** The builds of a kernel in base64, as a `.wasm.ts` file lists them, the fastest first. */
type Code = readonly string[];

const compiled = new Map<Code, WebAssembly.Module>();

/**
 * Chromium before 115 cannot instantiate a kernel of over 4 KB synchronously. There, instances are
 * made ahead of time, each with its own memory, and handed out as they are needed.
 */
const spares = new Map<Code, WebAssembly.Memory[]>();
const waiting = new WeakMap<WebAssembly.Memory, { code: Code; exports: unknown }>();
const SPARES = 10;
const MAX_PAGES = 1 << 15;

/**
 * Zeroed memory that never grows, so its views stay valid. Untouched pages cost nothing. `large` is
 * the one kernel of over 4 KB, if any, that will use this memory.
 */
export function newMemory(bytes: number, large?: Code): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE);
  const spare = large && spares.get(large)?.pop();
  if (!spare) return new WebAssembly.Memory({ initial: pages, maximum: pages });
  // Recently closed pages may still hold the address space. If so, the remaining spares have to do.
  addSpare(large).catch(() => {});
  spare.grow(pages - 1);
  return spare;
}

/**
 * Instantiates a kernel on some memory. A large kernel that used the memory before must not be
 * called again.
 */
export function instantiate<Kernel>(code: Code, memory: WebAssembly.Memory): Kernel {
  if (waiting.get(memory)?.code === code) return waiting.get(memory)!.exports as Kernel;
  const module = compiled.get(code) ?? new WebAssembly.Module(buildOf(code));
  compiled.set(code, module);
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Kernel;
}

/** Compiles a kernel of over 4 KB, and makes spare instances if the browser needs them. */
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
