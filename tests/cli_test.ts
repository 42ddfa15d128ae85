import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import {
  cli,
  NO_DISPLAY,
  output,
  Process,
  ROOT,
  Scratch,
  screenshot,
  start,
  until,
} from "./support/harness.ts";

function assertRefused({ code, stdout, stderr }, expectedCode, text) {
  assertEquals([code, stdout], [expectedCode, ""], stderr);
  assertStringIncludes(stderr, text);
  assert(stderr.trim().split("\n").length <= 2, stderr);
}

Deno.test("--print-config is keyed by long flag name", async () => {
  const config = JSON.parse((await cli("-visc 0.5 -bg red --print-config")).stdout);
  const keys = ["color-shift", "walls", "bounce", "threshold", "viscosity", "background"];
  assertEquals(keys.map((key) => config[key]), [3, true, "fast", 100, 0.5, "#ff0000"]);
});

Deno.test("--help and --version need no permission", async () => {
  const run = (flag) => output([Deno.execPath(), "run", `${ROOT}cli.ts`, flag]);
  assertMatch(await run("--version"), /^attraction \d+\.\d+\.\d+\n$/);
  assertStringIncludes(await run("-help"), "Examples:");
});

Deno.test("a bad option exits 2", async () => {
  assertRefused(await cli("--orbti"), 2, "did you mean --orbit?");
});

Deno.test("no display, no SDL2 and no permission each exit 1 with the cure", async () => {
  assertRefused(await cli(""), 1, "--screenshot");
  assertRefused(await cli("", { DENO_SDL2_PATH: "/nowhere" }), 1, "DENO_SDL2_PATH=/nowhere");
  for (const flags of [[], ["--allow-env"]]) {
    const command = [Deno.execPath(), "run", ...flags, `${ROOT}cli.ts`];
    assertRefused(await new Process(command, { env: NO_DISPLAY }).outcome, 1, "give -A to");
  }
});

Deno.test("--root on pure Wayland names what works there", async () => {
  assertRefused(await cli("--root"), 1, "this is Wayland: use --wallpaper or --saver");
});

Deno.test("an invisible driver is used only when asked for", async () => {
  const { code, stdout } = await cli("--steps 5 --stats", { SDL_VIDEODRIVER: "dummy" });
  assertEquals([code, JSON.parse(stdout).steps], [0, 5]);
});

Deno.test("a seed gives the same screenshot, and another seed another", async () => {
  const [one, again, other] = await Promise.all(
    [7, 7, 8].map((seed) => screenshot(`--mode lines --seed ${seed}`)),
  );
  assertEquals([one.width, one.height, one.differences(again)], [1280, 720, 0]);
  assert(one.differences(other) > 1000);
});

Deno.test("--stats is one line of JSON, and a screenshot needs no SDL", async () => {
  using scratch = new Scratch();
  const flags = `--stats --screenshot ${scratch.path}/a.png`;
  const stats = JSON.parse((await cli(flags, { DENO_SDL2_PATH: "/nowhere" })).stdout);
  assertEquals([stats.steps, stats.frames, stats.renderer], [500, 1, "software"]);
  assert(stats.seconds > 0);
});

Deno.test("an interrupted screenshot leaves the old file and nothing else", async () => {
  using scratch = new Scratch();
  const path = scratch.write("a.png", Uint8Array.of(0x89, 0x50, 0x4e, 0x47));
  await using program = start(`--steps 1000000000000 --screenshot ${path}`);
  await until("the temporary file", () => scratch.list().length === 2);
  assertRefused(await program.stop("SIGTERM"), 1, "was not written");
  assertEquals([Deno.statSync(path).size, scratch.list().length], [4, 1]);
});

Deno.test("a ring that repels itself warns in one line, and runs", async () => {
  using scratch = new Scratch();
  const { code, stderr } = await cli(`--orbit --radius 20 --screenshot ${scratch.path}/a.png`);
  assertEquals(code, 0);
  assertMatch(stderr, /^[^\n]*--radius[^\n]*--threshold[^\n]*\n$/);
});

Deno.test("--fps writes in the bottom left corner", async () => {
  const flags = "--seed 1 --steps 10 --geometry 400x300";
  const [plain, metered] = await Promise.all([screenshot(flags), screenshot(`${flags} --fps`)]);
  assert(metered.crop(0, 220, 200, 80).differences(plain.crop(0, 220, 200, 80)) > 300);
  assertEquals(metered.crop(0, 0, 400, 220).differences(plain.crop(0, 0, 400, 220)), 0);
});

Deno.test("a screenshot of a cycle is never black, at its start or between two scenes", async () => {
  const after = (steps) =>
    screenshot(`--cycle 4 --preset lava --geometry 480x270 --seed 1 --steps ${steps}`);
  for (const shot of await Promise.all([0, 399, 400, 430, 500].map(after))) {
    assert(shot.colors.size > 100 && shot.span() > 0.2);
  }
});

Deno.test("no code for content, logos, light or files is loaded until it is needed", async () => {
  const graph = JSON.parse(await output([Deno.execPath(), "info", "--json", `${ROOT}cli.ts`]));
  const loaded = new Set([
    graph.roots[0],
    graph.roots[0].replace("cli.ts", "src/run.ts"),
    graph.roots[0].replace("cli.ts", "src/desktop/main_loop.ts"),
    graph.roots[0].replace("cli.ts", "src/desktop/sdl/display.ts"),
  ]);
  for (const specifier of loaded) {
    const module = graph.modules.find((module) => module.specifier === specifier);
    for (const { code, isDynamic } of module?.dependencies ?? []) {
      if (code && !isDynamic) loaded.add(code.specifier);
    }
  }
  assert(loaded.size > 40);
  assertEquals(
    [...loaded].filter((name) =>
      /src\/(export|content|logo|shaders\/(?!lazy)|platform\/codecs)|swarm|\/light(_layer|_trail)?\.|^npm:(?!mri)/
        .test(name)
    ),
    [],
  );
});
