import { assert, assertEquals, assertMatch } from "@std/assert";
import { unpackSign } from "../../src/sign/sign_data.ts";
import { output, ROOT, Scratch, screenshot } from "../support/harness.ts";
import { CASES, is } from "../support/logo.ts";
import { pageTest } from "../support/page.ts";
import { block } from "../support/sign.ts";

const SIGN =
  `geometry: 240x136\nrotate: 90\ndust: 3000\npreset:\ncaption: "a\\\\b {time}"\n[one]\npreset: gather\nlogo: pictures/\nduration: 2\n[two]\npreset: logo\nlogo: sign.obj\ndust: 0\nduration: 2\n`;
const MODEL = ["quarters.png", "sign.mtl", "sign.obj"];

function writeSign(scratch) {
  return [
    scratch.write("foyer.conf", SIGN),
    ...[[9, "blue"], [10, "yellow"]].map(([name, color]) =>
      scratch.write(`pictures/${name}.svg`, block(color))
    ),
    ...MODEL.map((name) => scratch.write(name, Deno.readFileSync(`${CASES}/${name}`))),
  ];
}

async function seeAll(see) {
  for (const color of [0x0000ff, 0xffff00]) {
    const { width, height } = (await see(`${color}`, (picture) => picture.count(color) > 3000)).box(
      (other) => other === color,
    );
    assert(height > 1.5 * width);
  }
  await see("the model", (picture) => picture.count(is("g")) > 100 && picture.count(is("r")) > 100);
}

pageTest(
  "a sign's file plays when it is chosen with its logos, and again when it is saved",
  async ({ page, open, see, said }) => {
    using scratch = new Scratch();
    await open("");
    await page.setInputFiles("#chooser", [
      ...writeSign(scratch),
      scratch.write("passwords.txt", "hunter2"),
      scratch.write("pictures/torn.png", "hunter2"),
    ]);
    await seeAll(see);
    Deno.removeSync(`${scratch.path}/pictures`, { recursive: true });
    await page.mouse.move(9, 9);
    await page.click("#tune");
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save-sign")]);
    await download.saveAs(`${scratch.path}/sign.html`);
    assertMatch(
      await said(),
      /^Left out: torn.png .*\nThe sign holds 2 sections \(one, two\) and /,
    );
    const saved = Deno.readTextFileSync(`${scratch.path}/sign.html`);
    const { files } = unpackSign(saved.match(/id="sign">(\{"hash.*?)<\/script>/)[1]);
    assertEquals([...files.keys()].filter((name) => !/^logos-\d\/[\d-]+(\.\w+)?$/.test(name)), [
      "sign.conf",
    ]);
    await page.goto(`file://${scratch.path}/sign.html`);
    await seeAll(see);
    assertEquals(await said(), "");
  },
);

pageTest("the build writes a sign with no browser", async ({ page, see, said }) => {
  using scratch = new Scratch();
  const written = (await output([
    Deno.execPath(),
    "task",
    "-q",
    "web",
    "--config",
    writeSign(scratch)[0],
    scratch.path,
  ], { cwd: ROOT })).trim();
  await page.goto(`file://${written}`);
  await seeAll(see);
  assertEquals([
    await page.isVisible("#bar"),
    await said(),
    Deno.readTextFileSync(written).includes(scratch.path),
  ], [false, "", false]);
});

pageTest("a sign that the release saved opens whole", async ({ page, folder, see }) => {
  using scratch = new Scratch();
  const data = `<script type="application/json" id="sign">${
    Deno.readTextFileSync(`${ROOT}tests/data/release/5c68267/sign.json`)
  }</script>`;
  await page.goto(
    `file://${
      scratch.write(
        "a.html",
        Deno.readTextFileSync(`${folder}/attraction.html`).replace(
          "</head>",
          () => `${data}</head>`,
        ),
      )
    }`,
  );
  const expected = await screenshot(
    `--logo ${CASES}/sign.obj --seed 5 --steps 0 --geometry 800x600`,
  );
  await see("the same model", (picture) => picture.differences(expected, 2) < 20);
});
