// Builds every file of a release, in dist/ or the folder given, and prints their paths.
import { InputError } from "../../src/errors.ts";
import { guardOutput } from "../../src/platform/files/output_guard.ts";
import { VERSION } from "../../src/version.ts";
import { ROOT } from "../support/process.ts";
import { checkVersion } from "./check_version.ts";
import { checksums } from "./checksums.ts";
import { buildDeb } from "./deb.ts";
import { ARCHITECTURES } from "./deno_builds.ts";
import { writeFiles } from "./file_tree.ts";
import { builtWebFiles } from "./layout.ts";
import { buildTarball } from "./tarball.ts";
import { runTask } from "./task.ts";
import { buildWindowsZip } from "./windows.ts";

await runTask(async () => {
  const [folder = `${ROOT}dist`, ...extra] = Deno.args;
  if (extra.length > 0 || folder.startsWith("-")) {
    throw new InputError("usage: deno task release [FOLDER]");
  }
  await checkVersion(VERSION, ROOT);

  const paths: string[] = [];
  const report = (path: string): void => {
    paths.push(path);
    console.log(path);
  };
  const writeText = (name: string, text: string): void => {
    guardOutput(`${folder}/${name}`, name.endsWith(".html") ? "an HTML page" : "a text file");
    writeFiles(folder, { [name]: { text } });
    report(`${folder}/${name}`);
  };

  for (const [name, text] of Object.entries(await builtWebFiles())) writeText(name, text);
  for (const architecture of ARCHITECTURES) {
    report(await buildDeb(folder, architecture));
    report(await buildTarball(folder, architecture));
  }
  report(await buildWindowsZip(folder));
  writeText("SHA256SUMS", checksums(paths));
});
