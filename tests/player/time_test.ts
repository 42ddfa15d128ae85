import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { momentOf } from "../../src/options/moments.ts";
import { formatTime } from "../../src/options/time_format.ts";
import { Timekeeper } from "../../src/player/timekeeper.ts";
import {
  optionsOf,
  output,
  property,
  ROOT,
  Scratch,
  settingsOf,
  testWith,
} from "../support/harness.ts";

const C = { tag: "en", hasTwelveHours: false }, HOUR = 3_600_000;

testWith("date", "every code gives what date gives", async () => {
  const format =
    "%H %I %M %S %s %d %m %y %Y %C %j %u %w %V %p %P %z %% %D %F %R %T %r %a %A %b %B %h %e %k %l %-d %_m %^a %-l %0e";
  for (let seconds = 1e5; seconds < 4e9; seconds += 94_653_217) {
    const theirs = await output(["date", "-d", `@${seconds}`, `+${format}`], {
      env: { LC_ALL: "C", TZ: "XXX+3:30" },
    });
    const own = formatTime(format, { time: 1000 * seconds - 3.5 * HOUR, offset: -3.5 * HOUR }, C);
    assertEquals(own.replaceAll("\u2007", " "), theirs.trimEnd());
  }
  for (const bad of ["%Q", "50%", " "]) {
    assertThrows(() => optionsOf(["--clock-format", bad]), Error, "codes of date");
  }
});

property(
  "a date and time is read as JavaScript reads it",
  [fc.integer({ min: 0, max: 7e9 })],
  (seconds) => {
    const text = new Date(1000 * seconds).toISOString().slice(0, 19);
    for (const zone of ["Z", "+05:45", "-03:30"]) {
      assertEquals(momentOf(text + zone), {
        kind: "instant",
        time: Date.parse(text + zone),
      });
    }
  },
);

Deno.test("a countdown is a time, a date or a length, and nothing else", () => {
  const read = (text) => momentOf(text) && `${momentOf(text).kind} ${momentOf(text).time / 60_000}`;
  assertEquals(["09:30", "9:30 PM", "12am", "5m", "1h 30min", "90s", "1970-01-02 1:00"].map(read), [
    "daily 570",
    "daily 1290",
    "daily 0",
    "length 5",
    "length 90",
    "length 1.5",
    "local 1500",
  ]);
  for (const bad of ["5", "25:00", "13pm", "2030-02-29", "0s", "soon", ""]) {
    assertEquals(read(bad), null, bad);
  }
});

/** What a countdown shows at some instants, in a zone whose summer time starts at 01:00 UTC on 31 March 2030. */
function countdown(when, ...instants) {
  const offsetAt = (instant) => instant < Date.parse("2030-03-31T01:00Z") ? HOUR : 2 * HOUR;
  const calendar = {
    locale: C,
    localTimeAt: (instant) => ({ time: instant + offsetAt(instant), offset: offsetAt(instant) }),
  };
  let now = Date.parse(instants[0]);
  const keeper = new Timekeeper(calendar, () => now),
    entry = settingsOf(["--countdown", when]).entryFor("gather");
  keeper.follow([entry]);
  return instants.map((instant) => (now = Date.parse(instant), keeper.countdownFor(entry)));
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
});

const inOwnProcess = (lines, env) =>
  output([
    Deno.execPath(),
    "eval",
    `import { CALENDAR } from "${ROOT}src/platform/system/calendar.ts"; ${lines}`,
  ], { cwd: ROOT, env: { NO_COLOR: "1", ...env } });

testWith(
  "/usr/share/zoneinfo/Asia/Kathmandu",
  "the clock follows a change of zone as it runs",
  async () => {
    const lines =
      `for (const zone of ["UTC", "Asia/Kathmandu"]) console.log((Deno.env.set("TZ", zone), CALENDAR.localTimeAt(1e12).offset / 6e4))`;
    assertEquals(await inOwnProcess(lines), "0\n345\n");
  },
);

testWith(
  "localedef /usr/share/i18n/locales/es_MX",
  "the hours are those of the system's locale",
  async () => {
    using scratch = new Scratch();
    for (const [name, hasTwelve] of [["es_MX", false], ["en_US", true]]) {
      await output(["localedef", "-i", name, "-f", "ISO-8859-1", `${scratch.path}/${name}`]);
      const said = await inOwnProcess("console.log(CALENDAR.locale.hasTwelveHours)", {
        LOCPATH: scratch.path,
        LC_ALL: name,
      });
      assert(said.trim() === `${hasTwelve}`, name);
    }
  },
);
