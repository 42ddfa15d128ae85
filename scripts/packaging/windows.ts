import { zipSync } from "fflate";
import { guardOutput } from "../../src/platform/files/output_guard.ts";
import { RUN_BUNDLE } from "../../src/platform/process/own_command.ts";
import { VERSION } from "../../src/version.ts";
import { output, ROOT, Scratch } from "../support/process.ts";
import { windowsDeno } from "./deno_builds.ts";
import { shipped, writeFiles } from "./file_tree.ts";
import { programLicences, scripts } from "./program.ts";
import { buildSdl, MINGW } from "./windows_sdl.ts";

/** Builds, on Debian, a zip for Windows that needs nothing else. Returns the zip's path. */
export async function buildWindowsZip(folder: string): Promise<string> {
  const name = `attraction_${VERSION}_windows.zip`;
  guardOutput(`${folder}/${name}`, "a zip archive");

  const sdl = await buildSdl();
  const licences = [
    await programLicences(),
    "--- SDL2, from Debian's source package ---\n",
    Deno.readTextFileSync(sdl.licence),
  ];
  const files: Record<string, Uint8Array> = {
    "attraction.exe": await compileLauncher(["-mconsole"]),
    "Attraction.scr": await compileLauncher(["-mwindows", "-DSCR"]),
    "deno.exe": Deno.readFileSync(await windowsDeno()),
    "SDL2.dll": Deno.readFileSync(sdl.library),
    "licences.txt": windowsText(licences.join("\n")),
    "Read me.txt": windowsText(shipped("windows-readme").text),
  };
  for (const [path, code] of Object.entries(await scripts())) {
    files[path] = new TextEncoder().encode(code);
  }
  writeFiles(folder, { [name]: { text: zipSync({ Attraction: files }, { level: 3 }) } });
  return `${folder}/${name}`;
}

async function compileLauncher(flags: readonly string[]): Promise<Uint8Array> {
  using scratch = new Scratch();
  const source = `${ROOT}scripts/packaging/files/launcher.c`;
  const target = `${scratch.path}/launcher.exe`;
  const common = ["-Os", "-s", "-municode", `-DRUN="${RUN_BUNDLE.join(" ")}"`];
  await output([`${MINGW}-gcc`, ...common, ...flags, "-o", target, source, "-lshlwapi"]);
  return Deno.readFileSync(target);
}

function windowsText(text: string): Uint8Array {
  return new TextEncoder().encode(text.replaceAll(/\r?\n/g, "\r\n"));
}
