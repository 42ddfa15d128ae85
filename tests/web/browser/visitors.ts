// The page as a visitor, a link and a sign meet it.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Scratch, screenshot, until } from "../../support/harness.ts";
import { CASES, is } from "../../support/logo.ts";
import { BLANK, hashHas, pageTest, STILL } from "../../support/page.ts";

/** Pinned in tools.lock, as the browser's driver is. */
const AXE = "npm:axe-core@4.14.1";
const playing = (page) => page.textContent(".playing");

const SCREENS = [[1440, 900, 0], [390, 844, 0], [320, 568, 0], [844, 390, 47]];

pageTest("on each screen the controls fit, and the panel covers nothing", async (test) => {
  const { page, open, drop } = test;
  const device = await page.context().newCDPSession(page);
  const box = (selector) => page.locator(selector).boundingBox();
  const isOnTop = (selector) =>
    page.$eval(selector, (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    });
  await open(`#${BLANK}&text=Hi`);
  for (const [width, height, inset] of SCREENS) {
    const where = `${width}x${height}`;
    await page.setViewportSize({ width, height });
    await device.send("Emulation.setSafeAreaInsetsOverride", {
      insets: { left: inset, right: inset },
    });
    assert((await box("#bar")).height <= height / 5, where);
    const least = {
      presets: 160,
      words: 120,
      choose: 36,
      pause: 36,
      share: 36,
      slides: 36,
      tune: 36,
    };
    for (const [id, leastWidth] of Object.entries(least)) {
      const { x, width: own } = await box(`#${id}`);
      assert(
        own >= leastWidth && x >= inset && x + own <= width - inset,
        `${id} at ${where}: ${own}`,
      );
    }
    await page.click("#tune");
    const [picture, panel] = [await box("main"), await box("#panel")];
    assert(picture.x + picture.width <= panel.x || picture.y + picture.height <= panel.y, where);
    assert(picture.width * picture.height > width * height / 5, where);
    await drop({ "notes.txt": "Some notes" });
    await test.hear(/notes.txt/);
    if (await page.isVisible("#colors")) await page.click("#colors");
    for (const each of ["output", "#palettes :first-child", "#palettes :last-child"]) {
      assert(await isOnTop(each), `${each} at ${where}`);
    }
    await page.click("#close");
  }
}, STILL);

pageTest("axe-core finds nothing in the bar or in either panel", async ({ page, open }) => {
  await open(`#${BLANK}&text=Hi`);
  await page.evaluate((await import(AXE)).default.source);
  await page.click("#slides");
  for (const button of ["#add-slide", "#tab-tune"]) {
    await page.click(button);
    await page.$$eval("details", (all) => all.forEach((details) => details.open = true));
    const { violations, passes } = await page.evaluate("axe.run()");
    assertEquals(violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`), []);
    assert(passes.length > 15);
  }
}, { ...STILL, viewport: { width: 390, height: 844 } });

pageTest("someone who only looks sees the bar, with nothing for making a sign", async (test) => {
  await test.open(`#${BLANK}`);
  const ids = await test.page.$$eval(":is(#playback, #actions) button, #panel", (all) =>
    all.map(({ id }) => id));
  assertEquals(ids, ["pause", "fullscreen", "choose", "share", "tune"]);
}, STILL);

pageTest(
  "share gives the scene on show, and the address keeps cycling",
  async ({ page, open, see }) => {
    await open("#utm_source=friend&geometry=160x90");
    await page.keyboard.press("ArrowRight");
    await page.click("[aria-label=ember]");
    await see("embers", ({ mean }) => mean[0] > 2 && mean[0] > 3 * mean[2]);
    await page.click("#share");
    const link = await until("the link", () => page.evaluate(() => navigator.clipboard.readText()));
    assertMatch(link, /#geometry=160x90&palette=ember&preset=silk&seed=\d+$/);
    await hashHas(page, "ember");
    assertEquals([new URL(page.url()).hash, await playing(page)], [
      "#geometry=160x90&palette=ember",
      "silk",
    ]);
  },
  { permissions: ["clipboard-read", "clipboard-write"], viewport: { width: 900, height: 600 } },
);

pageTest(
  "a saved sign opens as a kiosk with its logo, and what is in it stays data",
  async ({ page, open, see, drop }) => {
    const attack = "</script><!--<script>document.title='run'</script>";
    await open(`#steps=0&geometry=800x600&text=${encodeURIComponent(attack)}`);
    const svg = Deno.readTextFileSync(`${CASES}/logo.svg`).replace(
      "</svg>",
      "<script>top.document.title='run'</script></svg>",
    );
    await drop({ [attack]: svg });
    await page.click(".preset-logo");
    const before = await see("the logo", (picture) => picture.count(is("r")) > 5000);
    await page.click("#tune");
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save-sign")]);
    using scratch = new Scratch();
    await download.saveAs(`${scratch.path}/sign.html`);
    await page.goto(`file://${scratch.path}/sign.html`);
    await see("the same", (picture) => picture.differences(before) === 0);
    assertEquals([
      await page.isVisible("#bar"),
      await page.title(),
      await page.locator("script").count(),
    ], [false, "Attraction", 3]);
  },
);

/** Takes away what Chromium 100 or Safari 16.4 lacks, and imposes the older one's limit on WebAssembly. */
function age() {
  const lacking = [
    [[Map, Object], "groupBy"],
    [[Promise], "withResolvers try"],
    [[Array], "fromAsync"],
    [[Uint8Array], "fromBase64 fromHex"],
    [[Uint8Array.prototype], "toBase64 toHex"],
    [[String.prototype], "isWellFormed toWellFormed"],
    [[RegExp], "escape"],
    [[AbortSignal], "timeout any"],
    [
      [Array.prototype, Object.getPrototypeOf(Int8Array.prototype)],
      "toSorted toReversed toSpliced with",
    ],
    [[Map.prototype], "getOrInsert getOrInsertComputed"],
    [[Iterator.prototype], "map filter find some every flatMap forEach reduce take drop toArray"],
    [[Set.prototype], "union intersection difference"],
    [[globalThis], "Iterator OffscreenCanvas Float16Array"],
    [[URL], "canParse parse"],
    [[Blob.prototype, Response.prototype], "bytes"],
  ];
  for (const [owners, names] of lacking) {
    for (const owner of owners) {
      for (const name of names.split(" ")) delete owner[name];
    }
  }
  const { Module, Instance, compile } = WebAssembly, large = new WeakSet();
  const refuse = () => {
    throw new RangeError("larger than 4KB");
  };
  WebAssembly.Module = new Proxy(Module, {
    construct: (_, [bytes]) => bytes.byteLength > 4096 ? refuse() : new Module(bytes),
  });
  WebAssembly.Instance = new Proxy(Instance, {
    construct: (_, [module, imports]) =>
      large.has(module) ? refuse() : new Instance(module, imports),
  });
  WebAssembly.compile = (bytes) => compile(bytes).then((module) => (large.add(module), module));
}

pageTest("an older browser shows the same pictures", async ({ page, open, see, picture, said }) => {
  const scenes = ["mode=tails", "preset=logo", "preset=galaxy&points=10001"]
    .map((scene) => `${scene}&seed=1&steps=60&geometry=320x180`);
  const expected = await Promise.all(
    scenes.map((scene) => screenshot(scene.split("&").map((flag) => `--${flag}`))),
  );
  await page.addInitScript(age);
  await open("#text=Hi&dust=3000&steps=60&geometry=320x180");
  await see("words", (shown) => shown.count() > 300);
  for (const [i, scene] of scenes.entries()) {
    await page.evaluate((hash) => location.hash = hash, scene);
    await see(scene, (shown) => shown.differences(expected[i], 2) < 20);
  }
  for (
    const name of [
      "logo.svg",
      "sign.glb",
      "sign-draco.glb",
      "../cases/meshopt.glb",
      "../cases/embedded-webp.svg",
      "jpeg-named.png",
    ]
  ) {
    await page.evaluate(() =>
      location.hash = `palette=blue&steps=0&geometry=320x180&title=${Math.random()}`
    );
    await see("no logo", (shown) => shown.count(is("r")) === 0);
    await page.setInputFiles("#chooser", `${CASES}/${name}`);
    await until(name, async () => (await picture()).count(is("r")) > 200);
    assertEquals(await said(), "");
  }
});

pageTest("a browser that cannot run it says so", async ({ page, folder, faults, said }) => {
  await page.addInitScript("delete globalThis.WebAssembly");
  await page.goto(`file://${folder}/attraction.html`);
  assertMatch(await until("a word", said), /^This browser cannot run Attraction/);
  assertMatch(await until("the cause", () => faults.pop()), /WebAssembly/);
});
