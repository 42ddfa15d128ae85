// Runs that must not die, and how the rest end.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { replayFlags } from "../src/player/replay.ts";
import * as fc from "fast-check";
import { desktopTest } from "./support/desktop.ts";
import {
  ATTRACTION,
  cli,
  NO_DISPLAY,
  optionsOf,
  output,
  Process,
  property,
  sceneOf,
  Scratch,
  start,
  testWith,
  until,
} from "./support/harness.ts";

const TRIANGLE = new TextEncoder().encode("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");

/** Runs the program as `"$@"` in a line of shell. */
const inShell = (line, flags) => ["sh", "-c", line, "sh", ...ATTRACTION, ...flags.split(" ")];
const isWriting = (scratch) =>
  until("a temporary file", () => scratch.list().some((name) => name.endsWith(".tmp")));

desktopTest(
  "a full log does not end a kiosk, and figures that cannot be printed are a failure",
  async (desktop) => {
    const kiosk = desktop.adopt(
      desktop.x.spawn(inShell('exec "$@" 2>/dev/full', "--kiosk --monitor 9 --duration 1")),
    );
    assertEquals((await kiosk.outcome).code, 0);
    for (const flags of ["--stats --steps 1", "--help", "--print-config"]) {
      const { code, stderr } = await desktop.x.spawn(inShell('exec "$@" >/dev/full', flags))
        .outcome;
      assertEquals(
        [code, stderr],
        [1, "attraction: cannot print: no space left on device\n"],
        flags,
      );
    }
  },
);

desktopTest("SIGUSR1 does not end a run that is still reading its logo", async (desktop) => {
  const pipe = `${desktop.scratch.path}/logo`;
  await output(["mkfifo", pipe]);
  const program = desktop.launch(`--root --logo ${pipe} --steps 5`),
    logo = await Deno.open(pipe, { write: true });
  program.signal("SIGUSR1");
  await logo.write(TRIANGLE);
  logo.close();
  assertEquals(await program.outcome, { code: 0, stdout: "", stderr: "" });
});

desktopTest(
  "a kiosk fails when its X server goes, so that it is started again",
  async (desktop) => {
    const { program } = await desktop.open("--kiosk");
    await desktop.x.server.stop();
    const { code, stderr } = await program.outcome;
    assertEquals([code, stderr.includes("the display has gone")], [1, true]);
  },
);

testWith("prlimit", "a limit on size ends a recording, and leaves nothing behind", async () => {
  using scratch = new Scratch();
  await using program = start(`--preset silk --duration 600 --record ${scratch.path}/a.gif`);
  await isWriting(scratch);
  await output(["prlimit", "--pid", `${program.pid}`, "--fsize=20000"]);
  const { code, stderr } = await program.outcome;
  assertMatch(stderr, /^attraction: cannot write .*a.gif: file too large\n$/);
  assertEquals([code, scratch.list()], [1, []]);
});

testWith(
  "setsid nohup ffmpeg",
  "under nohup a recording and its encoder outlive SIGHUP, from the reading of the logo on",
  async () => {
    using scratch = new Scratch();
    const pipe = `${scratch.path}/logo`;
    await output(["mkfifo", pipe]);
    const flags = `--logo ${pipe} --geometry 200x150 --duration 5 --record ${scratch.path}/a.mp4`;
    await using program = new Process(inShell('exec setsid nohup "$@"', flags), {
      env: NO_DISPLAY,
    });
    // A terminal that closes tells the whole group.
    const hangUp = () => new Process(["sh", "-c", `kill -HUP -${program.pid}`]).outcome;
    const logo = await Deno.open(pipe, { write: true });
    assertEquals((await hangUp()).code, 0);
    await logo.write(TRIANGLE);
    logo.close();
    await until("the end", async () => (await hangUp(), !program.isRunning));
    assertEquals([(await program.outcome).code, scratch.list()], [0, ["a.mp4", "logo"]]);
  },
);

Deno.test("without nohup, SIGHUP ends a recording and leaves nothing behind", async () => {
  using scratch = new Scratch();
  const flags = `--duration 600 --record ${scratch.path}/a.gif`;
  await using program = new Process(inShell('exec env --default-signal=HUP "$@"', flags), {
    env: NO_DISPLAY,
  });
  await isWriting(scratch);
  assertEquals([(await program.stop("SIGHUP")).code, scratch.list()], [1, []]);
});

for (
  const [when, answer] of [["as it is asked what it has", ""], [
    "as it is fed",
    `case "$*" in *-encoders*) exit;; esac`,
  ]]
) {
  Deno.test(`an ffmpeg that stalls ${when} does not block SIGTERM`, async () => {
    using scratch = new Scratch(), tools = new Scratch();
    tools.write(
      "ffmpeg",
      `#!/bin/sh\n${answer}\ntouch ${tools.path}/stalled\nexec sleep 600`,
      0o755,
    );
    const program = start(`--record ${scratch.path}/a.mp4`, {
      PATH: `${tools.path}:${Deno.env.get("PATH")}`,
    });
    await until("the stall", () => tools.list().includes("stalled"));
    const { code, stderr } = await program.stop();
    assertEquals([code, stderr.includes("was not written"), scratch.list()], [1, true, []]);
  });
}

Deno.test("a folder that is removed in mid-recording is named", async () => {
  const scratch = new Scratch(),
    program = start(`--preset silk --geometry 200x150 --record ${scratch.path}/a.gif`);
  await isWriting(scratch);
  scratch[Symbol.dispose]();
  assertMatch(
    (await program.outcome).stderr,
    /^attraction: cannot write .*a.gif: no such file or directory\n$/,
  );
});

testWith("ffmpeg ffprobe", "a recording heeds --max-fps, and lasts as long", async () => {
  using scratch = new Scratch();
  for (const [name, rate, frames] of [["a.mp4", 30, 60], ["a.gif", 10, 20]]) {
    await cli(`--geometry 64x48 --duration 2 --max-fps ${rate} --record ${scratch.path}/${name}`);
    const probe =
      "ffprobe -v error -count_frames -show_entries stream=nb_read_frames,duration -of csv=p=0"
        .split(" ");
    assertEquals(
      (await output([...probe, `${scratch.path}/${name}`])).trim(),
      `2.000000,${frames}`,
    );
  }
});

property("the command line that key C prints is accepted, in a window of any size", [
  fc.integer({ min: 1, max: 400 }),
  fc.integer({ min: 1, max: 200 }),
  fc.constantFrom("--preset silk", "--preset logo", "--kiosk", "--kiosk --orbit"),
], (width, height, flags) => {
  const { player } = sceneOf(`${flags} --geometry ${width}x${height}`);
  assertEquals(optionsOf(replayFlags(player)).scale, player.scene.origin.scale);
}, 20);

Deno.test("an unknown flag gets a suggestion only if one is near", async () => {
  const [near, far] = await Promise.all(["--brigthness", "--luminosity"].map((flag) => cli(flag)));
  assert(near.stderr.includes("--brightness?") && !far.stderr.includes("did you mean"), far.stderr);
});
