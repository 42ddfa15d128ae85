import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { InputError } from "../../src/errors.ts";
import { guardExport } from "../../src/export/guard_export.ts";
import { guardOutput } from "../../src/platform/files/output_guard.ts";
import { cli, Scratch, sourcesOf } from "../support/harness.ts";
import { CASES, svg } from "../support/logo.ts";
import { signOf } from "../support/sign.ts";

const PNG = Deno.readFileSync(`${CASES}/quarters.png`);
const GIF = Deno.readFileSync(`${CASES}/logo.gif`);

Deno.test("an input is protected under every name", () => {
  using scratch = new Scratch();
  const input = scratch.write("logos/mine.png", PNG);
  Deno.symlinkSync(input, `${scratch.path}/soft.png`);
  Deno.linkSync(input, `${scratch.path}/hard.png`);
  Deno.symlinkSync(`${scratch.path}/logos`, `${scratch.path}/linked`);
  const names = ["logos/mine.png", "logos/.././logos//mine.png", "soft.png", "hard.png"];
  for (const name of [...names, "linked/mine.png"]) {
    const path = `${scratch.path}/${name}`;
    assertThrows(() => guardOutput(path, "a PNG", [input]), InputError, "an input");
    assertThrows(() => guardOutput(input, "a PNG", [path]), InputError, "an input");
  }
  guardOutput(scratch.write("copy.png", PNG), "a PNG", [input, `${scratch.path}/absent`]);
});

Deno.test("only an empty file or a file of the output's format is replaced", () => {
  using scratch = new Scratch();
  const samples = {
    "a PNG": PNG,
    "a GIF": GIF,
    "an MP4 video": "\0\0\0 ftypisom",
    "a WebM video": new Uint8Array([0x1a, 0x45, 0xdf, 0xa3, ...new TextEncoder().encode("B webm")]),
    "an HTML page": "<!DOCTYPE html>",
    "a photograph": "\0\0\0 ftypheic",
  };
  for (const format of Object.keys(samples).slice(0, -1)) {
    guardOutput(scratch.write("empty", ""), format);
    for (const [kind, content] of Object.entries(samples)) {
      const guard = () => guardOutput(scratch.write("old", content), format);
      if (kind === format) guard();
      else assertThrows(guard, InputError, `it is not ${format}`);
    }
  }
});

Deno.test("a logo that only a later section inherits is protected", async () => {
  using scratch = new Scratch();
  const logo = scratch.write("shared.png", PNG);
  const sources = signOf(`logo: ${logo}\n[a]\nlogo:\n[b]\ntext: B\n`, `--screenshot ${logo}`);
  await assertRejects(() => guardExport(sources, []), InputError, "an input");
});

Deno.test("a picture that a model or an SVG names is protected", async () => {
  using scratch = new Scratch();
  for (const name of ["sign.obj", "sign.mtl", "sign.gltf", "sign.bin"]) {
    scratch.write(name, Deno.readFileSync(`${CASES}/${name}`));
  }
  scratch.write("a.svg", svg('<image href="quarters.png" width="9" height="9"/>'));
  const texture = scratch.write("quarters.png", PNG), earlier = scratch.write("shot.png", PNG);
  for (const logo of ["sign.obj", "sign.gltf", "a.svg"]) {
    const guard = (output) =>
      guardExport(sourcesOf(`--logo ${scratch.path}/${logo} --screenshot ${output}`), []);
    await assertRejects(() => guard(texture), InputError, "an input");
    await guard(earlier);
  }
});

Deno.test("a run refuses to write over its files, and replaces its own screenshot", async () => {
  using scratch = new Scratch();
  const config = scratch.write("foyer.conf", '#include "more"\n[one]\n[two]\nlogo: sponsors\n');
  const included = scratch.write("more", "");
  const sponsor = scratch.write("sponsors/a.gif", GIF), earlier = scratch.write("shot.png", PNG);
  const run = (output) => cli(`--config ${config} --geometry 32x32 --steps 1 ${output}`);
  const outputs = [`--screenshot ${config}`, `--screenshot ${included}`, `--record ${sponsor}`];
  for (const { code, stderr } of await Promise.all(outputs.map(run))) {
    assertEquals(code, 2);
    assertMatch(stderr, /^attraction: will not write over .* an input/);
  }
  assertEquals(Deno.readFileSync(sponsor), GIF);
  assertEquals((await run(`--screenshot ${earlier}`)).code, 0);
  assert(Deno.statSync(earlier).size !== PNG.length);
});
