import { assert, assertEquals, assertMatch } from "@std/assert";
import { InputError } from "../../src/errors.ts";
import { flatLogo } from "../../src/logo/render/flat_logo.ts";
import { pressKey } from "../../src/player/keys.ts";
import { Library } from "../../src/player/library.ts";
import { Player } from "../../src/player/player.ts";
import { LIBRARY_DECODERS } from "../../src/platform/codecs/decoders.ts";
import { Canvas } from "../../src/software/canvas.ts";
import { SoftwarePainter } from "../../src/software/software_painter.ts";
import { cli, sceneOf, Scratch, screenOf, screenshot, setupOf } from "../support/harness.ts";
import { Picture } from "../support/picture.ts";
import { block, FOYER, signOf } from "../support/sign.ts";
import { GATHER, LIME, WORDS } from "../support/subjects.ts";

/** A sign on a real library, whose folder has these files. `watch(seconds)` lists what it shows, and for how long. */
function signWith(text, names, { flags = "", start = "2030-01-01T09:00Z" } = {}) {
  const warnings = [], reads = [], warn = (text) => warnings.push(text), paths = new WeakMap();
  const library = new Library({
    decoders: LIBRARY_DECODERS,
    list: () => names,
    async read(path) {
      await reads.push(path);
      if (path.includes("bad")) throw new InputError(`${path} is damaged`);
      const logo = flatLogo({ width: 2, height: 1, pixels: Int32Array.of(-1, -1) });
      return paths.set(logo.front(), path), logo;
    },
  }, warn);
  const setup = (text) =>
    setupOf(signOf(`dust: 50\ndustSource: logo\nmode: none\npoints: 1\n${text}`, flags), null, {
      library,
      warn,
      now: () => Date.parse(start),
    });
  const player = new Player(setup(text), screenOf(new SoftwarePainter(new Canvas(64, 36))));
  async function watch(seconds) {
    const shown = [];
    for (let second = 0; second < seconds; second++) {
      const reach = async (time) => {
        while (!player.seek(time / player.stepTime)) await library.work;
      };
      const from = player.time;
      await reach(from + 500);
      const name = paths.get(player.scene.state.gathered?.heading?.picture) ??
        player.playlist.turn.entry.name;
      if (shown.at(-1)?.[0] === name) shown.at(-1)[1]++;
      else shown.push([name, 1]);
      await reach(from + 1000);
    }
    return shown.map((pair) => pair.join(" "));
  }
  return { player, library, warnings, reads, watch, edit: (text) => player.update(setup(text)) };
}

Deno.test("a foyer's day: each section has its turn, and each logo of a folder, in natural order", async () => {
  const { watch, warnings } = signWith(FOYER, [
    "b10.png",
    "notes.txt",
    "b2.SVG",
    ".hidden.png",
    "bad.png",
    "A.jpg",
  ]);
  const lap = [
    "welcome 20",
    "keynote 30",
    "sponsors/A.jpg 8",
    "sponsors/b2.SVG 8",
    "sponsors/b10.png 8",
    "calm 30",
  ];
  assertEquals(await watch(208), [...lap, ...lap]);
  assertEquals(warnings, ["sponsors/bad.png is damaged; going on without it"]);
});

Deno.test("a folder's logos are read as they are needed and let go, up to a limit", async () => {
  const names = Array.from({ length: 1000 }, (_, i) => `${i}.png`),
    text = "[a]\nlogo: x/\nduration: 1";
  const { watch, reads, library } = signWith(text, names);
  assertEquals((await watch(30)).length, 30);
  assert(reads.length <= 32 && library.paths.length <= 3, `${library.paths}`);
  assertMatch(signWith(text, [...names, "x.png"]).warnings[0], /more than the limit of 1000 logos/);
});

Deno.test("a countdown is skipped once it has reached zero", async () => {
  const { watch } = signWith(
    "cycle: 10\n[a]\ntext: a\n[b]\ncountdown: 09:30\nduration: 60\n[c]\ntext: c",
    [],
    { start: "2030-01-01T09:29:45Z" },
  );
  assertEquals(await watch(50), ["a 10", "b 10", "c 10", "a 10", "c 10"]);
});

Deno.test("an edit keeps the sign's place, and the arrows step through its sections", async () => {
  const sections = (...names) =>
    `cycle: 10\n${names.map((name) => `[${name}]\ntext: ${name}\n`).join("")}`;
  const { watch, edit, player } = signWith(sections("a", "b", "c"), []);
  await watch(14);
  const { scene } = player;
  edit(sections("new", "a", "b", "d", "c").replace("text: b", "text: Room 2"));
  assertEquals([await watch(1), player.scene === scene, await watch(15)], [["b 1"], true, [
    "b 5",
    "d 10",
  ]]);
  await watch(1);
  pressKey(player, "left");
  assertEquals(await watch(1), ["d 1"]);
  edit(sections("a", "e", "f"));
  assertMatch((await watch(1))[0], /^[aef] 1$/);
});

Deno.test("a folder's logo stays on through edits of the folder, and of its duration", async () => {
  const names = ["b.png", "c.png", "d.png"],
    sign = (time) => `[all]\nlogo: f/\nduration: ${time}\n[end]`;
  const { watch, edit, library, player } = signWith(sign(6), names);
  assertEquals(await watch(8), ["f/b.png 6", "f/c.png 2"]);
  const { round } = player.scene.state.gathered;
  names.push("a.png");
  library.noteChange("f/");
  assertEquals([await watch(1), player.scene.state.gathered.round], [["f/c.png 1"], round]);
  edit(sign(20));
  assertEquals(await watch(18), ["f/c.png 17", "f/d.png 1"]);
  names.splice(0, 2);
  library.noteChange("f/");
  assertEquals(await watch(20), ["f/d.png 19", "end 1"]);
});

Deno.test("a countdown's digits are readable for most of each second, and burst at zero", () => {
  const run = sceneOf(`${GATHER} --countdown 12s --palette blue -fg lime`, null, WORDS).play(6);
  const { left, width } = run.picture().box((color) => color === LIME);
  const inks = Array.from({ length: 20 }, () => run.play(0.1).picture()).map((picture) =>
    [0, 0.76].map((share) =>
      picture.crop(left + share * width | 0, 0, 0.24 * width | 0, 270).count(LIME)
    )
  );
  assert(
    inks.every(([first]) => first > 0.9 * inks[0][0]) &&
      inks.filter(([, last]) => last > 0.4 * inks[0][0]).length >= 12,
    `${inks}`,
  );
  const [before, burst, after] = [3.9, 1, 4].map((seconds) =>
    run.play(seconds).picture().count(LIME)
  );
  assert(burst < 0.05 * before && after > before, `${[before, burst, after]}`);
});

Deno.test("a caption is sharp at the foot of a dimmed scene, and only there is {time} the clock", () => {
  const run = sceneOf(
    [
      "--geometry",
      "640x360",
      "--mode",
      "none",
      "-bg",
      "navy",
      "-fg",
      "lime",
      "--brightness",
      "0.5",
      "--caption",
      "I {time}",
      "--clock-format",
      "%S",
    ],
    null,
    WORDS,
  );
  const first = run.picture(), box = first.box((color) => color === LIME);
  assert(
    box.top > 320 && Math.abs(box.x - 320) < 4 && box.width < 30 &&
      Math.abs(first.at(0, 0) - 0x40) <= 1,
    JSON.stringify(box),
  );
  assertEquals([
    run.play(0.5).picture().differences(first),
    run.play(1).picture().differences(first) > 5,
  ], [0, true]);
  const [braces, plain] = ["{time}", "00:00"].map((text) =>
    sceneOf([...GATHER.split(" "), "--text", text, "-fg", "lime"], null, WORDS).play(5).picture()
      .count(LIME)
  );
  assert(Math.abs(braces / plain - 1) > 0.05);
});

Deno.test("speed multiplies the pace and leaves the motion, and brightness the light", () => {
  const [slow, usual] = [["--speed 0.5", 4], ["", 2]].map(([flags, seconds]) =>
    sceneOf(`--points 4 ${flags}`).play(seconds).bodies.x
  );
  assertEquals(slow, usual);
  const [dim, plain, bright] = [0.5, 1, 2].map((amount) =>
    sceneOf(`--preset silk --palette red --brightness ${amount}`).run(200).picture().mean[0]
  );
  assert(Math.abs(dim / plain - 0.5) < 0.06 && bright > 1.3 * plain, `${[dim, plain, bright]}`);
});

for (const renderer of ["software", "gpu"]) {
  Deno.test(`a picture is turned clockwise, pixel for pixel, in ${renderer}`, async () => {
    const shot = (degrees) =>
      screenshot(
        `--mode tails --seed 1 --steps 99 --renderer ${renderer} --rotate ${degrees} --geometry ${
          degrees % 180 ? "90x160" : "160x90"
        }`,
      );
    let [expected, ...turned] = await Promise.all([0, 90, 180, 270].map(shot));
    for (const picture of turned) {
      const { width, height } = expected, before = expected;
      expected = new Picture(
        height,
        width,
        before.pixels.map((_, i) => before.at(Math.floor(i / height), height - 1 - i % height)),
      );
      assert(expected.count() > 100 && picture.differences(expected, 1) === 0);
    }
  });
}

Deno.test("a screenshot plays a sign, and a logo that is missing is refused when someone is there", async () => {
  using scratch = new Scratch();
  const config = scratch.write(
    "a.conf",
    "[one]\ntext: Hi\nduration: 2\n[two]\nlogo: pictures\nduration: 3",
  );
  const { code, stderr } = await cli(`--config ${config} --screenshot ${scratch.path}/a.png`);
  assertEquals([code, stderr.includes("pictures")], [2, true]);
  for (const [name, color] of [[9, "red"], [10, "lime"]]) {
    scratch.write(`pictures/${name}.svg`, block(color));
  }
  assert(
    (await screenshot(`--config ${config} --geometry 160x90 --duration 7.8`)).count(LIME) > 1500,
  );
});
