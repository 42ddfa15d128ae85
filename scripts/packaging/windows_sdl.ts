import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { need } from "../support/debian.ts";
import { output, ROOT } from "../support/process.ts";

export const MINGW = "x86_64-w64-mingw32";
const SUITE = "trixie";
const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

/**
 * Builds SDL2 for Windows from Debian's source package, unless an earlier run has built it.
 * Returns the paths of the library and its licence.
 */
export async function buildSdl(): Promise<{ library: string; licence: string }> {
  const cwd = `${ROOT}.tools/sdl-windows`;
  const built = { library: `${cwd}/build/SDL2.dll`, licence: `${cwd}/source/LICENSE.txt` };
  await need("cmake", "make", "gcc-mingw-w64-x86-64-win32", "g++-mingw-w64-x86-64-win32");
  if (existsSync(built.library)) return built;

  console.error(`building SDL2 for Windows in ${cwd}`);
  for (const folder of ["lists/partial", "cache", "source"]) {
    Deno.mkdirSync(`${cwd}/${folder}`, { recursive: true });
  }
  const [mirror] =
    (await output(["apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian"])).split(
      "\n",
    );
  Deno.writeTextFileSync(
    `${cwd}/sources.list`,
    `deb-src [signed-by=${KEYRING}] ${mirror} ${SUITE} main\n`,
  );
  // Give apt a private state folder, so that it leaves the system's state alone.
  const state = [
    `Dir::Etc::sourcelist=${cwd}/sources.list`,
    "Dir::Etc::sourceparts=-",
    `Dir::State::lists=${cwd}/lists`,
    `Dir::Cache=${cwd}/cache`,
  ];
  for (const verb of [["update"], ["source", "--download-only", "libsdl2"]]) {
    await output(["apt-get", "-qq", ...state.flatMap((setting) => ["-o", setting]), ...verb], {
      cwd,
    });
  }
  const { name } = [...Deno.readDirSync(cwd)].find(({ name }) => /\.orig\.tar\.\w+$/.test(name))!;
  await output(["tar", "-xf", name, "-C", "source", "--strip-components", "1"], { cwd });
  const settings = {
    CMAKE_SYSTEM_NAME: "Windows",
    CMAKE_BUILD_TYPE: "MinSizeRel",
    CMAKE_C_COMPILER: `${MINGW}-gcc`,
    CMAKE_CXX_COMPILER: `${MINGW}-g++`,
    CMAKE_RC_COMPILER: `${MINGW}-windres`,
    SDL_STATIC: "OFF",
    SDL_TEST: "OFF",
  };
  await output([
    "cmake",
    "-S",
    "source",
    "-B",
    "build",
    ...Object.entries(settings).map(([name, value]) => `-D${name}=${value}`),
  ], { cwd });
  await output(["cmake", "--build", "build", `-j${availableParallelism()}`], { cwd });
  return built;
}
