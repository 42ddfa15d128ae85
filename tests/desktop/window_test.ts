import { assert, assertAlmostEquals, assertEquals, assertStringIncludes } from "@std/assert";
import { MODE_NAMES } from "../../src/options/table.ts";
import { desktopTest, everySdlTest, STILL_BALL } from "../support/desktop.ts";
import { reference, until } from "../support/harness.ts";
import { Picture } from "../support/picture.ts";

const SPY = { needs: "cc /usr/include/SDL2" };
/** On this server, software frames go through SDL. */
const NO_SHARING = "800x600x24 -extension MIT-SHM";
/** A scene that never moves, and so can be compared with a screenshot. */
const RESTING = "--seed 5 --points 6 --geometry 400x300+0+0 --viscosity 0 " +
  "--segments 0 --colors 3 --color-shift 1000000";

for (const renderer of ["software", "gpu"]) {
  for (const mode of MODE_NAMES) {
    (/balls|tails/.test(mode) ? everySdlTest : desktopTest)(
      `${mode} on ${renderer} is the picture that --screenshot makes`,
      async (desktop) => {
        const flags = `${RESTING} --mode ${mode} --graphmode both --glow -bg #102030`;
        const expected = await reference(flags);
        const { program, window } = await desktop.open(`${flags} --renderer ${renderer} --stats`);
        const tolerance = renderer === "gpu" ? 8 : 0;
        await desktop.see("that picture", (p) => p.differences(expected, tolerance) === 0, window);
        assertEquals(JSON.parse((await program.stop()).stdout).renderer, renderer);
      },
    );
  }

  everySdlTest(`dust over light on ${renderer} ends on the screenshot`, async (desktop) => {
    // A scene with no delay is never late, so a busy machine gives up no detail.
    const flags = "--mode lines --trail light --dust 3000 --seed 2 --steps 80 --scale 1 --delay 0";
    const expected = await reference(`${flags} --geometry 800x600`);
    await desktop.launch(`${flags} --root --renderer ${renderer}`).outcome;
    assert(expected.count() > 20_000);
    const shown = await desktop.grab();
    assert(
      renderer === "gpu" ? shown.unlikeness(expected) < 0.1 : shown.differences(expected) === 0,
    );
  });

  everySdlTest(`a moving trail on ${renderer} leaves nothing stale on screen`, async (desktop) => {
    // The whole shape drifts to the right, and takes its trail out of the window.
    const flags = `--mode polygons --vx 2 --nowalls --segments 60 --mono -fg red -bg navy`;
    const { window } = await desktop.open(`${flags} -geom 400x300 --seed 1 --renderer ${renderer}`);
    await desktop.see("a trail", (p) => p.count(0xff0000) > 2000, window);
    await desktop.see("an empty window", (p) => p.count(0x000080) === 400 * 300, window);
  });

  everySdlTest(`resizing on ${renderer} keeps the trail and moves the walls`, async (desktop) => {
    const flags = `${STILL_BALL} --mode tails --size 10 --segments 0 --vx 3 --renderer ${renderer}`;
    const { window } = await desktop.open(`${flags} --geometry 300x200+0+0`);
    await desktop.see("a trail from wall to wall", (p) => p.box().width > 295, window);
    await desktop.do("key space");
    const before = await desktop.settled(window);
    await desktop.do(`windowsize --sync ${window} 600 300`);
    await desktop.see(
      "the same trail",
      (p) => p.crop(0, 50, 300, 150).differences(before.crop(0, 50, 300, 150)) === 0,
      window,
    );
    await desktop.do("key space");
    await desktop.see("the new wall", (p) => p.box()?.right > 595, window);
  });
}

for (const screen of ["800x600x16", "800x600x30", NO_SHARING]) {
  everySdlTest(`a screen of ${screen} gets the picture too`, async (desktop) => {
    const flags = `${STILL_BALL} -fg #ff8000 --mode tails --segments 0 --vx 3 --geometry 301x200`;
    const { window } = await desktop.open(flags);
    const isOrange = (color) => (color & 0xf8f8f8) === 0xf88000;
    await desktop.see(
      "an orange band",
      (p) => p.crop(20, 85, 260, 30).count(isOrange) === 7800,
      window,
    );
  }, { screen });
}

desktopTest("auto draws in software when OpenGL turns out to be llvmpipe", async (desktop) => {
  const env = { SDL_RENDER_DRIVER: "opengl", LIBGL_ALWAYS_SOFTWARE: "1", LD_DEBUG: "files" };
  const { program } = await desktop.open("--stats -geom 300x200", env);
  const { stdout, stderr } = await program.stop();
  assert(stderr.includes("libGL.so"), "OpenGL was never asked");
  assertEquals(JSON.parse(stdout).renderer, "software");
});

everySdlTest("geometry, title, name and display reach the window", async (desktop) => {
  const flags = `-geometry 200x100-10-20 -title Lobby -name wall -display ${desktop.x.display}`;
  const { window } = await desktop.open(flags, { DISPLAY: "" });
  const facts = await desktop.do(`getwindowgeometry --shell ${window}`);
  assertStringIncludes(facts, "X=590\nY=480\nWIDTH=200\nHEIGHT=100");
  assertEquals(await desktop.do(`getwindowname ${window}`), "Lobby");
  assertEquals(await desktop.do("search --classname ^wall$"), window);
});

everySdlTest("--pair opens two windows with scenes of their own", async (desktop) => {
  const windows = await desktop.x.windowsOf(
    desktop.launch("--pair --viscosity 0 -geom 300x300"),
    2,
  );
  await desktop.do(`windowmove --sync ${windows[0]} 0 0 windowmove --sync ${windows[1]} 400 0`);
  const [one, other] = await Promise.all(
    windows.map((w) => desktop.see("balls", (p) => p.box(), w)),
  );
  assert(one.differences(other) > 1000);
});

everySdlTest("a dragged ball is white, follows the pointer and is let go", async (desktop) => {
  const { window } = await desktop.open(`${STILL_BALL} -fg red --geometry 400x300+0+0`);
  await desktop.do("mousemove 230 150 mousedown 1 mousemove 60 70");
  const held = await desktop.see("a white ball", (p) => p.at(60, 70) === 0xffffff, window);
  assertEquals([held.box().x, held.box().y], [60, 70]);
  await desktop.do("mouseup 1 mousemove 300 200");
  await desktop.see("a red ball", (p) => p.at(60, 70) === 0xff0000, window);
});

everySdlTest("the pointer pulls only with --mouse, and is not drawn", async (desktop) => {
  const flags = `${STILL_BALL} --viscosity 0.5 --geometry 800x600+0+0`;
  await desktop.do("mousemove 700 300");
  const ignored = await desktop.open(`${flags} --mouse --no-mouse`);
  await desktop.do("mousemove 701 300");
  assertAlmostEquals((await desktop.settled(ignored.window)).box().x, 400, 2);
  await ignored.program.stop();

  const { window } = await desktop.open(`${flags} --mouse --mouse-size 50`);
  await desktop.do("mousemove 700 300");
  const pulled = await desktop.see("a ball at the threshold", (p) => p.box()?.x > 590, window);
  assert(pulled.box().width <= 42);
});

everySdlTest("the pointer opens a hole in the manual's clump", async (desktop) => {
  await desktop.do("mousemove 0 0");
  const { window } = await desktop.open("-viscosity 0.8 -points 75 -mouse -geometry =500x500");
  const inkAt = (picture, { x, y }) => picture.crop(x - 22, y - 22, 44, 44).count();
  const isClump = (p) => p.box().width < 450 && inkAt(p, p.box()) > 900;
  const center = (await desktop.see("a clump", isClump, window)).box();
  await desktop.do(`mousemove --window ${window} ${Math.round(center.x)} ${Math.round(center.y)}`);
  await desktop.see("a hole", (picture) => inkAt(picture, center) === 0, window);
});

everySdlTest("the clock gives 100 steps a second, and --max-fps fewer frames", async (desktop) => {
  // These are upper bounds on speed, which hold on any machine. The first step is due at once, so
  // the last step is due after 149 intervals.
  const { stdout } = await desktop.launch("--steps 150 --max-fps 10 --stats -geom 200x200").outcome;
  const { steps, frames, seconds } = JSON.parse(stdout);
  assertEquals(steps, 150);
  assert(seconds >= 1.49 && frames >= 1 && frames <= 10 * seconds + 2, stdout);
});

for (const signal of ["SIGTERM", "SIGINT"]) {
  everySdlTest(`${signal} is a normal end, with stats, even flat out`, async (desktop) => {
    const { program } = await desktop.open("--stats --delay 0 --geometry 300x200");
    const { code, stdout, stderr } = await program.stop(signal);
    assertEquals([code, stderr], [0, ""]);
    assert(JSON.parse(stdout).steps > 0);
  });
}

everySdlTest("closing the window is a normal end", async (desktop) => {
  const { program } = await desktop.open("--geometry 300x200");
  await desktop.do("key alt+F4");
  assertEquals(await program.outcome, { code: 0, stdout: "", stderr: "" });
}, { managed: true });

desktopTest("software presents only what changed", async (desktop) => {
  const spy = await desktop.spy();
  await desktop.launch("--points 3 --steps 60 --geometry 800x600 --renderer software", spy.env)
    .outcome;
  assert(spy.entriesWith("pixels").at(-2).pixels < 800 * 600 / 20);
}, { ...SPY, screen: NO_SHARING });

desktopTest("the GPU path makes a handful of calls a frame at any count", async (desktop) => {
  for (const [flags, most] of [["--glow --graphmode x", 1], ["--mode tails", 4]]) {
    const spy = await desktop.spy();
    const command = `${flags} --points 2000 --size 5 --steps 20 -geom 400x300 --renderer gpu`;
    await desktop.launch(command, spy.env).outcome;
    const { calls } = spy.entriesWith("calls").at(-1);
    assert(calls >= 1 && calls <= most, `${calls} calls`);
  }
}, SPY);

everySdlTest("no frames are presented while paused or minimised", async (desktop) => {
  const { window } = await desktop.open("--geometry 300x200");
  const pairs = [["key space", "key space"], [
    `windowminimize ${window}`,
    `windowactivate ${window}`,
  ]];
  for (const [stop, resume] of pairs) {
    await desktop.do(stop);
    await desktop.silenceOf();
    await desktop.do(resume);
    await desktop.framesFrom();
  }
}, { managed: true });

everySdlTest("DISPLAY's screen is the one that is used", async (desktop) => {
  const second = { display: `${desktop.x.display}.1` };
  desktop.launch(`${STILL_BALL} -bg navy --fullscreen`, { DISPLAY: second.display });
  await until("the second screen", async () => (await Picture.grab(second)).count() === 640 * 480);
  assertEquals((await desktop.grab()).count(), 0);
}, { screen: "800x600x24 -screen 1 640x480x24" });

desktopTest("a start that fails lets go of the display", async (desktop) => {
  const spy = await desktop.spy();
  assertEquals((await desktop.launch("--monitor 3", spy.env).outcome).code, 2);
  assertEquals(spy.entriesWith("quit").length, 1);
}, SPY);

everySdlTest("SDL's own software renderer never passes for a GPU", async (desktop) => {
  const { stdout } = await desktop.launch("--renderer gpu --steps 2 --stats", {
    SDL_RENDER_DRIVER: "software",
  }).outcome;
  assertEquals(JSON.parse(stdout).renderer, "software");
});
