import FONT from "@fontsource/inter/files/inter-latin-200-normal.woff2" with { type: "bytes" };
import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { launchChromium } from "../../scripts/support/chromium.ts";
import { output, ROOT, Scratch, sleep, testWith, until } from "./harness.ts";
import { channelsOf, Picture } from "./picture.ts";

/** A thin font, which no system font looks like. */
export { FONT };

let building;
/** The folder of the built files. They are built once, and removed when the tests end. */
export function built() {
  return building ??= (async () => {
    const scratch = new Scratch();
    addEventListener("unload", () => scratch[Symbol.dispose]());
    await output([Deno.execPath(), "task", "web", scratch.path], { cwd: ROOT });
    return scratch.path;
  })();
}

/** A file's tests share one browser, and each has a profile of its own in it. */
let launching;
Deno.test.afterAll(async () => void await (await launching)?.close());

/** A browser forgets a WebGL frame once it is shown. After this script, it can still be read. */
export const KEEP_FRAMES = `{
  const { prototype } = HTMLCanvasElement, { getContext } = prototype;
  prototype.getContext = function (kind, setting) {
    return getContext.call(this, kind, { ...setting, preserveDrawingBuffer: true });
  };
}`;

/** Any error on the console fails it, and so does any request but for the page itself. */
export function pageTest(name, body, setting = {}) {
  testWith("chromium", name, async () => {
    const folder = await built(), address = `file://${folder}/attraction.html`, faults = [];
    const browser = await (launching ??= launchChromium());
    const page = await browser.newPage({ viewport: { width: 800, height: 600 }, ...setting });
    try {
      await page.addInitScript(KEEP_FRAMES);
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("pageerror", (error) => faults.push(error.stack));
      page.on(
        "request",
        (request) =>
          /^(file|data|blob):|^http:\/\/127/.test(request.url()) || faults.push(request.url()),
      );
      // A hand moves before it clicks, which brings a faded bar back. Playwright would wait first.
      const click = page.click.bind(page);
      page.click = async (selector, options) => {
        await page.mouse.move(1, 1);
        await click(selector, options);
      };
      const open = async (hash) => {
        await page.goto("about:blank");
        await page.goto(address + hash);
        await page.waitForSelector(".started", { state: "attached" });
      };
      const reload = async () => {
        await page.reload();
        await page.waitForSelector(".started", { state: "attached" });
      };
      /** Drops files, given as an object from names to contents. */
      const drop = (files) =>
        page.evaluate(
          (all) => {
            const dataTransfer = new DataTransfer();
            for (const [name, base64] of all) {
              const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
              dataTransfer.items.add(new File([bytes], name));
            }
            dispatchEvent(new DragEvent("drop", { dataTransfer }));
          },
          Object.entries(files).map(([name, data]) => [name, Buffer.from(data).toString("base64")]),
        );
      /** The bytes that a click on a button saves. */
      const save = async (selector) => {
        const [download] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
        return Deno.readFileSync(await download.path());
      };
      const said = () => page.textContent("output");
      const hear = (pattern) => until(`${pattern}`, async () => pattern.test(await said()));
      const hasTitles = (...titles) =>
        until(`the slides ${titles}`, async () => {
          return `${await page.locator(".slide bdi").allTextContents()}` === `${titles}`;
        });
      const picture = async (selector = "canvas:last-of-type") =>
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
        faults,
        folder,
        open,
        picture,
        see,
        moves,
        said,
        hear,
        reload,
        drop,
        save,
        hasTitles,
      });
      assertEquals(faults, []);
    } finally {
      await page.context().close();
    }
  });
}

/** A tiny picture with no scene. Under `STILL`, it costs nothing once its content is drawn. */
export const BLANK = "mode=none&geometry=240x136";
export const STILL = { reducedMotion: "reduce" };

export const hashHas = (page, text) => until(text, () => page.url().includes(text));

/** Serves some files, and the module for embedding, on this machine. */
export function serve(folder, files) {
  const all = { ...files, "/attraction.js": Deno.readFileSync(`${folder}/attraction.js`) };
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) =>
      new Response(all[new URL(url).pathname] ?? "", {
        headers: { "content-type": url.endsWith(".js") ? "text/javascript" : "text/html" },
      }),
  );
  return Object.assign(server, { url: `http://127.0.0.1:${server.addr.port}` });
}

/** Words are white, with a tint of the scene's colours. */
export const isInk = (color) => channelsOf(color).every((channel) => channel > 0xb0);
