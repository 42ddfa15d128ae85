import { licences } from "./licences.ts";
import { output, Process, ROOT, Scratch } from "../support/process.ts";

/**
 * FFI for SDL and Xlib, the environment for the display, files for pictures and models, and a
 * process for ffmpeg or fontconfig. If those were named, Deno would complain at each start without them.
 */
export const PERMISSIONS = ["ffi", "env", "read", "write", "run"].map((name) => `--allow-${name}`);

export function compileCommand(target: string, extra: readonly string[] = []): string[] {
  const flags = [...PERMISSIONS, "--no-prompt", "--exclude-unused-npm", ...extra];
  return [Deno.execPath(), "compile", ...flags, "--output", target, `${ROOT}cli.ts`];
}

/** Writes the whole program as one script. */
async function bundle(target: string): Promise<void> {
  await output([Deno.execPath(), "bundle", "--output", target, "cli.ts"], { cwd: ROOT });
  // Draco's decoder is CommonJS, and asks for this even though it reads nothing there.
  Deno.writeTextFileSync(
    target,
    Deno.readTextFileSync(target).replace(/^(#!.*\n)?/, 'const __dirname = ".";\n'),
  );
}

/** Fills a folder with `attraction`, an executable that needs nothing from outside the folder. */
export async function buildProgram(folder: string): Promise<void> {
  const program = `${folder}/attraction`;
  Deno.writeTextFileSync(`${folder}/licences.txt`, await licences("cli.ts"));
  const compiled = await new Process(compileCommand(program), { cwd: ROOT }).outcome;
  if (compiled.code === 0 && await works(program)) return;

  console.error("`deno compile` gave no working binary here, so Deno and a bundle take its place");
  await bundleWith(Deno.execPath(), folder);
  if (!await works(program)) throw new Error("the bundled program does not start");
}

/** The same for arm64, with the build of this version of Deno that its makers put on npm. */
export async function buildArm64Program(folder: string): Promise<void> {
  using scratch = new Scratch();
  const cwd = scratch.path,
    archive = await output([
      "npm",
      "pack",
      "--silent",
      `@deno/linux-arm64-glibc@${Deno.version.deno}`,
    ], { cwd });
  await output(["tar", "-xzf", archive.trim(), "package/deno"], { cwd });
  Deno.writeTextFileSync(`${folder}/licences.txt`, await licences("cli.ts"));
  await bundleWith(`${cwd}/package/deno`, folder);
}

async function bundleWith(deno: string, folder: string): Promise<void> {
  await bundle(`${folder}/attraction.js`);
  Deno.copyFileSync(deno, `${folder}/deno`);
  const launcher = `#!/bin/sh
here=$(dirname "$(readlink -f "$0")")
export DENO_NO_UPDATE_CHECK=1
exec "$here/deno" run --no-config --no-lock --no-prompt ${PERMISSIONS.join(" ")} \\
  "$here/attraction.js" "$@"
`;
  Deno.writeTextFileSync(`${folder}/attraction`, launcher);
  for (const name of ["attraction", "deno"]) Deno.chmodSync(`${folder}/${name}`, 0o755);
}

function works(program: string): Promise<boolean> {
  return Promise.try(() => output([program, "--version"]))
    .then((text) => text.startsWith("attraction "), () => false);
}
