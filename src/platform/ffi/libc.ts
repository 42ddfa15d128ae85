import { FUNCTIONS } from "./libc_abi.ts";
import { openLibrary } from "./native.ts";

/**
 * `sigignore` is bound as a pointer, because only its address is used, as a signal handler.
 * `freadAside` is `fread` on another thread.
 */
const SYMBOLS = {
  ...FUNCTIONS,
  sigignore: { type: "pointer" },
  freadAside: { ...FUNCTIONS.fread, name: "fread", nonblocking: true },
} as const;

/** Linux's C library, or null on other systems. Importing this module loads it. */
export const libc = Deno.build.os === "linux" ? openLibrary(["libc.so.6"], SYMBOLS) : null;
