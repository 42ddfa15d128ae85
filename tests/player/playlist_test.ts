import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Playlist } from "../../src/player/playlist.ts";
import { haveSimilarColors } from "../../src/scene/color_schemes.ts";
import { property, slideshowOf } from "../support/harness.ts";

const playlistOf = (flags, seed = 1) => new Playlist(slideshowOf(flags), seed, () => true);
const presetOf = (playlist) => playlist.current.scene.options.preset;

function showings(flags, count, seed = 1) {
  const playlist = playlistOf(flags, seed);
  return Array.from({ length: count }, (_, i) => (i && playlist.move(1), playlist.current));
}
const namesOf = (...all) => showings(...all).map(({ scene }) => scene.options.preset);

Deno.test("a list of presets is a cycle, of a minute each unless told", () => {
  assertEquals(namesOf("--preset Silk,lava,halos", 4), ["silk", "lava", "halos", "silk"]);
  for (const [flags, time] of [["", 60_000], ["--cycle 5", 5000]]) {
    const playlist = playlistOf(`--preset silk,lava ${flags}`);
    assertEquals([time - 1, 1].map((gap) => (playlist.tick(gap), presetOf(playlist))), [
      "silk",
      "lava",
    ]);
  }
});

const lists = fc.constantFrom(
  "",
  "--preset silk,lava",
  "--preset silk,lava,silk,halos",
  "--backdrop silk,lava,loom",
);
property(
  "a shuffle shows everything, and nothing twice in a row",
  [fc.nat(), lists],
  (seed, list) => {
    const [mixed, plain] = ["--shuffle", "--cycle 9"].map((flags) =>
      namesOf(`${flags} ${list}`, 60, seed)
    );
    assert(mixed.every((name, i) => name !== mixed[i + 1]));
    assertEquals(new Set(mixed), new Set(plain));
    assert(list !== "" || mixed.join() !== plain.join());
  },
  30,
);

property("neighbours in a cycle have different colours", [fc.nat()], (seed) => {
  const seeds = showings("--cycle 9", 20, seed).map(({ seed }) => seed);
  assert(seeds.slice(1).every((each, i) => !haveSimilarColors(each, seeds[i])));
}, 20);

Deno.test("a cycle never shows our own mark, and passes over the presets that other flags rule out", () => {
  assertEquals(namesOf("--saver", 30).filter((name) => /gather|logo|original/.test(name)), []);
  const ruledOut = {
    "--mode tails": "galaxy",
    "--mode lines --segments 10": "galaxy",
    "--dust 30000": "galaxy",
    "--solver exact": "galaxy",
    "--points 5000": "veils",
  };
  for (const [flags, name] of Object.entries(ruledOut)) {
    const shown = new Set(namesOf(`--cycle 1 ${flags}`, 14));
    assert(shown.size >= 4 && !shown.has(name), flags);
  }
});

for (const order of ["--cycle 10", "--cycle 10 --shuffle", "--cycle 10 --preset silk,lava,halos"]) {
  Deno.test(`a change of options does not rewind ${order}`, () => {
    const [changed, plain] = [0, 1].map(() => playlistOf(order));
    for (let second = 0; second < 200; second++) {
      if (second % 7 === 0) changed.update(slideshowOf(`${order} --bloom ${second / 100}`), 1);
      const [one, other] = [changed, plain].map((
        each,
      ) => (each.tick(1000), [presetOf(each), each.current.seed]));
      assertEquals(one, other);
    }
  });
}

Deno.test("another preset is shown at once, and a new seed starts the scene again", () => {
  const playlist = playlistOf("--preset silk");
  playlist.update(slideshowOf("--preset lava"), 1);
  assertEquals([presetOf(playlist), playlist.current.seed], ["lava", 1]);
  playlist.reseed();
  assert(playlist.current.seed !== 1);
});
