import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { output, ROOT, screenshot, until } from "../../support/harness.ts";
import { CASES, is, readsAsF } from "../../support/logo.ts";
import { built, pageTest, serve } from "../../support/page.ts";
import { Picture } from "../../support/picture.ts";

pageTest(
  "two embedded scenes keep to themselves, and rest out of sight",
  async ({ page, folder, see, moves }) => {
    const example = Deno.readTextFileSync(`${ROOT}docs/examples/background.html`);
    const two =
      `<canvas id=a></canvas><canvas id=b></canvas><div style="height: 3000px"></div><script type=module>
    import { attract } from "./attraction.js";
    const start = (canvas) => attract(canvas, { mode: "lines", dust: 2000, seed: 3, steps: 90, scale: 0.5 });
    Object.assign(globalThis, { one: start(a), other: start(b) });</script>`;
    await using server = serve(folder, { "/": example, "/two": two });
    await page.goto(server.url);
    await see("a background", (picture) => picture.width === 800 && picture.count() > 5000);

    await page.goto(`${server.url}/two`);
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

pageTest("the release's calls do what they did", async ({ page, folder }) => {
  const data = `${ROOT}tests/data/release/7e7dc35`;
  await using server = serve(folder, {
    "/": "<canvas></canvas>",
    "/embed.js": Deno.readFileSync(`${data}/embed.js`),
  });
  await page.goto(server.url);
  const seen = await page.evaluate(async () =>
    (await import("/embed.js")).run(
      (await import("/attraction.js")).attract,
      document.querySelector("canvas"),
    )
  );
  assertEquals(seen, JSON.parse(Deno.readTextFileSync(`${data}/embed.json`)));
  await page.close();
});

pageTest("a logo comes as a file, as bytes or from an address", async ({ page, folder, see }) => {
  await using server = serve(folder, {
    "/": "<canvas></canvas>",
    "/f.png": Deno.readFileSync(`${CASES}/logo.png`),
  });
  for (
    const source of [
      "new File([bytes], 'f')",
      "bytes",
      "new Uint8Array(bytes)",
      "new URL('/f.png', location)",
      "'f.png'",
    ]
  ) {
    await page.goto(server.url);
    await page.evaluate(`(async () => {
      const bytes = await (await fetch("f.png")).arrayBuffer();
      (await import("/attraction.js")).attract(document.querySelector("canvas"), { logo: ${source}, steps: 0 });
    })()`);
    assert(readsAsF(await see(source, (picture) => picture.count(is("r")) > 800)));
  }
  await page.close();
});

pageTest("the manual's light lies over a picture", async ({ page, folder }) => {
  const photo =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0H1V1H0z" fill="#204060"/></svg>';
  const example =
    Deno.readTextFileSync(`${ROOT}docs/web.md`).match(/```html\n([^`]*mix-blend-mode[^`]*)/)[1];
  await using server = serve(folder, {
    "/": example.replace("photo.jpg", `data:image/svg+xml,${encodeURIComponent(photo)}`),
  });
  await page.goto(server.url);
  await until("both", async () => {
    const picture = Picture.fromPng(await page.locator("canvas").screenshot());
    return picture.count(0x204060) > 9000 && picture.count((color) =>
          color >> 16 > 0x50 || (color & 255) > 0x90
        ) > 2000 &&
      picture.count(0) === 0;
  });
  await page.close();
});

pageTest(
  "a logo that cannot be had leaves an embedded scene its last one",
  async ({ page, folder, see }) => {
    await using server = serve(folder, {
      "/": "<canvas></canvas>",
      "/f.png": Deno.readFileSync(`${CASES}/logo.png`),
      "/bad": "Hello there",
    });
    const hasLogo = (picture) => picture.count(is("r")) > 300;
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

Deno.test("the module for embedding has none of the page's controls", async () => {
  const folder = await built();
  const [module, page] = ["js", "html"].map((end) =>
    Deno.readTextFileSync(`${folder}/attraction.${end}`)
  );
  for (const mark of ["preact", "indexedDB", "Save as a sign"]) {
    assertEquals([module.includes(mark), page.includes(mark)], [false, true], mark);
  }
});
