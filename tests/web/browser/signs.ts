// Saved signs: writing them, playing them and opening them again.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { findSign } from "../../../src/sign/sign_data.ts";
import { output, ROOT, Scratch, screenshot } from "../../support/harness.ts";
import { CASES, is } from "../../support/logo.ts";
import { BLANK, FONT, isInk, pageTest, serve, STILL } from "../../support/page.ts";
import { block } from "../../support/sign.ts";

const SIGN = `geometry: 240x136
rotate: 90
caption: "a\\\\b {time}"
fontFamily: Brand.woff2
[one]
mode: none
logo: pictures/
duration: 1
[two]
preset: logo
logo: sign.obj
duration: 1
`;
const MODEL = ["quarters.png", "sign.mtl", "sign.obj"];

/** Returns the path of the configuration file. */
function writeSign(scratch) {
  scratch.write("foyer/pictures/9.svg", block("blue"));
  scratch.write("foyer/pictures/10.svg", block("yellow"));
  scratch.write("foyer/Brand.woff2", FONT);
  for (const name of MODEL) scratch.write(`foyer/${name}`, Deno.readFileSync(`${CASES}/${name}`));
  return scratch.write("foyer/foyer.conf", SIGN);
}

async function seeAll(see) {
  for (const color of [0x0000ff, 0xffff00]) {
    const shown = await see(`${color}`, (picture) => picture.count(color) > 1000);
    const { width, height } = shown.box((other) => other === color);
    assert(height > 1.5 * width);
  }
  await see("the model", (picture) => picture.count(is("g")) > 100 && picture.count(is("r")) > 100);
}

/** Drops a folder, as a file manager does. */
async function dropFolder(page, path) {
  const device = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await device.send("Input.dispatchDragEvent", { type, x: 50, y: 50, data });
  }
}

pageTest(
  "a dropped folder is saved as a sign, which takes turns as stills and opens again",
  async (test) => {
    const { page, open, see, said, hear, save, drop, hasTitles } = test;
    using scratch = new Scratch();
    writeSign(scratch);
    scratch.write("foyer/passwords.txt", "hunter2");
    scratch.write("foyer/pictures/torn.png", "hunter2");
    await open(`#${BLANK}`);
    await dropFolder(page, `${scratch.path}/foyer`);
    await hasTitles("one", "two");
    const saved = await save("#save-sign");
    await hear(
      /Left out: foyer\/pictures\/torn.png .*\nThe sign holds 2 slides \(one, two\) .* 1 font/,
    );
    const names = [...findSign("sign.html", saved).files.keys()];
    assertEquals(names.filter((name) => !/^logos-\d\/[\d-]+(\.\w+)?$/.test(name)), [
      "font-1.woff2",
      "sign.conf",
    ]);
    await page.goto(`file://${scratch.write("sign.html", saved)}`);
    await seeAll(see);
    assertEquals([await said(), await page.isVisible("#bar")], ["", false]);

    await open(`#${BLANK}`);
    await drop({ "sign.html": saved });
    await hasTitles("Logos", "1.obj");
    await seeAll(see);
  },
  STILL,
);

pageTest("a browser with no file handles reads a dropped folder too", async (test) => {
  const { page, folder, hasTitles } = test;
  using scratch = new Scratch();
  writeSign(scratch);
  await using server = serve(folder, { "/": Deno.readFileSync(`${folder}/attraction.html`) });
  await page.addInitScript("delete DataTransferItem.prototype.getAsFileSystemHandle");
  await page.goto(`${server.url}/#${BLANK}`);
  await page.waitForSelector("#bar");
  await dropFolder(page, `${scratch.path}/foyer`);
  await hasTitles("one", "two");
  await page.click(".slide >> nth=0");
  assertEquals(await page.textContent("#option-logo"), "2 logos in turn");
  await page.close();
}, STILL);

pageTest("the build writes a sign with no browser", async ({ page, see, said }) => {
  using scratch = new Scratch();
  const task = [Deno.execPath(), "task", "-q", "web", "--config", writeSign(scratch), scratch.path];
  const written = (await output(task, { cwd: ROOT })).trim();
  await page.goto(`file://${written}`);
  await seeAll(see);
  assertEquals([await page.isVisible("#bar"), await said()], [false, ""]);
  for (const secret of [scratch.path, "Brand"]) {
    assert(!Deno.readTextFileSync(written).includes(secret));
  }
}, STILL);

pageTest("a font file is drawn at its own weight, and a damaged one is refused", async (test) => {
  const { page, open, drop, see, hear } = test;
  await open("#mode=none&geometry=480x270&seed=1&text=HHHH");
  const usual = await see("words", (picture) => picture.count(isInk) > 100);
  await drop({ "torn.ttf": "not a font" });
  await hear(/^torn.ttf is damaged/);
  using scratch = new Scratch();
  const path = scratch.write("thin.woff2", FONT);
  await drop({ "thin.woff2": FONT });
  const thin = await see("thin words", (picture) => picture.differences(usual) > 100);
  const expected = await screenshot(
    `--mode none --geometry 480x270 --seed 1 --text HHHH --font-family ${path} --steps 600`,
  );
  const inkOf = (picture) => picture.count((color) => (color & 0xff) > 0x80);
  assert(Math.abs(inkOf(thin) / inkOf(expected) - 1) < 0.2, `${inkOf(thin)}, ${inkOf(expected)}`);
  assertEquals(await page.inputValue("#words"), "HHHH");
}, STILL);

pageTest("a sign that is not due tells its maker, and not its audience", async (test) => {
  const { page, open, hear, said } = test;
  const late = `${BLANK}&text=A&when=2020-01-01`;
  await open(`#${late}`);
  await hear(/no slide is due now.*choose a slide for a preview/);
  const logged = page.waitForEvent("console", (line) => line.text().includes("no slide is due"));
  await open(`#kiosk&${late}`);
  await logged;
  assertEquals(await said(), "");
}, STILL);

pageTest("logos that are chosen with a model are named, and its textures are not", async (test) => {
  const { open, drop, hear } = test;
  await open(`#${BLANK}`);
  const model = MODEL.map((name) => [name, Deno.readFileSync(`${CASES}/${name}`)]);
  await drop({ ...Object.fromEntries(model), "other.svg": block("red") });
  await hear(/^Left out, as a model is shown alone: other.svg$/);
}, STILL);

pageTest("a slide's new scene replaces the seed that all slides share", async (test) => {
  const { page, open, drop } = test;
  await open(`#${BLANK}`);
  await drop({ "a.conf": "seed: 5\nmode: none\n[a]\ntext: A\n[b]\ntext: B" });
  await page.click("#tab-tune");
  await page.selectOption("#target", "a");
  await page.click("#new");
  assert(await page.inputValue("#option-seed") !== "5");
}, STILL);

/** Today's page with the data of a sign that a release saved, in the element that it wrote. */
function signOfRelease(folder, release) {
  const data = Deno.readTextFileSync(`${ROOT}tests/data/release/${release}/sign.json`).trim();
  const element = `<script type="application/json" id="sign">${data}</script>`;
  return Deno.readTextFileSync(`${folder}/attraction.html`).replace(
    "</head>",
    () => `${element}</head>`,
  );
}

pageTest("the sign that 5c68267 saved opens whole, and for editing", async (test) => {
  const { page, folder, open, see, drop, hasTitles } = test;
  using scratch = new Scratch();
  const html = signOfRelease(folder, "5c68267");
  const expected = await screenshot(
    `--logo ${CASES}/sign.obj --seed 5 --steps 0 --geometry 800x600`,
  );
  const isSame = (picture) => picture.differences(expected, 2) < 20;
  await page.goto(`file://${scratch.write("a.html", html)}`);
  await see("the same model", isSame);

  await open(`#${BLANK}`);
  await drop({ "a.html": html });
  await hasTitles("sign.obj");
  await page.click("#close");
  await see("the same model again", isSame);
});

pageTest("the sign that 9a7cdcf saved opens whole, and for editing", async (test) => {
  const { page, folder, open, see, drop, said, hasTitles } = test;
  using scratch = new Scratch();
  const html = signOfRelease(folder, "9a7cdcf");
  // Before the keynote, so that its slide is due.
  await page.clock.setFixedTime("2030-06-03T08:00:00");
  await page.goto(`file://${scratch.write("a.html", html)}#geometry=240x136&dust=500`);
  await see("the welcome", (picture) => picture.count((color) => (color & 0xff) > 0xc0) > 200);
  assertEquals([await said(), await page.isVisible("#bar")], ["", false]);

  await open(`#${BLANK}`);
  await drop({ "a.html": html });
  await hasTitles("welcome", "keynote", "sponsors", "calm");
  assertEquals(await page.inputValue("#option-caption"), "Guest wifi: devconf   {time}");
  await page.click(".slide >> nth=2");
  assertMatch(await page.textContent("#option-logo"), /^3 logos/);
  await see("the first sponsor", (picture) => picture.count(0xff8a1f) > 100);
}, { ...STILL, viewport: { width: 400, height: 600 } });
