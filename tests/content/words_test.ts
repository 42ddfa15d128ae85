import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { InputError } from "../../src/errors.ts";
import { Fonts } from "../../src/content/mod.ts";
import { wrapsOf, wrapWithin } from "../../src/content/words/wrap.ts";
import { openTypesetter } from "../../src/platform/type/typesetter.ts";
import { resample, trim } from "../../src/image/picture.ts";
import { Picture } from "../support/picture.ts";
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

const NOTO = "/usr/share/fonts/truetype/noto",
  PANGO = `fc-match pango-view ${NOTO}/NotoSansThai-Bold.ttf`;
const CASES = Deno.readTextFileSync(`${ROOT}tests/data/words.txt`).trim().split("\n");
const NO_FONTS = { PATH: "/nonexistent", HOME: "/nonexistent", XDG_DATA_DIRS: "/nonexistent" };
const USUAL = await openTypesetter(null, "bold", assertEquals);
const widthOf = (text) => USUAL.widthOf(text);
const withoutMarks = (lines) => lines.map((line) => line.slice(1));
const linesOf = (text, width) => withoutMarks(wrapWithin(text, width, widthOf));

/** The share of their ink that our drawing of a line and Pango's have in common. */
async function likenessToPango(
  line,
  family,
  { asked = family, style = "Bold", shown = line } = {},
) {
  using scratch = new Scratch();
  const path = `${scratch.path}/pango.png`;
  await output([
    ..."pango-view -q --dpi 72 --margin 60 --hinting none --hint-metrics off --background black --foreground white"
      .split(" "),
    ...["--font", `${family}, ${style} 120`, "--text", shown, "-o", path],
  ], { env: { LC_ALL: "C.UTF-8" } });
  const shot = Picture.fromPng(Deno.readFileSync(path)),
    level = (pixel) => Math.max(pixel >> 16 & 255, pixel >> 8 & 255, pixel & 255);
  const inkOf = ({ width, height, pixels }) =>
    trim({ width, height, pixels: Int32Array.from(pixels, (pixel) => level(pixel) << 24) });
  const theirs = inkOf(shot),
    own = inkOf((await openTypesetter(asked, "bold", assertEquals)).set(line, 120, 0xffffff));
  if (Math.abs(own.width / theirs.width - 1) > 0.02) return 0;
  let both = 0, either = 0;
  resample(own, theirs.width, theirs.height).pixels.forEach((pixel, i) => {
    both += Math.min(pixel >>> 24, theirs.pixels[i] >>> 24);
    either += Math.max(pixel >>> 24, theirs.pixels[i] >>> 24);
  });
  return both / either;
}

const FAMILIES = [
  "Noto Sans Devanagari",
  "Noto Sans Devanagari",
  "Noto Sans Gujarati",
  "Noto Sans Bengali",
  "Noto Sans Tamil",
  "DejaVu Sans",
  "DejaVu Sans",
  "DejaVu Sans",
  "DejaVu Sans",
  "Noto Sans Thai",
];
FAMILIES.forEach((family, i) =>
  testWith(PANGO, `${CASES[i]} is set as Pango sets it`, async () => {
    const likeness = await likenessToPango(CASES[i], family);
    assert(likeness > 0.8, `${likeness}`);
  })
);

testWith(
  PANGO,
  "lines of mixed scripts are set as Pango sets them, and another order is told apart",
  async () => {
    for (const line of ["Hall 3: مرحبا (24) שלום, Привет!", "שלום 𝐀𝐁 עולם", "Cafe ยินดี வணக்கம்"]) {
      const likeness = await likenessToPango(line, "DejaVu Sans");
      assert(likeness > (/ย/.test(line) ? 0.5 : 0.8), `${line}: ${likeness}`);
    }
    assert(await likenessToPango("\u200eשלום!", "DejaVu Sans", { shown: "שלום!" }) < 0.6);
  },
);

testWith(
  `${PANGO} /usr/share/fonts/truetype/liberation /usr/share/fonts/truetype/inter-vf`,
  "a style may be named, and a variable font is bold",
  async () => {
    assert(
      await likenessToPango("Welcome", "Liberation Serif", {
        asked: "Liberation Serif Italic",
        style: "Italic",
      }) > 0.8,
    );
    assert(await likenessToPango("Welcome", "Inter") > 0.8);
    assert(await likenessToPango("Welcome", "Inter", { style: "Regular" }) < 0.7);
  },
);

testWith(
  `fc-match ${NOTO}/NotoColorEmoji.ttf`,
  "an emoji is one picture in colour, however many characters it takes",
  () => {
    const [, ...emoji] = CASES.at(-1).split(" ");
    assertEquals(USUAL.lacks(CASES.at(-1)), []);
    for (const each of emoji) {
      const { width, pixels, isColored } = USUAL.set(each, 60, 0xffffff);
      assert(
        isColored && width < 80 &&
          pixels.some((pixel) => (pixel >> 16 & 255) - (pixel & 255) > 50),
        each,
      );
    }
    assertEquals(["3 #", "❤\ufe0e"].map((text) => USUAL.set(text, 60, 0).isColored), [
      false,
      false,
    ]);
  },
);

const TWEMOJI = "/usr/lib/firefox-esr/fonts/TwemojiMozilla.ttf";
testWith(
  TWEMOJI,
  "with no fontconfig, fonts are found in their folders, and layered emoji have their colours",
  async () => {
    using scratch = new Scratch();
    Deno.mkdirSync(`${scratch.path}/fonts`);
    Deno.copyFileSync(TWEMOJI, `${scratch.path}/fonts/emoji.ttf`);
    scratch.write("fonts/damaged.ttf", "not a font");
    const env = { ...NO_FONTS, XDG_DATA_DIRS: scratch.path };
    const heart = await screenshot(
      "--preset gather --text 💚 --steps 400 --geometry 320x180 --dust 5000",
      env,
    );
    assert(heart.count((color) => color === 0x78b159) > 700);
  },
);

testWith(
  `${NOTO}/NotoSansThai-Bold.ttf`,
  "with no fontconfig, a script and a family are found without a warning",
  async () => {
    using scratch = new Scratch();
    const flags = [
      "--text",
      "ยินดี स्वागत",
      "--font-family",
      "dejavu serif",
      "--steps",
      "0",
      "--screenshot",
      `${scratch.path}/a.png`,
    ];
    assertEquals((await cli(flags, { PATH: "/nonexistent" })).stderr, "");
  },
);

Deno.test("Thai breaks between words into even lines, and each line keeps its paragraph's direction", () => {
  const lines = withoutMarks(
      wrapsOf(CASES[9], widthOf).filter(({ lines }) => lines.length === 2).sort((a, b) =>
        b.merit - a.merit
      )[0].lines,
    ),
    words = Array.from(new Intl.Segmenter("th", { granularity: "word" }).segment(CASES[9]));
  assert(
    lines.length > 1 &&
      lines.every((line) => words.some(({ index }) => index === CASES[9].indexOf(line))),
    `${lines}`,
  );
  assert(
    Math.min(...lines.map(({ length }) => length)) >
      0.5 * Math.max(...lines.map(({ length }) => length)),
  );
  assertEquals(wrapWithin("שלום Cafe Central!\\nHello", 0.1, widthOf), [
    "\u200fשלום",
    "\u200fCafe",
    "\u200fCentral!",
    "\u200eHello",
  ]);
  assertEquals(linesOf("你好。「世界」", 0.01), ["你", "好。", "「世", "界」"]);
});

property("wrapping loses no letter, and a narrower box gets no fewer lines", [
  fc.array(fc.stringMatching(/^[a-zé你好]{1,9}$/), { minLength: 1, maxLength: 30 }),
], (words) => {
  const [wide, tall] = [16, 5].map((width) => linesOf(words.join(" "), width));
  for (const lines of [wide, tall]) {
    assertEquals(lines.join("").replaceAll(" ", ""), words.join(""));
  }
  assert(tall.length >= wide.length);
}, 30);

Deno.test("lines break where they are told to, and there is a limit", () => {
  for (const text of ["a\\nb", "a\r\nb"]) {
    assertEquals(linesOf(optionsOf(["--text", text]).text, 9), ["a", "b"]);
  }
  assertEquals(optionsOf(["--text", "😀".repeat(500)]).preset, "gather");
  for (const text of ["x".repeat(501), " "]) {
    assertThrows(() => optionsOf(["--text", text]), InputError, "500 characters");
  }
});

Deno.test("a missing font or glyph is named", async () => {
  const warnings = [];
  const warn = (text) => warnings.push(text);
  const typesetter = await openTypesetter("No:Such-Font", "bold", warn);
  new Fonts(typesetter, typesetter, warn).set("a\u{10fffd}", "heading", 20, 0);
  assertEquals(warnings.map((text) => text.match(/"(.*?)"/u)[1]), ["No:Such-Font", "\u{10fffd}"]);
});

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
  const { width } = (await screenshot(flags, NO_FONTS)).box();
  assert(width > 280 && width < 340, `${width}`);
  using scratch = new Scratch();
  assertMatch(
    (await cli(`--text 你好 --steps 0 --screenshot ${scratch.path}/a.png`, NO_FONTS)).stderr,
    /no installed font can draw "你好"/,
  );
});
