import { assertEquals } from "@std/assert";
import * as libc from "../../src/platform/system/libc_abi.ts";
import * as sdl from "../../src/platform/sdl/abi.ts";
import * as x11 from "../../src/platform/x11/abi.ts";
import * as shm from "../../src/platform/x11/shm_abi.ts";
import { Process, Scratch, testWith } from "../support/harness.ts";

// Turns each C type into the name that Deno has for its size and sign.
const PRELUDE = `
#include <cstddef>
#include <string_view>
#include <type_traits>
template <class T> constexpr bool is(std::string_view name) {
  if constexpr (std::is_void_v<T>) return name == "void";
  else if constexpr (std::is_pointer_v<T>)
    return name == "pointer" || name == "buffer" || name == "function" || name == "usize";
  else if constexpr (std::is_enum_v<T>) return is<std::underlying_type_t<T>>(name);
  else if constexpr (std::is_integral_v<T>)
    return name[0] == (std::is_signed_v<T> ? 'i' : 'u') &&
      name.substr(1) == (sizeof(T) == 1 ? "8" : sizeof(T) == 4 ? "32" : sizeof(T) == 8 ? "64" : "");
  else return false;
}
template <class R, class... P, class... N>
constexpr bool matches(R (*)(P...), std::string_view result, N... parameters) {
  return is<R>(result) && (is<P>(parameters) && ...);
}`;

async function check(headers, { FUNCTIONS, CONSTANTS, STRUCTS }) {
  const claims = [
    ...Object.entries(FUNCTIONS).map(([name, { parameters, result }]) =>
      `matches(${name}, ${[result, ...parameters].map((type) => `"${type}"`).join(", ")})`
    ),
    ...Object.entries(CONSTANTS).map(([name, value]) => `${name} == ${value}`),
    ...Object.entries(STRUCTS).flatMap(([name, fields]) =>
      Object.entries(fields).map(([field, value]) =>
        `${field === "sizeof" ? `sizeof(${name})` : `offsetof(${name}, ${field})`} == ${value}`
      )
    ),
  ];
  using scratch = new Scratch();
  const source = [
    ...headers.map((header) => `#include <${header}>`),
    PRELUDE,
    ...claims.map((claim) => `static_assert(${claim});`),
  ];
  const path = scratch.write("abi.cpp", source.join("\n"));
  return await new Process(["g++", "-std=c++17", "-DXUTIL_DEFINE_FUNCTIONS", "-fsyntax-only", path])
    .outcome;
}

const SDL_HEADERS = ["SDL2/SDL.h", "SDL2/SDL_syswm.h", "SDL2/SDL_opengl.h"];
const SHM_HEADER = "X11/extensions/XShm.h";

testWith("g++ /usr/include/SDL2", "the SDL binding agrees with the headers", async () => {
  const { code, stderr } = await check(SDL_HEADERS, sdl);
  assertEquals(code, 0, stderr);
});

testWith("g++ /usr/include/X11/Xlib.h", "the Xlib binding agrees with the headers", async () => {
  const { code, stderr } = await check(["X11/Xlib.h", "X11/Xutil.h", "X11/Xatom.h"], x11);
  assertEquals(code, 0, stderr);
});

testWith(
  `g++ /usr/include/${SHM_HEADER}`,
  "the MIT-SHM binding agrees with the header",
  async () => {
    const { code, stderr } = await check(["X11/Xlib.h", SHM_HEADER], shm);
    assertEquals(code, 0, stderr);
  },
);

testWith("g++ /usr/include/linux", "the libc binding agrees with the headers", async () => {
  const { code, stderr } = await check(["signal.h", "sys/shm.h", "sys/mman.h", "unistd.h"], libc);
  assertEquals(code, 0, stderr);
});

testWith("g++ /usr/include/SDL2", "a wrong signature, constant or offset is caught", async () => {
  const { stderr } = await check(SDL_HEADERS, {
    FUNCTIONS: { SDL_Init: { parameters: ["i32"], result: "i32" } },
    CONSTANTS: { SDL_QUIT: 1 },
    STRUCTS: { SDL_Rect: { w: 4 } },
  });
  assertEquals(stderr.match(/static assertion failed/g).length, 3);
});
