// Making and changing slides.
import { assert, assertEquals } from "@std/assert";
import { until } from "../../support/harness.ts";
import { BLANK, isInk, pageTest, STILL } from "../../support/page.ts";
import { Picture } from "../../support/picture.ts";
import { block } from "../../support/sign.ts";

const SHARED = "mode: none\ngeometry: 240x136\n";
const SHOW =
  `${SHARED}[one]\nbackground: red\n[two]\nbackground: lime\n[three]\nbackground: blue\n`;
const isAll = (color) => (picture) => picture.at(0, 0) === color;

pageTest(
  "slides are added, copied, moved and removed by touch, and each step is undone",
  async (test) => {
    const { page, open, hasTitles } = test;
    await open(`#${BLANK}&text=A`);
    await page.tap("#slides");
    await page.tap("#add-slide");
    await page.fill("#option-text", "B");
    await page.tap("#copy-slide");
    await page.fill("#words", "C");
    await hasTitles("A", "B", "C");
    await page.tap("#move-earlier");
    await hasTitles("A", "C", "B");
    await page.tap(".slide >> nth=0");
    await page.tap("#remove-slide");
    await hasTitles("C", "B");
    for (const titles of ["A,C,B", "A,B,C", "A,B,B", "A,B", "A,New slide", "A"]) {
      await page.tap("#undo");
      await hasTitles(titles);
    }
    await page.tap("#redo");
    await hasTitles("A", "New slide");
  },
  { ...STILL, viewport: { width: 390, height: 844 }, hasTouch: true },
);

pageTest("each slide has its picture, and is chosen and moved by keys or a drag", async (test) => {
  const { page, open, drop, see, hasTitles } = test;
  await open(`#${BLANK}`);
  await drop({ "show.conf": SHOW });
  await until("three pictures", async () => await page.locator(".slide img").count() === 3);
  for (const channel of [0, 1, 2]) {
    const { mean } = Picture.fromPng(await page.locator(".slide img").nth(channel).screenshot());
    assertEquals(mean.map((value) => value > 200), mean.map((_, at) => at === channel));
  }
  await page.focus(".slide >> nth=0");
  await page.keyboard.press("Shift+ArrowRight");
  await page.keyboard.press("Shift+ArrowRight");
  await hasTitles("two", "three", "one");
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Enter");
  await see("the chosen slide", isAll(0x0000ff));
  await page.dragAndDrop(".slide >> nth=2", ".slide >> nth=0");
  await hasTitles("one", "two", "three");
}, STILL);

pageTest(
  "Dust and New scene keep the whole show, and a value goes to one slide or to all",
  async (test) => {
    const { page, open, drop, see, hasTitles } = test;
    await open(`#${BLANK}`);
    await drop({ "show.conf": SHOW });
    await page.click("#tab-tune");
    const dustOf = async (target) => {
      await page.selectOption("#target", target);
      return page.inputValue("#option-dust");
    };
    const setDust = async (target, dust) => {
      await page.selectOption("#target", target);
      await page.fill("#option-dust", dust);
      await page.keyboard.press("Enter");
    };
    await setDust("two", "7");
    await setDust("", "5");
    await setDust("one", "9");
    assertEquals([await dustOf("one"), await dustOf("two"), await dustOf("")], ["9", "5", "5"]);
    await page.click("#new");
    await page.click("#tab-slides");
    await hasTitles("one", "two", "three");
    await page.keyboard.press("ArrowRight");
    await see("the next slide", (picture) => picture.mean[2] > 100);
  },
  STILL,
);

pageTest("every part of a slide can be set, and a bad value is explained", async (test) => {
  const { page, open, drop, see, save } = test;
  await open(`#${BLANK}&text=A`);
  await page.click("#slides");
  await page.click("#add-slide");
  await page.$$eval("details", (all) => all.forEach((details) => details.open = true));
  await page.fill("#option-when", "whenever");
  await page.keyboard.press("Enter");
  assert((await page.textContent("[role=alert]")).startsWith("Show only on takes days"));
  const typed = {
    "text": "Two\nlines",
    "line": "Tea  2.00\nCake  3.00",
    "qr": "https://example.com",
    "countdown": "5m",
    "then": "Go",
    "fill": "0.9",
    "font-family": "serif",
    "duration": "7",
    "when": "2001-01-01",
    "slide-name": "Menu",
  };
  for (const [name, text] of Object.entries(typed)) await page.fill(`#option-${name}`, text);
  await page.click("[aria-label='top left']");
  await drop({ "a.svg": block("blue") });
  await see("the slide, though it is not due", (picture) => picture.count(0x0000ff) > 10);
  await page.click("#backdrops .preset-original");

  const { unzipSync, strFromU8 } = await import("fflate");
  const config = strFromU8(unzipSync(await save("#save-zip"))["sign.conf"]).replaceAll('"', "");
  assertEquals(config.split("[menu]\n")[1].trim().split("\n").sort(), [
    "backdrop: original",
    "countdown: 5m",
    "duration: 7",
    "fill: 0.9",
    "fontFamily: serif",
    "line: Cake  3.00",
    "line: Tea  2.00",
    "logo: logos-1/1.svg",
    "position: top-left",
    "qr: https://example.com",
    "text: Two\\\\nlines",
    "then: Go",
    "when: 2001-01-01",
  ]);
}, STILL);

pageTest(
  "other files beside a show are passed over, and two shows bring a question",
  async (test) => {
    const { page, open, drop, see, hear, hasTitles } = test;
    await open(`#${BLANK}`);
    await drop({
      "desktop.ini": "[.ShellClassInfo]\nIconResource=C:\\a.dll,4\n",
      "rota.txt": "[Monday]\nAnna opens\n",
      "holiday.svg": block("blue"),
      "show.conf": `${SHARED}[sponsors]\nlogo: sponsors/\ntext: Thanks\n`,
    });
    await hasTitles("sponsors");
    await hear(/^the folder sponsors\/ is not among the files/);
    const shown = await see("the words", (picture) => picture.count(isInk) > 100);
    assertEquals(shown.count(0x0000ff), 0);

    await drop({ "a.conf": `${SHARED}[first]\ntext: A`, "b.conf": `${SHARED}[second]\ntext: B` });
    await hear(/^Which of these/);
    await page.click("output >> text=b.conf");
    await hasTitles("second");
  },
  STILL,
);
