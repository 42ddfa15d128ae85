import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { InputError } from "../../src/errors.ts";
import { timeFormatOf } from "../../src/logo/lettering.ts";
import { wrap } from "../../src/logo/words.ts";
import { openTypesetter } from "../../src/platform/codecs/typesetter.ts";
import { opaqueBounds } from "../../src/raster/picture.ts";
import {
  cli,
  optionsOf,
  output,
  property,
  ROOT,
  Scratch,
  screenshot,
  testWith,
} from "../support/harness.ts";

async function widthOf(line, warnings = [], family = null) {
  const [left, , right] = opaqueBounds(
    (await openTypesetter(line, family, (text) => warnings.push(text)))(line, 40),
  );
  return right - left;
}

property("wrapping loses no letter, and a taller screen gets no fewer lines", [
  fc.array(fc.stringMatching(/^[a-zé你好]{1,9}$/), { minLength: 1, maxLength: 30 }),
], (words) => {
  const [wide, tall] = [16 / 9, 9 / 16].map((aspect) => wrap(words.join(" "), aspect));
  for (const lines of [wide, tall]) {
    assertEquals(lines.join("").replaceAll(" ", ""), words.join(""));
  }
  assert(tall.length >= wide.length);
}, 30);

Deno.test("lines break where they are told to, and there is a limit", () => {
  for (const text of ["a\\nb", "a\r\nb"]) {
    assertEquals(wrap(optionsOf(["--text", text]).text, 9), ["a", "b"]);
  }
  assertEquals(optionsOf(["--text", "😀".repeat(500)]).preset, "gather");
  for (const text of ["x".repeat(501), " "]) {
    assertThrows(() => optionsOf(["--text", text]), InputError, "500 characters");
  }
});

Deno.test("words are never markup", async () => {
  assert(await widthOf("<tspan>&amp;</tspan>") > 10 * await widthOf("&"));
});

Deno.test("a missing font or glyph is named", async () => {
  const warnings = [];
  await widthOf("a\u{10fffd}", warnings, "No:Such-Font");
  assertEquals(warnings.map((text) => text.match(/"(.*?)"/u)[1]), ["No:Such-Font", "\u{10fffd}"]);
});

testWith(
  "fc-match /usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf",
  "Arabic is joined, beside other scripts",
  async () => {
    const [joined, apart] = await Promise.all(
      ["ببببب", [..."ببببب"].join("\u200c")].map((text) => widthOf(text, [], "DejaVu Sans")),
    );
    assert(joined < 0.7 * apart);
    assert(
      await widthOf("Привет السلام office") >
        await widthOf("Привет") + await widthOf("السلام") + await widthOf("office"),
    );
  },
);

Deno.test("with no fonts on the system, our own sets the words, solid under --preset logo", async () => {
  const flags = [
    "--text",
    "Łódź Привет",
    "--preset",
    "logo",
    "--steps",
    "0",
    "--seed",
    "1",
    "--geometry",
    "640x360",
  ];
  const { width } = (await screenshot(flags, { PATH: "/nonexistent" })).box();
  assert(width > 280 && width < 340, `${width}`);
  using scratch = new Scratch();
  assertMatch(
    (await cli(`--text 你好 --steps 0 --screenshot ${scratch.path}/a.png`, {
      PATH: "/nonexistent",
    })).stderr,
    /no font here has "你好"/,
  );
});

Deno.test("the clock has the locale's hours", () => {
  assertEquals(
    ["en-US", "de-DE"].map((locale) => [0, 14].map((hour) => timeFormatOf(locale)(hour, 5))),
    [["12:05", " 2:05"], ["00:05", "14:05"]],
  );
});

testWith(
  "/usr/share/zoneinfo/Asia/Kathmandu",
  "the clock follows a change of zone as it runs",
  async () => {
    const program = `import { localTimeReader } from "${ROOT}src/platform/system/local_time.ts";
    const read = localTimeReader();
    for (const zone of ["UTC", "Asia/Kathmandu"]) console.log((Deno.env.set("TZ", zone), read()));`;
    const lines = await output([Deno.execPath(), "eval", program], {
      cwd: ROOT,
      env: { LC_ALL: "C" },
    });
    const [there, here] = lines.trim().split("\n").map((time) =>
      time.split(":").reduce((hours, minutes) => 60 * hours + +minutes)
    );
    assert([345, 346].includes((here - there + 1440) % 1440), lines);
  },
);
