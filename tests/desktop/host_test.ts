import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { desktopTest, everySdlTest, STILL_BALL } from "../support/desktop.ts";
import { activityOf } from "../../scripts/support/activity.ts";
import { sleep, until } from "../support/harness.ts";

const HOSTED = { needs: "cc /usr/include/X11/Xlib.h" };
const RED_BALL = `${STILL_BALL} -fg red -bg #004000`;
const QUIET_END = { code: 0, stdout: "", stderr: "" };

/** Whether the picture is in the top left corner of the screen, at this size and nowhere else. */
const fills = (width, height) => (picture) => {
  const box = picture.box();
  return box?.right === width && box.bottom === height && picture.count(0x0000ff) === 0;
};

for (const renderer of ["software", "gpu"]) {
  everySdlTest(`${renderer} draws on a host's window and follows its size`, async (desktop) => {
    const { id } = await desktop.hostWindow(400, 300);
    const program = desktop.launch(`${RED_BALL} --window-id ${id} --renderer ${renderer} --stats`);
    await desktop.see("the ball", (p) => fills(400, 300)(p) && p.at(200, 150) === 0xff0000);
    await desktop.do(`windowsize ${id} 640 480`);
    await desktop.see("a larger picture", fills(640, 480));
    await desktop.do(`windowunmap --sync ${id} windowmap --sync ${id}`);
    await desktop.see("it again", fills(640, 480));

    assertEquals(JSON.parse((await program.stop()).stdout).renderer, renderer);
    assertEquals(await desktop.do("search --onlyvisible --name ^host$"), id);
    assertStringIncludes(await desktop.do(`getwindowgeometry ${id}`), "640x480");
  }, HOSTED);

  for (const what of ["window", "server"]) {
    everySdlTest(`${renderer} ends quietly when the ${what} goes away`, async (desktop) => {
      const { host, id } = await desktop.hostWindow(400, 300);
      const flags = `--root -bg navy --renderer ${renderer}`;
      const program = desktop.launch(flags, { XSCREENSAVER_WINDOW: `0x${(+id).toString(16)}` });
      await desktop.see("the picture", fills(400, 300));
      await (what === "window" ? host : desktop.x.server).stop();
      assertEquals(await program.outcome, QUIET_END);
    }, HOSTED);
  }
}

desktopTest("a GPU does not go on drawing on a host's window that has gone", async (desktop) => {
  const { host, id } = await desktop.hostWindow(400, 300), spy = await desktop.spy();
  const program = desktop.launch(`--window-id ${id} --renderer gpu`, spy.env);
  const frames = () => spy.entriesWith("pixels").length;
  await until("frames", () => frames() > 3);
  await host.stop();
  await until(
    "its end",
    async () => !(await desktop.x.output("xwininfo", "-root", "-tree")).includes("host"),
  );
  const before = frames();
  assertEquals(await program.outcome, QUIET_END);
  assert(frames() <= before + 1, `${frames() - before} more frames`);
}, { needs: `${HOSTED.needs} /usr/include/SDL2 xwininfo` });

everySdlTest("it rests while any window around the host's is hidden", async (desktop) => {
  const outer = await desktop.hostWindow(500, 400), { id } = await desktop.hostWindow(400, 300);
  desktop.launch(`--window-id ${id}`);
  await desktop.framesFrom();
  await desktop.do(`windowreparent ${id} ${outer.id}`);
  await desktop.framesFrom();
  await desktop.do(`windowunmap --sync ${outer.id}`);
  await desktop.silenceOf();
  await desktop.do(`windowmap --sync ${outer.id}`);
  await desktop.framesFrom();
}, HOSTED);

everySdlTest("the last frame stays on a host's window", async (desktop) => {
  await desktop.launch(`${RED_BALL} --root --steps 0`).outcome;
  assertEquals((await desktop.grab()).at(400, 300), 0xff0000);
});

everySdlTest("--root means the virtual root, and --window-id wins over it", async (desktop) => {
  await desktop.hostWindow(500, 400, "vroot");
  const onRoot = desktop.launch(`${RED_BALL} --root`);
  await desktop.see("the picture", fills(500, 400));
  await onRoot.stop();

  const { id } = await desktop.hostWindow(600, 500, "argb");
  desktop.launch(`${RED_BALL} --root --window-id ${id}`, { XSCREENSAVER_WINDOW: "0x1234" });
  await desktop.see("the picture", fills(600, 500));
}, HOSTED);

desktopTest("a root that refuses OpenGL is drawn on in software", async (desktop) => {
  const program = desktop.launch(`${RED_BALL} --root --renderer gpu --stats`);
  await desktop.see("the picture", fills(800, 600));
  assertEquals(JSON.parse((await program.stop()).stdout).renderer, "software");
  assertEquals((await desktop.x.output("xprop", "-root")).includes("WM_NAME"), false);
}, { needs: "xprop", screen: "800x600x24 -extension GLX" });

everySdlTest("--root without a virtual root draws on the real one", async (desktop) => {
  desktop.launch(`${RED_BALL} -root`);
  await desktop.see("the ball", (p) => fills(800, 600)(p) && p.at(400, 300) === 0xff0000);
});

everySdlTest("a 200x150 preview shows the scene in miniature", async (desktop) => {
  const { id } = await desktop.hostWindow(200, 150);
  desktop.launch(`${STILL_BALL} --size 60 --window-id ${id}`);
  const ball = (await desktop.see("the ball", (p) => p.at(100, 75) === 0xffffff, id)).box();
  assert(ball.width >= 20 && ball.width <= 22);
}, HOSTED);

everySdlTest("a window that does not exist is named", async (desktop) => {
  const { code, stderr } = await desktop.launch("--window-id 0x123456").outcome;
  assertEquals(code, 2);
  assertStringIncludes(stderr, "no window 0x123456");
});

desktopTest("SIGUSR1 starts a new scene, and opens no debugger", async (desktop) => {
  const program = desktop.launch("--root --viscosity 0");
  const first = await desktop.see("balls", (picture) => picture.box());
  // Deno's own listener starts late, so it is sent again after the first fade.
  for (let last = first, scene = 0; scene < 2; scene++) {
    program.signal("SIGUSR1");
    await desktop.see("other balls", (picture) => picture.differences(last) > 1000);
    last = await desktop.settled();
  }
  assertEquals(await program.stop(), QUIET_END);
});

for (const signal of ["SIGTERM", "SIGINT"]) {
  desktopTest(`${signal} is heard in a storm of SIGUSR1`, async (desktop) => {
    const program = desktop.launch("--root");
    await desktop.see("balls", (picture) => picture.box());
    for (let sent = 0; sent < 200; sent++, await sleep(5)) {
      program.signal("SIGUSR1");
      if (sent === 150) program.signal(signal);
    }
    await until("the end", () => !program.isRunning);
    assertEquals(await program.outcome, QUIET_END);
  });
}

desktopTest("a host may still blank the screen", async (desktop) => {
  const spy = await desktop.spy();
  await desktop.launch("--root --kiosk --steps 3", spy.env).outcome;
  assertEquals(spy.entriesWith("blanks").at(-1).blanks, 1);
}, { needs: "cc /usr/include/SDL2" });

everySdlTest("--visual picks a visual, or lists those that there are", async (desktop) => {
  const describe = async (flags) => {
    const program = desktop.launch(`${flags} --geometry 100x100`);
    const facts = await desktop.x.output("xwininfo", "-id", ...await desktop.x.windowsOf(program));
    await program.stop();
    return facts;
  };
  const direct = await describe("--visual directcolor");
  assertStringIncludes(direct, "Visual Class: DirectColor");
  const id = direct.match(/Visual: (0x\w+)/)[1];
  assertStringIncludes(await describe(`--visual ${Number(id)}`), `Visual: ${id}\n`);
  assertMatch(await describe("--visual best"), /Depth: 24[^]*TrueColor/);

  const shared = (await desktop.x.output("xwininfo", "-root")).match(/Colormap: (\w+)/)[1];
  for (const flags of ["", "--visual default --noinstall"]) {
    assertStringIncludes(await describe(flags), `Colormap: ${shared} `);
  }
  assertMatch(await describe("--install"), new RegExp(`Colormap: (?!${shared} )\\w+ \\(installed`));

  const { code, stderr } = await desktop.launch("--visual StaticGray").outcome;
  assertEquals(code, 2);
  assertStringIncludes(stderr, "24-bit TrueColor (0x");
}, { needs: "xwininfo" });

desktopTest("a host's window may vanish under a loop that is fully compiled", async (desktop) => {
  const { host, id } = await desktop.hostWindow(160, 120);
  const program = desktop.launch(`--window-id ${id}`);
  await until("a warm loop", () => activityOf(program.pid).writes > 600);
  await host.stop();
  assertEquals(await program.outcome, QUIET_END);
}, HOSTED);
