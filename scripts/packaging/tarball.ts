import { guardOutput } from "../../src/platform/files/output_guard.ts";
import { VERSION } from "../../src/version.ts";
import { output, Scratch } from "../support/process.ts";
import { type Architecture, linuxDeno } from "./deno_builds.ts";
import { shipped, writeFiles } from "./file_tree.ts";
import { commonFiles, PROGRAM, PROGRAM_FOLDER } from "./layout.ts";
import { programFiles } from "./program.ts";

/** Builds an archive for any Linux, which runs where it is unpacked. Returns the archive's path. */
export async function buildTarball(folder: string, architecture: Architecture): Promise<string> {
  const name = `attraction_${VERSION}_linux_${architecture}.tar.gz`;
  guardOutput(`${folder}/${name}`, "a gzip archive");

  using scratch = new Scratch();
  const top = `attraction-${VERSION}`;
  const root = `${scratch.path}/${top}`;
  writeFiles(`${root}/${PROGRAM_FOLDER}`, await programFiles(await linuxDeno(architecture)));
  writeFiles(root, {
    ...await commonFiles(),
    "attraction": { link: PROGRAM },
    "README": shipped("tarball-readme"),
  });
  // The archive must not record the user or the umask of whoever built it.
  const neutral = ["--owner=root:0", "--group=root:0", "--mode=a+rX,go-w", "--sort=name"];
  await output(["tar", ...neutral, "-czf", name, top], { cwd: scratch.path });
  writeFiles(folder, { [name]: { copy: `${scratch.path}/${name}` } });
  return `${folder}/${name}`;
}
