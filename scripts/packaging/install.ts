// Installs the program under a prefix or, with --uninstall, removes it.
import { resolve } from "node:path";
import { reasonOf } from "../../src/platform/process/messages.ts";
import { inspect } from "../../src/platform/files/files.ts";
import { shellWord } from "../../src/options/reproduce.ts";
import { output } from "../support/process.ts";
import { writeFiles } from "./file_tree.ts";
import { commonFiles, NAME, PROGRAM, PROGRAM_FOLDER } from "./layout.ts";
import { programFiles } from "./program.ts";

const UNINSTALLER = `${PROGRAM_FOLDER}/uninstall`;

const args = Deno.args.filter((argument) => argument !== "--uninstall")
  .flatMap((argument) => argument.match(/^(--prefix)=(.*)$/s)?.slice(1) ?? argument);
if (args.length > 0 && (args.length !== 2 || args[0] !== "--prefix" || args[1] === "")) {
  console.error("usage: deno task install|uninstall [--prefix DIR]");
  Deno.exit(2);
}
const usual = Deno.uid() === 0 ? "/usr/local" : `${Deno.env.get("HOME")}/.local`;
const prefix = resolve(Deno.env.get("INIT_CWD") ?? ".", args[1] ?? usual);

try {
  await (Deno.args.includes("--uninstall") ? uninstall() : install());
} catch (error) {
  console.error(`attraction: ${prefix}: ${reasonOf(error)}`);
  Deno.exit(1);
}

async function install(): Promise<void> {
  const files = await commonFiles();
  const folder = `${prefix}/${PROGRAM_FOLDER}`;
  const fresh = `${folder}.${Deno.pid}.tmp`;
  const taken = Object.keys(files).find((name) => inspect(`${prefix}/${name}`));
  if (taken && !inspect(`${prefix}/${UNINSTALLER}`)) {
    throw new Error(`${taken} is already there, and not from this installer: use another --prefix`);
  }

  // An earlier installation stays until the new installation is known to start.
  Deno.umask(0o022);
  Deno.mkdirSync(fresh, { recursive: true });
  try {
    writeFiles(fresh, {
      ...await programFiles(Deno.execPath()),
      uninstall: { text: uninstaller(Object.keys(files)), executable: true },
    });
    await output([`${fresh}/attraction`, "--version"]);
    if (inspect(folder)) Deno.removeSync(folder, { recursive: true });
    Deno.renameSync(fresh, folder);
  } finally {
    if (inspect(fresh)) Deno.removeSync(fresh, { recursive: true });
  }
  writeFiles(prefix, files);
  console.log(`Installed ${prefix}/bin/${NAME}. To remove it, run ${prefix}/${UNINSTALLER}`);
}

/** The script that removes an installation. It is installed too, since the clone may be deleted. */
function uninstaller(names: string[]): string {
  return `#!/bin/sh
set -eu
cd "$(dirname "$(readlink -f "$0")")/../.."
[ -e ${PROGRAM} ]
rm -f ${names.map(shellWord).join(" \\\n  ")}
rm -r ${PROGRAM_FOLDER}
`;
}

async function uninstall(): Promise<void> {
  const script = `${prefix}/${UNINSTALLER}`;
  if (!inspect(script)) throw new Error("nothing is installed there: check --prefix");
  const { success } = await new Deno.Command(script).spawn().status;
  if (!success) throw new Error("some files could not be removed");
  console.log(`Removed ${NAME} from ${prefix}`);
}
