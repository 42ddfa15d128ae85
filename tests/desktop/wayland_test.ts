import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { existsSync } from "node:fs";
import { desktopTest, SDLS, STILL_BALL } from "../support/desktop.ts";
import { ATTRACTION, exists, output, reference, sleep, until } from "../support/harness.ts";
import { swayTest } from "../support/wayland.ts";

const NAVY = `${STILL_BALL} -bg navy`;
const TRACED = { WAYLAND_DEBUG: "client" };
const QUIET_END = { code: 0, stdout: "", stderr: "" };
const covers = (area) => (picture) => picture.count(0x000080) > 0.98 * area;

/** Screenshots have the cursor in them. */
const belowCursor = (picture) => picture.crop(0, 64, picture.width, picture.height - 64);
const shows = (expected) => (picture) =>
  belowCursor(picture).differences(belowCursor(expected)) === 0;

async function windowsOf(sway) {
  const below = (node) =>
    node.pid ? [node] : [...node.nodes, ...node.floating_nodes].flatMap(below);
  return below(await sway.ask("get_tree"));
}

swayTest("a window shows the screenshot's picture, and hears its keys", async (sway, see) => {
  const flags = "--seed 5 --mode polygons --viscosity 0 --segments 0 --color-shift 1000000";
  const expected = await reference(`${flags} --geometry 640x480`);
  const program = sway.launch(`${flags} --geometry 640x480 --stats`);
  await see("that picture", shows(expected));
  await sway.type("-k q");
  assertEquals(JSON.parse((await program.outcome).stdout).renderer, "software");
});

swayTest("a moving picture leaves nothing stale in either buffer", async (sway, see) => {
  sway.launch(
    "--mode polygons --vx 4 --nowalls --segments 60 --seed 1 -bg navy --fullscreen --scale 1",
  );
  await see("shapes", (picture) => picture.colors.size > 20);
  await see("an empty screen", (picture) => belowCursor(picture).colors.size === 1);
});

swayTest("Wayland is preferred to Xwayland, unless an X11 option asks", async (sway) => {
  const shellOf = async (flags) => {
    const program = sway.launch(flags);
    const { shell, inhibit_idle } = await until("a window", async () => (await windowsOf(sway))[0]);
    await program.stop();
    await until("no window", async () => (await windowsOf(sway)).length === 0);
    return flags === "--kiosk" ? [shell, inhibit_idle] : shell;
  };
  assertEquals(await shellOf("--kiosk"), ["xdg_shell", true]);
  assertEquals(await shellOf(`--display ${sway.env.DISPLAY}`), "xwayland");
  assertMatch((await sway.launch("--root --steps 1").outcome).stderr, /Xwayland.*--wallpaper/);
}, { xwayland: true, needs: "Xwayland" });

for (const use of ["--kiosk", "--wallpaper"]) {
  swayTest(
    `${use} has every pixel of an output at scale 2, and follows monitors`,
    async (sway, see, tell) => {
      await tell("output HEADLESS-1 scale 2");
      const flags = `${NAVY} --scale 2 --geometry 640x480`, expected = await reference(flags);
      const program = sway.launch(`${flags} ${use} --monitor all`);
      await see(
        "a sharp ball",
        shows(expected),
        "-o",
        "HEADLESS-1",
      );
      await tell("create_output");
      await see(
        "a second monitor",
        (p) => covers(640 * 480)(p) && p.colors.has(0xffffff),
        "-o",
        "HEADLESS-2",
      );
      await tell("output HEADLESS-2 mode 800x600");
      await see("a larger one", covers(800 * 600), "-o", "HEADLESS-2");
      await see(
        "the first",
        (p) => Math.abs(belowCursor(p).count(0xffffff) - expected.count(0xffffff)) < 80,
        "-o",
        "HEADLESS-1",
      );
      assertEquals(await program.stop(), QUIET_END);
    },
  );
}

swayTest(
  "a wallpaper is no window, lies behind them, and ends with the compositor",
  async (sway, see, tell) => {
    const program = sway.launch(`${NAVY} --wallpaper --monitor HEADLESS-2`);
    await see("the second monitor", (p) => p.at(5, 400) === 0x203040 && p.at(645, 400) === 0x80);
    assertEquals(await windowsOf(sway), []);
    await tell("focus output HEADLESS-2");
    await tell("for_window [title=Attraction] floating enable");
    sway.launch("--mode none -bg red --geometry 200x200");
    await see("a window over it", (p) => p.at(920, 200) === 0xff0000 && p.at(645, 400) === 0x80);
    await sway.server.stop();
    assertEquals((await program.outcome).code, 0);
  },
  { monitors: 2, sdls: [SDLS[0]] },
);

swayTest("a saver covers both monitors, and ends on any input but a jolt", async (sway, see) => {
  const inputs = [
    () => sway.type("-k a"),
    () => sway.type("-k Shift_L"),
    () => sway.click(),
    () => sway.move(30, 0),
  ];
  await sway.move(100, 100);
  for (const input of inputs) {
    const program = sway.launch("--points 3 --size 10 -bg navy --saver", TRACED);
    const traces = (what, pattern) =>
      until(what, () => pattern.test(program.printed.stderr) || assert(program.isRunning, what));
    await see("both monitors", covers(2 * 640 * 480));
    await traces("the pointer", /wl_pointer.\d+\.enter\(/);
    assertEquals(await windowsOf(sway), []);
    await sway.move(2, 1);
    // A saver that is ending asks for no more frames.
    await traces("a frame after the jolt", /\.motion\([^]*wl_surface.\d+\.frame\(/);
    await input();
    await until(`the end, by ${input}`, () => !program.isRunning);
    assertEquals((await program.outcome).code, 0);
    await see("the desktop", (picture) => picture.count(0x000080) === 0);
  }
}, { monitors: 2, sdls: [SDLS[0]] });

swayTest(
  "a saver hides at once, and keeps the keyboard while the key is held",
  async (sway, see) => {
    for (const flags of [NAVY, "--preset logo -bg navy --renderer gpu"]) {
      const program = sway.launch(`${flags} --saver`, TRACED);
      await see("the saver", covers(0.5 * 640 * 480));
      const typing = sway.type("-P Return -s 1500 -p Return");
      await see("the desktop", (picture) => picture.at(5, 400) === 0x203040);
      await typing;
      assertEquals((await program.outcome).code, 0);
      assertMatch(program.printed.stderr, /\.key\(.*, 1\)\n[^]*\.attach\([^]*\.key\(.*, 0\)\n/);
    }
  },
  { sdls: [SDLS[0]] },
);

swayTest("a saver leaves a fullscreen window as it was", async (sway, see) => {
  sway.launch("--mode none -bg red --fullscreen");
  await see("the window", (picture) => picture.at(300, 300) === 0xff0000);
  const saver = sway.launch(`${NAVY} --saver`);
  await see("the saver", covers(640 * 480));
  await saver.stop();
  assertEquals((await windowsOf(sway)).map((window) => window.fullscreen_mode), [1]);
}, { sdls: [SDLS[0]] });

const buffersOf = ({ printed }) =>
  Array.from(
    printed.stderr.matchAll(/create_buffer\(new id \S+ \d+, (\d+), (\d+)/g),
    ([, w, h]) => `${w}x${h}`,
  );

swayTest(
  "a wallpaper has the true size at 125%, and is not rebuilt when another layer comes",
  async (sway, see, tell) => {
    await tell("output HEADLESS-1 scale 1.25");
    const program = sway.launch("--points 3 -bg navy --wallpaper", TRACED);
    await see("the wallpaper", covers(0.9 * 640 * 480));
    await until("some frames", () => program.printed.stderr.split(".commit(").length > 8);
    const before = buffersOf(program);
    const other = sway.launch("--mode none -bg red --saver");
    await see("the other layer", (picture) => picture.at(300, 300) === 0xff0000);
    await other.stop();
    await see("the wallpaper again", covers(0.9 * 640 * 480));
    assertEquals([new Set(before), buffersOf(program)], [new Set(["640x480"]), before]);
  },
  { sdls: [SDLS[0]] },
);

swayTest("a window damages only what has changed", async (sway, see) => {
  const program = sway.launch("--points 3 -bg navy", TRACED);
  await see("the window", covers(0.9 * 640 * 480));
  const from = (await until("frames", () =>
    program.printed.stderr.split(".commit(").length > 60 && program.printed.stderr)).length;
  const trace = await until("more", () =>
    program.printed.stderr.slice(from).split(".commit(").length > 30 &&
    program.printed.stderr.slice(from));
  const areas = Array.from(
    trace.matchAll(/damage(?:_buffer)?\(\d+, \d+, (\d+), (\d+)/g),
    ([, w, h]) =>
      w * h,
  );
  assert(areas.length > 10 && Math.max(...areas) < 640 * 480 / 4, `${areas}`);
});

swayTest("--monitor takes an output's name, and a wrong one lists them", async (sway, see) => {
  for (const use of ["--wallpaper", "--kiosk"]) {
    const program = sway.launch(`${NAVY} ${use} --monitor headless-2`);
    await see("the second monitor", (p) => p.at(5, 400) === 0x203040 && p.at(645, 400) === 0x80);
    await program.stop();
  }
  assertMatch(
    (await sway.launch("--monitor DP-9").outcome).stderr,
    /0 \(HEADLESS-([12])\), 1 \(HEADLESS-(?!\1)[12]\)/,
  );
}, { monitors: 2, sdls: [SDLS[0]] });

async function assertShadersServe(use, sway, see) {
  const flags = "--preset logo --seed 2 --delay 60000000 --geometry 640x480";
  const expected = await reference(`${flags} --steps 0`);
  const program = sway.launch(`${flags} ${use} --renderer gpu --stats`);
  await see(`the picture of ${use}`, (picture) => picture.unlikeness(expected) < 0.12);
  assertEquals(JSON.parse((await program.stop()).stdout).shaders, true);
  await see("the desktop", (picture) => picture.at(320, 240) === 0x203040);
}

swayTest(
  "the shaders serve a window",
  (sway, see) => assertShadersServe("--fullscreen", sway, see),
);

swayTest(
  "the shaders serve a wallpaper and a saver, and SDL's renderer a window",
  async (sway, see) => {
    for (const use of ["--wallpaper", "--saver"]) await assertShadersServe(use, sway, see);
    const program = sway.launch(`${NAVY} --renderer gpu --stats --fullscreen`);
    assertAlmostEquals((await see("the ball", covers(640 * 480))).count(0xffffff), 1200, 100);
    assertEquals(JSON.parse((await program.stop()).stdout).renderer, "gpu");
  },
  { sdls: [SDLS[0]] },
);

swayTest("swayidle starts a saver", async (sway, see) => {
  const idle = sway.spawn(["swayidle", "timeout", "1", `${ATTRACTION.join(" ")} --saver ${NAVY}`]);
  await see("a full screen", covers(640 * 480));
  idle.signal("SIGTERM");
  await sway.type("-k a");
  await see("the desktop", (picture) => picture.count(0x000080) === 0);
}, { needs: "swayidle", sdls: [SDLS[0]] });

/** With `--delay 0` the program sleeps only when it takes no steps, however slow the machine is. */
async function assertRests(sway, see, flags, hide) {
  const program = sway.launch(`--points 3 -bg navy --delay 0 ${flags}`);
  const isAsleep = () => /\) S /.test(Deno.readTextFileSync(`/proc/${program.pid}/stat`));
  const rests = async () => {
    for (let look = 0; look < 20; look++) {
      if (!isAsleep()) return false;
      await sleep(13);
    }
    return true;
  };
  await see("the picture", covers(0.9 * 640 * 480));
  await until("steps", async () => !await rests());
  await hide();
  await see("it gone", (picture) => picture.count(0x000080) === 0);
  await until("a rest", rests);
  assertEquals((await program.stop()).code, 0);
}

swayTest("what cannot be seen takes no steps", async (sway, see, tell) => {
  await assertRests(sway, see, "", () => tell("workspace 2"));
  await assertRests(sway, see, "--wallpaper", () => sway.launch("--mode none --fullscreen"));
});

const TILED = "a wallpaper rests behind a tiled window";
if (exists("sway") && /version 1\.\d\b/.test(await output(["sway", "--version"]))) {
  Deno.test.ignore(`${TILED} (skipped: needs sway 1.10)`, () => {});
} else {
  swayTest(
    TILED,
    (sway, see) => assertRests(sway, see, "--wallpaper", () => sway.launch("--mode none")),
    { sdls: [SDLS[0]] },
  );
}

desktopTest("without a layer shell, --wallpaper names the alternatives", async (desktop) => {
  const env = { XDG_RUNTIME_DIR: desktop.scratch.path };
  desktop.adopt(desktop.x.spawn("weston --backend=headless-backend.so -S test".split(" "), env));
  await until("the compositor", () => existsSync(`${env.XDG_RUNTIME_DIR}/test`));
  const { code, stderr } = await desktop.launch("--wallpaper", {
    ...env,
    WAYLAND_DISPLAY: "test",
    SDL_VIDEODRIVER: "",
  }).outcome;
  assertEquals(code, 1);
  assertMatch(stderr, /zwlr_layer_shell_v1.*GNOME.*--saver/);
}, { needs: "weston" });
