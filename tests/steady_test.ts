import { assertEquals } from "@std/assert";
import { launchProbed, stretchesOf } from "../scripts/support/probed.ts";
import { desktopTest } from "./support/desktop.ts";
import { until } from "./support/harness.ts";

const SMALL = "--seed 1 --geometry 160x120 --points 7 --delay 1200";

function launch(desktop, flags, refreshRate) {
  return desktop.adopt(launchProbed(desktop.x, flags, { refreshRate }));
}

/** The compiler and a busy machine disturb some stretches, so one clean one is what counts. */
function cleanStretch(program, what, isClean) {
  return until(what, async () => {
    if (!program.isRunning) throw new Error(`it ended early: ${(await program.outcome).stderr}`);
    return stretchesOf(program).some(isClean);
  });
}

for (
  const [flags, screen] of [
    ["--glow --graphmode both --cycle 1000 --duration 1000"],
    ["--mode filled-splines --trail fade --kiosk", "160x120x16"],
    ["--mode tails --renderer gpu"],
    ["--preset logo --points 1 --size 30"],
  ]
) {
  desktopTest(`the steady loop allocates nothing: ${flags}`, async (desktop) => {
    const program = launch(desktop, `${SMALL} ${flags}`, 500);
    await cleanStretch(program, "no allocation", ({ bytes }) => bytes === 0);
  }, { screen });
}

desktopTest("a frame wakes the process once", async (desktop) => {
  const program = launch(desktop, SMALL, 150);
  await cleanStretch(program, "one wake-up a frame", ({ wakeUps }) => wakeUps < 1.1);
});

desktopTest("a host's window may vanish under a loop that is fully compiled", async (desktop) => {
  const { host, id } = await desktop.hostWindow(160, 120);
  const program = launch(desktop, `${SMALL} --window-id ${id}`, 500);
  await until("a warm loop", () => stretchesOf(program).length > 8);
  await host.stop();
  const { code, stderr } = await program.outcome;
  assertEquals([code, stderr], [0, ""]);
}, { needs: "cc /usr/include/X11/Xlib.h" });
