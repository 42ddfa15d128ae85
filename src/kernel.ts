/** WebAssembly's unit of memory, and a whole number of any system's pages. */
export const PAGE = 1 << 16;

const compiled = new Map<readonly string[], WebAssembly.Module>();

/** Zeroed memory that never grows, so its views stay valid. Untouched pages cost nothing. */
export function newMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE);
  return new WebAssembly.Memory({ initial: pages, maximum: pages });
}

/** Sets a kernel to work on some memory. `code` is a `.wasm.ts` file's builds, the quickest first. */
export function instantiate<Kernel>(code: readonly string[], memory: WebAssembly.Memory): Kernel {
  const module = compiled.get(code) ?? compile(code);
  compiled.set(code, module);
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Kernel;
}

function compile([first, ...others]: readonly string[]): WebAssembly.Module {
  const bytes = Uint8Array.from(atob(first), (byte) => byte.charCodeAt(0));
  if (others.length > 0 && !WebAssembly.validate(bytes)) return compile(others);
  return new WebAssembly.Module(bytes);
}
