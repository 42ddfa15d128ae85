import wasm from "harfbuzzjs/dist/harfbuzz.wasm" with { type: "bytes" };

/**
 * The package reads its WebAssembly from beside itself, and has no way to be handed it. A bundle has
 * nothing beside it, so for as long as the package is loading, that one file is answered from memory.
 */
async function load(): Promise<typeof import("harfbuzzjs")> {
  const { default: fs } = await import("node:fs"), { readFileSync } = fs;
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
