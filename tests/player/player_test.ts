import { assert, assertEquals } from "@std/assert";
import { pressKey } from "../../src/player/keys.ts";
import { optionsOf, sceneOf, setupOf, sourcesOf } from "../support/harness.ts";
import { signOf } from "../support/sign.ts";

const never = () => false;

function play(player, milliseconds, frame = 20) {
  for (let time = 0; time < milliseconds; time += frame) player.advance(frame, never);
}

Deno.test("any frame rate, and no frames at all, give the same picture", () => {
  const [slow, quick, flatOut] = [0, 1, 2].map(() => sceneOf("--mode tails"));
  play(slow.player, 2000, 100);
  play(quick.player, 2000, 4);
  flatOut.player.seek(200);
  assertEquals([slow.player.steps, quick.player.steps], [200, 200]);
  for (const live of [slow, quick]) assertEquals(live.picture().differences(flatOut.picture()), 0);
});

Deno.test("a player stops at --steps, and when it is late", () => {
  const { player } = sceneOf("--steps 30");
  assertEquals([player.advance(200, () => true), player.steps], [false, 1]);
  play(player, 1000);
  assertEquals([player.steps, player.isFinished], [30, true]);
});

Deno.test("space stops the steps and the cycle, and owes nothing afterwards", () => {
  const { player, scene } = sceneOf("--delay 10000 --cycle 1");
  pressKey(player, " ");
  play(player, 5000);
  pressKey(player, " ");
  play(player, 100);
  assertEquals([player.steps, player.scene === scene], [10, true]);
  play(player, 900);
  assert(player.scene !== scene);
});

Deno.test("keys change the scene, and leave the rest to the shell", () => {
  const { player } = sceneOf("--seed 7");
  const press = (keys) => keys.split(" ").map((key) => pressKey(player, key));
  assertEquals(press("q f11 s c x constructor"), [
    "quit",
    "fullscreen",
    "save",
    "print",
    null,
    null,
  ]);
  press("g 6");
  const { options: { mode, glow }, seed } = player.scene.state;
  assertEquals([mode, glow, seed], ["tails", true, 7]);
  press("r");
  assert(player.scene.state.seed !== 7);
});

Deno.test("a kiosk hears only Ctrl+Q", () => {
  const { player, scene } = sceneOf("--kiosk");
  assertEquals(["q", "r", "ctrl+q"].map((key) => pressKey(player, key)), [null, null, "quit"]);
  assert(player.scene === scene);
});

Deno.test("a notice goes away by itself, even while paused", () => {
  const run = sceneOf("--viscosity 0");
  run.player.pause(true);
  const plain = run.picture();
  run.player.status.notify("Something");
  assert(run.picture().differences(plain) > 100);
  play(run.player, 3000);
  assertEquals(run.picture().differences(plain), 0);
});

Deno.test("a pointer drags a body, and a new scene starts with nothing held", () => {
  const run = sceneOf("--points 1 --size 20 --radius 1 --mono -fg red");
  run.player.pointers.press("mouse", 0.5, 0.5);
  run.player.pointers.move("mouse", 40 / 320, 50 / 240);
  assertEquals(run.run(5).picture().at(40, 50), 0xffffff);
  pressKey(run.player, "r");
  run.player.pointers.move("mouse", 40 / 320, 50 / 240);
  assertEquals(run.play(2).picture().at(40, 50), 0);
});

Deno.test("a paused scene says so, and a notice keeps its case", () => {
  const run = sceneOf("--mode none");
  pressKey(run.player, " ");
  assert(run.picture().count() > 100);
  const [small, capital] = ["abc.png", "ABC.PNG"].map((
    text,
  ) => (run.player.status.notify(text), run.picture()));
  assert(small.count() > 100 && small.differences(capital) > 100);
});

Deno.test("the help leaves the frame rate alone in a small window", () => {
  for (const size of ["320x240", "200x150", "500x200"]) {
    const run = sceneOf(`--mode none --fps --geometry ${size}`);
    run.player.status.setFrameRate(["FPS:  60.0", "Load: 1.0%"]);
    const before = run.picture(), { top, height } = before.box();
    pressKey(run.player, "h");
    const [plain, helped] = [before, run.picture()].map((p) =>
      p.crop(0, top - 2, p.width, height + 4)
    );
    assert(run.picture().differences(before) > 500);
    assertEquals(helped.differences(plain), 0, size);
  }
});

Deno.test("a key that cannot act says why", () => {
  for (
    const [flags, key] of [["--mode none", "g"], ["--points 10001 --size 1", "2"], [
      "--points 10001 --size 1",
      "g",
    ]]
  ) {
    const run = sceneOf(flags), { options } = run.scene.state, before = run.picture();
    pressKey(run.player, key);
    assert(
      run.player.scene.state.options === options && run.picture().differences(before) > 200,
      flags,
    );
  }
});

Deno.test("the arrows step through the presets from any scene, as they were tuned", () => {
  const { player } = sceneOf("--mode lines --points 3 --palette ember --geometry 64x48");
  const shown = ["right", "right", "left", "left"].map((
    key,
  ) => (pressKey(player, key), player.scene.state.options));
  assertEquals(shown.map(({ preset }) => preset), ["veils", "silk", "veils", "logo"]);
  assertEquals([shown[1].mode, shown[1].points, shown[1].palette], [
    "splines",
    7,
    optionsOf("--palette ember").palette,
  ]);
});

Deno.test("a new palette blends into the running scene", () => {
  for (
    const scene of [
      "--mode none --dust 3000",
      "--mode tails --segments 20",
      "--mode lines --trail light --segments 20",
      "--size 40",
    ]
  ) {
    const run = sceneOf(`${scene} --palette red`).run(100), { player } = run;
    player.update({
      ...player.setup,
      sources: sourcesOf(`--geometry 320x240 --seed 1 ${scene} --palette blue`),
    });
    const [first, middle, last] = [1, 34, 120].map((steps) => run.run(steps).picture().mean).map((
      [red, , blue],
    ) => blue / (red + blue));
    assert(
      player.scene === run.scene && first < 0.25 && middle > first + 0.03 && middle < last - 0.03 &&
        last > 0.8,
      `${scene}: ${[first, middle, last]}`,
    );
  }
});

Deno.test("what a key has chosen survives an edit, and obeys the limits", () => {
  const run = sceneOf("--points 4");
  pressKey(run.player, "2");
  assertEquals(run.update("--points 5").player.scene.plan.options.mode, "lines");
  const { player, warnings } = sceneOf("--points 9000 --size 1 --segments 9000");
  pressKey(player, "2");
  assertEquals([player.scene.plan.options.mode, warnings.length], ["balls", 1]);
});

Deno.test("a change of brightness keeps the scene and its trail", () => {
  const run = sceneOf("--preset silk").play(3), before = run.picture();
  run.update("--preset silk --brightness 0.5");
  assert(run.player.scene === run.scene);
  assert(Math.abs(Math.max(...run.picture().mean) / Math.max(...before.mean) - 0.5) < 0.1);
});

Deno.test("the frame rate is shown only on the slides that ask for it", () => {
  const run = sceneOf("--mode none");
  run.player.update(setupOf(signOf("mode: none\ncycle: 5\n[a]\n[b]\nfps: true\n[c]\n")));
  run.player.status.setFrameRate(["FPS: 60"]);
  assertEquals([2, 5, 5].map((seconds) => run.play(seconds).picture().count() > 0), [
    false,
    true,
    false,
  ]);
});
