// Configuration files as people type them.
import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { InputError } from "../../src/errors.ts";
import { writtenValue } from "../../src/options/resource_lines.ts";
import { parseResources, readResourceFile } from "../../src/options/resources.ts";
import { OPTION_NAMES, resourceOf, ROWS } from "../../src/options/table.ts";
import { resourceFiles } from "../../src/platform/files/resource_files.ts";
import { decodeText } from "../../src/text/decode.ts";
import { property, ROOT, Scratch } from "../support/harness.ts";

const sourceOf = (origin, warn = () => {}) => ({
  ...resourceFiles(() => {}, decodeText),
  origin,
  name: "attraction",
  audience: "own",
  warn,
});

function parse(text) {
  const warnings = [];
  const { options } = parseResources(text, sourceOf("a", (warning) => warnings.push(warning)));
  return { options, warnings };
}

function assertReads(table) {
  for (const [text, options] of Object.entries(table)) {
    assertEquals(parse(text), { options, warnings: [] }, text);
  }
}

Deno.test("a comment may follow a value, but a mistyped colour is no comment", () => {
  assertReads({
    "speed: 0.5 # slower": { speed: 0.5 },
    "speed = 50% ;slower": { speed: 0.5 },
    "speed: 0.5;": { speed: 0.5 },
    "speed: # to be decided": {},
    "preset: 'silk' ! calm": { preset: "silk" },
    "background: #ff8800 # orange": { background: 0xff8800 },
    "palette: #ff0000 #0000ff  # two": { palette: [0xff0000, 0x0000ff] },
    "logo: hall #2.svg # ours": { logo: "hall #2.svg" },
    "fontFamily: “Noto Serif” # headings": { "font-family": "Noto Serif" },
    "[room #2]\n": {},
    "preset: room #2\n[room #2]": { preset: "room #2" },
  });
  for (const text of ["background: #orange", "palette: red #00ff0", "speed: 0.5 slower"]) {
    assertThrows(() => parse(text), InputError, "takes");
  }
});

Deno.test("words keep their # and ;, with a warning where those look like a comment", () => {
  assertReads({
    "text: We are #1; join us #now": { text: "We are #1; join us #now" },
    'text: "Hello # there"': { text: "Hello # there" },
    "qr: https://example.com/#menu": { qr: "https://example.com/#menu" },
    "qr: WIFI:S:Guest ; net;;": { qr: "WIFI:S:Guest ; net;;" },
    "line: 'Tea' #3": { line: "'Tea' #3" },
  });
  for (const text of ["Hello # the greeting", "Hello ; the greeting"]) {
    const { options, warnings } = parse(`text: ${text}`);
    assertEquals(options, { text });
    assertMatch(warnings.join(), /^a:1: all of "Hello .* is the value/);
  }
});

Deno.test("words lose only a pair of double quotes that is round all of them", () => {
  assertReads({
    'text: "Hello"': { text: "Hello" },
    'text: "Hello" and "Bye"': { text: '"Hello" and "Bye"' },
    'text: "Say "hi" now"': { text: 'Say "hi" now' },
    'text: "12" pizza"': { text: '12" pizza' },
    "text: “Hello”": { text: "“Hello”" },
  });
});

property(
  "any words are written so that they are read back as they were",
  [fc.stringMatching(/^[ab5"'\\#; ]{0,12}[ab5"'\\#;]$/)],
  (typed) => {
    const text = typed.trim();
    assertEquals(parse(`text: ${writtenValue(text)}\nspeed: 2`).options, { text, speed: 2 });
  },
  2000,
);

Deno.test("a QR code's link loses its quotes and its comment, and other text gets a warning", () => {
  const qr = "https://example.com/#menu";
  for (const typed of [`${qr} # the menu`, `"${qr}" ; the menu`, `'${qr}'`, `“${qr}”`]) {
    assertReads({ [`qr: ${typed}`]: { qr } });
  }
  assertMatch(parse("qr: WIFI:S:Guest;; # wifi").warnings.join(), /is the value/);
});

Deno.test("two backslashes end a line, and semicolons may part a palette's colours", () => {
  assertReads({
    "text: In S:\\\\\nspeed: 2": { text: "In S:\\", speed: 2 },
    "palette: red ; blue": { palette: [0xff0000, 0x0000ff] },
    "palette: red ; our colour": { palette: [0xff0000] },
  });
});

Deno.test("the duration of a section whose heading is commented out does not end the run", () => {
  assertEquals(parse("#[welcome]\ntext: Hi\nduration: 20\n[b]").options, { text: "Hi" });
});

Deno.test("a key may have underscores, or the package's name before it", () => {
  assertReads({
    "font_family: serif": { "font-family": "serif" },
    "MAX_FPS: 30": { "max-fps": 30 },
    "attraction-sdl.preset: silk": { preset: "silk" },
    "rotate: 90°": { rotate: 90 },
    "# Logos are in C:\\Signs\\\npoints: 3": { points: 3 },
  });
});

Deno.test("an include with no quotes, and a commented heading over live lines, are named", () => {
  const warnings = {
    "#include common.conf": /^a:1: .*#include "FILE"/,
    "# include <shared/common>": /^a:1: .*#include "FILE"/,
    "#[welcome]\n# a note\ntext: Hi": /^a:1: \[welcome\] is commented out .* all sections$/,
    "[a]\n; [b]\ntext: Hi\npoints: 3": /^a:2: \[b\] is commented out .* the section before$/,
  };
  for (const [text, warning] of Object.entries(warnings)) {
    assertMatch(parse(text).warnings.join("\n"), warning);
  }
  assertReads({ "# include the logo later": {}, "#[old]\n#text: Hi\n[new]\ntext: Bye": {} });
});

Deno.test("a file and its includes have one limit together", () => {
  using scratch = new Scratch();
  scratch.write("large", `${"#".repeat(900_000)}\n`);
  const read = (count) =>
    readResourceFile(sourceOf(scratch.write("a", '#include "large"\n'.repeat(count))));
  assertEquals(read(2).options, {});
  assertThrows(() => read(32), InputError, "a:3: the file and its includes");
});

Deno.test("a file of nothing but mistakes is refused early", () => {
  assertThrows(() => parse("key: 1\n".repeat(100_000)), InputError, "a:1002: more than the limit");
});

Deno.test("a logo beside the file comes before a logo in the current folder", () => {
  using scratch = new Scratch();
  const logoOf = (name) =>
    readResourceFile(sourceOf(scratch.write("a", `logo: ${name}`))).options.logo;
  // Any file of the current folder will do, as no logo is read here.
  const { name } = [...Deno.readDirSync(".")].find(({ isFile }) => isFile);
  assertEquals(logoOf(name), name);
  const beside = scratch.write(name, "");
  assertEquals(logoOf(name), beside);
});

Deno.test("a font's file is found beside the configuration, and a font's name is left alone", () => {
  using scratch = new Scratch();
  const font = scratch.write("brand.woff2", "");
  scratch.write("serif", "");
  const fontOf = (name) =>
    readResourceFile(sourceOf(scratch.write("a", `fontFamily: ${name}`))).options["font-family"];
  assertEquals(["brand.woff2", "serif"].map(fontOf), [font, "serif"]);
});

Deno.test("the docs list the resources that take a wildcard", () => {
  const [list] = Deno.readTextFileSync(`${ROOT}docs/configuration.md`)
    .match(/(?<=take a wildcard in any source:)[^.]*/);
  const names = OPTION_NAMES.filter((name) => ROWS[name].wildcard === "anywhere");
  assertEquals(
    list.match(/(?<=`)\w+(?=`)/g).sort(),
    names.flatMap((name) => resourceOf(name) ?? []).sort(),
  );
});
