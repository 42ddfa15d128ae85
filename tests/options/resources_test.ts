import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { InputError } from "../../src/errors.ts";
import { parseResources, readResourceFile } from "../../src/options/resources.ts";
import { resourceFiles } from "../../src/platform/files/resource_files.ts";
import { GROUPS, resourceOf } from "../../src/options/table.ts";
import { decodeText } from "../../src/text/decode.ts";
import { desktopTest } from "../support/desktop.ts";
import { cli, savedForms, Scratch, testWith } from "../support/harness.ts";

const parse = (text, audience = "shared", name = "attraction") =>
  parseResources(text, {
    ...resourceFiles(() => {}, decodeText),
    warn() {},
    origin: "test",
    name,
    audience,
  }).options;
const read = (origin) =>
  readResourceFile({
    ...resourceFiles(() => {}, decodeText),
    warn() {},
    origin,
    name: "attraction",
    audience: "own",
  }).options;

Deno.test("the original's resources are known", () => {
  const text = "cbounce:true colorShift:9 vMult:2 mouseSize:5 mouseForeground:red doFPS:on"
    .split(" ").map((line) => `Attraction.${line}`).join("\n");
  assertEquals(parse(text), {
    "bounce": "correct",
    "color-shift": 9,
    "vmult": 2,
    "mouse-size": 5,
    "mouse-foreground": 0xff0000,
    "fps": true,
  });
});

Deno.test("every option of the scene and the window has a resource", () => {
  const names = Object.keys({
    ...GROUPS.Slides,
    ...GROUPS.Content,
    ...GROUPS.Scene,
    ...GROUPS.Motion,
    ...GROUPS.Picture,
    ...GROUPS.Window,
  });
  // The saver that --idle starts reads the same files, and would only wait again.
  assertEquals(names.filter((name) => !resourceOf(name)), ["idle"]);
});

Deno.test("wildcards apply, except to a terminal's colours, and other programs are ignored", () => {
  const text =
    "*mode: lines\n*background: white\n*.foreground: red\nXTerm*points: x\nxterm.size: 9";
  assertEquals(parse(text), { mode: "lines" });
  assertEquals(parse("attraction*background: white"), { background: 0xffffff });
});

Deno.test("a name beats the class, and the class beats a wildcard", () => {
  const text = "lobby.size: 1\nAttraction.size: 2\n*size: 3";
  assertEquals([parse(text, "shared", "lobby").size, parse(text).size], [1, 2]);
});

Deno.test("a file reads the same however it was saved", () => {
  using scratch = new Scratch();
  const text = "attraction.title: Café\n! a comment\nattraction.MODE :\tTails\n*points: \\\n 4\n";
  for (const [form, bytes] of Object.entries(savedForms(text))) {
    assertEquals(
      read(scratch.write(form, bytes)),
      { points: 4, title: "Café", mode: "tails" },
      form,
    );
  }
});

Deno.test("a bad value, a loop of includes and a file over 1 MB are refused", () => {
  using scratch = new Scratch();
  const refused = (text, message) =>
    assertThrows(() => read(scratch.write("file", text)), InputError, message);
  refused("\n! two\nattraction.points: many", `${scratch.path}/file:3: points takes`);
  refused('#include "file"', "is there a loop?");
  refused("!".repeat(2 ** 20 + 1), "limit of 1 MB");
});

testWith("/dev/zero", "a file with no end is refused", () => {
  assertThrows(() => read("/dev/zero"), InputError, "limit of 1 MB");
});

Deno.test("a missing XENVIRONMENT file is named, but is no reason to stop", async () => {
  const { code, stderr } = await cli("--print-config", { XENVIRONMENT: "/nowhere/file" });
  assertEquals(code, 0);
  assertStringIncludes(stderr, "/nowhere/file");
});

desktopTest("each source of options overrides those before it", async ({ x, scratch }) => {
  const names = ["points", "size", "colors", "radius", "delay"];
  const from = (first) => names.slice(first).map((name) => `*${name}:${first + 1}`);
  await x.output("xrdb", "-nocpp", "-load", scratch.write("server", `${from(0).join("\n")}\n`));
  const env = { XENVIRONMENT: scratch.write("environment", from(1).join("\n")) };
  const config = scratch.write("config", from(2).join("\n"));
  const flags = `--delay 5 -xrm ${from(3).join(" -xrm ")} --config ${config} --print-config`;
  const resolved = JSON.parse((await x.launch(flags, env).outcome).stdout);
  assertEquals(names.map((name) => resolved[name]), [1, 2, 3, 4, 5]);
  assert(resolved.walls);
}, { needs: "xrdb" });

Deno.test("an empty value is no value", () => {
  using scratch = new Scratch();
  const bytes = new TextEncoder().encode("*title: Café\n*geometry:\n");
  assertEquals(read(scratch.write("file", bytes)), { title: "Café" });
});

Deno.test("a wildcard that is not for us is ignored, in any file", () => {
  for (const audience of ["own", "shared", "server"]) {
    assertEquals(parse("*mode: random", audience), {});
  }
  assertEquals([parse("*depth: 8"), parse("attraction.depth: 8")], [{}, { depth: 8 }]);
});

Deno.test("a logo is looked for beside its configuration file, and under ~", async () => {
  using scratch = new Scratch();
  const beside = scratch.write("kiosk/a.png", ""), env = { HOME: "/home/someone" };
  const found = async (name) =>
    JSON.parse(
      (await cli(`--print-config --config ${scratch.write("kiosk/conf", `image: ${name}`)}`, env))
        .stdout,
    ).image;
  assertEquals([await found("a.png"), await found("~/a.png"), await found("b.png")], [
    beside,
    "/home/someone/a.png",
    "b.png",
  ]);
});

Deno.test("the user's own file is the lowest source, unless there is a --config", async () => {
  using scratch = new Scratch();
  const path = scratch.write(
    "attraction/config",
    "points: 9\nsize: 5\ntext: Hi\\nthere\nfontFamily: serif\n",
  );
  const run = (flags) => cli(`--print-config ${flags}`, { XDG_CONFIG_HOME: scratch.path });
  const [own, other] = await Promise.all(
    ["--size 7", `--config ${scratch.write("other", "")}`].map(async (flags) =>
      JSON.parse((await run(flags)).stdout)
    ),
  );
  assertEquals([own.points, own.size, own.text, own["font-family"], other.points], [
    9,
    7,
    "Hi\\nthere",
    "serif",
    0,
  ]);
  scratch.write("attraction/config", "points: 9\nsize: big\n");
  const { code, stderr } = await run("");
  assertEquals([code, stderr.includes(`${path}:2: size`)], [2, true]);
});
