import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { output, screenshot, sleep, until } from "../../support/harness.ts";
import { CASES, is, readsAsF } from "../../support/logo.ts";
import { hashHas, pageTest, STILL } from "../../support/page.ts";
import { Picture } from "../../support/picture.ts";

const control = (name) => `#option-${name}`;

pageTest(
  "the page is one small file, and shows what --screenshot writes",
  async ({ page, folder, open, see }) => {
    assert(Deno.statSync(`${folder}/attraction.html`).size < 2e6);
    const scenes = [
      "kiosk&mode=tails&scale=1",
      "mode=splines&bg=%23123&nowalls",
      "preset=veils&dust=3000",
      "preset=logo",
      "glow&graphmode=x",
    ];
    for (const scene of scenes) {
      const hash = `${scene}&seed=5&steps=60&geometry=320x240`;
      const expected = await screenshot(
        hash.split("&").map((pair) => `--${decodeURIComponent(pair)}`),
      );
      await open(`#${hash}`);
      // A browser's sines may differ in the last place.
      await see(scene, (picture) => picture.differences(expected, 2) < 20);
      assertEquals(await page.isVisible("#bar"), !scene.startsWith("kiosk"));
    }
  },
);

pageTest("with no flags it cycles, at the device's pixel ratio", async ({ page, open, see }) => {
  await open("");
  await see("dust", (picture) => picture.width === 400 && picture.span() > 0.3);
  assertEquals(await page.getAttribute(".all", "aria-pressed"), "true");
  await page.setViewportSize({ width: 150, height: 100 });
  await see(
    "a smaller picture",
    (picture) => picture.width === 300 && picture.height === 200 && picture.span() > 0.3,
  );
}, { viewport: { width: 200, height: 150 }, deviceScaleFactor: 2 });

pageTest(
  "a bad value is shown as text, and a desktop's flag is passed over",
  async ({ page, open, see, said }) => {
    await open("#mode=<img src=x onerror=alert(1)>");
    assertMatch(await said(), /^--mode takes balls.*"<img src=x onerror=alert\(1\)>"$/);
    assertEquals(await page.locator("img").count(), 0);
    await open("#points&glow");
    assertStringIncludes(await said(), "--points needs a value");
    await page.evaluate(() => location.hash = "root&record=a.gif&points=3");
    await see("balls", (picture) => picture.count() > 500);
    assertMatch(await said(), /nothing on a page: root, record$/);
  },
);

pageTest(
  "the panel changes the scene and the address, and a link gives it again",
  async ({ page, open, see, picture }) => {
    await open("#steps=60&geometry=400x300");
    await page.click(".preset-silk");
    await hashHas(page, "preset=silk");
    await page.click("#tune");
    await page.fill(control("dust"), "3000");
    await page.click("[aria-label=ember]");
    await hashHas(page, "palette=ember");
    const shared = await see("embers", ({ mean }) => mean[0] > 10 && mean[0] > 3 * mean[2]);

    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.click("text=Save a PNG"),
    ]);
    assertEquals(
      Picture.fromPng(Deno.readFileSync(await download.path())).differences(await picture()),
      0,
    );
    await page.click("text=Copy the command line");
    const command = await until(
      "the command",
      () => page.evaluate(() => navigator.clipboard.readText()),
    );
    const words = (await output(["sh", "-c", `printf '%s\\n' ${command}`])).trim().split("\n");
    assert((await screenshot([...words.slice(1), "--steps", "60"])).differences(shared, 2) < 20);

    await open(new URL(page.url()).hash);
    await see("the same scene", (again) => again.differences(shared) === 0);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

pageTest(
  "a rule changes under the running scene, by keyboard too",
  async ({ page, open, see, moves }) => {
    await open("#points=1&size=40&radius=1&vx=2&vy=0&nowalls&mono&seed=1&geometry=2000x100");
    await see("the ball on its way", (picture) => picture.box()?.x > 1100);
    await page.focus("#tune");
    await page.keyboard.press("Enter");
    await page.focus("summary:has-text('Motion')");
    await page.keyboard.press("Enter");
    await page.fill(control("viscosity"), "0");
    await page.keyboard.press("Enter");
    await hashHas(page, "viscosity=0");
    assert(!await moves() && (await see("the ball", Boolean)).box().x > 1100);
    await page.keyboard.press("Escape");
    assertEquals(await page.evaluate("document.activeElement.id"), "tune");
    await page.evaluate(() => document.activeElement.blur());
    await page.waitForSelector(".tucked", { state: "attached" });
    await page.keyboard.press("Shift+Tab");
    await page.waitForSelector(".tucked", { state: "detached" });
  },
);

pageTest("keys, the mouse and a finger work", async ({ page, open, see, moves }) => {
  await open("#points=1&size=40&radius=1&vx=0&vy=0&mono&fg=red&seed=1");
  await page.mouse.move(400, 300);
  await page.mouse.down();
  await page.mouse.move(100, 200);
  await see("a held ball", (picture) => picture.at(100, 200) === 0xffffff);
  await page.mouse.up();
  const touch = await page.context().newCDPSession(page);
  for (const [type, y] of [["touchStart", 200], ["touchMove", 400]]) {
    await touch.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x: 100, y }] });
  }
  await see("a touched ball", (picture) => picture.at(100, 400) === 0xffffff);

  await open("#points=5&seed=1");
  await page.keyboard.press("6");
  await hashHas(page, "mode=tails");
  assert(await moves());
  await page.keyboard.press(" ");
  assert(!await moves());
}, { hasTouch: true });

pageTest("a dropped or chosen logo shows at once", async ({ page, open, see, drop }) => {
  await open("#steps=0&geometry=400x300");
  await page.click("#tune");
  const clear = async () => {
    await page.click("#forget");
    await see("no logo", (picture) => picture.count(is("r")) < 2000);
  };
  for (const name of ["logo.svg", "jpeg-named.png", "logo.webp", "logo.gif", "logo.png"]) {
    await drop({ [name]: Deno.readFileSync(`${CASES}/${name}`) });
    assert(readsAsF(await see(name, (picture) => picture.count(is("r")) > 2000)), name);
    await clear();
  }
  const model = ["quarters.png", "sign.mtl", "sign.obj"].map((name) => `${CASES}/${name}`);
  await page.setInputFiles("#chooser", model);
  await see("the model", (picture) => picture.count(is("g")) > 300 && picture.count(is("r")) > 300);
});

pageTest(
  "with reduced motion it stands on a good frame until it is told to play",
  async ({ page, open, see, moves }) => {
    await page.addInitScript(() => {
      const request = requestAnimationFrame;
      globalThis.framesDue = 0;
      globalThis.requestAnimationFrame = (turn) => {
        framesDue++;
        return request((now) => (framesDue--, turn(now)));
      };
    });
    await open("#geometry=240x136");
    // An earlier still shows while the good frame is sought.
    await until("the good frame", () => page.evaluate("framesDue === 0"));
    await see("a picture", (picture) => picture.span() > 0.3);
    assert(!await moves());
    await page.keyboard.press(" ");
    assert(await moves());
  },
  STILL,
);

for (
  const scene of [
    "preset=veils&dust=4000",
    "preset=flames&dust=12000",
    "preset=lava&bloom=1",
    "preset=logo",
  ]
) {
  pageTest(`${scene} on WebGL is the software's picture`, async ({ open, see, said }) => {
    const hash = `${scene}&seed=5&steps=60&geometry=320x180`;
    const expected = await screenshot(hash.split("&").map((pair) => `--${pair}`));
    await open(`#${hash}&renderer=gpu`);
    const drawn = await see("the scene", (picture) => picture.unlikeness(expected) < 0.1);
    assertEquals([drawn.differences(expected) > 100, await said()], [true, ""]);
  });
}

pageTest("the shaders' frames reach the screen with no copy", async ({ page, open, see }) => {
  await page.addInitScript(() => {
    CanvasRenderingContext2D.prototype.drawImage = () => console.error("a frame was copied");
  });
  await open("#preset=veils&dust=2000&steps=200&geometry=320x180&renderer=gpu&kiosk");
  const drawn = await see("dust", (picture) => picture.span() > 0.1);
  const clip = { x: 240, y: 210, width: 320, height: 180 };
  assertEquals(Picture.fromPng(await page.screenshot({ clip })).differences(drawn), 0);
  assertEquals(await page.evaluate("document.elementFromPoint(400, 300).role"), "img");
});

pageTest(
  "auto passes over SwiftShader, and a lost context leaves the scene playing",
  async ({ page, open, see, moves, said }) => {
    await page.addInitScript(() => {
      const { prototype } = WebGL2RenderingContext, { clear } = prototype;
      prototype.clear = function (...all) {
        clear.apply(globalThis.drawing = this, all);
      };
    });
    const usesShaders = async (hash) => {
      await open(`#preset=veils&dust=2000&geometry=320x180${hash}`);
      await see("dust", (picture) => picture.span() > 0.1);
      return page.evaluate("'drawing' in globalThis");
    };
    assertEquals([await usesShaders(""), await usesShaders("&renderer=gpu")], [false, true]);
    await page.evaluate("drawing.getExtension('WEBGL_lose_context').loseContext()");
    assertMatch(await until("the reason", said), /context was lost/);
    await see("dust again", (picture) => picture.span() > 0.1);
    assert(await moves());
  },
);

/** After this script, `darkest` is the fewest lit pixels that any frame of the page has shown. */
function watchForBlack() {
  const probe = Object.assign(document.createElement("canvas"), { width: 40, height: 30 })
    .getContext("2d", { willReadFrequently: true });
  globalThis.darkest = Infinity;
  const look = () => {
    probe.drawImage(document.querySelector("canvas:last-of-type"), 0, 0, 40, 30);
    const lit = probe.getImageData(0, 0, 40, 30).data.filter((value, i) => i % 4 < 3 && value > 8);
    globalThis.darkest = Math.min(globalThis.darkest, lit.length);
    setTimeout(look, 4);
  };
  look();
}

const FULL = "mode=lines&trail=light&points=6&segments=300&seed=2&scale=0.25";

pageTest("a still keeps its old picture until the new one is ready", async (test) => {
  const { page, open, see } = test;
  await open(`#${FULL}&geometry=320x240`);
  let last = await see("a picture", (picture) => picture.span() > 0.05);
  await page.evaluate(watchForBlack);
  for (const button of ["[aria-label=ember]", ".preset-silk"]) {
    await page.click(button);
    last = await see("another picture", (picture) => picture.differences(last) > 1000);
  }
  assert(await page.evaluate("darkest") > 0);
}, STILL);

for (const renderer of ["software", "gpu"]) {
  pageTest(`a paused picture on ${renderer} is whole after the phone is turned`, async (test) => {
    const { page, open, see } = test;
    await open(`#veils&dust=2000&seed=2&renderer=${renderer}`);
    await see("dust", (picture) => picture.span() > 0.1);
    await page.keyboard.press(" ");
    await page.waitForSelector("[aria-label=Play]");
    await sleep(300);
    await page.evaluate(watchForBlack);
    await page.setViewportSize({ width: 240, height: 120 });
    await until("the new still", async () => !await test.moves());
    const isLit = (picture, left) => picture.crop(left, 50, 100, 70).count() > 100;
    await see("both ends", (shown) => shown.width === 240 && isLit(shown, 0) && isLit(shown, 140));
    if (renderer === "gpu") {
      await page.waitForSelector("canvas ~ canvas");
      await page.$eval(
        "canvas ~ canvas",
        (canvas) => canvas.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext(),
      );
      await test.hear(/context was lost/);
      await see("the picture again", (picture) => picture.span() > 0.1);
    } else assert(await page.evaluate("darkest") > 0);
  }, { viewport: { width: 120, height: 240 } });
}

pageTest("under reduced motion, a preset's name leaves the picture again", async (test) => {
  const { page, open, see } = test;
  await open("#preset=original,logo&brightness=0&geometry=240x136");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await see("the name", (picture) => picture.count() > 50);
  await see("no name", (picture) => picture.count() === 0);
}, STILL);
