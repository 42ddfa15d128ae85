// A sign that is edited as it plays.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { desktopTest, STILL_BALL } from "../support/desktop.ts";
import { sleep, until } from "../support/harness.ts";
import { block } from "../support/sign.ts";

const SMALL = { screen: "320x200x24" },
  NAVY = 0x000080,
  GREEN = 0x008000,
  RED = 0xff0000,
  LIME = 0x00ff00;
const fillsWith = (color) => (picture) => picture.count(color) > 0.8 * picture.pixels.length;
const said = (program, text) => until(text, () => program.printed.stderr.includes(text));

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
    await desktop.see(
      "a caption",
      (picture) => picture.box()?.top > 100 && picture.box().width > 200,
    );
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

desktopTest(
  "systemd hears of the start, and is fed by a picture at rest, but not by a frozen one",
  async (desktop) => {
    const socket = `${desktop.scratch.path}/notify`,
      listen = `import socket
s = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM); s.bind("${socket}"); print(flush=True)
while True: print(s.recv(99).decode(), flush=True)`;
    const { printed } = desktop.adopt(desktop.x.spawn(["python3", "-c", listen]));
    await until("the socket", () => printed.stdout);
    const program = desktop.launch("--kiosk --mode none", {
      NOTIFY_SOCKET: socket,
      WATCHDOG_USEC: "800000",
    });
    await until("food", () => /^\nREADY=1\n(WATCHDOG=1\n){10}/.test(printed.stdout));
    program.signal("SIGSTOP");
    await sleep(300);
    const before = printed.stdout;
    await sleep(900);
    program.signal("SIGCONT");
    assertEquals(printed.stdout, before);
  },
  { ...SMALL, needs: "python3" },
);
