import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { startTwoMonitors, XORG, xrandr } from "../../scripts/support/monitors.ts";
import { largestCovered } from "../../src/image/area.ts";
import { Desktop, STILL_BALL } from "../support/desktop.ts";
import { property, sceneOf, Scratch, testWith } from "../support/harness.ts";
import { BARS, GATHER, isRed } from "../support/content.ts";
import { swayTest } from "../support/wayland.ts";

const BALL = `${STILL_BALL} --size 300 --scale 1 -bg navy --monitor span`;
const isWhite = (color) => color === 0xffffff;
/** One whole ball, in the middle of a desktop of some size. */
const hasBallIn = (width, height, size = 300) => (picture) => {
  const box = picture.box(isWhite);
  return box && Math.hypot(box.x - width / 2, box.y - height / 2) < 4 &&
    Math.abs(picture.count(isWhite) / (Math.PI * size ** 2 / 4) - 1) < 0.04;
};

const areas = fc.record({
  x: fc.nat(9),
  y: fc.nat(9),
  width: fc.integer({ min: 1, max: 9 }),
  height: fc.integer({ min: 1, max: 9 }),
});
property("the safe area is all on some monitor, and is no smaller than any", [
  fc.array(areas, { minLength: 1, maxLength: 5 }),
], (all) => {
  const { x, y, width, height } = largestCovered(all, 0);
  assert(all.every((each) => each.width * each.height <= width * height));
  for (let i = 0; i < width * height; i++) {
    const [column, row] = [x + i % width, y + Math.floor(i / width)];
    assert(
      all.some((each) =>
        column >= each.x && column < each.x + each.width && row >= each.y &&
        row < each.y + each.height
      ),
    );
  }
});

for (const flags of [GATHER, "--preset logo --geometry 480x270 --vx 9"]) {
  Deno.test(`a logo keeps out of what no monitor shows: ${flags}`, () => {
    const run = sceneOf(`${flags} --palette blue`, BARS), { player } = run;
    player.update(player.setup, {
      ...run.screen,
      safeArea: { x: 0.5, y: 0, width: 0.5, height: 0.6 },
    });
    player.startOver();
    run.play(4);
    for (let look = 0; look < 12; look++) {
      const { left, bottom } = run.play(0.7).picture().box(isRed);
      assert(left >= 238 && bottom <= 164, `${[left, bottom]}`);
    }
  });
}

for (const flags of ["--kiosk", "--saver --renderer gpu", "--wallpaper --rotate 180"]) {
  testWith(
    `${XORG} /usr/lib/xorg/modules/drivers/dummy_drv.so xrandr xwd`,
    `one scene spans X11's monitors as they come and go: ${flags}`,
    async () => {
      using scratch = new Scratch();
      await using x = await startTwoMonitors(scratch);
      await using desktop = new Desktop(x);
      const program = desktop.launch(`${BALL} ${flags}`);
      await desktop.see("one ball across both", hasBallIn(1440, 600));
      await xrandr(x, "--output DUMMY1 --off");
      await desktop.see(
        "one monitor",
        (picture) => picture.width === 800 && picture.count() === 800 * 600,
      );
      await xrandr(x, "--output DUMMY1 --mode 640x480 --below DUMMY0");
      await desktop.see("both again", (picture) => picture.count() === 800 * 600 + 640 * 480);
      assertEquals(await program.stop(), { code: 0, stdout: "", stderr: "" });
    },
  );
}

for (const use of ["--wallpaper", "--kiosk"]) {
  for (const renderer of ["software", "gpu"]) {
    swayTest(
      `one scene spans Wayland's monitors of mixed scales: ${use} in ${renderer}`,
      async (sway, see, command) => {
        await command("output HEADLESS-2 mode 1280x960 scale 2");
        const program = sway.launch(`${BALL} ${use} --renderer ${renderer} --stats`);
        await see(
          "one ball across both",
          (picture) => hasBallIn(1280, 400, 150)(picture.crop(0, 40, 1280, 400)),
          "-s",
          "1",
        );
        assertEquals(JSON.parse((await program.stop()).stdout).shaders, renderer === "gpu");
      },
      { monitors: 2, sdls: [{ suffix: "", needs: "", env: {} }] },
    );
  }
}
