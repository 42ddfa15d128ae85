import { licences } from "./licences.ts";
import { output, Process, ROOT } from "../support/process.ts";

/**
 * FFI for SDL and Xlib, the environment for the display, files for pictures and models, and a
 * process for ffmpeg. If that one were named, Deno would complain at each start without it.
 */
const PERMISSIONS = ["ffi", "env", "read", "write", "run"].map((name) => `--allow-${name}`);

export function compileCommand(target: string, extra: readonly string[] = []): string[] {
  const flags = [...PERMISSIONS, "--no-prompt", "--exclude-unused-npm", ...extra];
  return [Deno.execPath(), "compile", ...flags, "--output", target, `${ROOT}cli.ts`];
}

/** Writes the whole program as one script. */
async function bundle(target: string): Promise<void> {
  await output([Deno.execPath(), "bundle", "--output", target, "cli.ts"], { cwd: ROOT });
}

/** Fills a folder with `attraction`, an executable that needs nothing from outside the folder. */
export async function buildProgram(folder: string): Promise<void> {
  const program = `${folder}/attraction`;
  Deno.writeTextFileSync(`${folder}/licences.txt`, await licences("cli.ts"));
  const compiled = await new Process(compileCommand(program), { cwd: ROOT }).outcome;
  if (compiled.code === 0 && await works(program)) return;

  console.error("`deno compile` gave no working binary here, so Deno and a bundle take its place");
  await bundle(`${folder}/attraction.js`);
  Deno.copyFileSync(Deno.execPath(), `${folder}/deno`);
  const launcher = `#!/bin/sh
here=$(dirname "$(readlink -f "$0")")
export DENO_NO_UPDATE_CHECK=1
exec "$here/deno" run --no-config --no-lock --no-prompt ${PERMISSIONS.join(" ")} \\
  "$here/attraction.js" "$@"
`;
  Deno.writeTextFileSync(program, launcher);
  Deno.chmodSync(program, 0o755);
  if (!await works(program)) throw new Error("the bundled program does not start");
}

function works(program: string): Promise<boolean> {
  return Promise.try(() => output([program, "--version"]))
    .then((text) => text.startsWith("attraction "), () => false);
}
