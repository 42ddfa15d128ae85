import * as gl from "../../src/platform/gl/abi.ts";
import * as egl from "../../src/platform/gl/egl_abi.ts";
import * as randr from "../../src/platform/x11/randr_abi.ts";
import * as user32 from "../../src/platform/win32/user32_abi.ts";
import { GL } from "../../src/shaders/constants.ts";
import { assertEquals } from "@std/assert";
import * as libc from "../../src/platform/ffi/libc_abi.ts";
import * as sdl from "../../src/platform/sdl/abi.ts";
import * as x11 from "../../src/platform/x11/abi.ts";
import * as shm from "../../src/platform/x11/shm_abi.ts";
import * as wayland from "../../src/platform/wayland/abi.ts";
import { ENUMS, INTERFACES, messagesOf } from "../../src/platform/wayland/protocol.ts";
import * as extensions from "../../src/platform/x11/extensions_abi.ts";
import { exists, output, Process, Scratch, testWith } from "../support/harness.ts";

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
  else return std::is_same_v<T, float> && name == "f32";
}
template <class R, class... P, class... N>
constexpr bool matches(R (*)(P...), std::string_view result, N... parameters) {
  return is<R>(result) && (is<P>(parameters) && ...);
}`;

async function check(headers, { FUNCTIONS, CONSTANTS, STRUCTS }, compiler = "g++") {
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
  return await new Process([
    compiler,
    "-std=c++17",
    "-DXUTIL_DEFINE_FUNCTIONS",
    "-DGL_GLEXT_PROTOTYPES",
    "-fsyntax-only",
    path,
  ])
    .outcome;
}

const SDL_HEADERS = ["SDL2/SDL.h", "SDL2/SDL_syswm.h", "SDL2/SDL_opengl.h"];
const SHM_HEADER = "X11/extensions/XShm.h";

testWith("g++ /usr/include/SDL2", "the SDL binding agrees with the headers", async () => {
  const { code, stderr } = await check(SDL_HEADERS, {
    ...sdl,
    CONSTANTS: { ...sdl.CONSTANTS, ...gl.DESKTOP_CONSTANTS },
  });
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
  const { code, stderr } = await check([
    "signal.h",
    "sys/shm.h",
    "sys/mman.h",
    "stdio.h",
    "time.h",
    "dirent.h",
    "dlfcn.h",
    "unistd.h",
    "locale.h",
    "langinfo.h",
    "wchar.h",
    "sys/socket.h",
    "sys/un.h",
  ], libc);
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

testWith(
  "g++ /usr/include/X11/extensions/scrnsaver.h /usr/include/X11/extensions/XRes.h",
  "the X extensions' binding agrees too",
  async () => {
    const headers = [
      "X11/Xlib.h",
      ...["scrnsaver", "dpms", "shape", "XRes"].map((h) => `X11/extensions/${h}.h`),
    ];
    const { code, stderr } = await check(headers, {
      ...extensions,
      FUNCTIONS: { ...extensions.XEXT, ...extensions.XSS, ...extensions.XRES },
    });
    assertEquals(code, 0, stderr);
  },
);

testWith(
  "g++ /usr/include/wayland-client.h",
  "the Wayland binding agrees with the headers",
  async () => {
    const { code, stderr } = await check(["wayland-client.h"], wayland);
    assertEquals(code, 0, stderr);
  },
);

testWith(
  "g++ /usr/include/GLES3 /usr/include/EGL /usr/include/wayland-egl.h",
  "the OpenGL and EGL bindings agree with the headers",
  async () => {
    const { code, stderr } = await check([
      "GLES3/gl32.h",
      "GLES2/gl2ext.h",
      "EGL/egl.h",
      "EGL/eglext.h",
      "wayland-egl.h",
    ], {
      FUNCTIONS: {
        ...gl.LIKE_WEBGL,
        ...gl.UNLIKE_WEBGL,
        ...gl.ROBUSTNESS,
        ...egl.EGL,
        ...egl.WAYLAND_EGL,
      },
      CONSTANTS: {
        ...egl.CONSTANTS,
        ...Object.fromEntries(Object.entries(GL).map(([name, value]) => [`GL_${name}`, value])),
      },
      STRUCTS: {},
    });
    assertEquals(code, 0, stderr);
  },
);

testWith(
  "g++ /usr/include/X11/extensions/Xrandr.h",
  "the RandR binding agrees with the header",
  async () => {
    const { code, stderr } = await check(["X11/extensions/Xrandr.h"], { CONSTANTS: {}, ...randr });
    assertEquals(code, 0, stderr);
  },
);

const MINGW = "x86_64-w64-mingw32-g++";
testWith(MINGW, "the Windows binding agrees with the headers", async () => {
  const { code, stderr } = await check(["windows.h"], user32, MINGW);
  assertEquals(code, 0, stderr);
});

// Debian has the layer shell's XML only in its packages of Rust bindings.
const RUST_CRATES = "/usr/share/cargo/registry", CORE_XML = "/usr/share/wayland/wayland.xml";
const EXTENSIONS = [
  "stable/viewporter/viewporter",
  "unstable/xdg-output/xdg-output-unstable-v1",
  "staging/ext-idle-notify/ext-idle-notify-v1",
]
  .map((name) => `/usr/share/wayland-protocols/${name}.xml`);
const LAYER_SHELL_XML = exists(RUST_CRATES) &&
    (await output(["find", RUST_CRATES, "-name", "wlr-layer-shell*.xml"])).split("\n")[0] ||
  "wlr-layer-shell.xml";
const PROTOCOLS = [CORE_XML, ...EXTENSIONS, LAYER_SHELL_XML];
const LETTERS = {
  int: "i",
  uint: "u",
  fixed: "f",
  string: "s",
  object: "o",
  new_id: "n",
  array: "a",
  fd: "h",
};

testWith(
  PROTOCOLS,
  "every Wayland message agrees with its protocol's XML",
  () => {
    const xml = PROTOCOLS.map((path) => Deno.readTextFileSync(path)).join("");
    const elements = (text, tag) =>
      Array.from(
        text.matchAll(new RegExp(`<${tag} ([^>]*?)(?:/>|>([^]*?)</${tag}>)`, "g")),
        ([, head, body = ""]) => ({
          body,
          ...Object.fromEntries(Array.from(head.matchAll(/([\w-]+)="(.*?)"/gs), (m) => m.slice(1))),
        }),
      );
    const letterOf = (argument) =>
      argument.type === "new_id" && !argument.interface
        ? "sun"
        : (argument["allow-null"] ? "?" : "") + LETTERS[argument.type];

    for (const [name, { version, requests, events }] of Object.entries(INTERFACES)) {
      const { body } = elements(xml, "interface").find((found) => found.name === name);
      const listed = (tag) =>
        elements(body, tag).filter(({ since = 1 }) => since <= version)
          .map((message) => [message.name, elements(message.body, "arg").map(letterOf).join("")]);
      assertEquals(
        messagesOf(requests),
        listed("request").slice(0, messagesOf(requests).length),
        name,
      );
      assertEquals(messagesOf(events), listed("event"), name);
      for (const [kind, values] of Object.entries(ENUMS[name] ?? {})) {
        const entries = elements(
          elements(body, "enum").find((found) => found.name === kind).body,
          "entry",
        );
        for (const key in values) {
          assertEquals(
            Number(entries.find((e) => e.name === key).value),
            values[key],
          );
        }
      }
    }
  },
);
