// The controls, the scene and the address have to agree, whatever a visitor does.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { sleep, until } from "../../support/harness.ts";
import { BLANK, hashHas, isInk, pageTest, STILL } from "../../support/page.ts";
import { block } from "../../support/sign.ts";

const PHONE = {
  ...STILL,
  viewport: { width: 360, height: 640 },
  hasTouch: true,
  permissions: ["clipboard-read", "clipboard-write"],
};
const hasWords = (picture) => picture.count(isInk) > 100;

pageTest("a field is never written to while it is typed in", async ({ page, open, see }) => {
  await open(`#${BLANK}`);
  await page.focus("#words");
  await page.keyboard.type("Happy ");
  await see("the first word", hasWords);
  await page.keyboard.type("birthday");
  await hashHas(page, "text=Happy%20birthday");

  await page.keyboard.press("Home");
  await page.keyboard.insertText("e\u0301 ");
  await hashHas(page, "text=%C3%A9%20Happy");
  await page.keyboard.type("x ");
  assertEquals(await page.inputValue("#words"), "e\u0301 x Happy birthday");

  await page.fill("#words", "");
  const ime = await page.context().newCDPSession(page);
  await ime.send("Input.imeSetComposition", { text: "にほ", selectionStart: 2, selectionEnd: 2 });
  await sleep(600);
  await ime.send("Input.insertText", { text: "日本" });
  assertEquals(await page.inputValue("#words"), "日本");
  await hashHas(page, `text=${encodeURIComponent("日本")}`);
}, STILL);

pageTest("words that were typed a moment ago are shared, and go with a preset", async (test) => {
  const { page, open, hear } = test;
  await open(`#${BLANK}`);
  await page.fill("#words", "Hi!");
  await page.tap("#share");
  await hear(/^The link has been copied$/);
  assertMatch(await page.evaluate(() => navigator.clipboard.readText()), /text=Hi!&seed=\d+$/);
  await page.fill("#words", "שלום!");
  assertEquals(await page.$eval("#words", (field) => getComputedStyle(field).direction), "rtl");
  await page.tap(".preset-silk");
  await hashHas(page, `text=${encodeURIComponent("שלום!")}&preset=silk`);
}, PHONE);

pageTest(
  "a link keeps its last sign, and stray keys do nothing",
  async ({ page, open, said, see }) => {
    await open(`#${BLANK}&k&si=900&text=Up%20by%2050%`);
    assertEquals([await page.inputValue("#words"), await said()], ["Up by 50%", ""]);
    await page.click("#tune");
    assertEquals(await page.inputValue("#option-size"), "0");
    await open(`#${BLANK}&kiosk&clock%`);
    await see("the clock", (picture) => picture.count() > 100);
  },
  STILL,
);

pageTest("a click on a preset keeps a link's countdown and clock", async ({ page, open }) => {
  await open(`#${BLANK}&countdown=5m&caption=Room%204&clock`);
  await page.click(".preset-silk");
  await hashHas(page, "preset=silk");
  for (const part of ["countdown=5m", "caption=Room%204", "clock"]) {
    assert(page.url().includes(part));
  }
}, STILL);

pageTest("a tap on the faded bar only brings it back", async ({ page, open }) => {
  await open(`#${BLANK}`);
  const { x, y } = await page.locator(".preset-veils").boundingBox();
  await page.waitForSelector(".tucked", { state: "attached" });
  await page.touchscreen.tap(x + 9, y + 9);
  await page.waitForSelector(".tucked, .waking", { state: "detached" });
  assertEquals(await page.locator(".playing").count(), 0);
}, PHONE);

pageTest("the field follows the address while the cursor is in it", async ({ page, open }) => {
  await open(`#${BLANK}&text=One`);
  await page.fill("#words", "Typing");
  await page.evaluate((blank) => location.hash = `${blank}&text=Two`, BLANK);
  await until("the field", async () => await page.inputValue("#words") === "Two");
  await sleep(500);
  assertMatch(page.url(), /text=Two$/);
}, STILL);

pageTest(
  "Enter leaves the words, and Esc closes the colours, the help and the panel",
  async (test) => {
    const { page, open, see } = test;
    await open("#mode=none&geometry=320x240");
    await page.focus("#words");
    await page.keyboard.press("Enter");
    await page.keyboard.press("h");
    await see("the help", (picture) => picture.count() > 500);
    await page.tap("#tune");
    await page.tap("#colors");
    const shown = async () => [await page.isVisible("#palettes"), await page.isVisible("#panel")];
    assertEquals(await shown(), [true, true]);
    await page.keyboard.press("Escape");
    assertEquals(await shown(), [false, true]);
    await page.keyboard.press("Escape");
    await see("no help", (picture) => picture.count() === 0);
    await page.keyboard.press("Escape");
    assertEquals(await shown(), [false, false]);
  },
  PHONE,
);

pageTest(
  "a refusal is explained by its control, and Reset clears it and is undone",
  async (test) => {
    const { page, open } = test;
    await open(`#${BLANK}&size=1500`);
    await page.tap("#tune");
    assertEquals(await page.getAttribute("[data-option=size] [type=range]", "max"), "1500");
    const set = async (name, value) => {
      await page.fill(`#option-${name}`, value);
      await page.keyboard.press("Enter");
    };
    await set("points", "999999");
    assertMatch(
      await page.textContent("[data-option=points] [role=alert]"),
      /^Points takes a whole/,
    );
    await set("points", "9000");
    await set("dust", "200000");
    assertMatch(
      await page.textContent("[data-option=dust] [role=alert]"),
      /^Dust times Points may/,
    );
    await set("points", "2");
    await set("dust", "many");
    await page.tap("#reset");
    assertEquals(await page.locator("[role=alert]").count(), 0);
    await page.tap("#undo");
    await hashHas(page, "size=1500&geometry=240x136&points=2");
  },
  PHONE,
);

pageTest(
  "a double click on Remove your files resets nothing",
  async ({ page, open, drop, see }) => {
    await open(`#${BLANK}&text=Hi`);
    await drop({ "a.svg": block("blue") });
    await see("the logo", (picture) => picture.count(0x0000ff) > 100);
    await page.click("#tune");
    await page.dblclick("#forget");
    await see("only words", (picture) => picture.count(0x0000ff) === 0 && hasWords(picture));
    assertEquals(await page.inputValue("#words"), "Hi");
  },
  STILL,
);

pageTest("a file that is no logo is told what a logo can be", async ({ open, drop, hear }) => {
  await open(`#${BLANK}`);
  const files = { "a.txt": "Hello there", "b.md": "# Notes\nMilk", "c.json": '{ "name": "c" }' };
  for (const [name, text] of Object.entries(files)) {
    await drop({ [name]: text });
    await hear(new RegExp(`^${name} .*: a logo is SVG, PNG`));
  }
}, STILL);

pageTest(
  "after a click on a preset, Space pauses, and the arrows go on",
  async ({ page, open }) => {
    await open("#geometry=120x68");
    await page.click(".preset-original");
    await page.keyboard.press(" ");
    await page.waitForSelector("#pause[aria-label=Play]");
    await page.keyboard.press("ArrowRight");
    await hashHas(page, "preset=logo");
    await page.keyboard.press("Control+z");
    await hashHas(page, "preset=original");
  },
);
