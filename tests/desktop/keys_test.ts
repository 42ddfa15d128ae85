import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { MODE_NAMES } from "../../src/options/table.ts";
import { desktopTest, everySdlTest, STILL_BALL } from "../support/desktop.ts";
import { output, reference, ROOT, until } from "../support/harness.ts";
import { Picture } from "../support/picture.ts";

const STILL = "--seed 5 --viscosity 0 --geometry 400x300 --color-shift 1000000 --segments 0";

for (const key of ["q", "Escape", "ctrl+c"]) {
  everySdlTest(`${key} quits`, async (desktop) => {
    const { program } = await desktop.open("--geometry 300x200");
    await desktop.do(`key ${key}`);
    assertEquals(await program.outcome, { code: 0, stdout: "", stderr: "" });
  });
}

everySdlTest("1 to 6 switch mode, and g switches glow", async (desktop) => {
  const { window } = await desktop.open(`${STILL} --mode tails`);
  const presses = [...MODE_NAMES.map((mode, i) => [i + 1, `--mode ${mode}`]), ["1 g", "--glow"], [
    "g",
    "",
  ]];
  for (const [keys, flags] of presses) {
    const expected = await reference(`${STILL} ${flags}`);
    await desktop.do(`key ${keys}`);
    await desktop.see(flags, (picture) => picture.differences(expected) === 0, window);
  }
});

everySdlTest(
  "r starts a new scene, and c prints a command that gives it again",
  async (desktop) => {
    const { program, window } = await desktop.open(`${STILL} --palette red,#08f`);
    const first = await desktop.settled(window);
    await desktop.do("key r 3");
    const second = await desktop.settled(window);
    assert(second.differences(first) > 1000);
    await desktop.do("key c");
    const command = await until("the command", () => program.printed.stdout.trim());
    const path = `${desktop.scratch.path}/again.png`;
    await output(["sh", "-c", `${command} --screenshot ${path}`]);
    assertEquals(Picture.fromPng(Deno.readFileSync(path)).differences(second), 0);
  },
);

for (const renderer of ["software", "gpu"]) {
  everySdlTest(
    `s on ${renderer} saves what is shown, under a new name each time`,
    async (desktop) => {
      const flags = `--mode splines --seed 1 --geometry 400x300 --renderer ${renderer}`;
      const { program, window } = await desktop.open(flags);
      await desktop.do("key space");
      const shown = await desktop.settled(window);
      await desktop.do("key s s");
      await until("two files", () => program.printed.stderr.match(/saved/g)?.length === 2);
      const files = desktop.scratch.list();
      assertEquals(files.length, 2);
      for (const name of files) {
        const saved = Picture.fromPng(Deno.readFileSync(`${desktop.scratch.path}/${name}`));
        // The window also says that it is paused.
        assertEquals(saved.crop(0, 50, 400, 250).differences(shown.crop(0, 50, 400, 250)), 0);
      }
    },
  );
}

everySdlTest("s straight before q still saves the picture", async (desktop) => {
  const { program } = await desktop.open("--geometry 300x200");
  await desktop.do("key --delay 0 s q");
  assertStringIncludes((await program.outcome).stderr, "saved");
  assertEquals(desktop.scratch.list().length, 1);
});

everySdlTest("h and ? show the help, and take it away without a mark", async (desktop) => {
  const { window } = await desktop.open(`${STILL} --mode polygons`);
  const plain = await desktop.settled(window);
  await desktop.do("key h");
  await desktop.see("the help", (picture) => picture.differences(plain) > 3000, window);
  await desktop.do("key question");
  await desktop.see("no help", (picture) => picture.differences(plain) === 0, window);
});

for (const managed of [true, false]) {
  const where = `with${managed ? "" : "out"} a window manager`;
  everySdlTest(`f and F11 switch fullscreen ${where}`, async (desktop) => {
    const { window } = await desktop.open(`${STILL_BALL} -bg navy --geometry 300x200 --fullscreen`);
    const isFull = (p) => p.at(0, 0) === 0x80 && p.at(799, 599) === 0x80;
    await desktop.see("a full screen", (p) => isFull(p) && p.at(400, 300) === 0xffffff);
    for (let round = 0; round < 2; round++) {
      await desktop.do("key f");
      await desktop.see("a window", (p) => p.width === 300 && p.at(299, 0) === 0x80, window);
      assertStringIncludes(await desktop.do(`getwindowgeometry ${window}`), "300x200");
      await desktop.do("key F11");
      await desktop.see("a full screen", isFull);
    }
  }, { managed });
}

everySdlTest("f leaves fullscreen, however slow the window manager is", async (desktop) => {
  const manager = await desktop.x.startWindowManager();
  const { window } = await desktop.open(`${STILL_BALL} -bg navy --geometry 300x200 --fullscreen`);
  await desktop.see("a full screen", (p) => p.at(0, 0) === 0x80 && p.at(400, 300) === 0xffffff);
  manager.signal("SIGSTOP");
  await desktop.do("key f sleep 1");
  manager.signal("SIGCONT");
  await desktop.see("a window", (p) => p.width === 300 && p.at(299, 0) === 0x80, window);
}, { needs: "openbox" });

everySdlTest(
  "a Russian layout has the keys of QWERTY, and a Latin one its own",
  async (desktop) => {
    // The key left of W, and the one left of S.
    for (
      const [layout, keys, flags] of [["ru", "37+24", "--kiosk"], ["ru", "24", ""], [
        "fr",
        "38",
        "",
      ]]
    ) {
      await desktop.x.output("setxkbmap", layout);
      const { program } = await desktop.open(`--geometry 300x200 ${flags}`);
      // xdotool's first key swaps the keyboard's map for that of its own device.
      await desktop.do("key 50");
      await desktop.x.output("setxkbmap", layout);
      await desktop.do(`sleep 0.3 key ${keys}`);
      await until(`the end, on ${layout}`, () => !program.isRunning);
    }
  },
  { needs: "setxkbmap" },
);

desktopTest("Ctrl+Q can be typed in every layout that X ships", async (desktop) => {
  const list =
    Deno.readTextFileSync("/usr/share/X11/xkb/rules/base.lst").split("! layout")[1].split("!")[0];
  const layouts = list.match(/(?<=^ +)\w+/gm).filter((layout) => layout !== "custom"), dead = [];
  const listener = desktop.adopt(
    desktop.x.spawn([Deno.execPath(), "run", "-A", `${ROOT}tests/support/print_keys.ts`]),
  );
  await desktop.do(`windowfocus --sync ${(await desktop.x.windowsOf(listener))[0]} key 50`);
  for (const layout of layouts) {
    await desktop.x.output("setxkbmap", layout);
    // The key that has a q, or else the one left of QWERTY's W.
    const code = (await desktop.x.output("xmodmap", "-pke")).match(/^keycode +(\d+) = q /m)?.[1] ??
      24;
    const before = listener.printed.stdout.length,
      heard = () => listener.printed.stdout.slice(before);
    await desktop.do(`key --delay 0 37+${code} Escape`);
    await until(layout, () => heard().includes("escape"));
    if (!heard().includes("ctrl+q")) dead.push(layout);
  }
  assertEquals([layouts.length > 90, dead], [true, []]);
}, { needs: "setxkbmap xmodmap" });
