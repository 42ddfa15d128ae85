// Builds one package, in dist/ or the folder given.
import { InputError } from "../../src/errors.ts";
import { ROOT } from "../support/process.ts";
import { buildDeb } from "./deb.ts";
import { OWN_ARCHITECTURE } from "./deno_builds.ts";
import { runTask } from "./task.ts";
import { buildWindowsZip } from "./windows.ts";

await runTask(async () => {
  const [folder = `${ROOT}dist`, ...extra] = Deno.args
    .filter((argument) => argument !== "--arm64" && argument !== "--windows");
  if (extra.length > 0 || folder.startsWith("-")) {
    throw new InputError("usage: deno task package [--arm64 | --windows] [FOLDER]");
  }
  if (Deno.args.includes("--windows")) {
    console.log(await buildWindowsZip(folder));
  } else {
    console.log(await buildDeb(folder, Deno.args.includes("--arm64") ? "arm64" : OWN_ARCHITECTURE));
  }
});
