/** WebAssembly's unit of memory, and a whole number of any system's pages. */
export const PAGE = 1 << 16;

const compiled = new Map<string, WebAssembly.Module>();

/** Zeroed memory that never grows, so its views stay valid. Untouched pages cost nothing. */
export function newMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE);
  return new WebAssembly.Memory({ initial: pages, maximum: pages });
}

/** Sets a kernel to work on some memory. `code` is the `CODE` of a `.wasm.ts` file. */
export function instantiate<Kernel>(code: string, memory: WebAssembly.Memory): Kernel {
  const module = compiled.get(code) ??
    new WebAssembly.Module(Uint8Array.from(atob(code), (byte) => byte.charCodeAt(0)));
  compiled.set(code, module);
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Kernel;
}
