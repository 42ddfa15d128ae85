import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { existsSync } from "node:fs";
import { Sway } from "../../scripts/support/sway.ts";
import { desktopTest, SDLS, STILL_BALL } from "../support/desktop.ts";
import { ATTRACTION, screenshot, sleep, testWith, until } from "../support/harness.ts";
import { Picture } from "../support/picture.ts";

const NAVY = `${STILL_BALL} -bg navy`;
const QUIET_END = { code: 0, stdout: "", stderr: "" };
const covers = (area) => (picture) => picture.count(0x000080) > 0.98 * area;

/** Screenshots have the cursor in them. */
const belowCursor = (picture) => picture.crop(0, 64, picture.width, picture.height - 64);
const shows = (expected) => (picture) =>
  belowCursor(picture).differences(belowCursor(expected)) === 0;

/** conda-forge's old SDL has no Wayland driver. */
const WAYLAND_SDLS = SDLS.filter(({ version }) => version !== "2.0.22");

function swayTest(name, body, { sdls = WAYLAND_SDLS, needs = "", ...setting } = {}) {
  for (const sdl of sdls) {
    testWith(`sway swaybg grim wtype ${needs} ${sdl.needs}`, name + sdl.suffix, async () => {
      await using sway = await Sway.start(setting);
      Object.assign(sway.env, sdl.env);
      const see = (what, test, ...flags) =>
        until(what, async () => {
          const args = [...flags, "-l", "0", "-"];
          const { stdout } = await new Deno.Command("grim", { args, env: sway.env }).output();
          const picture = stdout.length > 0 && Picture.fromPng(stdout);
          return picture && test(picture) ? picture : null;
        });
      await body(sway, see, (command) => sway.output("swaymsg", command));
    });
  }
}

async function windowsOf(sway) {
  const below = (node) =>
    node.pid ? [node] : [...node.nodes, ...node.floating_nodes].flatMap(below);
  return below(await sway.ask("get_tree"));
}

swayTest("a window shows the screenshot's picture, and hears its keys", async (sway, see) => {
  const flags = "--seed 5 --mode polygons --viscosity 0 --segments 0 --color-shift 1000000";
  const expected = await screenshot(`${flags} --geometry 640x480`);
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
      const flags = `${NAVY} --scale 2 --geometry 640x480`, expected = await screenshot(flags);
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
    const program = sway.launch(`${NAVY} --wallpaper --monitor 1`);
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
    const program = sway.launch(`${NAVY} --saver`);
    await see("both monitors", covers(2 * 640 * 480));
    assertEquals((await windowsOf(sway)).map((window) => window.inhibit_idle), [false, false]);
    await sway.move(2, 1);
    await sleep(500);
    assert(program.isRunning);
    await input();
    await until(`the end, by ${input}`, () => !program.isRunning);
    assertEquals((await program.outcome).code, 0);
    await see("the desktop", (picture) => picture.count(0x000080) === 0);
  }
}, { monitors: 2 });

swayTest("swayidle starts a saver", async (sway, see) => {
  const idle = sway.spawn(["swayidle", "timeout", "1", `${ATTRACTION.join(" ")} --saver ${NAVY}`]);
  await see("a full screen", covers(640 * 480));
  idle.signal("SIGTERM");
  await sway.type("-k a");
  await see("the desktop", (picture) => picture.count(0x000080) === 0);
}, { needs: "swayidle", sdls: [SDLS[0]] });

swayTest("what cannot be seen takes no steps", async (sway, see, tell) => {
  for (
    const [flags, hide] of [["", () => tell("workspace 2")], [
      "--wallpaper",
      () => sway.launch("--mode none --fullscreen"),
    ]]
  ) {
    const program = sway.launch(`--points 3 -bg navy --stats ${flags}`);
    await see("the picture", covers(0.9 * 640 * 480));
    await hide();
    await see("it gone", (picture) => picture.count(0x000080) === 0);
    await sleep(2500);
    const { steps, seconds } = JSON.parse((await program.stop()).stdout);
    assert(steps < 100 * (seconds - 1.8), `${steps} steps in ${seconds} s`);
  }
});

swayTest("the GPU path works there too", async (sway, see) => {
  const program = sway.launch(`${NAVY} --renderer gpu --stats --fullscreen`);
  assertAlmostEquals((await see("the ball", covers(640 * 480))).count(0xffffff), 1200, 100);
  assertEquals(JSON.parse((await program.stop()).stdout).renderer, "gpu");
}, { sdls: [SDLS[0]] });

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
