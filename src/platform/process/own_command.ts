/**
 * FFI is for SDL and Xlib, the environment for the display, files for pictures and models, and
 * subprocesses for ffmpeg and fontconfig. `--allow-run` lists no programs, because Deno would warn
 * at each start about a listed program that is not installed.
 */
export const PERMISSIONS = ["ffi", "env", "read", "write", "run"].map((name) => `--allow-${name}`);

/** Deno's arguments for running a bundle of the program. */
export const RUN_BUNDLE = [
  "run",
  "--no-config",
  "--no-lock",
  "--no-prompt",
  "--unstable-lazy-dynamic-imports",
  ...PERMISSIONS,
];

/** Whether this is a compiled binary or a bundle, and not the source. */
export function isPackaged(): boolean {
  return Deno.build.standalone || !Deno.mainModule.endsWith(".ts");
}

/** The command that starts this program again. */
export function ownCommand(): string[] {
  if (Deno.build.standalone) return [Deno.execPath()];
  return [Deno.execPath(), ...isPackaged() ? RUN_BUNDLE : ["run", ...PERMISSIONS], Deno.mainModule];
}
