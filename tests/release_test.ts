// What each release did, and every later one has to. See data/README.md.
import { assertEquals } from "@std/assert";
import { firstOptions } from "../src/options/reproduce.ts";
import { buildSlideshow } from "../src/options/slideshow.ts";
import { plainValue } from "../src/options/table.ts";
import { readAddress, sourcesOf } from "../src/web/flags.ts";
import { cli, optionsOf, output, ROOT, sceneOf } from "./support/harness.ts";
import { signOf } from "./support/sign.ts";

const RELEASES = ["6b509fc", "7e7dc35", "5c68267"], DATA = `${ROOT}tests/data/release/6b509fc`;
const recorded = (name, releases = RELEASES) =>
  releases.flatMap((release) =>
    JSON.parse(Deno.readTextFileSync(`${DATA}/../${release}/${name}.json`))
  );

function assertHas(now, options) {
  for (const name in options) assertEquals(plainValue(name, now[name]), options[name], name);
}

for (const { args, options } of recorded("commands", ["9a7cdcf"])) {
  Deno.test(`${args.join(" ")} means what it meant in the release`, () =>
    assertHas(optionsOf(args), options));
}

for (const { file, slides } of recorded("slides", ["9a7cdcf"])) {
  Deno.test(`the sections of ${file} are the slides that they were in the release`, () => {
    const now = buildSlideshow(signOf(Deno.readFileSync(`${DATA}/../9a7cdcf/${file}`))).slides;
    const timing = ({ name, seconds, seed }) => [name, seconds, seed];
    assertEquals(now.map(timing), slides.map(timing));
    now.forEach(({ scenes, content }, i) =>
      assertHas({ ...scenes[0].options, ...content }, slides[i].options)
    );
  });
}

for (const { file, options } of recorded("config", ["6b509fc"])) {
  Deno.test(`${file} resolves as it did in the release`, async () => {
    const { stdout, stderr } = await cli(["--config", `${DATA}/config/${file}`, "--print-config"]);
    assertEquals(stderr, "");
    const now = JSON.parse(stdout);
    assertEquals(Object.fromEntries(Object.keys(options).map((key) => [key, now[key]])), options);
  });
}

for (const { flags, steps, bodies } of recorded("scenes")) {
  Deno.test(`${flags} moves as it did in the release`, () => {
    const { x, y, vx, vy } = sceneOf(flags).run(steps).bodies;
    assertEquals(bodies.map((_, i) => [x[i], y[i], vx[i], vy[i]]), bodies);
  });
}

Deno.test("a program written against the release's exports prints the same", async () => {
  const command = [Deno.execPath(), "run", "--no-config", "--allow-read", `${DATA}/program.js`];
  const printed = await output(command, { env: { NO_COLOR: "1" } });
  assertEquals(printed, Deno.readTextFileSync(`${DATA}/program.txt`));
});

for (const { hash, options } of recorded("addresses", [...RELEASES.slice(1), "9a7cdcf"])) {
  Deno.test(`the address "${hash}" means what it meant in the release`, () => {
    const now = firstOptions(buildSlideshow(sourcesOf(readAddress(hash, () => {}))));
    assertHas({ ...now, preset: now.preset?.split(",")[0] ?? null }, options);
  });
}
