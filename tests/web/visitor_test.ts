// The page as a visitor, a link and a sign meet it.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { readAddress } from "../../src/web/flags.ts";
import { Scratch, screenshot, until } from "../support/harness.ts";
import { CASES, is } from "../support/logo.ts";
import { hashHas, pageTest } from "../support/page.ts";

/** Pinned in tools.lock, as the browser's driver is. */
const AXE = "npm:axe-core@4.14.1";
const playing = (page) => page.textContent(".playing");

Deno.test("a link survives other people's keys, and a preset needs no key", () => {
  for (
    const hash of [
      "#galaxy",
      "#Galaxy&utm_source=x&fbclid=1&&s=20",
      "#preset=galaxy?utm_source=mail",
      "#ref&amp;galaxy",
    ]
  ) {
    assertEquals(readAddress(hash, (text) => assert(false, text)), { preset: "galaxy" }, hash);
  }
});

for (const [width, height] of [[1280, 720], [360, 640], [740, 360]]) {
  pageTest(
    `at ${width}x${height} the bar is slim and whole, and axe-core finds nothing`,
    async ({ page, open }) => {
      await open("#silk&steps=50");
      assert((await page.locator("#bar").boundingBox()).height <= height / 5);
      for (const id of ["words", "choose", "pause", "fullscreen", "share", "tune"]) {
        const box = await page.locator(`#${id}`).boundingBox();
        assert(box.width >= 32 && box.x + box.width <= width, id);
      }
      await page.tap("#tune");
      await page.$$eval("details", (all) => all.forEach((details) => details.open = true));
      await page.evaluate((await import(AXE)).default.source);
      const { violations, passes } = await page.evaluate("axe.run()");
      assertEquals([
        violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`),
        passes.length > 15,
      ], [[], true]);
    },
    { viewport: { width, height }, hasTouch: true },
  );
}

pageTest(
  "share gives the scene on show, and the address keeps cycling",
  async ({ page, open, see }) => {
    await open("#utm_source=friend");
    await page.keyboard.press("ArrowRight");
    await page.click("[aria-label=ember]");
    await see("embers", ({ mean }) => mean[0] > 2 && mean[0] > 3 * mean[2]);
    await page.click("#share");
    const link = await until("the link", () => page.evaluate(() => navigator.clipboard.readText()));
    assertMatch(link, /#palette=ember&preset=silk&seed=\d+$/);
    await hashHas(page, "ember");
    assertEquals([new URL(page.url()).hash, await playing(page)], ["#palette=ember", "silk"]);
  },
  { permissions: ["clipboard-read", "clipboard-write"], viewport: { width: 900, height: 400 } },
);

pageTest(
  "words show over the scene, and the arrows step through the presets",
  async ({ page, open, see }) => {
    await open("#points=3&geometry=320x180");
    await page.keyboard.press("ArrowLeft");
    await hashHas(page, "preset=logo");
    await open("#silk&steps=500&geometry=320x180&palette=lime");
    await page.fill("#words", "<b>&");
    await hashHas(page, "text=%3Cb%3E%26");
    await see("words", (picture) => picture.count((color) => (color & 0xff) > 0xc0) > 300);
  },
);

pageTest(
  "a saved sign opens as a kiosk with its logo, and what is in it stays data",
  async ({ page, open, see }) => {
    const attack = "</script><!--<script>document.title='run'</script>";
    await open(`#steps=0&text=${encodeURIComponent(attack)}`);
    const svg = Deno.readTextFileSync(`${CASES}/logo.svg`).replace(
      "</svg>",
      "<script>top.document.title='run'</script></svg>",
    );
    await page.evaluate(([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }, [attack, svg]);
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
  for (const [i, scene] of [...scenes.entries(), ...scenes.entries()]) {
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
    await page.evaluate(() => location.hash = "mode=lines&mono&steps=0&geometry=320x180");
    await see("no logo", (shown) => shown.count(is("r")) === 0);
    await page.setInputFiles("#chooser", `${CASES}/${name}`);
    await hashHas(page, "preset=logo");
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
