// Builds, on Debian, a zip for Windows that needs nothing else.
import { zipSync } from "fflate";
import { RUN_BUNDLE } from "../../src/platform/process/own_command.ts";
import { VERSION } from "../../src/version.ts";
import { output, ROOT, Scratch } from "../support/process.ts";
import { shipped, writeFiles } from "./layout.ts";
import { licences } from "./licences.ts";
import { bundle, fetchDeno } from "./program.ts";
import { buildSdl, MINGW } from "./windows_sdl.ts";

using scratch = new Scratch();
const { library, licence } = await buildSdl(),
  at = (name: string): string => `${scratch.path}/${name}`;
await bundle(at("attraction.js"));
const launchers = { "attraction.exe": ["-mconsole"], "Attraction.scr": ["-mwindows", "-DSCR"] };
for (const [name, flags] of Object.entries(launchers)) {
  const source = `${ROOT}scripts/packaging/files/launcher.c`;
  await output([
    `${MINGW}-gcc`,
    "-Os",
    "-s",
    "-municode",
    ...flags,
    `-DRUN="${RUN_BUNDLE.join(" ")}"`,
    "-o",
    at(name),
    source,
    "-lshlwapi",
  ]);
}

const notices = [
  Deno.readTextFileSync(`${ROOT}LICENSE`),
  `--- Deno ${Deno.version.deno}, which includes V8 and other libraries, listed with its source ---\n`,
  Deno.readTextFileSync(await fetchDeno("deno", "LICENSE", scratch.path)),
  `--- SDL2, from Debian's source package ---\n\n${Deno.readTextFileSync(licence)}`,
  await licences("cli.ts"),
];
const textOf = (text: string): Uint8Array =>
  new TextEncoder().encode(text.replaceAll(/\r?\n/g, "\r\n"));
const files = {
  ...Object.fromEntries(
    ["attraction.js", ...Object.keys(launchers)].map((name) => [name, Deno.readFileSync(at(name))]),
  ),
  "deno.exe": Deno.readFileSync(await fetchDeno("@deno/win32-x64", "deno.exe", scratch.path)),
  "SDL2.dll": Deno.readFileSync(library),
  "licences.txt": textOf(notices.join("\n")),
  "Read me.txt": textOf(shipped("windows-readme").text),
};
const folder = Deno.args.find((argument) => argument !== "--windows") ?? `${ROOT}dist`,
  name = `attraction_${VERSION}_windows.zip`;
writeFiles(folder, { [name]: { text: zipSync({ Attraction: files }, { level: 3 }) } });
console.log(`${folder}/${name}`);
