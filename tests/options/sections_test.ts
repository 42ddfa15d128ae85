import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { InputError } from "../../src/errors.ts";
import { buildSlideshow } from "../../src/options/slideshow.ts";
import { cli, savedForms, Scratch, testWith } from "../support/harness.ts";
import { FOYER, signOf } from "../support/sign.ts";

const slidesOf = (...sign) => buildSlideshow(signOf(...sign)).slides;
const pick = ({ content, scenes }, ...names) =>
  names.map((name) => ({ ...content, ...scenes[0].options })[name]);

Deno.test("a file plays its sections in order, each over the lines that hold for all", () => {
  const slides = slidesOf(`bloom: 0.1\n${FOYER}`);
  assertEquals(slides.map(({ name, seconds }) => `${name} ${seconds}`), [
    "welcome 20",
    "keynote 30",
    "sponsors 8",
    "calm 30",
  ]);
  assertEquals(slides.map((slide) => pick(slide, "preset", "bloom").join()), [
    "gather,0.1",
    "gather,0.1",
    "gather,0.1",
    "silk,0.1",
  ]);
  assertEquals(pick(slides[2], "caption", "text"), ["With thanks to", null]);
  assertEquals(pick(slides[3], "caption", "speed", "mode"), [
    "Guest wifi: devconf   {time}",
    0.5,
    "splines",
  ]);
});

Deno.test("flags override sections, and cycle is the time of a section with no duration", () => {
  const [welcome, , , calm] = slidesOf(FOYER, "--speed 2 --cycle 9");
  assertEquals([...pick(calm, "speed"), welcome.seconds, calm.seconds], [2, 20, 9]);
});

Deno.test("a section may start from another, and do without what holds for all", () => {
  const { run, slides: [derived, base] } = buildSlideshow(signOf(
    "; INI\ncaption = a = b: c\nduration=99\n[ Two  Words ] ; so\nPreset = BASE\ncaption =\n[base]\n# x\npreset: lava\npoints = 5",
  ));
  assertEquals([derived.name, derived.seconds, run.duration], ["two words", 30, 99]);
  assertEquals(pick(derived, "preset", "points", "caption"), ["lava", 5, null]);
  assertEquals(base.content.caption, "a = b: c");
});

Deno.test("an amount of dust leaves each section the scene that it would have had", () => {
  assertEquals(
    slidesOf(`dust: 9000\n${FOYER}[solid]\nlogo: a.svg\n[plain]\n`).map((slide) =>
      pick(slide, "preset", "dust").join()
    ),
    ["gather", "gather", "gather", "silk", "logo", ""].map((preset) => `${preset},9000`),
  );
});

Deno.test("repeated lines add up within a section, and replace those above the sections", () => {
  const lists = slidesOf("line: all\n[a]\nline: Tea\t2.00\nline: Cake   3.00\n[b]\n[c]\nline:");
  assertEquals(lists.map(({ content }) => content.line), ["Tea\t2.00\nCake   3.00", "all", null]);
});

Deno.test("a logo's path may be written as Windows writes it, and a long one still continues", () => {
  for (
    const [written, meant] of [
      ["C:\\Our logos\\", "C:\\Our logos/"],
      ["sponsors\\ ", "sponsors/"],
      ["a.png\r\n# logo: C:\\Old\\", "a.png"],
      ["\\\\server\\share\\a.png", "\\\\server\\share\\a.png"],
      ['"\\\\server\\share\\a b.png"', "\\\\server\\share\\a b.png"],
      ["\\\\\\\\server\\\\share\\\\a.png", "\\\\server\\share\\a.png"],
      ["C:\\\\Logos\\\\a.png", "C:\\Logos\\a.png"],
      ["\\\r\n  C:\\a.png", "C:\\a.png"],
      ["/srv/lo\\\r\ngos/a.png", "/srv/logos/a.png"],
    ]
  ) {
    const [{ content, seconds }] = slidesOf(`[a]\r\nlogo: ${written}\r\nduration = 5`);
    assertEquals([content.logo, seconds], [meant, 5], written);
  }
});

Deno.test("a second text or logo in one section is named", () => {
  const warnings = [];
  signOf(
    "text: all\n[a]\ntext: one\nlogo: a.png\nlogo: b.png\n[b]\ntext: two\ntext: three",
    "",
    (line) => warnings.push(line.split(",")[0]),
  );
  assertEquals(warnings, [
    "sign.conf:5: logo is also given at sign.conf:4",
    "sign.conf:8: text is also given at sign.conf:7",
  ]);
});

const many = (count) => Array.from({ length: count }, (_, i) => `[s${i}]\n`).join("");
for (
  const [text, fault] of [
    ["[a]\n[ A ]", 'sign.conf:2: there is already a section "a", at sign.conf:1'],
    ["\n[Silk]", "sign.conf:2: silk is a built-in preset"],
    [
      "[a]\npreset: b\n[b]\npreset: a",
      "sign.conf:3: presets start from each other in a circle: a, b, a",
    ],
    ["[a]\nrotate: 90", "sign.conf:2: rotate holds for the whole run"],
    ["[a]\n\npreset: none", "sign.conf:3: preset takes"],
    ["[a]\npreset: silk,lava", "sign.conf:2: a section can start from only one"],
    ["[a]\npreset: galaxy\nsolver: exact", "sign.conf:1: --solver exact"],
    ["[a", "has no closing ]"],
    [`[a]\n${"line: x\n".repeat(41)}`, "sign.conf:42: line takes up to 40 lines"],
    ["[a]\nwhen: teatime", "sign.conf:2: when takes days, hours or dates, such as Sat,Sun"],
    [`[a]\nqr: ${"é".repeat(501)}`, "sign.conf:2: qr takes a link or any text of up to 1000 bytes"],
    ["[a]\nposition: middle", "sign.conf:2: position takes top-left, top"],
    ["backdrop: a\n[a]", "sign.conf:1: backdrop takes veils"],
    [many(501), "sign.conf:501: more than the limit of 500"],
  ]
) {
  Deno.test(`a file is refused with ${fault}`, () =>
    void assertThrows(() => slidesOf(text), InputError, fault));
}

Deno.test("there may be 500 sections", () => assertEquals(slidesOf(many(500)).length, 500));

Deno.test("sections read alike however the file is saved", () => {
  for (
    const [form, bytes] of Object.entries(savedForms("[Café]\ntext = Grüß\n[b]\npreset: café\n"))
  ) {
    assertEquals(slidesOf(bytes)[1].content.text, "Grüß", form);
  }
});

testWith(
  "/etc",
  "sections in the user's own file wait to be named, and the machine's file lies beneath",
  async () => {
    using scratch = new Scratch();
    scratch.write("own/attraction/config", "points: 4\nwallpaper: true\n[mine]\npreset: firm\n");
    scratch.write("first/attraction/config", "points: 5\nsize: 9\n[firm]\npreset: lava\n");
    scratch.write("second/attraction/config", "size: 8\nradius: 7\n");
    const env = {
      XDG_CONFIG_HOME: `${scratch.path}/own`,
      XDG_CONFIG_DIRS: `${scratch.path}/first:${scratch.path}/second`,
    };
    const resolved = async (flags) =>
      JSON.parse((await cli(`${flags} --print-config`, env)).stdout);
    const { preset, points, size, radius, saver, wallpaper } = await resolved("--orbit --saver");
    assertEquals([preset, points, size, radius, saver, wallpaper], [null, 4, 9, 7, true, false]);
    assertMatch((await resolved("--preset mine")).mode, /filled/);
  },
);
