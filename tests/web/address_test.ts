import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { words } from "../../src/options/values.ts";
import { hashOf, readAddress } from "../../src/web/flags.ts";
import { property } from "../support/harness.ts";

const read = (hash) => readAddress(hash, (warning) => assertEquals(warning, null));

Deno.test("a link that was cut, punctuated or added to still means what it did", () => {
  const links = {
    "#text=100%": { text: "100%" },
    "#text=Up%20by%2050%": { text: "Up by 50%" },
    "#text=50%%20off": { text: "50% off" },
    "#text=Gr%C3%BC%C3": { text: "Grü" },
    "#text=Gr%C3%BC%C": { text: "Grü" },
    "#text=Hi!": { text: "Hi!" },
    "#kiosk&clock%": { kiosk: true, clock: true },
    "#silk&seed=5).": { preset: "silk", seed: 5 },
  };
  for (const [hash, flags] of Object.entries(links)) assertEquals(read(hash), flags, hash);
});

Deno.test("other people's keys are passed over, even if they begin an option's name", () => {
  const hashes = [
    "#galaxy.",
    "#galaxy&k",
    "#galaxy&si=900",
    "#Galaxy&utm_source=x&fbclid=1&&s=20",
    "#preset=galaxy?utm_source=mail",
    "#ref&amp;galaxy",
  ];
  for (const hash of hashes) assertEquals(read(hash), { preset: "galaxy" }, hash);
});

property("an address gives its words back, and ends in no punctuation", [fc.string()], (typed) => {
  const text = words.parse(typed.trim());
  if (text === undefined) return;
  assertEquals(read(hashOf({ text })), { text });
  assert(/[a-z\d]$/i.test(hashOf({ text })));
});
