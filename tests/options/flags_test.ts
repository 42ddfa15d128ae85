import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { InputError } from "../../src/errors.ts";
import { flagsOf } from "../../src/options/flags.ts";
import { describeGroups, EXAMPLES, helpText } from "../../src/options/help.ts";
import { PRESET_NAMES } from "../../src/options/presets.ts";
import { commandLineOf, optionsFor } from "../../src/options/reproduce.ts";
import { buildSlideshow } from "../../src/options/slideshow.ts";
import { MODE_NAMES, OPTION_NAMES } from "../../src/options/table.ts";
import { optionsOf, property, slideshowOf, sourcesOf } from "../support/harness.ts";

const SPELLINGS = [
  ["-points 5", "points", 5],
  ["--points=5", "points", 5],
  ["-points=5 --points 6", "points", 6],
  ["-visc 0.8", "viscosity", 0.8],
  ["--viscosity 0,8", "viscosity", 0.8],
  ["--vx -3", "vx", -3],
  ["-vmult -1.5", "vmult", -1.5],
  ["--nowalls", "walls", false],
  ["--no-walls --walls", "walls", true],
  ["-glow -noglow", "glow", false],
  ["--fps --no-fps", "fps", false],
  ["-install --noinstall", "install", false],
  ["-root -window", "root", false],
  ["-mouse -no-mouse", "mouse", false],
  ["-correct-bounce", "bounce", "correct"],
  ["-correct-bounce -fast-bounce", "bounce", "fast"],
  ["--mode Filled-Splines", "mode", "filled-splines"],
  ["-window-id 0x2A", "window-id", 42],
  ["-title -x-", "title", "-x-"],
  ["-bg white", "foreground", 0],
  // Flags of ours begin the same way as each of these.
  ["-se 7", "segments", 7],
  ["-th 7", "threshold", 7],
  ["-co 7", "-", "ambiguous"],
  ["-fore red", "foreground", 0xff0000],
  ["-max", "maxspeed", true],
  ["-mod lines", "mode", "lines"],
  ["-i", "install", true],
  ["-fon fixed", "font-family", null],
  // Among our own flags, only a unique prefix will do.
  ["--countd 5m", "countdown", "5m"],
  ["--pre silk", "preset", "silk"],
  ["--back red", "background", 0xff0000],
  ["--sc 2", "-", "could be --scale, --screenshot"],
];

Deno.test("the original's spellings keep their meaning", () => {
  for (const [flags, name, value] of SPELLINGS) {
    if (name === "-") assertThrows(() => optionsOf(flags), InputError, value);
    else assertEquals(optionsOf(flags)[name], value, flags);
  }
});

Deno.test("the manual's example runs as printed, stray backslash and all", () => {
  assertEquals(optionsOf(["-points", "300", " -size", "10"]).size, 10);
});

Deno.test("colours are X's, not CSS's", () => {
  const colors = {
    "Dark Slate Gray": 0x2f4f4f,
    green: 0x00ff00,
    GRAY: 0xbebebe,
    grey50: 0x7f7f7f,
    purple: 0xa020f0,
    maroon: 0xb03060,
    "#003": 0x000030,
    "#123456789abc": 0x12569a,
    "rgb:f/8/0": 0xff8800,
  };
  for (const [text, value] of Object.entries(colors)) {
    assertEquals(optionsOf(["-bg", text]).background, value, text);
  }
});

Deno.test("geometry is X's", () => {
  assertEquals(optionsOf("-geom =500x400").geometry, {
    size: { width: 500, height: 400 },
    position: null,
  });
  assertEquals(optionsOf("-geometry -0+20").geometry, {
    size: null,
    position: [{ distance: 0, fromEnd: true }, { distance: 20, fromEnd: false }],
  });
});

Deno.test("both ends of every slider in the original's dialog are accepted", () => {
  const low =
    "-points 0 -viscosity 0 -segments 2 -colors 1 -size 0 -threshold 0 -delay 0 -vmult -5";
  const high = "-points 200 -viscosity 1 -segments 1000 -colors 255 -size 100 -threshold 600 " +
    "-delay 40000 -radius 1000 -vmult 5";
  assertEquals([optionsOf(low).vmult, optionsOf(high).vmult], [-5, 5]);
});

Deno.test("a refusal names the flag and what it takes", () => {
  const refusals = {
    "--pionts 3": "did you mean --points?",
    "--points": "--points needs a value",
    "--points --glow": "--points needs a value",
    "--points 200001": "--points takes a whole number from 0 to 200000",
    "--points 1.5": "--points takes a whole number",
    "--segments 100001": "from 0 to 100000",
    "--mode tails --points 10000 --segments 100000": "--points times --segments",
    "--dust 1000001": "--dust takes a whole number from 0 to 1000000",
    "--dust 1000000 --points 51": "--dust times --points may be at most 50000000",
    "--size 2001": "from 0 to 2000",
    "--viscosity NaN": "--viscosity takes a number",
    "--geometry 16385x10": "sides from 1 to 16384",
    "--geometry 16384x16384": "pixels in all",
    "--mode cubes": "balls, lines",
    "--palette red,,blue": "--palette takes",
    "-bg __proto__": "a colour",
    "--model a --image b": "not both",
    "lines": "unexpected argument",
  };
  for (const [flags, text] of Object.entries(refusals)) {
    assertThrows(() => optionsOf(flags), InputError, text);
  }
});

const spellings = OPTION_NAMES.flatMap(flagsOf).map(({ spelling }) => spelling);
const argument = fc.oneof(
  fc.tuple(fc.constantFrom("-", "--"), fc.constantFrom(...spellings), fc.nat(12))
    .map(([dashes, spelling, cut]) => dashes + spelling.slice(0, spelling.length - cut % 4)),
  fc.double().map(String),
  fc.nat(300).map(String),
  fc.string(),
);

property("any arguments parse, or are refused in one line", [fc.array(argument)], (args) => {
  try {
    assert(Object.values(optionsOf(args)).every((v) => v !== undefined && !Number.isNaN(v)));
  } catch (error) {
    assert(error instanceof InputError && !error.message.includes("\n"), error.stack);
  }
}, 2000);

Deno.test("flags override a preset wherever they stand", () => {
  const { mode, points } = optionsOf("--points 3 --preset silk");
  assertEquals([mode, points], ["splines", 3]);
});

Deno.test("the presets cover every mode, and the original's motion", () => {
  const modes = PRESET_NAMES.map((name) => optionsOf(`--preset ${name}`).mode);
  assertEquals(new Set(modes), new Set([...MODE_NAMES, "none"]));
  const { threshold, bounce } = optionsOf("--preset original");
  assertEquals([threshold, bounce], [200, "correct"]);
});

Deno.test("reproducing flags show a logo as it was shown", () => {
  for (const flags of ["--logo a.svg --backdrop silk --palette logo", "--logo all/ --orbit"]) {
    const logos = { filesAt: () => ["a.svg"], isCode: () => false };
    const [slide] = buildSlideshow(sourcesOf(flags), logos).slides;
    const [scene] = slideshowOf(commandLineOf(optionsFor(slide, slide.scenes[0]))).slides[0].scenes;
    assertEquals([scene.hasLogoOver, scene.options], [true, slide.scenes[0].options], flags);
  }
});

Deno.test("reproducing flags give the same options", () => {
  for (
    const flags of [
      "--preset loom --fast-bounce --mode balls",
      "--nowalls --vx 0 --vy -2",
      "--preset silk --line a --line b --clock",
    ]
  ) {
    const [slide] = slideshowOf(flags).slides;
    assertEquals(optionsOf(commandLineOf(optionsFor(slide, slide.scenes[0]))), optionsOf(flags));
  }
});

Deno.test("the help lists every option, and its examples parse", () => {
  for (const name of OPTION_NAMES) assertStringIncludes(helpText(), flagsOf(name)[0].spelling);
  for (const flags of EXAMPLES) assert(optionsOf(flags));
});

Deno.test("no line of the help has a gap where a value or a list should be", () => {
  for (const [, options] of describeGroups()) {
    for (const { name, accepts, flags, fallback } of options) {
      if (!accepts) assert(["", "on", ...flags].includes(fallback), `${name}: ${fallback}`);
    }
  }
  assertEquals(helpText().match(/.*(: +\(|\(default *\)|undefined|null|\[object).*/g), null);
});
