// Content over every kind of scene.
import { assert, assertEquals } from "@std/assert";
import { Fonts } from "../../src/content/mod.ts";
import { PRESET_NAMES } from "../../src/options/presets.ts";
import { MODE_NAMES } from "../../src/options/table.ts";
import { LIBRARY_DECODERS } from "../../src/platform/codecs/decoders.ts";
import { BARS, contrastOf, LIME, RED, scan, WORDS } from "../support/content.ts";
import { sceneOf, screenshot, setupOf, sourcesOf, testWith } from "../support/harness.ts";
import { MESA } from "../support/shaders.ts";

const WIFI = "WIFI:T:WPA;S:Harbour;P:harbour2027;;";

const SCENES = [
  ...PRESET_NAMES.filter((name) => name !== "logo").map((name) =>
    `--preset ${name}${name === "galaxy" ? "" : " --dust 1000"}`
  ),
  ...MODE_NAMES.map((mode) => `--mode ${mode} --size 60 --threshold 60`),
  "--mode polygons --mono --radius 130 --viscosity 0",
];

function changedShareOf({ damage, width, height }) {
  const areaOf = (_, i) => damage.rects[4 * i + 2] * damage.rects[4 * i + 3];
  const areas = Array.from({ length: damage.listRects() }, areaOf);
  return areas.reduce((a, b) => a + b, 0) / (width * height);
}

for (const scene of SCENES) {
  Deno.test(`words and a code can be read over ${scene}`, () => {
    const flags = `--geometry 400x225 --text HH --qr ${WIFI} -fg lime`;
    const picture = sceneOf(`${scene} ${flags}`, null, WORDS).play(4.3).picture();
    // The gap between the stems of an H shows the scene.
    const words = picture.crop(0, 0, 130, 225),
      { left, top, width, height } = words.box((color) => color === LIME);
    const behind =
      words.crop(left + 0.16 * width | 0, top, 0.14 * width | 0, 0.3 * height | 0).colors;
    assert(
      height > 15 && [...behind].every((color) => contrastOf(LIME, color) >= 4.5),
      `${[...behind]}`,
    );
    assertEquals(scan(picture), WIFI);
  });
}

Deno.test("a code scans in every frame, and neither grains nor the pointer disturb it", () => {
  const run = sceneOf(`--preset silk --geometry 400x225 --text Hello --qr ${WIFI}`, null, WORDS);
  const { left, top, width, height } = run.picture().box((color) => color === 0xffffff);
  const codeOf = () => run.picture().crop(left + 6, top + 6, width - 12, height - 12),
    first = codeOf();
  assertEquals(scan(run.picture()), WIFI);
  for (let frame = 0; frame < 30; frame++) {
    run.play(frame < 25 ? 0.2 : 8).player.pointers.move("mouse", 0.3 + frame / 60, 0.5);
    assertEquals(codeOf().differences(first), 0);
  }
});

Deno.test("a code holds a thousand bytes of any script", () => {
  const text = `${"żółć 日本 ".repeat(62)}12345678`;
  assertEquals(
    scan(sceneOf(["--mode", "none", "--geometry", "640x640", "--qr", text]).picture()),
    text,
  );
});

for (
  const scene of [
    "--size 30",
    "--mode tails",
    "--mode splines --trail fade",
    "--glow --size 20 -bg #f4f1ea",
  ]
) {
  Deno.test(`drawing content only where ${scene} has changed gives the whole picture`, () => {
    const [partial, whole] = [0, 1].map(() =>
      sceneOf(`${scene} --threshold 60 --text Hello --caption Hi`, null, WORDS)
    );
    for (let frame = 0; frame < 130; frame++) {
      whole.play(0.05);
      partial.play(0.05).picture();
      partial.canvas.damage.clear();
    }
    assertEquals(partial.picture().differences(whole.picture()), 0);
    partial.play(0.01).picture();
    if (!scene.includes("fade")) assert(changedShareOf(partial.canvas) < 0.5);
  });
}

Deno.test("a countdown's seconds change only the pixels near them", () => {
  const run = sceneOf("--mode none --geometry 640x360 --text Break --countdown 59s", null, WORDS);
  run.play(6).picture();
  const shares = Array.from({ length: 20 }, () => {
    run.canvas.damage.clear();
    run.play(0.05).picture();
    return changedShareOf(run.canvas);
  }).sort();
  assert(shares[10] > 0 && shares[10] < 0.2, `${shares}`);
});

Deno.test("a player that starts over with no content leaves none of the old content", () => {
  const scene = "--mode none -bg navy";
  const run = sceneOf(`${scene} --text Hello`, null, WORDS);
  run.play(6).picture();
  const setup = setupOf(sourcesOf(`${scene} --geometry 320x240`));
  run.player.update({
    ...setup,
    assets: { ...setup.assets, find: () => ({ logo: null, fonts: null, code: null }) },
  });
  run.player.startOver();
  assertEquals([...run.picture().colors], [0x000080]);
});

Deno.test("the scene stays itself round the content, and the background has no box or smudge", () => {
  const [bare, shown] = ["", "--text Hi --fill 0.2 --position bottom-right"].map((content) =>
    sceneOf(`--preset silk --geometry 480x270 ${content}`, null, WORDS).play(5).picture().crop(
      0,
      0,
      320,
      270,
    )
  );
  assertEquals(shown.differences(bare), 0);
  const paper = sceneOf("--mode none -bg #f4f1ea --text Hi --geometry 480x270", null, WORDS).play(5)
    .picture();
  const { left, top, width, height } = paper.box((color) => color !== 0xf4f1ea);
  assert(width < 80 && height < 60, `${[left, top, width, height]}`);
});

Deno.test("a countdown's words at zero replace the countdown and its heading", () => {
  const [counted, plain] = ["--text Soon --countdown 5s --then Open", "--text Open"].map((flags) =>
    sceneOf(`--mode none -fg lime ${flags}`, null, WORDS).play(14).picture()
  );
  assert(plain.count(LIME) > 300);
  assertEquals(counted.differences(plain), 0);
});

Deno.test("a caption follows a font whose file has changed", async () => {
  const flags = "--mode none --geometry 640x360 --caption Hello";
  const mono = await LIBRARY_DECODERS.type("monospace", "regular", assertEquals);
  const other = { fonts: new Fonts(mono, mono, assertEquals) };
  const run = sceneOf(flags, null, WORDS);
  run.player.update(setupOf(run.player.setup.sources, null, other));
  const expected = sceneOf(flags, null, other).play(1).picture();
  assertEquals(run.play(1).picture().differences(expected), 0);
});

Deno.test("a caption that is too small to read is named", () => {
  const warnings = [];
  const fonts = new Fonts(WORDS.fonts.bold, WORDS.fonts.regular, (text) => warnings.push(text));
  sceneOf(`--mode none --geometry 360x640 --caption https://${"a".repeat(150)}`, null, { fonts });
  assertEquals(warnings.map((text) => text.includes("too small to read")), [true]);
});

Deno.test("a caption drifts", () => {
  const run = sceneOf("--mode none --geometry 640x360 --caption Hello", null, WORDS);
  const places = [0, 30, 60].map((seconds) => run.play(seconds).picture().box()).map((
    { left, top },
  ) => `${left} ${top}`);
  assertEquals(new Set(places).size, 3);
});

Deno.test("content that is too small to read is named, and still whole", () => {
  const run = sceneOf(
    ["--mode", "none", "--geometry", "960x540", "--text", "x".repeat(400)],
    BARS,
    WORDS,
  ).play(5);
  const { left, right } = run.picture().box();
  assert(left > 40 && right < 920 && run.picture().count(RED) > 0);
  assertEquals(run.warnings.map((warning) => /^"x{40}" is too small to read/.test(warning)), [
    true,
  ]);
});

testWith(
  MESA,
  "the shaders draw content as software does, while it forms and once it is whole",
  async () => {
    for (const seconds of [2.2, 5]) {
      const flags =
        `--preset silk --text Hello --line a --qr x --seed 3 --geometry 320x180 --duration ${seconds}`;
      const [software, gpu] = await Promise.all(
        ["software", "gpu"].map((renderer) => screenshot(`${flags} --renderer ${renderer}`)),
      );
      assert(
        gpu.differences(software) > 0 && gpu.unlikeness(software) < 0.05,
        `${gpu.unlikeness(software)}`,
      );
    }
  },
);
