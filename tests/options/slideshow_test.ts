// Which slides there are, which scene lies beneath each, and what the logo is used for.
import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { InputError } from "../../src/errors.ts";
import { buildSlideshow } from "../../src/options/slideshow.ts";
import { cli, slideshowOf, sourcesOf } from "../support/harness.ts";
import { FOYER, signOf } from "../support/sign.ts";

/** A slide in short: its scenes, and what becomes of the logo or the words. */
function describe({ scenes }) {
  const [{ balls, hasLogoOver, usesOwnMark }] = scenes;
  const presets = scenes.length > 4
    ? "cycle"
    : scenes.map(({ options }) => options.preset ?? "classic").join("+");
  const use = balls ? ` ${balls} as balls` : hasLogoOver ? " logo over" : "";
  return presets + (usesOwnMark ? use.replace("logo", "mark") : use);
}

const RULES = {
  "": "classic",
  "--dust 5000 --mouse --trail fade": "classic",
  "--text Hi": "gather",
  "--text Hi --dust 2000": "gather",
  "--clock --mouse --delay 5000 --mono": "gather",
  "--qr x": "gather",
  "--caption Hi": "classic",
  "--text Hi --orbit": "classic",
  "--text Hi --viscosity 0.9": "classic",
  "--text Hi --backdrop silk,lava --points 9": "silk+lava",
  "--text Hi --backdrop silk --preset lava": "lava",
  "--preset galaxy --clock": "galaxy",
  "--preset silk,lava,halos --logo a.svg": "silk logo over, lava logo over, halos logo over",
  "--cycle 9 --logo a.svg --mode lines": "cycle logo over",
  "--preset silk --cycle 9": "cycle",
  "--shuffle --clock": "cycle",
  "--saver": "cycle",
  "--saver --logo a.svg --dust 500": "cycle logo over",
  "--saver --mode tails": "classic",
  "--wallpaper": "silk",
  "--wallpaper --clock": "gather",
  "--logo a.svg": "logo logo as balls",
  "--logo a.svg --caption Hi --dust 500": "logo logo as balls",
  "--logo a.svg --text Hi": "gather logo over",
  "--logo a.svg --fill 0.5": "gather logo over",
  "--logo a.svg --position top": "gather logo over",
  "--logo a/": "gather logo over",
  "--logo a.svg --orbit": "classic logo as balls",
  "--logo a.svg --preset original": "original logo as balls",
  "--logo a.svg --orbit --clock": "classic logo over",
  "--logo a.svg --mode tails": "classic logo over",
  "--logo a.svg --points 20000": "classic logo over",
  "--logo a.svg --preset logo --text Hi": "logo logo as balls",
  "--preset logo --text Hi": "logo text as balls",
  "--model a.obj --text Hi": "classic logo as balls",
  "--image a.png --preset silk": "silk logo over",
  "--logo a.svg --palette logo --preset silk": "silk",
  "--logo a.svg --palette logo --mode lines": "classic",
  "--logo a.svg --palette logo --preset gather": "gather logo over",
  "--logo a.svg --palette logo --backdrop silk": "silk logo over",
  "--preset gather": "gather mark over",
  "--preset logo": "logo mark as balls",
  "--backdrop gather": "gather",
};

Deno.test("each slide gets the scene of the first rule that applies", () => {
  const actual = Object.keys(RULES).map((
    flags,
  ) => [flags, slideshowOf(flags).slides.map(describe).join(", ")]);
  assertEquals(Object.fromEntries(actual), RULES);
});

Deno.test("slides are plain data", () => {
  const slideshow = buildSlideshow(signOf(FOYER, "--backdrop silk,lava"));
  assertEquals(JSON.parse(JSON.stringify(slideshow)), slideshow);
});

Deno.test("no flag but --preset replaces a sign's sections", () => {
  const slidesOf = (flags) => buildSlideshow(signOf(FOYER, flags)).slides;
  for (
    const flags of [
      "--dust 5000",
      "--mouse",
      "--orbit",
      "--cycle 9 --shuffle",
      "--saver",
      "--backdrop lava",
    ]
  ) {
    assertEquals(slidesOf(flags).map(({ name }) => name), [
      "welcome",
      "keynote",
      "sponsors",
      "calm",
    ], flags);
  }
  assertEquals(slidesOf("--backdrop lava").map(describe), [
    "lava",
    "lava",
    "lava logo over",
    "silk",
  ]);
  assertEquals(slidesOf("--preset CALM,veils").map(({ name }) => name), ["calm", "veils"]);
  assertThrows(() => slidesOf("--preset clam"), InputError, "calm, veils");
});

Deno.test("a file whose own preset hides all its sections is told about backdrop", () => {
  const warningsOf = (text, flags) => buildSlideshow(signOf(text, flags)).warnings;
  assertMatch(
    warningsOf("preset: silk\n[a]\ntext: Hi").join(),
    /^sign.conf:2: .*"backdrop: silk"$/,
  );
  assertEquals([warningsOf("preset: a\n[a]\n[b]"), warningsOf("[a]\ntext: Hi", "--preset silk")], [
    [],
    [],
  ]);
});

Deno.test("each logo of a folder is a slide, and a logo that cannot be read leaves the words", () => {
  const logos = {
    filesAt: (path) => path === "a/" ? ["a/1.png", "a/2.png"] : [],
    isCode: () => false,
  };
  const summary = (sources) =>
    buildSlideshow(sources, logos).slides.map((
      { content, seconds, isEmpty },
    ) => [content.logo, seconds, isEmpty]);
  assertEquals(summary(sourcesOf("--logo a/")), [["a/1.png", 14, false], ["a/2.png", 14, false]]);
  assertEquals(
    summary(signOf("[a]\nlogo: a/\nduration: 8\n[b]\nlogo: x.png\n[c]\nlogo: x.png\ntext: Hi")),
    [
      ["a/1.png", 8, false],
      ["a/2.png", 8, false],
      [null, 30, true],
      [null, 30, false],
    ],
  );
});

Deno.test("a preset overrides the sources before the source that names it", () => {
  const pointsOf = (...layers) =>
    buildSlideshow(layers.map((options) => ({ options }))).slides[0].scenes[0].options.points;
  const tuned = pointsOf({ preset: "silk" });
  assertEquals([
    pointsOf({ points: 33 }, { preset: "silk" }),
    pointsOf({ points: 33 }, { backdrop: "silk" }),
    pointsOf({ preset: "silk" }, { points: 33 }),
    pointsOf({ preset: "silk", points: 33 }),
  ], [tuned, tuned, 33, 33]);
});

Deno.test("--print-config lists the slides", async () => {
  const { preset, slides } = JSON.parse(
    (await cli("--config docs/examples/foyer.conf --line a --line b --print-config")).stdout,
  );
  assertEquals(preset, "welcome,keynote,sponsors,calm");
  assertEquals(
    slides.map(({ name, seconds, scenes }) => `${name} ${seconds} ${scenes[0].preset}`),
    [
      "welcome 20 gather",
      "keynote 30 gather",
      ...new Array(3).fill("sponsors 8 gather"),
      "calm 30 silk",
    ],
  );
  assertEquals([slides[0].content.line, slides[4].content.logo], [
    ["a", "b"],
    "docs/examples/sponsors/10-petals.svg",
  ]);
});
