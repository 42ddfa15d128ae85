import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Playlist } from "../../src/player/playlist.ts";
import { optionsOf, property, sceneOf, settingsOf, setupOf } from "../support/harness.ts";

function namesOf(flags, count, hasOwn = false, seed = 1) {
  const playlist = new Playlist(
    setupOf(settingsOf(hasOwn ? `${flags} --logo x` : flags), hasOwn, { seed }),
    () => false,
  );
  return Array.from(
    { length: count },
    (_, i) => (i && playlist.move(1), playlist.turn.entry.name),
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
  const [own, bare] = [true, false].map((hasOwn) => namesOf("--saver", 40, hasOwn));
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
    "--dust 3000": "galaxy",
    "--solver exact": "galaxy",
    "--points 1000": "veils",
  };
  for (const [flags, name] of Object.entries(ruledOut)) {
    const shown = new Set(namesOf(`--cycle 1 ${flags}`, 14));
    assert(shown.size >= 6 && !shown.has(name), flags);
  }
});

function playlistOf(flags) {
  const playlist = new Playlist(setupOf(settingsOf(flags)), () => false);
  return Object.assign(playlist, {
    change: (next) => playlist.update(setupOf(settingsOf(next))),
  });
}

for (const order of ["--cycle 10", "--cycle 10 --shuffle", "--cycle 10 --preset silk,lava,halos"]) {
  Deno.test(`a change of settings does not rewind ${order}`, () => {
    const [changed, plain] = [0, 1].map(() => playlistOf(order));
    for (let second = 0; second < 200; second++) {
      if (second % 7 === 0) changed.change(`${order} --bloom ${second / 100}`);
      const [one, other] = [changed, plain].map((each) => (each.tick(1000), each.turn));
      assertEquals([one.entry.name, one.seed], [other.entry.name, other.seed]);
    }
  });
}

Deno.test("another preset is shown at once, and a change keeps the one that the arrows chose", () => {
  const playlist = playlistOf("--preset silk");
  playlist.move(1);
  playlist.change("--preset silk --palette ember");
  assertEquals(playlist.turn.entry.name, "halos");
  playlist.change("--preset lava");
  assertEquals(playlist.turn.entry.name, "lava");
});
