import { openLibrary, stringAt } from "../ffi/native.ts";
import { FUNCTIONS } from "./abi.ts";

interface Platform {
  readonly names: readonly string[];
  /** Where to look after the loader's own folders. */
  readonly folders: readonly string[];
  readonly cure: string;
}

const PLATFORMS: Partial<Record<typeof Deno.build.os, Platform>> = {
  darwin: {
    names: ["libSDL2-2.0.0.dylib", "libSDL2.dylib"],
    folders: ["/opt/homebrew/lib/", "/usr/local/lib/", "/opt/local/lib/"],
    cure: "run `brew install sdl2`",
  },
  windows: { names: ["SDL2.dll"], folders: [], cure: "put SDL2.dll beside the program" },
};

const UNIX: Platform = {
  names: ["libSDL2-2.0.so.0", "libSDL2.so"],
  folders: [],
  cure: "install it (on Debian, `apt install libsdl2-2.0-0`)",
};

function load(): Deno.DynamicLibrary<typeof FUNCTIONS>["symbols"] {
  const { names, folders, cure } = PLATFORMS[Deno.build.os] ?? UNIX;
  const chosen = Deno.env.get("DENO_SDL2_PATH");
  const paths = (chosen ? [`${chosen}/`] : ["", ...folders])
    .flatMap((folder) => names.map((name) => folder + name));
  const symbols = openLibrary(chosen ? [...paths, chosen] : paths, FUNCTIONS);
  if (symbols) return symbols;
  throw new Error(
    chosen
      ? `no SDL2 (2.0.18 or newer) in DENO_SDL2_PATH=${chosen}: correct or unset it, or ${cure}`
      : `SDL2 (2.0.18 or newer) was not found: ${cure}, or set DENO_SDL2_PATH to its folder`,
  );
}

/** The system's SDL2. Importing this module loads it. */
export const sdl = load();

export function lastError(): string {
  return stringAt(sdl.SDL_GetError());
}

/** Returns the pointer that SDL created, or throws SDL's error if the pointer is null. */
export function created(pointer: Deno.PointerValue, what: string): Deno.PointerObject {
  if (pointer === null) throw new Error(`cannot create ${what}: ${lastError()}`);
  return pointer;
}
