import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Playlist } from "../../src/player/playlist.ts";
import { optionsOf, property, sceneOf, settingsOf } from "../support/harness.ts";

function namesOf(flags, count, hasOwn = false, seed = 1) {
  const playlist = new Playlist(settingsOf(flags), hasOwn, seed);
  return Array.from(
    { length: count },
    (_, i) => (i && playlist.move(1), playlist.turn.options.preset),
  );
}

Deno.test("a list of presets is a cycle, of a minute each unless told", () => {
  assertEquals(namesOf("--preset Silk,lava,halos", 4), ["silk", "lava", "halos", "silk"]);
  assertEquals(["", "--cycle 5"].map((flags) => optionsOf(`--preset silk,lava ${flags}`).cycle), [
    60,
    5,
  ]);
  const { player } = sceneOf("--preset silk,lava");
  player.playlist.tick(60_000);
  player.show();
  assertEquals(player.scene.state.options.preset, "lava");
});

const lists = fc.constantFrom("", "--preset silk,lava", "--preset silk,lava,silk,halos");
property(
  "a shuffle shows everything, and nothing twice in a row",
  [fc.nat(), lists, fc.boolean()],
  (seed, list, hasOwn) => {
    const [mixed, plain] = ["--shuffle", "--cycle 9"].map((flags) =>
      namesOf(`${flags} ${list}`, 60, hasOwn, seed)
    );
    assert(mixed.every((name, i) => name !== mixed[i + 1]));
    assertEquals(new Set(mixed), new Set(plain));
    assert(list !== "" || mixed.join() !== plain.join());
  },
  30,
);

Deno.test("a logo is gathered first and often, and our own mark never unasked", () => {
  const [own, bare] = [true, false].map((hasOwn) =>
    namesOf(hasOwn ? "--saver --logo x" : "--saver", 40, hasOwn)
  );
  assert(
    own[0] === "gather" && own.includes("logo") &&
      own.filter((name) => name === "gather").length >= 8,
  );
  assertEquals(bare.filter((name) => /gather|logo|original/.test(name)), []);
  assertEquals(
    ["--logo x", "--text x", "--clock", "--logo x --text x"].map((flags) =>
      optionsOf(flags).preset
    ),
    ["logo", "gather", "gather", "gather"],
  );
});

Deno.test("a cycle passes over the presets that other flags rule out", () => {
  const ruledOut = {
    "--mode tails": "galaxy",
    "--mode lines --segments 10": "galaxy",
    "--dust 1000": "galaxy",
    "--solver exact": "galaxy",
    "--points 1000": "veils",
  };
  for (const [flags, name] of Object.entries(ruledOut)) {
    const shown = new Set(namesOf(`--cycle 1 ${flags}`, 14));
    assert(shown.size >= 6 && !shown.has(name), flags);
  }
});

Deno.test("no scene of a cycle begins in the dark", () => {
  const run = sceneOf("--cycle 100 --geometry 240x135");
  for (let turn = 0; turn < 12; turn++) {
    const { delay, preset } = run.player.scene.state.options;
    assert(run.run(5e5 / delay).picture().span() > 0.15, preset);
    run.player.playlist.move(1);
    run.player.show();
  }
});
