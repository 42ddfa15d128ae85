import { assertEquals } from "@std/assert";
import { isScheduled, schedule } from "../../src/options/schedule.ts";

// 2030-12-06 is a Friday. A plus marks a time that the schedule includes.
const CASES = {
  "Sat,Sun": ["06T23:59", "+07T00:00", "+08T23:59", "09T00:00"],
  "Mon-Fri 7:00-11:00": ["06T06:59", "+06T07:00", "+06T10:59", "06T11:00", "07T08:00"],
  "Fri 22:00-06:00": ["06T05:00", "+06T22:00", "+07T05:59", "07T06:00", "07T23:00"],
  "2030-12-01 to 2030-12-24": ["+01T00:00", "+24T23:59", "25T00:00"],
  "2030-12-07": ["06T23:59", "+07T12:00", "08T00:00"],
  "1.12.2030 – 7.12.2030 weekends 9am to 5pm": ["+01T09:00", "06T12:00", "07T17:00", "08T12:00"],
  "Friday to Monday": ["05T12:00", "+06T12:00", "+09T12:00", "10T12:00"],
  "11-14, 18:00-24:00": ["+06T11:00", "06T15:00", "+06T23:59", "07T00:00"],
  "Mon-Fri 7:00-11:00, Sat 9h-12h30": ["+06T07:30", "06T11:30", "07T07:30", "+07T12:15"],
  "7:00-11:00 Mon-Fri; 9:00-12:00 Sat": ["+06T07:30", "06T11:30", "07T07:30", "+07T11:30"],
};

for (const [text, times] of Object.entries(CASES)) {
  Deno.test(`when: ${text}`, () => {
    assertEquals(schedule.parse(text), text);
    const marked = times.map((time) => time.replace("+", ""))
      .map((time) => (isScheduled(text, Date.parse(`2030-12-${time}Z`)) ? "+" : "") + time);
    assertEquals(marked, times);
  });
}

Deno.test("a schedule that is wrong, or could mean two things, is refused", () => {
  const wrong = [
    "",
    "soon",
    "Mon-Fry",
    "Monk",
    "7:00",
    "25:00-26:00",
    "9:00-9:00",
    "2030-02-30",
    "2030-12-24 to 2030-12-01",
  ];
  for (
    const text of [...wrong, "9-5", "7-11pm", "01/02/2030", "2030-12-01 18:00 to 2030-12-02 06:00"]
  ) {
    assertEquals(schedule.parse(text), undefined, text);
  }
});
