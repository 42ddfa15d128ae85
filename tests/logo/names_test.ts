// Names with accents, which are not always stored as they are typed.
import { assertEquals, assertThrows } from "@std/assert";
import { InputError } from "../../src/errors.ts";
import { resourceFiles } from "../../src/platform/files/resource_files.ts";
import { Watcher } from "../../src/platform/files/watcher.ts";
import { DiskLogos } from "../../src/platform/logos/disk_logos.ts";
import { findLogoFile } from "../../src/platform/logos/find_logo.ts";
import { cli, output, Scratch, testWith } from "../support/harness.ts";
import { CASES } from "../support/logo.ts";

const textOf = (file) => new TextDecoder().decode(file.read());
const { locateLogo } = resourceFiles(() => {});

Deno.test("a name is found in either normal form, also a folder's and a material's", () => {
  for (const [stored, typed] of [["NFD", "NFC"], ["NFC", "NFD"]]) {
    using scratch = new Scratch();
    scratch.write("Büro/café.obj".normalize(stored), "model");
    scratch.write("Büro/café.mtl".normalize(stored), "material");
    const file = findLogoFile(`${scratch.path}/Büro/café.obj`.normalize(typed));
    assertEquals([file, file.neighbour("café.mtl".normalize(typed))].map(textOf), [
      "model",
      "material",
    ]);
    const folder = locateLogo("Büro".normalize(typed), `${scratch.path}/config`);
    assertEquals([...Deno.readDirSync(folder)].length, 2);
    assertEquals(folder.at(-1), "/");
  }
});

testWith("/proc/self", "a name in Latin-1 is listed, found beside a file, and read", async () => {
  using scratch = new Scratch();
  const folder = `${scratch.path}/`;
  const script = String.raw`printf acute > "$(printf 'caf\351.svg')"
    printf grave > "$(printf 'caf\350.svg')"
    mkfifo "$(printf 'tub\351.svg')"
    cp ${CASES}/logo.png "$(printf 'f\374r.png')"`;
  await output(["sh", "-ec", script], { cwd: folder });

  const names = new DiskLogos(new Watcher(), () => {}).list(folder).sort();
  assertEquals(names, ["cafè.svg", "café.svg", "für.png"]);
  assertEquals(textOf(findLogoFile(locateLogo("café.svg", `${folder}config`))), "acute");
  assertEquals(textOf(findLogoFile(`${folder}cafè.svg`)), "grave");
  assertThrows(() => findLogoFile(`${folder}cafe.svg`), InputError, "cannot read");
  const flags = `--image ${folder}für.png --steps 0 --geometry 64x64 --screenshot ${folder}a.png`;
  assertEquals((await cli(flags)).stderr, "");
});
