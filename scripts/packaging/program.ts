import { PERMISSIONS, RUN_BUNDLE } from "../../src/platform/process/own_command.ts";
import { licences } from "./licences.ts";
import { output, Process, ROOT, Scratch } from "../support/process.ts";

export function compileCommand(target: string, extra: readonly string[] = []): string[] {
  const flags = [...PERMISSIONS, "--no-prompt", "--exclude-unused-npm", ...extra];
  return [Deno.execPath(), "compile", ...flags, "--output", target, `${ROOT}cli.ts`];
}

/** Writes the whole program as one script. */
export async function bundle(target: string): Promise<void> {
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
  Deno.writeTextFileSync(`${folder}/licences.txt`, await licences("cli.ts"));
  await bundleWith(await fetchDeno("@deno/linux-arm64-glibc", "deno", scratch.path), folder);
}

/** Unpacks a file from one of the packages of this version of Deno, and returns its path. */
export async function fetchDeno(from: string, name: string, cwd: string): Promise<string> {
  const archive = await output([
    "npm",
    "pack",
    "--silent",
    `${from}@${Deno.version.deno}`,
  ], { cwd });
  await output(["tar", "-xzf", archive.trim(), `package/${name}`], { cwd });
  return `${cwd}/package/${name}`;
}

async function bundleWith(deno: string, folder: string): Promise<void> {
  await bundle(`${folder}/attraction.js`);
  Deno.copyFileSync(deno, `${folder}/deno`);
  const launcher = `#!/bin/sh
here=$(dirname "$(readlink -f "$0")")
export DENO_NO_UPDATE_CHECK=1
# xsecurelock may send this before the program can listen for it.
trap '' USR1
exec "$here/deno" ${RUN_BUNDLE.join(" ")} \\
  "$here/attraction.js" "$@"
`;
  Deno.writeTextFileSync(`${folder}/attraction`, launcher);
  for (const name of ["attraction", "deno"]) Deno.chmodSync(`${folder}/${name}`, 0o755);
}

function works(program: string): Promise<boolean> {
  return Promise.try(() => output([program, "--version"]))
    .then((text) => text.startsWith("attraction "), () => false);
}
