// Work is kept in the browser.
import { assert, assertEquals } from "@std/assert";
import { until } from "../../support/harness.ts";
import { BLANK, FONT, hashHas, isInk, pageTest, STILL } from "../../support/page.ts";
import { block } from "../../support/sign.ts";

const hasLogo = (picture) => picture.count(0x0000ff) > 100;

/** Waits until the stored form of a slot has some text in it. */
function stored(page, slot, text) {
  const read = (slot) =>
    new Promise((resolve) => {
      indexedDB.open("attraction").onsuccess = ({ target: { result } }) => {
        const request = result.transaction("work").objectStore("work").get(slot);
        request.onsuccess = () => resolve(JSON.stringify(request.result ?? null));
      };
    });
  return until(`${text} in storage`, async () => (await page.evaluate(read, slot)).includes(text));
}

pageTest(
  "slides, logos and fonts outlast a reload, a closed tab and a shared link",
  async (test) => {
    const { page, open, reload, drop, see, hasTitles } = test;
    await open(`#${BLANK}&text=Mine`);
    const plain = await see("words", (picture) => picture.count(isInk) > 100);
    await drop({ "Brand.woff2": FONT });
    await see("the font", (picture) => picture.differences(plain) > 100);
    await drop({ "a.svg": block("blue") });
    const first = await see("the logo", hasLogo);
    await page.click("#slides");
    await page.click("#add-slide");
    await page.keyboard.type("Half typ");
    await stored(page, "own", "Half typ");
    const isWhole = async () => {
      await see(
        "the first slide",
        (picture) => picture.count(isInk) === first.count(isInk) && hasLogo(picture),
      );
      await page.click("#slides");
      await hasTitles("Mine", "Half typ");
    };
    await until("the address", () => page.url().endsWith("#"));
    await reload();
    await isWhole();

    await open(`#${BLANK}&text=Theirs`);
    await page.fill("#words", "Changed");
    await stored(page, "link", "Changed");
    await hashHas(page, "Changed");
    await reload();
    assertEquals(await page.inputValue("#words"), "Changed");
    await open("");
    await isWhole();

    await page.click("text=Open those");
    await hasTitles("Changed");
    await page.click("#adopt");
    await stored(page, "own", "Changed");
    await page.click("#undo");
    await hasTitles("Mine", "Half typ");
  },
  STILL,
);

pageTest("a sign that was made from a link outlasts changes to another link", async (test) => {
  const { page, open, hasTitles } = test;
  await open(`#${BLANK}`);
  await page.fill("#words", "Mine");
  await stored(page, "own", "Mine");
  await open(`#${BLANK}&text=First`);
  await page.click("#slides");
  await page.click("#add-slide");
  await page.keyboard.type("More");
  await stored(page, "link", "More");
  await open(`#${BLANK}&text=Second`);
  await page.fill("#words", "Changed");
  await stored(page, "link 2", "Changed");
  await open("");
  await page.click("#slides");
  await page.click("text=Open link 1");
  await hasTitles("First", "More");
}, STILL);

pageTest("Back goes from one sign to another with the same address", async (test) => {
  const { page, open, drop, hasTitles } = test;
  await open(`#${BLANK}`);
  await drop({ "a.conf": "mode: none\n[a]\ntext: Mine" });
  await stored(page, "own", "Mine");
  await open(`#${BLANK}`);
  await drop({ "a.conf": "mode: none\n[b]\ntext: Theirs" });
  await until("the address", () => page.url().endsWith("#"));
  await page.click("#open-own");
  await hasTitles("a");
  await page.goBack();
  await hasTitles("b");
}, STILL);

pageTest("a tab takes up what another tab has stored", async ({ page, open }) => {
  await open(`#${BLANK}`);
  await page.fill("#words", "One");
  await hashHas(page, "One");
  const [other] = await Promise.all([
    page.waitForEvent("popup"),
    page.evaluate(() => void open(location.href.split("#")[0])),
  ]);
  await other.fill("#words", "Two");
  await stored(other, "own", "Two");
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await until("the newer words", async () => await page.inputValue("#words") === "Two");
}, STILL);

pageTest("work of a later version is named, and is not overwritten", async (test) => {
  const { page, open, hear } = test;
  await open(`#${BLANK}`);
  await page.evaluate(() => {
    indexedDB.open("attraction").onsuccess = ({ target: { result } }) => {
      result.transaction("work", "readwrite").objectStore("work").put({ version: 2 }, "own");
    };
  });
  await stored(page, "own", '"version":2');
  await open(`#${BLANK}`);
  await hear(/stored by a newer Attraction/);
  await page.fill("#words", "Hi");
  await hear(/not kept/);
  await stored(page, "own", '"version":2');
}, STILL);

const FAILURES = {
  "refuses": `IDBFactory.prototype.open = () => { throw new DOMException("", "SecurityError"); }`,
  "is full":
    `IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); }`,
};
for (const [failure, script] of Object.entries(FAILURES)) {
  pageTest(`the page says so if the browser's storage ${failure}`, async (test) => {
    const { page, open, said, hear, reload } = test;
    await page.addInitScript(script);
    await open(`#${BLANK}`);
    assertEquals(await said(), "");
    await page.fill("#words", "Hi");
    await hear(new RegExp(`${failure}.*not kept`));
    await page.click("#slides");
    assert((await page.textContent(".notice")).includes(failure));
    await hashHas(page, "text=Hi");
    await reload();
    assertEquals(await page.inputValue("#words"), "Hi");
  }, STILL);
}
