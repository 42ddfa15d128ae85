// Values as people type them.
import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { InputError } from "../../src/errors.ts";
import { parseCommandLine, parseValue } from "../../src/options/argv.ts";
import { momentOf } from "../../src/options/moments.ts";
import { decimal, integer, quarterTurn } from "../../src/options/values.ts";
import { property } from "../support/harness.ts";

const valueOf = (name, text) => parseCommandLine([`--${name}=${text}`]).flags[name];

function assertReads(name, table) {
  for (const [text, value] of Object.entries(table)) assertEquals(valueOf(name, text), value, text);
}

function assertRefuses(name, table) {
  for (const [text, cause] of Object.entries(table)) {
    assertThrows(() => valueOf(name, text), InputError, cause);
  }
}

Deno.test("a number may have its unit, and no other unit", () => {
  assertReads("cycle", { "30s": 30, "2 min": 120, "1:30": 90, "1:00:05": 3605, "1,5 Hours": 5400 });
  assertReads("duration", { "1h30": 5400, "1m 30s": 90, "500ms": 0.5, " 7 ": 7, "1.000": 1 });
  assertReads("delay", { "20ms": 20_000, "0.1 s": 100_000, "500µs": 500, "10,000": 10_000 });
  assertReads("brightness", { "40%": 0.4, "12,5 %": 0.125, "2x": 2 });
  assertReads("vx", { "−3": -3, "2.5px": 2.5, "１２": 12 });
  assertEquals(["90°", "180 deg", "0"].map((text) => parseValue(quarterTurn, text)), [90, 180, 0]);
  assertRefuses("cycle", { "40%": "a number", "5 apples": "a number", "1:75": "a number" });
  assertRefuses("points", { "5s": "a whole number", "50%": "a whole number" });
  assertRefuses("speed", { "30s": "a number", "%": "a number" });
});

Deno.test("thousands may be set off, and a number with two meanings gets a message", () => {
  assertReads("dust", { "50,000": 5e4, "50 000": 5e4, "1.000.000": 1e6, "5e4": 5e4, "5.0": 5 });
  assertReads("cycle", { "1,5": 1.5, "1.500": 1.5, "1,500.5": 1500.5, "1.500,5": 1500.5 });
  assertRefuses("dust", { "50.000": "could be 50000 or 50", "5,00,0": "whole", "1,5": "whole" });
  assertRefuses("cycle", { "1,500": "could be 1500 or 1.5" });
});

property("a number reads back as each country writes it", [
  fc.integer({ min: 0, max: 1e9 }),
  fc.constantFrom("en-US", "en-IN", "de-DE", "de-CH", "fr-FR", "pl-PL", "sv-SE"),
], (whole, tag) => {
  const number = whole + 0.25;
  assertEquals(decimal(0, 2e9).parse(number.toLocaleString(tag)), number);
  const text = whole.toLocaleString(tag);
  assertEquals(integer(0, 2e9).parse(text), /^\d+\.\d+$/.test(text) ? undefined : whole);
});

Deno.test("a colour may be bare hex or rgb(), and a palette may have spaces between", () => {
  for (
    const text of ["ff8800", "0xFF8800", "rgb(255,136,0)", "RGBA(255, 136, 0, 1)", "'#ff8800'"]
  ) {
    assertEquals(valueOf("background", text), 0xff8800, text);
  }
  assertReads("background", { "rgb(100% 50% 0%)": 0xff8000 });
  assertReads("palette", {
    "#ff0000 00ff00  blue": [0xff0000, 0x00ff00, 0x0000ff],
    "rgb(1, 2, 3) rgb(4 5 6), red": [0x010203, 0x040506, 0xff0000],
    "dark slate gray red": [0x2f4f4f, 0xff0000],
    "orange red, blue": [0xff4500, 0x0000ff],
    "orange red blue": [0xffa500, 0xff0000, 0x0000ff],
    "'red', 'blue'": [0xff0000, 0x0000ff],
  });
  for (const text of ["rgb(256,0,0)", "rgba(0,0,0,0.5)", "rgb(1,2)", "255 136 100", "red blu"]) {
    assertRefuses("palette", { [text]: "X colours" });
  }
});

Deno.test("quotes round a name are dropped, and quotes round words stay", () => {
  assertReads("preset", { "'silk'": "silk", "“silk”": "silk", "„silk“": "silk" });
  assertReads("clock-format", { "'%H:%M'": "%H:%M", " %H ": " %H " });
  assertReads("text", { "“Hello”": "“Hello”", "'Tis the boys'": "'Tis the boys'" });
  assertEquals(valueOf("geometry", "800 × 600").size, { width: 800, height: 600 });
});

Deno.test("a date may be written in any order that leaves no doubt", () => {
  const local = [
    "2030/12/31 18:00",
    "31.12.2030 18:00",
    "31.12.2030, 18 Uhr",
    "12/31/2030 6:00 PM",
    "31/12/2030 18h00",
    "31 Dec 2030 18:00",
    "December 31, 2030 at 6pm",
  ];
  const instants = [
    "2030-12-31T18:00:00.000Z",
    "2030-12-31 19:00 UTC+1",
    "2030-12-31T14:30-0330",
    "31-12-2030 18:00 GMT",
  ];
  const time = Date.UTC(2030, 11, 31, 18);
  for (const text of local) assertEquals(momentOf(text), { kind: "local", time }, text);
  for (const text of instants) assertEquals(momentOf(text), { kind: "instant", time }, text);
  assertEquals(momentOf("05/5/2030").time, Date.UTC(2030, 4, 5));
  assertEquals(momentOf("19h30"), momentOf("19:30"));
  assertEquals([momentOf("19h").kind, momentOf("1:30").kind], ["length", "daily"]);
  assertRefuses("countdown", {
    "01/02/2030 18:00": "so write 2030-02-01 or 2030-01-02",
    "1h30": "write 01:30 for the time, or 1h30m for the length",
    "31.12.30": "a date and time",
    "31.02.2030": "a date and time",
  });
});

Deno.test("a clock format of letters, and a tower of marks, are refused with the cause", () => {
  assertRefuses("clock-format", { "HH:mm": "write %H:%M", "dd.MM.yyyy": "starts with %" });
  const stacked = (marks) => `ก${"\u0e49".repeat(marks)}`;
  assertReads("text", { [stacked(30)]: stacked(30) });
  for (const name of ["text", "caption"]) {
    assertRefuses(name, { [stacked(200)]: "limit of 30 combining marks" });
    assertRefuses(name, { [`a${"\u0301\u200d".repeat(40)}`]: "limit of 30 combining marks" });
  }
  assertRefuses("clock-format", { [`%H${stacked(90)}`]: "takes" });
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
