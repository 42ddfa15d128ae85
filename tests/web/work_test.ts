// The page's state, which needs no browser.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { unzipSync } from "fflate";
import { InputError } from "../../src/errors.ts";
import { fileInMemory } from "../../src/logo/formats/logo_file.ts";
import { PRESET_NAMES } from "../../src/options/presets.ts";
import { buildSlideshow } from "../../src/options/slideshow.ts";
import { LIBRARY_DECODERS } from "../../src/platform/codecs/decoders.ts";
import { unpackSign } from "../../src/sign/sign_data.ts";
import { readAddress, sourcesOf } from "../../src/web/flags.ts";
import { sortDrop } from "../../src/web/work/drops.ts";
import { presetsOf, withLogo, withOption, withPreset } from "../../src/web/work/edits.ts";
import { historyOf, record, redo, undo } from "../../src/web/work/history.ts";
import { signDataOf, zipOf } from "../../src/web/work/save.ts";
import { findConfigs, workOfConfig, workOfSign } from "../../src/web/work/sign_file.ts";
import * as slides from "../../src/web/work/slides.ts";
import { fromStored, toStored } from "../../src/web/work/stored_form.ts";
import { NO_WORK, slideshowOf, withoutUnusedFiles } from "../../src/web/work/work.ts";
import { cli, property, ROOT, Scratch } from "../support/harness.ts";
import { block, signOf } from "../support/sign.ts";

const encode = (text) => new TextEncoder().encode(text);
const filesOf = (texts) =>
  new Map(Object.entries(texts).map(([name, text]) => [name, encode(text)]));
const open = (config, more = {}) =>
  workOfConfig(filesOf({ "a.conf": config, ...more }), "a.conf", () => {});
const linked = (hash) => ({ ...NO_WORK, options: readAddress(hash, () => {}) });
const scenesOf = (work) => slideshowOf(work).slides.map(presetsOf);
/** What the audience sees of some slides. */
const shown = ({ slides }) =>
  slides.map(({ scenes, content, seconds, when }) => ({
    scenes: scenes.map(({ options }) => options),
    content,
    seconds: slides.length > 1 || scenes.length > 1 ? seconds : Infinity,
    when,
  }));
const sourceOf = ({ files }) => ({
  decoders: LIBRARY_DECODERS,
  list: (folder) => [...files.keys()].filter((path) => path.startsWith(folder)),
  open: (path) => fileInMemory(path, files.get(path)),
});

Deno.test("undo and redo walk the steps, and one gesture is one step", () => {
  const drag = {};
  let history = record(historyOf(0), 1, null);
  for (const value of [2, 3, 4]) history = record(history, value, drag);
  assertEquals([undo(history).present, undo(undo(history)).present], [1, 0]);
  assertEquals(undo(undo(undo(history))).present, 0);
  assertEquals(redo(undo(history)).present, 4);
  assertEquals(record(undo(history), 5, drag), {
    past: [0, 1],
    present: 5,
    future: [],
    gesture: drag,
  });
});

Deno.test("an edit tunes the scene on show, and a cycle goes on if it can", () => {
  const [tour] = scenesOf(NO_WORK);
  assertEquals(scenesOf(withOption(NO_WORK, null, "points", 5, "lava")), ["lava"]);
  assertEquals(scenesOf(withOption(NO_WORK, null, "text", "Hi", "lava")), ["lava"]);
  assertEquals(scenesOf(withOption(NO_WORK, null, "bloom", 1, "lava")), [tour]);
  assertEquals(scenesOf(withPreset(linked("#silk&text=Hi"), null, null)), [tour]);
  const sign = open("[a]\ntext: A\n[b]\npreset: silk\n");
  assertEquals(scenesOf(withOption(sign, null, "points", 5)), ["gather", "silk"]);
  assertEquals(scenesOf(withPreset(sign, "a", "lava")), ["lava", "silk"]);
  assertEquals(scenesOf(withPreset(sign, null, "lava")), ["lava", "lava"]);
});

Deno.test("a value for all slides replaces their looks, but not their words", () => {
  const sign = open("caption: All\n[a]\ntext: A\nfill: 0.5\nduration: 5\n[b]\n");
  const each = (work, pick) => slideshowOf(work).slides.map(pick);
  assertEquals(each(withOption(sign, null, "text", "B"), (s) => s.content.text), ["A", "B"]);
  assertEquals(each(withOption(sign, null, "fill", 1), (s) => s.content.fill), [1, 1]);
  assertEquals(each(withOption(sign, null, "cycle", 9), (s) => s.seconds), [9, 9]);
  assertEquals(each(withOption(sign, "a", "caption", null), (s) => s.content.caption), [
    null,
    "All",
  ]);
});

Deno.test("a slide's new scene has none of the tuning of the other slides' scene", () => {
  const sign = slides.withSlideAt(slides.asSign(linked("#silk&points=3&text=A")), 1, {}, "b");
  const pointsOf = (work) => slideshowOf(work).slides.map(({ scenes }) => scenes[0].options.points);
  assertEquals(pointsOf(withPreset(sign, "b", "galaxy")), [3, ...pointsOf(linked("#galaxy"))]);
  const tunedLogo = slides.asSign(
    withOption(withLogo(NO_WORK, null, "a.svg"), null, "size", 90, "logo"),
  );
  assertEquals(scenesOf(slides.withSlideAt(tunedLogo, 1, { text: "B" })), ["logo", "gather"]);
});

Deno.test("a slide can go without the shared colours or font", () => {
  const sign = open("palette: ember\nfontFamily: serif\n[a]\ntext: A\n[b]\ntext: B\n");
  const plain = withOption(withOption(sign, "a", "palette", null), "a", "font-family", null);
  const looks = slideshowOf(plain).slides
    .map(({ scenes, content }) => [scenes[0].options.palette !== null, content["font-family"]]);
  assertEquals(looks, [[false, null], [true, "serif"]]);
});

Deno.test("a slide that went without one shared caption gets the next", () => {
  let sign = withOption(open("caption: Old\n[a]\n[b]\n"), "a", "caption", null);
  for (const caption of [null, "New"]) sign = withOption(sign, null, "caption", caption);
  assertEquals(slideshowOf(sign).slides.map(({ content }) => content.caption), ["New", "New"]);
});

Deno.test("a logo lies over the scene of a cycle, as words do", () => {
  assertEquals(scenesOf(withLogo(NO_WORK, null, "a.svg", "lava")), ["lava"]);
});

Deno.test("a scene that becomes the first slide looks as it did", () => {
  const withFile = withLogo(NO_WORK, null, "a.svg");
  for (
    const work of [withFile, ...["#text=Hi", "#silk&clock&dust=9", "#mode=tails", ""].map(linked)]
  ) {
    const [before, after] = [work, slides.asSign(work)].map((each) => shown(slideshowOf(each))[0]);
    assertEquals([after.scenes, after.content], [before.scenes, before.content]);
  }
});

Deno.test("a slide's name is refused if a file could not hold it", () => {
  const sign = open("[a]\n[b]\n");
  for (const name of ["", "B", "silk", "a,b", "a]"]) {
    assertThrows(() => slides.withSlideRenamed(sign, 0, name), InputError);
  }
});

Deno.test("files go once nothing names them", () => {
  const sign = open("[a]\nlogo: a.svg\n", { "a.svg": block("red") });
  assertEquals(withoutUnusedFiles(sign), sign);
  assertEquals(withoutUnusedFiles(withLogo(sign, "a", null)).files.size, 0);
});

Deno.test("a file opens as the slides that the program plays", () => {
  const configs = [
    "backdrop: silk,lava\ncycle: 9\n[a]\ntext: A\nwhen: Sat\n[b]\npreset: a\ncaption: B\n",
    "preset: b,silk,a,b\ndust: 9\n[a]\ntext: A\n[b]\nclock: on\n[unplayed]\ntext: C\n",
    "preset: silk\nbloom: 1\n[a]\ntext: A\n",
    "mode: tails\ntext: Hi\n",
  ];
  for (const config of configs) {
    assertEquals(shown(slideshowOf(open(config))), shown(buildSlideshow(signOf(config))), config);
  }
});

Deno.test("a saved sign's flags override its file, as they did when it was saved", () => {
  const config = "points: 9\nsaver: on\n[a]\ntext: A\ncaption: Old\n[b]\ntext: B\n";
  for (const hash of ["#kiosk&caption=New", "#kiosk&preset=b&seed=3", "#kiosk&preset=silk"]) {
    const work = workOfSign({ hash, files: filesOf({ "a.conf": config }) }, "", () => {});
    const flags = readAddress(hash, () => {}, ["a", "b"]);
    const expected = buildSlideshow(sourcesOf(flags, signOf(config)[0]));
    assertEquals(shown(slideshowOf(work)), shown(expected), hash);
  }
});

Deno.test("a sign that 9a7cdcf saved from loose files still has its folder of logos", () => {
  const files = filesOf({
    "a.conf": "[a]\nlogo: all/\n[b]\nlogo: b.svg",
    "a.svg": "",
    "b.svg": "",
  });
  const paths = [...workOfSign({ hash: "#kiosk", files }, "", () => {}).files.keys()];
  assertEquals(paths.filter((path) => /all\/.*svg/.test(path)), ["drop-1/all/a.svg"]);
});

Deno.test("only a file that sets our options is taken for a sign's file", () => {
  const others = {
    "desktop.ini": "[.ShellClassInfo]\nIconResource=a.dll,4\n",
    "rota.txt": "[Monday]\nAnna opens\n",
    "notes.txt": "text: Hi\n",
  };
  const found = (texts) => findConfigs(filesOf({ ...others, ...texts }));
  assertEquals(found({}), []);
  assertEquals(found({ "show.txt": "[a]\ntext: A" }), ["show.txt"]);
  assertEquals(found({ "b.conf": "", "a.conf": '#include "b.conf"', "c.conf": "" }), [
    "a.conf",
    "c.conf",
  ]);
});

Deno.test("version 1 of the stored form opens, and a later version is refused", () => {
  const stored = JSON.parse(Deno.readTextFileSync(`${ROOT}tests/data/stored_work/1.json`));
  const work = fromStored(stored, new Map());
  assertEquals(toStored(work), stored);
  assertEquals(slideshowOf(work).slides.map(({ content }) => content.caption), [
    "Open daily",
    null,
  ]);
  assertThrows(() => fromStored({ ...stored, version: 2 }, new Map()), InputError, "newer");
});

const VALUES = [
  ["text", 'Say "hi" # \\ ; \\nthere'],
  ["text", null],
  ["line", "Tea  2.00\nCake  3.00"],
  ["qr", "WIFI:T:WPA;S:A;P:b\\;c;;"],
  ["caption", "Here"],
  ["caption", null],
  ["clock", true],
  ["when", "Sat,Sun"],
  ["backdrop", "silk,lava"],
  ["cycle", 9],
  ["points", 5],
  ["bounce", "fast"],
  ["palette", [0xff0000, 0x0000ff]],
  ["background", 0xfff8e1],
  ["rotate", 90],
];
const pick = (items, number) => items[number % items.length];
const targetOf = (work, number) => pick([null, ...work.slides.map(({ name }) => name)], number);
const EDITS = [
  (work, a, b) => withOption(work, targetOf(work, a), ...pick(VALUES, b), "silk"),
  (work, a, b) => withOption(work, targetOf(work, b), ...pick(VALUES, a), "silk"),
  (work, a, b) => withPreset(work, targetOf(work, a), pick([null, ...PRESET_NAMES], b)),
  (work, a) => slides.withSlideAt(slides.asSign(work), a % 2, { text: "New" }),
  (work, a) => work.slides.length ? slides.withSlideCopied(work, a % work.slides.length) : work,
  (work, a, b) =>
    work.slides.length ? slides.withSlideMoved(work, a % work.slides.length, b % 3) : work,
  (work, a) => slides.withoutSlide(work, a % 3),
];
const anyWork = fc.array(fc.tuple(fc.nat(99), fc.nat(99), fc.nat(99)), { maxLength: 10 })
  .map((steps) => steps.reduce((work, [edit, a, b]) => pick(EDITS, edit)(work, a, b), NO_WORK));

property("any work comes back from its stored form", [anyWork], (work) => {
  assertEquals(fromStored(JSON.parse(JSON.stringify(toStored(work))), work.files), work);
}, 60);

Deno.test("any work plays the same slides from its zip and from its saved sign", async () => {
  for (const work of await fc.sample(anyWork, { seed: 1, numRuns: 60 })) {
    const expected = shown(slideshowOf(work));
    const config = unzipSync((await zipOf(work, sourceOf(work))).content)["sign.conf"];
    assertEquals(shown(buildSlideshow(signOf(config))), expected);
    const sign = unpackSign((await signDataOf(work, sourceOf(work))).content);
    assertEquals(shown(slideshowOf(workOfSign(sign, "", () => {}))), expected);
  }
});

Deno.test("the program plays an unpacked zip, and the page opens the zip again", async () => {
  const work = open("fontFamily: Brand.otf\n[hello]\ntext: Hi\n[thanks]\nlogo: all/\n", {
    "Brand.otf": "OTTO",
    "all/a.svg": block("red"),
    "all/b.svg": block("blue"),
    "passwords.txt": "hunter2",
  });
  const { content } = await zipOf(work, sourceOf(work));
  const files = unzipSync(content);
  assertEquals(Object.keys(files).sort(), [
    "font-1.otf",
    "logos-2/1.svg",
    "logos-2/2.svg",
    "sign.conf",
  ]);
  using scratch = new Scratch();
  for (const [name, bytes] of Object.entries(files)) scratch.write(name, bytes);
  const { stdout } = await cli(["--config", `${scratch.path}/sign.conf`, "--print-config"]);
  const played = JSON.parse(stdout).slides;
  assertEquals(played.map(({ name }) => name), ["hello", "thanks", "thanks"]);
  assert(played.every(({ content }) => content["font-family"] === `${scratch.path}/font-1.otf`));
  assertEquals(sortDrop(new Map([["a.zip", content]])).paths, ["sign.conf"]);
  assertThrows(() => sortDrop(new Map([["a.zip", content.subarray(9)]])), InputError, "a.zip");
});
