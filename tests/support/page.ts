import { assertEquals } from "@std/assert";
import { launchChromium } from "../../scripts/support/chromium.ts";
import { output, ROOT, Scratch, sleep, testWith, until } from "./harness.ts";
import { Picture } from "./picture.ts";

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
        await page.hover(selector, { force: true });
        await click(selector, options);
      };
      const open = async (hash) => {
        await page.goto("about:blank");
        await page.goto(address + hash);
        await page.waitForSelector(".started", { state: "attached" });
      };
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
        said: () => page.textContent("output"),
      });
      assertEquals(faults, []);
    } finally {
      await page.context().close();
    }
  });
}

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
