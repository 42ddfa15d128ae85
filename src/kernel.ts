import { getOrInsert } from "./get_or_insert.ts";
import { fromBase64 } from "./text/base64.ts";

/** The bytes in a page of WebAssembly memory. This is a multiple of any system's page size. */
export const PAGE = 1 << 16;

/** The builds of a kernel in base64, as a `.wasm.ts` file lists them, the fastest first. */
type Code = readonly string[];

const compiled = new Map<Code, WebAssembly.Module>();

/**
 * Chromium before 115 cannot instantiate a kernel of over 4 KB synchronously. There, instances are
 * made ahead of time, on spare memories that are handed out as they are needed. The kernels that
 * share a memory are a group, which is known by its first kernel.
 */
const spares = new Map<Code, { group: readonly Code[]; memories: WebAssembly.Memory[] }>();
const waiting = new WeakMap<WebAssembly.Memory, Map<Code, unknown>>();
const SPARES = 10;
const MAX_PAGES = 1 << 15;

/**
 * Zeroed memory that never grows, so its views stay valid. Untouched pages cost nothing. `large` is
 * the first of the kernels of over 4 KB, if any, that will use this memory.
 */
export function newMemory(bytes: number, large?: Code): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE);
  const spare = large && spares.get(large)?.memories.pop();
  if (!spare) return new WebAssembly.Memory({ initial: pages, maximum: pages });
  // Recently closed pages may still hold the address space. If so, the remaining spares have to do.
  addSpare(large).catch(() => {});
  spare.grow(pages - 1);
  return spare;
}

/**
 * Instantiates a kernel on some memory. All users of a large kernel on one memory may be given the
 * same instance.
 */
export function instantiate<Kernel>(code: Code, memory: WebAssembly.Memory): Kernel {
  const prepared = waiting.get(memory)?.get(code);
  if (prepared) return prepared as Kernel;
  const module = getOrInsert(compiled, code, () => new WebAssembly.Module(buildOf(code)));
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Kernel;
}

/** Compiles a group of kernels of over 4 KB, and makes spare instances if the browser needs them. */
export async function prepareLargeKernels(group: readonly Code[]): Promise<void> {
  try {
    for (const code of group) compiled.set(code, new WebAssembly.Module(buildOf(code)));
  } catch {
    for (const code of group) compiled.set(code, await WebAssembly.compile(buildOf(code)));
    spares.set(group[0], { group, memories: [] });
    await Promise.all(Array.from({ length: SPARES }, () => addSpare(group[0])));
  }
}

async function addSpare(first: Code): Promise<void> {
  const { group, memories } = spares.get(first)!;
  const memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES });
  const instances = await Promise.all(
    group.map((code) => WebAssembly.instantiate(compiled.get(code)!, { env: { memory } })),
  );
  waiting.set(memory, new Map(group.map((code, i) => [code, instances[i].exports])));
  memories.push(memory);
}

function buildOf([first, ...others]: Code): Uint8Array<ArrayBuffer> {
  const bytes = fromBase64(first);
  return others.length > 0 && !WebAssembly.validate(bytes) ? buildOf(others) : bytes;
}
