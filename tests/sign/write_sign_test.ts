import { assertEquals, assertMatch, assertRejects } from "@std/assert";
import { InputError } from "../../src/errors.ts";
import { fileInMemory } from "../../src/logo/formats/logo_file.ts";
import { parseResources } from "../../src/options/resources.ts";
import { LIBRARY_DECODERS } from "../../src/platform/codecs/decoders.ts";
import { writeSign } from "../../src/sign/write_sign.ts";
import { CASES } from "../support/logo.ts";

const PNG = Deno.readFileSync(`${CASES}/quarters.png`);
const FILES = {
  "acme.png": PNG,
  "draft.png": PNG,
  "Brand.ttf": new TextEncoder().encode("OTTO"),
  "torn.ttf": PNG,
  "sponsors/a.png": PNG,
  "sponsors/b.png": PNG.subarray(0, 40),
  "sponsors/c.png": PNG,
};
const SOURCE = {
  decoders: LIBRARY_DECODERS,
  list: (folder) => Object.keys(FILES).filter((path) => path.startsWith(folder)),
  open(path) {
    if (!FILES[path]) throw new InputError(`${path} is missing`);
    return fileInMemory(path, FILES[path]);
  },
};

async function signOf(text) {
  const source = {
    origin: "a.conf",
    name: "attraction",
    audience: "own",
    locateLogo: (name) => name,
  };
  const sheet = { ...parseResources(text, source), playsSections: true };
  const sign = await writeSign(sheet, SOURCE);
  const config = new TextDecoder().decode(sign.files.get("sign.conf")).replaceAll('"', "");
  return { ...sign, config, names: [...sign.files.keys()] };
}

Deno.test("a sign holds the sections that it plays, under numbers", async () => {
  const { config, names, summary } = await signOf(
    "# a comment\npreset: last, first\n[base]\ntext: Old\ncaption: Hi\n[first]\npreset: base\n" +
      "text: New\n[layoffs]\ntext: Secret\nlogo: draft.png\n[last]\nlogo: acme.png\n",
  );
  assertEquals(
    config,
    "preset: slide-1,slide-2\n[slide-1]\nlogo: logos-1/1.png\n[slide-2]\ntext: New\ncaption: Hi\n",
  );
  assertEquals(names, ["logos-1/1.png", "sign.conf"]);
  assertEquals(summary, "The sign holds 2 slides (last, first) and 1 logo (acme.png)");
});

Deno.test("a value that is always overridden is left out", async () => {
  const text = "text: Old\ncaption: Old\nlogo: draft.png\n[a]\ntext: A\nlogo:\ncaption: Old\n" +
    "[b]\ntext: B\nlogo: acme.png\n";
  const all = await signOf(text);
  assertEquals(
    all.config,
    "caption: Old\n[slide-1]\ntext: A\nlogo: \ncaption: Old\n[slide-2]\ntext: B\nlogo: logos-1/1.png\n",
  );
  const one = await signOf(`preset: a\n${text}`);
  assertEquals(one.config, "preset: slide-1\n[slide-1]\ntext: A\nlogo: \ncaption: Old\n");
  assertEquals(one.names, ["sign.conf"]);
});

Deno.test("a font file goes in once, under a number, and a file that is no font is named", async () => {
  const sign = await signOf(
    "text: Hi\nfontFamily: Brand.ttf\n[a]\n[b]\n[c]\nfontFamily: serif\n[d]\nfontFamily: torn.ttf\n",
  );
  assertEquals(sign.names, ["font-1.otf", "sign.conf"]);
  assertEquals(sign.config.match(/fontFamily: .*/g).map((line) => line.slice(12)), [
    "font-1.otf",
    "serif",
    "",
  ]);
  assertEquals(sign.problems, ["Left out: torn.ttf is not a TTF, OTF or WOFF2 font"]);
});

Deno.test("a font that sets no words is left out", async () => {
  const sign = await signOf("fontFamily: Brand.ttf\npreset: silk\n");
  assertEquals([sign.names, sign.config.includes("Brand")], [["sign.conf"], false]);
});

Deno.test("the maker is told of each logo that is damaged or missing", async () => {
  const folder = await signOf("logo: sponsors/\n");
  assertEquals(folder.names, ["logos-1/1.png", "logos-1/2.png", "sign.conf"]);
  assertMatch(folder.problems.join(), /^Left out: sponsors\/b.png is damaged/);
  assertEquals(folder.isComplete, true);

  const lost = await signOf("[a]\nlogo: x.png\n[b]\nlogo: y.png\ntext: Hi\n");
  assertEquals(lost.problems, ["Left out: x.png is missing", "Left out: y.png is missing"]);
  assertEquals([lost.config, lost.isComplete], ["[slide-1]\nlogo: \ntext: Hi\n", false]);
  await assertRejects(() => signOf("logo: x.png\n"), InputError, "x.png is missing");
});

Deno.test("words come back from a sign's file as they were typed", async () => {
  const samples = [
    '"Hello" and "Bye"',
    "'a'",
    "“a”",
    "a # b ; c",
    'a" # b',
    " a ",
    "C:\\",
    "a\\nb",
  ];
  for (const text of samples) {
    const { files } = await writeSign(
      { options: { text }, sections: [] },
      SOURCE,
    );
    const config = new TextDecoder().decode(files.get("sign.conf"));
    const warn = (message) => assertEquals(message, null);
    assertEquals(parseResources(config, { origin: "a", audience: "own", warn }).options.text, text);
  }
});
