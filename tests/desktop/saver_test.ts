import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { CONSTANTS } from "../../src/platform/sdl/abi.ts";
import { desktopTest, everySdlTest, STILL_BALL } from "../support/desktop.ts";
import { ATTRACTION, exists, optionsOf, until } from "../support/harness.ts";

const NAVY = `${STILL_BALL} -bg navy`;
const isFull = (picture) => picture.count(0x000080) > 0.99 * 800 * 600;

Deno.test("with no scene chosen a saver cycles, and a wallpaper is calm", () => {
  const [saver, chosen, wallpaper, mode] = [
    "--saver",
    "--saver --mode lines",
    "--wallpaper",
    "--wallpaper --orbit",
  ].map(optionsOf);
  assertEquals([saver.cycle, saver.monitor, chosen.cycle], [60, "all", null]);
  assertEquals([wallpaper.preset, wallpaper["max-fps"], mode.preset], ["silk", 25, null]);
});

for (const managed of [true, false]) {
  const name = `a saver ends on any input but a jolt, with${managed ? "" : "out"} a window manager`;
  everySdlTest(name, async (desktop) => {
    const below = desktop.adopt(desktop.x.spawn(["xev", "-event", "keyboard"]));
    const xev = await until(
      "xev",
      () => desktop.do("search --onlyvisible --name Event").catch(() => null),
    );
    for (const input of ["key a", "key Shift_L", "click 1", "click 4", "mousemove_relative 30 0"]) {
      await desktop.do(`mousemove 40 40 windowfocus --sync ${xev}`);
      const program = desktop.launch(`${NAVY} --saver`);
      await desktop.see("a full screen", isFull);
      const [window] = await desktop.x.windowsOf(program);
      await until("the focus", async () => await desktop.do("getwindowfocus -f") === window);
      // A key is ignored for a moment after the focus comes, which is time to try a jolt.
      if (input.startsWith("key")) await desktop.do("mousemove_relative 2 1 sleep 0.5");
      if (managed) assertMatch(await desktop.x.output("xprop", "-id", window), /_STATE_ABOVE/);
      assert(program.isRunning, input);
      await desktop.do(input);
      assertEquals(await program.outcome, { code: 0, stdout: "", stderr: "" });
    }
    assert(!below.printed.stdout.includes("KeyPress"));
  }, { managed, needs: "xev xprop" });
}

for (const managed of [true, false]) {
  const name = `a held waking key or button reaches no window, with${
    managed ? "" : "out"
  } a window manager`;
  desktopTest(name, async (desktop) => {
    const below = desktop.adopt(desktop.x.spawn(["xev", "-event", "keyboard", "-event", "button"]));
    const xev = await until(
      "xev",
      () => desktop.do("search --onlyvisible --name Event").catch(() => null),
    );
    const wakeWith = async (input) => {
      await desktop.do(`mousemove --window ${xev} 90 90 windowfocus --sync ${xev}`);
      const program = desktop.launch(`${NAVY} --saver`);
      await desktop.see("a full screen", isFull);
      // Long enough for the saver to take the focus, and then for the key to start repeating.
      await desktop.do(`sleep 0.7 ${input} sleep 1`);
      await desktop.see("the desktop", (picture) => picture.count(0x000080) === 0);
      return program;
    };
    for (
      const [press, release] of [["keydown Return", "keyup Return"], ["mousedown 1", "mouseup 1"]]
    ) {
      const program = await wakeWith(press);
      await desktop.do(release);
      assertEquals(await program.outcome, { code: 0, stdout: "", stderr: "" });
    }
    assertEquals(below.printed.stdout.match(/(Key|Button)(Press|Release)/g), null);
    if (managed) return;
    assertEquals((await (await wakeWith("keydown Return")).outcome).code, 0);
    await until("the stuck key's repeats", () => below.printed.stdout.includes("KeyPress"));
  }, { managed, needs: "xev" });
}

desktopTest(
  "a saver hides the cursor, lets the screen blank, and ends on a touch",
  async (desktop) => {
    const spy = await desktop.spy(), { program } = await desktop.open(`${NAVY} --saver`, spy.env);
    assertEquals(spy.entriesWith("blanks").at(-1), { blanks: 1, cursor: 0 });
    spy.send(`${CONSTANTS.SDL_FINGERDOWN} 1 0.5 0.5`);
    assertEquals((await program.outcome).code, 0);
  },
  { needs: "cc /usr/include/SDL2" },
);

desktopTest("xautolock starts a saver", async (desktop) => {
  const mark = `${desktop.scratch.path}/started`;
  const locker = `touch ${mark}; ${ATTRACTION.join(" ")} --saver ${NAVY}`;
  desktop.adopt(desktop.x.spawn(["xautolock", "-time", "5", "-locker", locker]));
  // It drops a message that comes while it is starting.
  await until("xautolock", async () => {
    await desktop.x.spawn(["xautolock", "-locknow"]).outcome;
    return await until("the mark", () => exists(mark), 500).catch(() => false);
  });
  await desktop.see("a full screen", isFull);
  await desktop.do("sleep 0.7 key a");
  await desktop.see("the desktop", (picture) => picture.count() === 0);
}, { needs: "xautolock", managed: true });

async function startCompositor(desktop) {
  desktop.adopt(desktop.x.spawn(["picom", "--backend", "xrender", "--config", "/dev/null"]));
  await until("picom", () => desktop.do("search --name ^picom$").catch(() => null));
}

for (const composited of [true, false]) {
  const where = `with${composited ? "" : "out"} a compositor`;
  everySdlTest(`a wallpaper lies behind windows and takes no keys, ${where}`, async (desktop) => {
    if (composited) await startCompositor(desktop);
    const { id } = await desktop.hostWindow(200, 100);
    await desktop.do(`windowmove --sync ${id} 0 0 windowactivate --sync ${id}`);
    const program = desktop.launch(`${NAVY} --wallpaper`);
    await desktop.see(
      "both",
      (p) => p.at(799, 599) === 0x80 && p.at(50, 50) === 0xff && p.at(400, 300) === 0xffffff,
    );
    const [window] = await desktop.x.windowsOf(program);
    assertMatch(
      await desktop.x.output("xprop", "-id", window),
      /^(?=.*_TYPE_DESKTOP)(?=.*SKIP_TASKBAR)/s,
    );
    await desktop.do("mousemove 700 500 click 1 key q sleep 0.5");
    assert(program.isRunning && await desktop.do("getwindowfocus -f") !== window);
    assertEquals(await program.stop(), { code: 0, stdout: "", stderr: "" });
  }, { managed: true, needs: "picom cc xprop" });

  desktopTest(
    `it rests while covered, blanked or on another workspace, ${where}`,
    async (desktop) => {
      if (composited) await startCompositor(desktop);
      const wallpaper = desktop.launch("--wallpaper --mode lines");
      await desktop.framesFrom();
      const cover = await desktop.open(`${NAVY} --fullscreen`);
      await desktop.silenceOf();
      await cover.program.stop();
      await desktop.framesFrom();
      await wallpaper.stop();

      await desktop.open("--geometry 300x200");
      for (
        const [hide, show] of [["xset s activate", "xset s reset"], [
          "xdotool set_desktop 1",
          "xdotool set_desktop 0",
        ]]
      ) {
        await desktop.x.output(...hide.split(" "));
        await desktop.silenceOf();
        await desktop.x.output(...show.split(" "));
        await desktop.framesFrom();
      }
    },
    { managed: true, needs: "picom xset" },
  );
}

desktopTest(
  "a wallpaper lets clicks through to the root, and --root warns when the root is hidden",
  async (desktop) => {
    const warning = async () => (await desktop.launch("--root --steps 1").outcome).stderr;
    assertEquals(await warning(), "");
    const wallpaper = desktop.launch(`${NAVY} --wallpaper`);
    await desktop.see("a desktop window", isFull);
    assertStringIncludes(
      await warning(),
      "the desktop's own window hides the root window: use --wallpaper",
    );
    await desktop.do("mousemove 50 50 click 2");
    await desktop.see("a menu", (picture) => picture.crop(50, 50, 60, 20).count(0x000080) < 200);
    await desktop.do("key Escape");
    await wallpaper.stop();
    await startCompositor(desktop);
    await until("the warning", async () => /compositor.*--wallpaper/.test(await warning()));
  },
  { managed: true, needs: "picom" },
);

desktopTest("a wallpaper says once that it hides the desktop's icons", async (desktop) => {
  const env = {
    HOME: desktop.scratch.path,
    XDG_CONFIG_HOME: desktop.scratch.path,
    XDG_RUNTIME_DIR: desktop.scratch.path,
    NO_AT_BRIDGE: "1",
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
  };
  await desktop.x.windowsOf(desktop.adopt(desktop.x.spawn(["pcmanfm", "--desktop"], env)));
  const program = desktop.launch(`${NAVY} --wallpaper`);
  await desktop.see("the wallpaper", isFull);
  assertMatch((await program.stop()).stderr, /^attraction: the wallpaper hides .* icons[^\n]*\n$/);
}, { managed: true, needs: "pcmanfm" });
