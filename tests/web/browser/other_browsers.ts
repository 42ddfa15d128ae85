// The page in Firefox and in WebKitGTK. Neither needs a driver: a page round it runs what the test sends.
import { assert, assertEquals } from "@std/assert";
import { desktopTest } from "../../support/desktop.ts";
import { exists, screenshot, until } from "../../support/harness.ts";
import { CASES, is, readsAsF } from "../../support/logo.ts";
import { built, KEEP_FRAMES } from "../../support/page.ts";
import { Picture } from "../../support/picture.ts";

const HOST = `<iframe style="width: 640px; height: 480px"></iframe><script type="module">
const frame = document.querySelector("iframe");
for (let answer;;) {
  const code = await (await fetch("/next", { method: "POST", body: JSON.stringify(answer ?? null) })).text();
  answer = await (async (page) => eval(code))(frame.contentWindow).catch((error) => ({ error: String(error) }));
}</script>`;

const MINI_BROWSER =
  ["x86_64", "aarch64"].flatMap((cpu) =>
    ["4.1", "4.0"].map((api) => `/usr/lib/${cpu}-linux-gnu/webkit2gtk-${api}/MiniBrowser`)
  )
    .find(exists) ?? "MiniBrowser";

const BROWSERS = {
  Firefox: ["firefox-esr", (scratch, port) => {
    // Whatever it would ask of the world goes to the test's own server.
    const preferences = {
      "webgl.force-enabled": true,
      "network.proxy.type": 1,
      "browser.aboutwelcome.enabled": false,
      "termsofuse.bypassNotification": true,
      ...Object.fromEntries(
        ["http", "ssl"].flatMap((
          kind,
        ) => [[`network.proxy.${kind}`, "127.0.0.1"], [`network.proxy.${kind}_port`, port]]),
      ),
    };
    scratch.write(
      "user.js",
      Object.entries(preferences).map((pair) =>
        `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`
      ).join(""),
    );
    return ["--no-remote", "--profile", scratch.path];
  }],
  WebKitGTK: [MINI_BROWSER, () => []],
};

for (const [name, [program, flagsFor]] of Object.entries(BROWSERS)) {
  desktopTest(
    `${name} shows a scene on each painter, words, a logo and a saved sign`,
    async (desktop) => {
      const files = {
        "/": HOST,
        "/page": Deno.readTextFileSync(`${await built()}/attraction.html`)
          .replace("<head>", `<head><script>${KEEP_FRAMES}</script>`),
      };
      let asked = Promise.withResolvers(), answered = Promise.withResolvers(), loads = 0;
      await using server = Deno.serve(
        { hostname: "127.0.0.1", port: 0, onListen() {} },
        async (request) => {
          const { pathname } = new URL(request.url, "http://127.0.0.1");
          if (pathname !== "/next") {
            return new Response(files[pathname], {
              headers: { "content-type": "text/html; charset=utf-8" },
            });
          }
          asked = Promise.withResolvers();
          answered.resolve(await request.json());
          return new Response(await asked.promise);
        },
      );
      const { port } = server.addr, { scratch } = desktop;
      await using _browser = desktop.x.spawn([
        program,
        ...flagsFor(scratch, port),
        `http://127.0.0.1:${port}/`,
      ], { HOME: scratch.path, NO_AT_BRIDGE: "1" });
      using _release = { [Symbol.dispose]: () => asked.resolve("new Promise(() => {})") };
      const ask = async (code) => {
        await answered.promise;
        answered = Promise.withResolvers();
        asked.resolve(code);
        return await answered.promise;
      };
      const open = async (path, hash = "") => {
        await ask(
          `new Promise((onload) => Object.assign(frame, { onload, src: "${path}?${loads++}#${hash}" }))`,
        );
        await until("the page", () => ask(`page.document.body.matches(".started")`));
      };
      const see = (what, test) =>
        until(what, async () => {
          const address = await ask(
            `page.document.querySelector("canvas:last-of-type").toDataURL()`,
          );
          const picture = Picture.fromPng(Uint8Array.fromBase64(address.split(",")[1]));
          return test(picture) && picture;
        });

      const scene = "preset=comets&dust=3000&seed=5&steps=90&geometry=320x180",
        expected = await screenshot(scene.split("&").map((flag) => `--${flag}`));
      await open("/page", scene);
      await see("the scene in software", (picture) => picture.differences(expected, 2) < 20);
      await open("/page", `${scene}&renderer=gpu`);
      assert(
        (await see("the scene on shaders", (picture) => picture.unlikeness(expected) < 0.1))
          .differences(expected) > 100,
      );
      assertEquals(await ask(`page.document.querySelector("output").textContent`), "");

      // The mark ends the line, which is on the left, and it is the only part that is so narrow.
      await open(
        "/page",
        `text=${
          encodeURIComponent("םםם!")
        }&preset=gather&dust=2000&fg=lime&palette=blue&fill=0.7&steps=300&geometry=320x180`,
      );
      const words = await see("words", (picture) => picture.count(0x00ff00) > 2000),
        { left, width } = words.box((color) => color === 0x00ff00);
      const columns = Array.from(
        { length: width },
        (_, x) => Number(words.crop(left + x, 0, 1, 180).count(0x00ff00) > 0),
      );
      const [first, second] = columns.join("").match(/1+/g);
      assert(first.length < second.length / 2);

      await open("/page", "steps=0&geometry=320x180");
      await ask(
        `const dataTransfer = new page.DataTransfer(), chooser = page.document.getElementById("chooser");
      dataTransfer.items.add(new page.File([${
          JSON.stringify(Deno.readTextFileSync(`${CASES}/logo.svg`))
        }], "logo.svg"));
      Object.assign(chooser, { files: dataTransfer.files }).dispatchEvent(new page.Event("change"))`,
      );
      const logo = await see(
        "the logo",
        (picture) => picture.count(is("r")) > 800 && readsAsF(picture),
      );
      files["/sign"] = await ask(`new Promise((resolve) => {
      page.HTMLAnchorElement.prototype.click = () => {};
      page.URL.createObjectURL = (blob) => resolve(blob.text());
      page.document.getElementById("tune").click();
      page.document.getElementById("save-sign").click();
    })`);
      await open("/sign");
      await see("the saved sign", (picture) => picture.differences(logo, 2) < 20);
    },
    { needs: program, screen: "1024x768x24" },
  );
}
