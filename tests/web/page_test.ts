import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { launchChromium } from "../../scripts/support/chromium.ts";
import { output, ROOT, Scratch, screenshot, sleep, testWith, until } from "../support/harness.ts";
import { CASES, is, readsAsF } from "../support/logo.ts";
import { Picture } from "../support/picture.ts";

let building;
/** The folder of the built files. They are built once, and removed when the tests end. */
function built() {
  return building ??= (async () => {
    const scratch = new Scratch();
    addEventListener("unload", () => scratch[Symbol.dispose]());
    await output([Deno.execPath(), "task", "web", scratch.path], { cwd: ROOT });
    return scratch.path;
  })();
}

/** Any error on the console fails it, and so does any request but for the page itself. */
function pageTest(name, body, setting = {}) {
  testWith("chromium", name, async () => {
    const folder = await built(), address = `file://${folder}/attraction.html`, faults = [];
    const browser = await launchChromium();
    try {
      const page = await browser.newPage({ viewport: { width: 800, height: 600 }, ...setting });
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("pageerror", (error) => faults.push(error.stack));
      page.on(
        "request",
        (request) =>
          /^(file|data|blob):|^http:\/\/127/.test(request.url()) || faults.push(request.url()),
      );
      const open = async (hash) => {
        await page.goto("about:blank");
        await page.goto(address + hash);
      };
      const picture = async (selector = "canvas") =>
        Picture.fromPng(
          Uint8Array.fromBase64(
            (await page.$eval(selector, (canvas) => canvas.toDataURL())).split(",")[1],
          ),
        );
      const see = (what, test, selector) =>
        until(what, () => picture(selector).then((p) => test(p) ? p : null));
      const moves = async (selector) => {
        await sleep(200);
        const before = await picture(selector);
        await sleep(400);
        return before.differences(await picture(selector)) > 0;
      };
      await body({
        page,
        folder,
        open,
        picture,
        see,
        moves,
        said: () => page.textContent("output"),
      });
      assertEquals(faults, []);
    } finally {
      await browser.close();
    }
  });
}

const control = (name, part) => `[data-option="${name}"] ${part}`;
const hashHas = (page, text) => until(text, () => page.url().includes(text));

pageTest(
  "the page is one small file, and shows what --screenshot writes",
  async ({ page, folder, open, see }) => {
    assert(Deno.statSync(`${folder}/attraction.html`).size < 1e6);
    const scenes = [
      "kiosk&mode=tails&scale=1",
      "mode=splines&bg=%23123&nowalls",
      "preset=veils",
      "preset=lava",
      "preset=logo",
      "glow&graphmode=x",
    ];
    for (const scene of scenes) {
      const hash = `${scene}&seed=5&steps=150&geometry=640x480`;
      const expected = await screenshot(
        hash.split("&").map((pair) => `--${decodeURIComponent(pair)}`),
      );
      await open(`#${hash}`);
      // A browser's sines may differ in the last place.
      await see(scene, (picture) => picture.differences(expected, 2) < 20);
      assertEquals(await page.isVisible(".lil-root"), !scene.startsWith("kiosk"));
    }
  },
);

pageTest("with no flags it cycles, at the device's pixel ratio", async ({ page, open, see }) => {
  await open("");
  await see("dust", (picture) => picture.width === 800 && picture.span() > 0.3);
  assertEquals(await page.inputValue(control("cycle", "input")), "40");
  await page.setViewportSize({ width: 300, height: 200 });
  await see(
    "a smaller picture",
    (picture) => picture.width === 600 && picture.height === 400 && picture.span() > 0.3,
  );
}, { viewport: { width: 400, height: 300 }, deviceScaleFactor: 2 });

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
    await page.selectOption(control("preset", "select"), "silk");
    await hashHas(page, "preset=silk");
    await page.fill(control("dust", "input"), "3000");
    await page.click("text=Picture");
    await page.selectOption(control("palette", "select"), "ember");
    await hashHas(page, "dust=3000&palette=ember");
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
    await page.focus("button:has-text('Motion')");
    await page.keyboard.press("Enter");
    await page.fill(control("viscosity", "input"), "0");
    await hashHas(page, "viscosity=0");
    assert(!await moves() && (await see("the ball", Boolean)).box().x > 1100);
    await page.evaluate(() => document.activeElement.blur());
    await page.waitForSelector(".tucked", { state: "attached" });
    await page.keyboard.press("Tab");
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

pageTest("a dropped or chosen logo shows at once", async ({ page, open, see, said }) => {
  for (const name of ["logo.svg", "jpeg-named.png", "logo.webp", "logo.gif", "logo.png"]) {
    await open("#mode=lines&mono&steps=0");
    await page.evaluate(([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }, [name, [...Deno.readFileSync(`${CASES}/${name}`)]]);
    assert(readsAsF(await see(name, (picture) => picture.count(is("r")) > 5000)), name);
  }
  for (const names of [["quarters.png", "sign.mtl", "sign.obj"], ["sign.glb"]]) {
    await open("#steps=0");
    await page.setInputFiles("input[type=file]", names.map((name) => `${CASES}/${name}`));
    await see(
      "the sign",
      (picture) => picture.count(is("g")) > 300 && picture.count(is("r")) > 300,
    );
  }
  await page.setInputFiles("input[type=file]", `${CASES}/sign.mtl`);
  await until("the refusal", async () => (await said()).includes("sign.mtl has no faces"));
});

pageTest(
  "with reduced motion it stands on a good frame until it is told to play",
  async ({ page, open, see, moves }) => {
    await open("");
    await see("a picture", (picture) => picture.span() > 0.3);
    assert(!await moves());
    await page.keyboard.press(" ");
    assert(await moves());
  },
  { reducedMotion: "reduce" },
);

pageTest(
  "two embedded scenes keep to themselves, and rest out of sight",
  async ({ page, folder, see, moves }) => {
    const example = Deno.readTextFileSync(`${ROOT}docs/examples/background.html`);
    const two =
      `<canvas id=a></canvas><canvas id=b></canvas><div style="height: 3000px"></div><script type=module>
    import { attract } from "./attraction.js";
    const start = (canvas) => attract(canvas, { mode: "lines", dust: 2000, seed: 3, steps: 90, scale: 0.5 });
    Object.assign(globalThis, { one: start(a), other: start(b) });</script>`;
    const files = {
      "/": example,
      "/two": two,
      "/attraction.js": Deno.readTextFileSync(`${folder}/attraction.js`),
    };
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      ({ url }) =>
        new Response(files[new URL(url).pathname] ?? "", {
          headers: { "content-type": url.endsWith(".js") ? "text/javascript" : "text/html" },
        }),
    );
    await page.goto(`http://127.0.0.1:${server.addr.port}/`);
    await see("a background", (picture) => picture.width === 800 && picture.count() > 5000);

    await page.goto(`http://127.0.0.1:${server.addr.port}/two`);
    const expected = await screenshot(
      "--mode lines --dust 2000 --seed 3 --steps 90 --scale 0.5 --geometry 300x150",
    );
    for (const canvas of ["#a", "#b"]) {
      await see("the scene", (picture) => picture.differences(expected, 2) < 20, canvas);
    }
    await page.evaluate("one.set({ steps: null, background: 'navy' })");
    assertEquals([await moves("#a"), await moves("#b")], [true, false]);
    assertMatch(
      await page.evaluate("try { one.set({ points: -1 }) } catch (error) { error.message }"),
      /^--points takes/,
    );

    const hide = (hidden) =>
      `Object.defineProperty(document, "hidden", { value: ${hidden}, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"))`;
    for (
      const [stop, go] of [
        ["one.pause()", "one.resume()"],
        ["scrollTo(0, 2000)", "scrollTo(0, 0)"],
        [hide(true), hide(false)],
      ]
    ) {
      await page.evaluate(stop);
      assert(!await moves("#a"), stop);
      await page.evaluate(go);
      assert(await moves("#a"), go);
    }
    await page.evaluate("one.dispose()");
    assert(!await moves("#a"));
    assertAlmostEquals(
      await page.$eval("#a", (canvas) => canvas.clientWidth),
      300,
      0,
    );
    await page.close();
  },
);

Deno.test("the module's types check a caller", async () => {
  const folder = await built(),
    check = (line) => {
      Deno.writeTextFileSync(
        `${folder}/use.ts`,
        `import { attract } from "./attraction.js";\n${line}`,
      );
      return output([Deno.execPath(), "check", "--no-config", "use.ts"], { cwd: folder }).then(
        () => true,
        () => false,
      );
    };
  const use = 'attract(document.createElement("canvas"), { dust: 5 })';
  assertEquals([await check(`${use}.pause();`), await check(`${use}.stop();`)], [true, false]);
});
