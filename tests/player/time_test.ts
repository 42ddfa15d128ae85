import { assertEquals } from "@std/assert";
import { Timekeeper } from "../../src/player/timekeeper.ts";
import { slideshowOf } from "../support/harness.ts";

const C = { tag: "en", hasTwelveHours: false }, HOUR = 3_600_000;

/** What a countdown shows at some instants, in a zone whose summer time starts at 01:00 UTC on 31 March 2030. */
function countdown(when, ...instants) {
  const offsetAt = (instant) => instant < Date.parse("2030-03-31T01:00Z") ? HOUR : 2 * HOUR;
  const calendar = {
    locale: C,
    localTimeAt: (instant) => ({ time: instant + offsetAt(instant), offset: offsetAt(instant) }),
  };
  let now = Date.parse(instants[0]);
  const keeper = new Timekeeper(calendar, () => now),
    [slide] = slideshowOf(["--countdown", when]).slides;
  keeper.follow([slide]);
  return instants.map((instant) => (now = Date.parse(instant), keeper.countdown(slide)));
}

Deno.test("a countdown is right across summer time and a suspend, and a daily one is over until midnight", () => {
  assertEquals(
    countdown(
      "09:30",
      "2030-03-30T23:30Z",
      "2030-03-31T07:29:00.5Z",
      "2030-03-31T21:59Z",
      "2030-03-31T22:00Z",
    ),
    ["8:00:00", "1:00", "0:00", "9:30:00"],
  );
  assertEquals(countdown("2030-04-01 12:00", "2030-03-29T11:00Z"), ["2d 23:00:00"]);
  assertEquals(countdown("5m", "2030-01-01T00:00Z", "2030-01-01T00:04:01Z", "2030-01-02T00:00Z"), [
    "5:00",
    "0:59",
    "0:00",
  ]);
  assertEquals(countdown("00:00", "2030-12-31T21:59:50Z", "2030-12-31T22:01Z"), ["0:10", "0:00"]);
  // Seen after noon, the small hours are those of the coming night.
  assertEquals(countdown("00:45", "2030-12-30T20:00Z", "2030-12-30T23:00Z", "2030-12-31T10:00Z"), [
    "2:45:00",
    "0:00",
    "12:45:00",
  ]);
});
