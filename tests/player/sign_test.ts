import { assert, assertEquals, assertMatch } from "@std/assert";
import { InputError } from "../../src/errors.ts";
import { flatLogo } from "../../src/logo/render/flat_logo.ts";
import { pressKey } from "../../src/player/keys.ts";
import { AssetCache } from "../../src/player/asset_cache.ts";
import { Player } from "../../src/player/player.ts";
import { Timekeeper } from "../../src/player/timekeeper.ts";
import { buildSlideshow } from "../../src/options/slideshow.ts";
import { Canvas } from "../../src/software/canvas.ts";
import { SoftwarePainter } from "../../src/software/software_painter.ts";
import { cli, sceneOf, Scratch, screenOf, screenshot, setupOf } from "../support/harness.ts";
import { Picture } from "../support/picture.ts";
import { block, FOYER, signOf } from "../support/sign.ts";
import { GATHER, LIME, WORDS } from "../support/content.ts";

/** A sign on a real cache, whose folder has these files. `watch(seconds)` lists what it shows, and for how long. */
function signWith(text, names, { flags = "", start = "2030-01-01T09:00Z" } = {}) {
  const warnings = [], reads = [], warn = (text) => warnings.push(text);
  const assets = new AssetCache({
    list: () => names,
    openFont: (_font, weight) => Promise.resolve(WORDS.fonts[weight]),
    async readLogo(path) {
      await reads.push(path);
      if (path.includes("bad")) throw new InputError(`${path} is damaged`);
      return flatLogo({ width: 2, height: 1, pixels: Int32Array.of(-1, -1) });
    },
  }, warn);
  const setup = (text) =>
    setupOf(signOf(`dust: 0\nbloom: 0\npoints: 1\nbackdrop: gather\n${text}`, flags), null, {
      assets,
      warn,
      now: () => Date.parse(start),
    });
  const player = new Player(setup(text), screenOf(new SoftwarePainter(new Canvas(64, 36))));
  async function watch(seconds) {
    const shown = [];
    for (let second = 0; second < seconds; second++) {
      const reach = async (time) => {
        while (!player.seek(time / player.stepTime)) await assets.work;
      };
      const from = player.time;
      await reach(from + 500);
      const { content, name: section } = player.showing.slide;
      const name = content.logo ?? section ?? "backdrop";
      if (shown.at(-1)?.[0] === name) shown.at(-1)[1]++;
      else shown.push([name, 1]);
      await reach(from + 1000);
    }
    return shown.map((pair) => pair.join(" "));
  }
  return { player, assets, warnings, reads, watch, edit: (text) => player.update(setup(text)) };
}

Deno.test("a foyer's day: each section has its turn, and each logo of a folder, in natural order", async () => {
  const { watch, warnings } = signWith(FOYER, [
    "b10.png",
    "notes.txt",
    "IMG_1.HEIC",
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
  assertEquals(warnings, [
    "sponsors/IMG_1.HEIC is left out, as its format is not read: save it as PNG or SVG",
    "sponsors/bad.png is damaged; going on without it",
  ]);
});

Deno.test("a folder's logos are read as they are needed and let go, up to a limit", async () => {
  const names = Array.from({ length: 1000 }, (_, i) => `${i}.png`),
    text = "[a]\nlogo: x/\nduration: 1";
  const { watch, reads, assets } = signWith(text, names);
  assertEquals((await watch(30)).length, 30);
  assert(reads.length <= 32 && assets.paths.length <= 3, `${assets.paths}`);
  assertMatch(signWith(text, [...names, "x.png"]).warnings[0], /more than the limit of 1000 logos/);
});

Deno.test("a countdown is skipped once it has reached zero", async () => {
  const { watch } = signWith(
    "cycle: 10\n[a]\ntext: a\n[b]\ncountdown: 09:30\nduration: 60\n[c]\ntext: c",
    [],
    { start: "2030-01-01T09:29:45Z" },
  );
  assertEquals(await watch(50), ["a 10", "b 13", "c 10", "a 10", "c 7"]);
});

Deno.test("a countdown goes on if its section is renamed, and while its slide is replaced", () => {
  let now = 0;
  const timekeeper = new Timekeeper({ localTimeAt: (time) => ({ time, offset: 0 }) }, () => now);
  const follow = (text) => {
    const { slides } = buildSlideshow(signOf(text));
    timekeeper.follow(slides);
    return slides;
  };
  follow("[old]\ncountdown: 60s");
  now = 20_000;
  const [renamed, added] = follow("[new]\ncountdown: 60s\n[added]\ncountdown: 90s");
  follow("[new]\ntext: Done");
  assertEquals([renamed, added].map((slide) => timekeeper.remaining(slide)), [40_000, 90_000]);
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
  const { watch, edit, assets } = signWith(sign(6), names);
  assertEquals(await watch(8), ["f/b.png 6", "f/c.png 2"]);
  names.push("a.png");
  assets.noteChange("f/");
  assertEquals(await watch(1), ["f/c.png 1"]);
  edit(sign(20));
  assertEquals(await watch(18), ["f/c.png 17", "f/d.png 1"]);
  names.splice(0, 2);
  assets.noteChange("f/");
  assertEquals(await watch(20), ["f/d.png 19", "end 1"]);
});

Deno.test("a section is shown only when it is due, and otherwise the backdrop plays alone", async () => {
  const sign =
    "cycle: 20\n[early]\nwhen: Tue 7:00-9:00\ntext: a\n[late]\nwhen: 9:01-10:00\ntext: b\n[weekend]\nwhen: Sat,Sun\ntext: c";
  const { watch } = signWith(sign, [], { start: "2030-01-01T08:59:55Z" });
  assertEquals(await watch(70), ["early 5", "backdrop 60", "late 5"]);
});

Deno.test("a countdown that is over gives way to the backdrop, unless it has words for then", async () => {
  const start = "2030-01-01T09:29:57Z",
    countdown = "[doors]\ntext: Doors open in\ncountdown: 09:30\n";
  assertEquals(await signWith(countdown, [], { start }).watch(12), ["doors 11", "backdrop 1"]);
  assertEquals(await signWith(`${countdown}then: Open`, [], { start }).watch(12), ["doors 12"]);
});

Deno.test("slides on one backdrop share one run of it, and a list of backdrops is taken in turn", async () => {
  const sign = "cycle: 2\n[a]\ntext: a\n[b]\ntext: b\n";
  const [one, two] = ["silk", "silk,lava,loom"].map((backdrop) =>
    signWith(sign, [], { flags: `--backdrop ${backdrop}` })
  );
  await one.watch(1);
  const { scene } = one.player;
  assertEquals([await one.watch(4), one.player.scene === scene], [["a 1", "b 2", "a 1"], true]);
  const presets = [];
  for (let slide = 0; slide < 4; slide++) {
    await two.watch(slide ? 2 : 1);
    presets.push(two.player.scene.plan.options.preset);
  }
  assertEquals(presets, ["silk", "lava", "loom", "silk"]);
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
  const first = run.picture(), box = first.box((color) => (color >> 8 & 255) > 120);
  assert(
    box.top > 315 && Math.abs(box.x - 320) < 4 && box.width < 30 &&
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
  assert(Math.abs(braces / plain - 1) > 0.02, `${[braces, plain]}`);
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
    (await screenshot(`--config ${config} --geometry 160x90 --duration 7.8`)).count(LIME) > 1200,
  );
});
