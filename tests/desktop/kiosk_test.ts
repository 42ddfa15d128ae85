import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { existsSync } from "node:fs";
import {
  startTwoMonitors,
  XORG,
  xrandr as changeMonitors,
} from "../../scripts/support/monitors.ts";
import { activityOf, isStopped } from "../../scripts/support/activity.ts";
import { CONSTANTS } from "../../src/platform/sdl/abi.ts";
import { Desktop, desktopTest, STILL_BALL } from "../support/desktop.ts";
import { ROOT, Scratch, screenshot, sleep, testWith, until } from "../support/harness.ts";

const KIOSK = `${STILL_BALL} --kiosk -bg navy`;
const SPY = { needs: "cc /usr/include/SDL2" };
const isNavy = (color) => color === 0x000080;

desktopTest("a kiosk fills the screen, and yields to nothing but Ctrl+Q", async (desktop) => {
  const spy = await desktop.spy();
  const { program, window } = await desktop.open(KIOSK, spy.env);
  const first = await desktop.see("a full screen", (p) => p.box(isNavy)?.height === 600);
  assertEquals(spy.entriesWith("blanks").at(-1), { blanks: 0, cursor: 0 });

  await desktop.do("key q Escape ctrl+c f F11 r 2 h s alt+F4");
  const { host, id } = await desktop.hostWindow(50, 50);
  await desktop.do(`windowactivate --sync ${id}`);
  await host.stop();
  assertEquals((await desktop.settled()).differences(first), 0);
  await desktop.do(`windowactivate --sync ${window} key ctrl+q`);
  assertEquals((await program.outcome).code, 0);
}, { ...SPY, managed: true });

desktopTest(
  "a kiosk outlives the quit that an old SDL adds to a request to close",
  async (desktop) => {
    const spy = await desktop.spy(),
      { SDL_WINDOWEVENT, SDL_WINDOWEVENT_CLOSE, SDL_QUIT } = CONSTANTS;
    const { program } = await desktop.open(KIOSK, spy.env);
    spy.send(`${SDL_WINDOWEVENT} ${SDL_WINDOWEVENT_CLOSE} 0 0\n${SDL_QUIT} 0 0 0`);
    const polls = spy.entriesWith("blanks").length;
    await until("it to go on", () => spy.entriesWith("blanks").length > polls + 3);
    spy.send(`${SDL_QUIT} 0 0 0`);
    assertEquals(await program.outcome, {
      code: 1,
      stdout: "",
      stderr: "attraction: the display has gone\n",
    });
  },
  SPY,
);

desktopTest("two fingers drag two balls", async (desktop) => {
  const spy = await desktop.spy();
  await desktop.open(`${KIOSK} -fg red --points 2 --radius 200 --viscosity 0`, spy.env);
  const { SDL_FINGERDOWN, SDL_FINGERMOTION, SDL_FINGERUP } = CONSTANTS;
  const touch = (type, places) => places.forEach((place, id) => spy.send(`${type} ${id} ${place}`));
  const bothAre = (color) => (p) => p.at(80, 60) === color && p.at(720, 540) === color;
  touch(SDL_FINGERDOWN, ["0.5 0.5", "0.5 0.5"]);
  touch(SDL_FINGERMOTION, ["0.1 0.1", "0.9 0.9"]);
  await desktop.see("two white balls", bothAre(0xffffff));
  touch(SDL_FINGERUP, ["0.1 0.1", "0.9 0.9"]);
  await desktop.see("two red balls", bothAre(0xff0000));
}, SPY);

Deno.test("a kiosk starts afresh after 30 still or empty seconds", async () => {
  const after = (flags) => screenshot(`--kiosk --scale 1 --seed 1 --geometry 400x300 ${flags}`);
  const [start, still, fresh, empty, refilled] = await Promise.all([
    ...[1, 2990, 3130].map((steps) => after(`--viscosity 0 --steps ${steps}`)),
    ...[2990, 3330].map((steps) =>
      after(`--nowalls --points 1 --radius 1 --vx 1.2 --vy 0 --steps ${steps}`)
    ),
  ]);
  assertEquals([start.differences(still), empty.count()], [0, 0]);
  assert(fresh.differences(start) > 500 && refilled.count() > 300);
});

Deno.test("a 4K kiosk looks like a 1080p one", async () => {
  const [small, large] = await Promise.all(
    ["1920x1080", "3840x2160"].map((size) => screenshot(`--kiosk --seed 1 --geometry ${size}`)),
  );
  assertAlmostEquals(large.box().left, 2 * small.box().left, 2);
  assertAlmostEquals(large.box().height, 2 * small.box().height, 3);
});

desktopTest("Xft.dpi doubles the scale, unless --scale is given", async (desktop) => {
  await desktop.x.output("xrdb", "-nocpp", desktop.scratch.write("dpi", "Xft.dpi: 192\n"));
  for (const [flags, diameter] of [["", 80], ["--scale 1", 40]]) {
    const { program, window } = await desktop.open(`${STILL_BALL} --geometry 300x300 ${flags}`);
    assertAlmostEquals((await desktop.settled(window)).box().width, diameter, 1);
    await program.stop();
  }
}, { needs: "xrdb" });

desktopTest("a stop of over a second causes no burst of steps", async (desktop) => {
  const { program } = await desktop.open("--stats --geometry 200x200");
  program.signal("SIGSTOP");
  await until("the stop", () => isStopped(program.pid));
  const stoppedAt = performance.now();
  await sleep(1200);
  const stoppedSeconds = (performance.now() - stoppedAt) / 1000;
  program.signal("SIGCONT");
  await desktop.framesFrom();
  const { steps, seconds } = JSON.parse((await program.stop()).stdout);
  // A burst would add 25 steps. A slow machine can only take fewer than the clock allows.
  const allowed = 100 * (seconds - stoppedSeconds) + 2;
  assert(steps <= allowed, `${steps} steps, where the clock allows ${allowed}`);
});

desktopTest(
  "a monitor that is not there is refused, unless nobody would see why",
  async (desktop) => {
    const refused = await desktop.launch("--monitor 3").outcome;
    assertEquals(refused.code, 2);
    assertStringIncludes(refused.stderr, "no monitor 3");
    for (const flags of ["--kiosk --monitor 3", "--saver --monitor HDMI-9 --visual StaticGray"]) {
      assertEquals((await desktop.launch(`${flags} --steps 1`).outcome).code, 0, flags);
    }
  },
);

for (const managed of [true, false]) {
  const name = `a kiosk follows its monitors with${managed ? "" : "out"} a window manager`;
  testWith(
    `${XORG} /usr/lib/xorg/modules/drivers/dummy_drv.so xrandr xwd openbox`,
    name,
    async () => {
      using scratch = new Scratch();
      await using x = await startTwoMonitors(scratch);
      await using desktop = new Desktop(x);
      const xrandr = (flags) => changeMonitors(x, flags),
        plugIn = () => xrandr("--output DUMMY1 --mode 640x480 --right-of DUMMY0");
      if (managed) await x.startWindowManager();

      const program = desktop.launch(`${KIOSK} --monitor all`);
      const expectCover = (area, balls) =>
        desktop.see(
          `${area} pixels`,
          (p) => p.count() === area && Math.round(p.count(0xffffff) / 1200) === balls,
        );
      await expectCover(800 * 600 + 640 * 480, 2);
      await xrandr("--output DUMMY1 --off");
      await expectCover(800 * 600, 1);
      await xrandr("--output DUMMY0 --mode 1024x768");
      await expectCover(1024 * 768, 1);
      await plugIn();
      await expectCover(1024 * 768 + 640 * 480, 2);
      assertEquals((await program.stop()).code, 0);

      const isOnSecond = () =>
        until("the second monitor", async () => (await desktop.grab()).box(isNavy)?.left === 1024);
      for (const monitor of ["1", "DUMMY1"]) {
        const kiosk = desktop.launch(`${KIOSK} --monitor ${monitor}`);
        await isOnSecond();
        await kiosk.stop();
      }
      assertStringIncludes(
        (await desktop.launch("--monitor DP-9").outcome).stderr,
        "0 (DUMMY0), 1 (DUMMY1)",
      );

      // A window that was moved to the second monitor stays there when a third comes.
      const { window, program: moved } = await desktop.open(
        `${STILL_BALL} -bg navy --geometry 200x200`,
      );
      await desktop.do(`windowmove --sync ${window} 1100 100`);
      // It looks at its monitor twice a second.
      const { wakeUps } = activityOf(moved.pid);
      await until("it to look", () => activityOf(moved.pid).wakeUps > wakeUps + 150);
      await xrandr("--addmode DUMMY2 640x480");
      await xrandr("--output DUMMY2 --mode 640x480 --right-of DUMMY1");
      await desktop.do(`windowfocus --sync ${window} key f`);
      await desktop.see(
        "the second monitor filled",
        (picture) => picture.box(isNavy)?.left === 1024 && picture.box(isNavy).width === 640,
      );
    },
  );
}

testWith(
  `${XORG} /usr/lib/xorg/modules/drivers/dummy_drv.so xrandr`,
  "a kiosk notices a resolution that changes while its window opens",
  async () => {
    using scratch = new Scratch();
    await using x = await startTwoMonitors(scratch);
    await changeMonitors(x, "--output DUMMY1 --off");
    const script = `${ROOT}tests/support/resize_while_opening.ts`;
    const newsAfter = (mode) =>
      x.output(Deno.execPath(), "run", "-A", script, "--output", "DUMMY0", "--mode", mode);
    assertEquals(await newsAfter("1024x768"), "monitors");
    assertMatch(await newsAfter("1024x768"), /^(none|events)$/);
  },
);

desktopTest("a kiosk shows on Wayland, and no library reports an error", async (desktop) => {
  const env = { XDG_RUNTIME_DIR: desktop.scratch.path };
  const weston = "weston --backend=x11-backend.so --use-pixman --width 800 --height 600 -S test";
  desktop.adopt(desktop.x.spawn(weston.split(" "), env));
  await until("the compositor", () => existsSync(`${env.XDG_RUNTIME_DIR}/test`));
  const wayland = { DISPLAY: "", WAYLAND_DISPLAY: "test", SDL_VIDEODRIVER: "" };
  const program = desktop.launch(KIOSK, { ...env, ...wayland });
  await desktop.see("a ball on navy", (p) => isNavy(p.at(5, 595)) && p.colors.has(0xffffff));
  const { code, stderr } = await program.stop();
  assertEquals([code, stderr.match(/.*error.*/i)?.[0]], [0, undefined]);
}, { needs: "weston" });
