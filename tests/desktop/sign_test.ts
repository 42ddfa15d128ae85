// A sign that is edited as it plays.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { desktopTest, STILL_BALL } from "../support/desktop.ts";
import { output, sleep, until } from "../support/harness.ts";
import { block } from "../support/sign.ts";

const SMALL = { screen: "320x200x24" };
const NAVY = 0x000080;
const GREEN = 0x008000;
const RED = 0xff0000;
const LIME = 0x00ff00;
const fillsWith = (color) => (picture) => picture.count(color) > 0.8 * picture.pixels.length;
/** With `--mode none`, the only thing drawn is a line of text in the lower half. */
const showsCaption = (picture) => picture.box()?.top > 100 && picture.box().width > 200;

function said(program, text) {
  return until(text, () => {
    assert(program.isRunning, `the program ended: ${program.printed.stderr}`);
    return program.printed.stderr.includes(text);
  });
}

desktopTest(
  "a sign follows its file and those it includes, and outlives a bad, an empty and a lost one",
  async (desktop) => {
    const { scratch } = desktop, path = scratch.write("a.conf", 'mode: none\n#include "b.conf"\n');
    scratch.write("b.conf", "background: navy");
    const program = desktop.launch("--kiosk --config a.conf");
    await desktop.see("navy", fillsWith(NAVY));
    Deno.renameSync(scratch.write("b.new", "background: #008000"), `${scratch.path}/b.conf`);
    await desktop.see("green", fillsWith(GREEN));

    for (
      const [spoil, fault] of [
        [() => scratch.write("a.conf", "mode: none\nbackgrou"), "a.conf:2: expected"],
        [() => scratch.write("a.conf", ""), "a.conf:1: the file is empty"],
        [() => Deno.removeSync(path), "cannot read a.conf"],
      ]
    ) {
      spoil();
      await said(program, fault);
      assert(fillsWith(GREEN)(await desktop.grab()));
    }
    scratch.write("a.conf", "mode: none\nbackground: navy\ntitle: Other\n");
    await desktop.see("navy again", fillsWith(NAVY));
    const lines = (await program.stop()).stderr.trim().split("\n");
    assertEquals([lines.length, lines[3]], [
      4,
      "attraction: title cannot change without a restart",
    ]);
  },
  SMALL,
);

desktopTest("no edit ends a run, and a misspelt key keeps the last good file", async (desktop) => {
  const save = (lines) => desktop.scratch.write("a.conf", `${lines}\nmode: none\n`);
  save("background: navy");
  const program = desktop.launch("--kiosk --config a.conf");
  await desktop.see("navy", fillsWith(NAVY));

  save("background: red\ntxet: Hello");
  await said(program, "keeping the last good settings");
  assertMatch(program.printed.stderr, /^attraction: a.conf:2: .*txet/);
  assert(fillsWith(NAVY)(await desktop.grab()));

  // Both limits have passed by now, so a program that obeyed them would never finish the fade.
  save("duration: 0.1\nsteps: 1\nbackground: #008000");
  await desktop.see("green", fillsWith(GREEN));
  assertMatch(program.printed.stderr, /(steps, duration|duration, steps) cannot change without/);
  assertEquals((await program.stop()).code, 0);
}, SMALL);

for (const [flag, line] of [["--saver", ""], ["--wallpaper", ""], ["", "kiosk: true"]]) {
  desktopTest(
    `a bad value in the user's file is a caption for ${flag || line}`,
    async (desktop) => {
      desktop.scratch.write("attraction/config", `points: many\n${line}\n`);
      const program = desktop.launch(`${flag} --mode none`, {
        XDG_CONFIG_HOME: desktop.scratch.path,
      });
      await desktop.see("a caption", showsCaption);
      assertMatch(
        (await program.stop()).stderr,
        /config:1: points takes.*showing the default scene/,
      );
    },
    SMALL,
  );
}

desktopTest("a pipe in place of the sign's file does not stall the sign", async (desktop) => {
  const path = desktop.scratch.write("a.conf", "background: red\n");
  const program = desktop.launch("--kiosk --config a.conf");
  await desktop.see("the sign", (picture) => picture.count(RED) > 3000);
  Deno.removeSync(path);
  await output(["mkfifo", path]);
  await said(program, "is not a regular file; keeping the last good settings");
}, { ...SMALL, needs: "mkfifo" });

desktopTest("a pipe in a folder of logos is skipped", async (desktop) => {
  desktop.scratch.write("logos/b.svg", block("red"));
  await output(["mkfifo", `${desktop.scratch.path}/logos/a.png`]);
  desktop.launch("--kiosk --logo logos --dust 3000 --palette blue");
  await desktop.see("the logo", (picture) => picture.count(RED) > 3000);
}, { ...SMALL, needs: "mkfifo" });

desktopTest(
  "a missing logo joins in when it appears, and follows its file and its folder",
  async (desktop) => {
    const { scratch } = desktop, shows = (color) => (picture) => picture.count(color) > 4000;
    scratch.write("a.conf", "dust: 3000\npreset: gather\npalette: blue\nlogo: logos\n");
    const program = desktop.launch("--kiosk --config a.conf");
    await said(program, "going on without it");
    await desktop.see("dust", (picture) => picture.count() > 1000);
    scratch.write("logos/b.svg", block("red"));
    await desktop.see("the logo", shows(RED));
    scratch.write("logos/b.svg", "<svg");
    await said(program, "keeping the last good one");
    scratch.write("logos/b.svg", block("lime"));
    await desktop.see("its new colour", shows(LIME));
    scratch.write("logos/a.obj", "v 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 0 1 0 1 0 0\nf 1 2 3\n");
    Deno.removeSync(`${scratch.path}/logos/b.svg`);
    await desktop.see(
      "a model",
      (picture) => picture.count((color) => color >> 16 > 150 && (color & 0xff00) < 0x6000) > 3000,
    );
  },
  SMALL,
);

desktopTest(
  "a kiosk with a bad file shows the fault and goes on watching, but refuses a bad flag",
  async (desktop) => {
    desktop.scratch.write("a.conf", "points: many");
    const program = desktop.launch(`--kiosk --config a.conf --mode none`);
    await desktop.see("a caption", showsCaption);
    desktop.scratch.write("a.conf", "background: navy");
    await desktop.see(
      "navy alone",
      (picture) => picture.colors.size === 1 && fillsWith(NAVY)(picture),
    );
    assertMatch((await program.stop()).stderr, /^attraction: a.conf:1: points takes.*\n$/);
    for (
      const flags of [
        "--logo none.svg",
        "--preset none",
        "-xrm points:x",
        "--points 20000 --solver exact",
      ]
    ) {
      assertEquals(
        (await desktop.launch(`--kiosk --config a.conf ${flags}`).outcome).code,
        2,
        flags,
      );
    }
  },
  SMALL,
);

for (const renderer of ["software", "gpu"]) {
  desktopTest(`the pointer follows a picture that is turned, in ${renderer}`, async (desktop) => {
    await desktop.open(
      `${STILL_BALL} --kiosk -fg red --rotate 90 --scale 1 --renderer ${renderer}`,
    );
    await desktop.do("mousemove 160 100 mousedown 1 sleep 0.2 mousemove 60 40");
    await desktop.see("the held ball", (picture) => picture.at(60, 40) === 0xffffff);
  }, SMALL);
}

const NOTIFY_LISTENER = `import socket, sys
s = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM); s.bind(sys.argv[1]); print(flush=True)
while True: print(s.recv(99).decode(), flush=True)`;

desktopTest(
  "systemd's watchdog is fed while the picture rests, but not while the program hangs",
  async (desktop) => {
    const socket = `${desktop.scratch.path}/notify`;
    const { printed } = desktop.adopt(desktop.x.spawn(["python3", "-c", NOTIFY_LISTENER, socket]));
    await until("the socket", () => printed.stdout);
    const { program } = await desktop.open("--geometry 200x150", {
      NOTIFY_SOCKET: socket,
      WATCHDOG_USEC: "800000",
    });
    const moreMessages = (count) => {
      const lines = () => printed.stdout.split("\n").length;
      const before = lines();
      return until("messages", () => lines() >= before + count);
    };
    await desktop.do("key space");
    await desktop.silenceOf();
    await moreMessages(3);
    await desktop.do("key space");
    await desktop.framesFrom();

    // The program stays alive, but its next frame blocks on the stopped X server.
    desktop.x.server.signal("SIGSTOP");
    try {
      await until("a whole timeout with no message", async () => {
        const before = printed.stdout;
        await sleep(800);
        return printed.stdout === before;
      });
    } finally {
      desktop.x.server.signal("SIGCONT");
    }
    await moreMessages(1);
    assertMatch(printed.stdout, /^\nREADY=1\n(WATCHDOG=1\n)+$/);
    assertEquals((await program.stop()).code, 0);
  },
  { ...SMALL, needs: "python3" },
);
