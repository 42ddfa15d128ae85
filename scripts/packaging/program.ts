// The program as packages carry it: a bundle, a copy of Deno, and a launcher.
import { PERMISSIONS, RUN_BUNDLE } from "../../src/platform/process/own_command.ts";
import { output, ROOT, Scratch } from "../support/process.ts";
import { type FileTree, shipped, textFiles } from "./file_tree.ts";
import { licences } from "./licences.ts";
import { cached } from "./task.ts";

const LAUNCHER = `#!/bin/sh
self=$(readlink -f "$0")
export DENO_NO_UPDATE_CHECK=1
# xsecurelock may send USR1 before the program has started to listen for it.
trap '' USR1
exec "\${self%/*}/deno" ${RUN_BUNDLE.join(" ")} \\
  "\${self%/*}/attraction.js" "$@"
`;

/** The command that builds the single binary. Packages do not use it. */
export function compileCommand(target: string, extra: readonly string[] = []): string[] {
  const flags = [...PERMISSIONS, "--no-prompt", "--exclude-unused-npm", ...extra];
  return [Deno.execPath(), "compile", ...flags, "--output", target, `${ROOT}cli.ts`];
}

/**
 * The program's scripts, by file name. The entry point is `attraction.js`. The bundle is split at
 * each lazy import: as one script, every start would have to compile megabytes of unused decoders.
 */
export const scripts = cached(async (): Promise<Record<string, string>> => {
  using scratch = new Scratch();
  const flags = ["--code-splitting", "--minify", "--outdir", scratch.path];
  await output([Deno.execPath(), "bundle", ...flags, "cli.ts"], { cwd: ROOT });
  const files: Record<string, string> = { "attraction.js": 'import "./bundle/cli.js";\n' };
  for (const name of scratch.list()) {
    const code = Deno.readTextFileSync(`${scratch.path}/${name}`).replace(/^#!.*\n/, "");
    // Draco's decoder is CommonJS. It needs `__dirname` to exist, although it reads no file there.
    const prelude = code.includes("__dirname") ? 'const __dirname = ".";\n' : "";
    files[`bundle/${name}`] = prelude + code;
  }
  return files;
});

/** Our licence, Deno's, and the licence of each library in the bundle. */
export const programLicences = cached(async (): Promise<string> => {
  const own = Deno.readTextFileSync(`${ROOT}LICENSE`);
  return [own, shipped("notices").text, await licences("cli.ts")].join("\n");
});

/** A folder whose executable, `attraction`, needs no file from outside the folder. */
export async function programFiles(deno: string): Promise<FileTree> {
  return {
    ...textFiles(await scripts()),
    "licences.txt": { text: await programLicences() },
    "deno": { copy: deno, executable: true },
    "attraction": { text: LAUNCHER, executable: true },
  };
}
