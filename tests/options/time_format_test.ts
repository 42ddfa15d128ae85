import { assertEquals, assertThrows } from "@std/assert";
import { parseCommandLine } from "../../src/options/argv.ts";
import { HOUR } from "../../src/options/numbers.ts";
import { formatTime, intlLocale } from "../../src/options/time_format.ts";
import { output, ROOT, Scratch, testWith } from "../support/harness.ts";

const FORMAT = "%-d %B|%OB|%a %A %b %h|%p|%P|%r|%x|%X|%c|%Od %Oe %Om %Oy %OH:%OM|%EY %Ey %EC %Ex";
/** A morning and an evening, in months that Polish, Greek and Catalan inflect in different ways. */
const INSTANTS = [Date.UTC(2030, 2, 5, 9, 7, 3), Date.UTC(2031, 9, 26, 21, 45, 0)];
/** The encoding is the smallest that holds the language, as such a locale is far quicker to build. */
const LOCALES = {
  en_US: "ISO-8859-1",
  de_DE: "ISO-8859-1",
  fi_FI: "ISO-8859-1",
  es_MX: "ISO-8859-1",
  pl_PL: "ISO-8859-2",
  cs_CZ: "ISO-8859-2",
  ru_RU: "KOI8-R",
  el_GR: "ISO-8859-7",
  ar_EG: "ISO-8859-6",
  th_TH: "TIS-620",
  tr_TR: "ISO-8859-9",
  fa_IR: "UTF-8",
};

testWith("date", "every code gives what date gives", async () => {
  const format =
    "%H %I %M %S %s %d %m %y %Y %C %j %u %w %V %p %P %z %% %D %F %R %T %r %a %A %b %B %h %e %k %l %-d %_m %^a %-l %0e";
  for (let seconds = 1e5; seconds < 4e9; seconds += 94_653_217) {
    const theirs = await output(["date", "-d", `@${seconds}`, `+${format}`], {
      env: { LC_ALL: "C", TZ: "XXX+3:30" },
    });
    const own = formatTime(
      format,
      { time: 1000 * seconds - 3.5 * HOUR, offset: -3.5 * HOUR },
      intlLocale("en"),
    );
    assertEquals(own.replaceAll("\u2007", " "), theirs.trimEnd());
  }
  for (const bad of ["%Q", "50%", " "]) {
    assertThrows(() => parseCommandLine(["--clock-format", bad]), Error, "codes of date");
  }
});

testWith(
  "date iconv localedef /usr/share/i18n/locales/fa_IR",
  "in a dozen installed locales, the codes give what date gives",
  async () => {
    using scratch = new Scratch();
    const script = scratch.write(
      "print.js",
      `import { formatTime } from "${ROOT}src/options/time_format.ts";
      import { CALENDAR } from "${ROOT}src/platform/system/calendar.ts";
      for (const instant of [${INSTANTS}]) {
        console.log(formatTime("${FORMAT}", CALENDAR.localTimeAt(instant), CALENDAR.locale));
      }
      console.log(CALENDAR.locale.hasTwelveHours);`,
    );
    const dates = scratch.write("dates", INSTANTS.map((time) => `@${time / 1000}\n`).join(""));
    for (const [name, encoding] of Object.entries(LOCALES)) {
      // Only the names and formats of times are built, as a whole locale takes seconds.
      const source = scratch.write("source", `LC_TIME\ncopy "${name}"\nEND LC_TIME\n`);
      const build = `localedef -c --quiet -i ${source} -f ${encoding} ${scratch.path}/${name}`;
      await output(["sh", "-c", `${build}; test -e ${scratch.path}/${name}/LC_TIME`]);
      const env = {
        LOCPATH: scratch.path,
        LC_ALL: "",
        LC_TIME: name,
        LANG: "C",
        TZ: "XXX-2",
        NO_COLOR: "1",
      };
      const date = `date -f ${dates} '+${FORMAT}' | iconv -f ${encoding} -t UTF-8`;
      const own = await output([Deno.execPath(), "run", "-A", "--no-config", script], { env });
      const hasTwelveHours = ["en_US", "el_GR", "ar_EG"].includes(name);
      const expected = `${await output(["sh", "-c", date], { env })}${hasTwelveHours}\n`;
      assertEquals(own.replaceAll("\u2007", " "), expected, name);
    }
  },
);

Deno.test("with no locale installed, as on the page, months are inflected and the date is true", () => {
  const write = (tag, format) => formatTime(format, { time: INSTANTS[0] }, intlLocale(tag));
  const cases = [
    ["pl-PL", "%-d %B, %OB", "5 marca, marzec"],
    ["ru-RU", "%-d %B", "5 марта"],
    ["fa-IR", "%-d %B %Y, %Od", "5 مارس 2030, ۰۵"],
    ["ja-JP", "%B %p %EY", "3月 午前 令和12年"],
    ["th-TH", "%Y %Ey", "2030 2573"],
    ["el-GR", "%r", "09:07:03 π.μ."],
    ["en-US", "%EY %Od %^b %#p %P", "2030 05 MAR am am"],
  ];
  for (const [tag, format, expected] of cases) assertEquals(write(tag, format), expected);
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
