// The controls, the scene and the address have to agree, whatever a visitor does.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Buffer } from "node:buffer";
import { readAddress } from "../../src/web/flags.ts";
import { sleep, until } from "../support/harness.ts";
import { CASES, is } from "../support/logo.ts";
import { hashHas, pageTest, serve } from "../support/page.ts";

const PHONE = {
  viewport: { width: 360, height: 640 },
  hasTouch: true,
  permissions: ["clipboard-read", "clipboard-write"],
};
const SMALL = "geometry=240x136",
  hasWords = (picture) => picture.count(0x00ff00) > 100,
  hasLogo = (picture) => picture.count(is("r")) > 300;
const file = (name, content) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(content),
});
const LOGO = file("logo.png", Deno.readFileSync(`${CASES}/logo.png`));

Deno.test("a link that was cut, punctuated or added to still means what it did", () => {
  const links = {
    "#text=100%": { text: "100%" },
    "#text=50%%20off": { text: "50% off" },
    "#text=Gr%C3%BC%C3": { text: "Grü" },
    "#text=Gr%C3%BC%C": { text: "Grü" },
    "#text=Hi!": { text: "Hi!" },
    "#galaxy&si=abc": { preset: "galaxy" },
    "#galaxy.": { preset: "galaxy" },
    "#silk&seed=5).": { preset: "silk", seed: 5 },
  };
  for (const [hash, flags] of Object.entries(links)) {
    assertEquals(readAddress(hash, assertEquals), flags, hash);
  }
});

pageTest(
  "words that were typed a moment ago are shared, and go with a preset",
  async ({ page, open, said }) => {
    await open(`#${SMALL}`);
    await page.fill("#words", "Hi");
    await page.tap("#share");
    assertMatch(
      await until("the link", () => page.evaluate(() => navigator.clipboard.readText())),
      /text=Hi/,
    );
    assertEquals(await said(), "The link has been copied");
    await page.fill("#words", "Ho");
    await page.tap(".preset-silk");
    await hashHas(page, "text=Ho");
    await hashHas(page, "preset=silk");
  },
  PHONE,
);

pageTest("words in a field run the way that their script does", async ({ page, open }) => {
  await open(`#${SMALL}&kiosk&steps=0&text=שלום!&caption=שלום!`);
  for (const field of ["#words", "#option-caption"]) {
    await until(field, () => page.$eval(field, ({ value }) => value));
    assertEquals(await page.$eval(field, (each) => getComputedStyle(each).direction), "rtl");
  }
});

pageTest(
  "a tap on the faded bar only brings it back, and the palettes are all within reach",
  async ({ page, open }) => {
    await open(`#silk&${SMALL}`);
    const { x, y } = await page.locator(".preset-veils").boundingBox();
    await page.waitForSelector(".tucked", { state: "attached" });
    await page.touchscreen.tap(x + 9, y + 9);
    await page.waitForSelector(".tucked, .waking", { state: "detached" });
    assertEquals(await page.textContent(".playing"), "silk");
    for (const viewport of [PHONE.viewport, { width: 568, height: 320 }]) {
      await page.setViewportSize(viewport);
      assert((await page.locator("#presets").boundingBox()).width > 170);
      await page.tap("#colors");
      for (const swatch of await page.locator("#palettes button").all()) {
        const { x, y, width } = await swatch.boundingBox();
        assert(width >= 44 && x >= 0 && y >= 0 && x + width <= viewport.width);
      }
      await page.tap("[aria-label=ember]");
      await hashHas(page, "ember");
    }
  },
  PHONE,
);

pageTest(
  "a logo and words are both shown, and a reload says that the logo is gone",
  async ({ page, open, see, said }) => {
    await open(`#${SMALL}&fg=lime`);
    await page.setInputFiles("#chooser", [file("notes.txt", "Some notes"), LOGO]);
    await see("the logo", hasLogo);
    assertEquals([
      await page.isDisabled("[aria-label=ember]"),
      await page.locator("#palettes [aria-pressed=true]").count(),
    ], [true, 0]);
    const [size, most] = await page.$eval(
      "[data-option=size] [type=range]",
      ({ value, max }) => [+value, +max],
    );
    assert(size > 300 && most > size);
    await page.fill("#words", "HH");
    await hashHas(page, "text=HH");
    await page.evaluate(() =>
      location.hash += "&preset=gather&palette=blue&dust=4000&fg=lime&fill=1"
    );
    await see("the words", hasWords);
    await see("the logo again", hasLogo);
    await page.click("[aria-label=ember]");
    await hashHas(page, "ember");
    await page.reload();
    assertMatch(await until("a word", said), /not kept/);
    await page.setInputFiles("#chooser", file("a.txt", "Hello there"));
    await until(
      "the formats",
      async () => /^a.txt looks like plain text: a logo is SVG, PNG/.test(await said()),
    );
  },
);

pageTest("the field follows the address while the cursor is in it", async ({ page, open }) => {
  await open(`#${SMALL}&text=One`);
  await page.fill("#words", "Typing");
  await page.evaluate((size) => location.hash = `${size}&text=Two`, SMALL);
  await until("the field", async () => await page.inputValue("#words") === "Two");
  await sleep(1000);
  assertMatch(page.url(), /text=Two$/);
});

pageTest(
  "a refused value is explained by its control and taken back, and tuning and cycling go together",
  async ({ page, open }) => {
    await open(`#${SMALL}`);
    await page.tap("#tune");
    await page.$$eval("details", (all) => all.forEach((details) => details.open = true));
    const set = (name, value) =>
      page.fill(`#option-${name}`, value).then(() => page.keyboard.press("Enter"));
    await set("points", "999999");
    assertMatch(
      await page.textContent("[data-option=points] [role=alert]"),
      /^Points takes a whole number/,
    );
    assertEquals(await page.inputValue("#option-points"), "4");
    await set("points", "9000");
    assertMatch(await page.textContent("[role=alert]"), /^Dust times Points may/);
    await set("bloom", "1.5");
    await hashHas(page, "bloom=1.5");
    assertEquals(await page.inputValue("#option-cycle"), "40");
    await set("cycle", "9");
    await set("strength", "0.2");
    await hashHas(page, "bloom=1.5&cycle=9&strength=0.2");
    await page.tap("#reset");
    await until("a bare address", () => page.url().endsWith("#"));
  },
  PHONE,
);

pageTest("after a click on a preset, Space pauses and the bar fades", async ({ page, open }) => {
  await open(`#${SMALL}`);
  await page.click(".preset-silk");
  await page.keyboard.press(" ");
  await page.waitForSelector("#pause[aria-pressed=true]");
  await page.waitForSelector(".tucked", { state: "attached" });
});

pageTest(
  "a logo that cannot be had leaves an embedded scene its last one",
  async ({ page, folder, see }) => {
    await using server = serve(folder, {
      "/": "<canvas></canvas>",
      "/f.png": LOGO.buffer,
      "/bad": "Hello there",
    });
    await page.goto(server.url);
    await page.evaluate(
      `import("/attraction.js").then(({ attract }) => globalThis.scene = attract(document.querySelector("canvas"), { logo: "f.png", steps: 0 }))`,
    );
    await see("the logo", hasLogo);
    await page.evaluate(`scene.set({ logo: "bad", background: "navy" })`);
    await see("the same logo", (picture) => picture.at(0, 0) === 0x80 && hasLogo(picture));
    await page.close();
  },
);
