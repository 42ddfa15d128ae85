import wasm from "harfbuzzjs/dist/harfbuzz.wasm" with { type: "bytes" };

/**
 * harfbuzzjs reads its WebAssembly from a file next to its script, and has no option to pass the
 * bytes in. A bundle has no such file, so `readFileSync` is patched to serve it from memory while
 * the package loads.
 */
async function load(): Promise<typeof import("harfbuzzjs")> {
  const { default: fs } = await import("node:fs");
  const { readFileSync } = fs;
  const answer = (...args: Parameters<typeof readFileSync>): unknown =>
    String(args[0]).endsWith("harfbuzz.wasm") ? wasm : readFileSync(...args);
  Object.assign(fs, { readFileSync: answer });
  try {
    return await import("harfbuzzjs");
  } finally {
    Object.assign(fs, { readFileSync });
  }
}

export const hb = await load();
