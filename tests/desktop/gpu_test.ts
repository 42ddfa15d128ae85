import { assert, assertEquals, assertMatch } from "@std/assert";
import { desktopTest, everySdlTest } from "../support/desktop.ts";
import { screenshot, until } from "../support/harness.ts";

const SPY = { needs: "cc /usr/include/SDL2 /usr/include/GLES3" };
const SCENE = "--preset silk --dust 2000 --seed 2 --geometry 400x300+0+0";
/** Without a device in /dev, this is what has `auto` look for a GPU. */
const LOOK = { SDL_RENDER_DRIVER: "opengl" };

const FAULTS = {
  "none": [{}, null],
  "pointless": [{}, /drew a test picture wrongly/],
  "compile": [{}, /shader does not compile/],
  "small": [{}, /textures end at 256/],
  "tiny": [{}, /a texture/],
  "lost": [{}, /context was lost/],
  "no ES 3": [{ MESA_GLES_VERSION_OVERRIDE: "2.0", MESA_GL_VERSION_OVERRIDE: "4.1" }, null],
  "age": [
    { MESA_GLES_VERSION_OVERRIDE: "2.0", MESA_GL_VERSION_OVERRIDE: "2.1" },
    /nor OpenGL 3.3 \(.+\)/,
  ],
  // Hiding these also hides the render targets that `auto` tests a driver on.
  "no float targets": [
    {
      MESA_EXTENSION_OVERRIDE: "-GL_EXT_color_buffer_float -GL_EXT_color_buffer_half_float",
    },
    /float textures/,
    "--renderer gpu",
  ],
};

for (const [fault, [env, reason, flags = ""]] of Object.entries(FAULTS)) {
  desktopTest(`the scene shows on a GPU whose fault is ${fault}`, async (desktop) => {
    const spy = await desktop.spy(),
      program = desktop.launch(`${SCENE} --stats ${flags}`, {
        ...spy.env,
        ...LOOK,
        ...env,
        SPY_GPU: fault,
      });
    if (reason) await until("the reason", () => program.printed.stderr);
    await desktop.see("light", (picture) => picture.crop(0, 0, 400, 300).span() > 0.3);
    const { code, stdout, stderr } = await program.stop();
    // Mesa remarks on a hidden extension there too.
    assertEquals([code, JSON.parse(stdout.match(/{.*}/)[0]).shaders, stderr.split("\n").length], [
      0,
      !reason,
      reason ? 2 : 1,
    ], stderr);
    if (reason) assertMatch(stderr, reason);
  }, SPY);
}

everySdlTest("a run takes up the shaders when a scene needs them", async (desktop) => {
  const shadersAfter = async (keys) => {
    const { program } = await desktop.open("--geometry 200x150 --renderer gpu --stats");
    await desktop.do(`key ${keys} sleep 0.5 key q`);
    const { stdout, stderr } = await program.outcome, { renderer, shaders } = JSON.parse(stdout);
    return [renderer, shaders, stderr];
  };
  assertEquals([await shadersAfter("2"), await shadersAfter("Right Right")], [["gpu", false, ""], [
    "gpu",
    true,
    "",
  ]]);
});

for (const use of ["--kiosk", "--saver", "--wallpaper", "--window-id"]) {
  desktopTest(`the shaders serve ${use}`, async (desktop) => {
    const flags = "--preset logo --seed 2 --delay 60000000 --geometry 800x600",
      expected = await screenshot(`${flags} --steps 0`);
    const host = use === "--window-id" ? (await desktop.hostWindow(800, 600)).id : "";
    const program = desktop.launch(`${flags} ${use} ${host} --renderer gpu --stats`);
    await desktop.see("the picture", (picture) => picture.unlikeness(expected) < 0.1);
    assertEquals(JSON.parse((await program.stop()).stdout).shaders, true);
  }, { needs: "cc" });
}

desktopTest("every window has vsync, unless that would have them take turns", async (desktop) => {
  const spy = await desktop.spy(), flags = "--preset silk --pair --geometry 64x48 --renderer gpu";
  const program = desktop.launch(flags, { ...spy.env, SPY_GPU: "blocking" });
  // One that is covered would rest.
  await desktop.do(`windowmove ${(await desktop.x.windowsOf(program, 2))[0]} 0 0`);
  await until("one to go without", () => spy.entriesWith("vsync").some(({ vsync }) => vsync === 0));
  const frames = spy.entriesWith("vsync");
  const windows = [...Map.groupBy(frames, ({ window }) => window).values()];
  assertEquals(windows.map(([{ vsync }]) => vsync), [1, 1]);
  assert(windows.some((own) => own.every(({ vsync }) => vsync === 1)));
}, SPY);

for (
  const [means, hidden] of [["its timer", ""], ["waiting for it", "-GL_EXT_disjoint_timer_query"]]
) {
  desktopTest(`a GPU's share is found by ${means}`, async (desktop) => {
    const flags = "--preset silk --geometry 400x300 --renderer gpu --stats --duration 2";
    const { stdout } = await desktop.launch(flags, { MESA_EXTENSION_OVERRIDE: hidden }).outcome;
    const { gpuShare, detail } = JSON.parse(stdout.match(/{.*}/)[0]);
    assert(gpuShare > 0 && detail > 0 && detail <= 1, stdout);
  });
}
