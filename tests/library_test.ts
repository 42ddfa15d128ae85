import { assert, assertEquals } from "@std/assert";
import { drawSimulation, Simulation } from "../mod.ts";
import { launchChromium } from "../scripts/support/chromium.ts";
import { output, ROOT, Scratch, testWith, until } from "./support/harness.ts";
import { Picture } from "./support/picture.ts";

const BOX = { width: 100, height: 80 };

/** A canvas with nothing but `fillRect`, and the pixels that were filled. */
function drawn(corners, mode) {
  const bodies = corners.map(([x, y]) => ({ x, y, vx: 0, vy: 0, mass: 1, size: 10 }));
  const pixels = new Set();
  const fillRect = (x, y, width, height) => {
    assert([x, y, width].every(Number.isInteger) && x >= 0 && x + width <= 100 && y >= 0 && y < 80);
    assertEquals(height, 1);
    for (let i = 0; i < width; i++) pixels.add(`${x + i},${y}`);
  };
  drawSimulation({ fillRect }, new Simulation(bodies, BOX), { ...BOX, mode });
  return pixels;
}

Deno.test("each mode covers its own part of a square of points", () => {
  const square = [[5, 5], [75, 5], [75, 65], [5, 65]];
  const probe = (mode) =>
    ["10,10", "45,10", "45,40"].map((place) => drawn(square, mode).has(place));
  assertEquals(probe("balls"), [true, false, false]);
  assertEquals(probe("lines"), [true, true, false]);
  assertEquals(probe("polygons"), [true, true, true]);
  assertEquals(probe("filled-splines"), [false, false, true]);
  assert(drawn(square, "splines").size > 100 && !probe("splines").includes(true));
});

Deno.test("bodies far outside the canvas are clipped to it", () => {
  assertEquals(drawn([[-1e9, -1e9], [1e9, -1e9], [0, 1e9]], "polygons").size, 100 * 80);
});

/** Someone else's project: a folder with an empty `deno.json`, and a way to run Deno there. */
class Project extends Scratch {
  constructor() {
    super();
    this.write("deno.json", "{}");
  }

  deno(...args) {
    return output([Deno.execPath(), ...args], { cwd: this.path });
  }
}

Deno.test("another project type-checks the library, and runs it with no permission", async () => {
  using project = new Project();
  project.write(
    "use.ts",
    `import * as library from "${ROOT}mod.ts";\nconsole.log(Object.keys(library).join());`,
  );
  await project.deno("check", "use.ts");
  assertEquals(await project.deno("run", "use.ts"), "Simulation,drawSimulation,loadObj\n");
});

testWith(
  "chromium",
  "the toy, bundled in another project, adds, drags and removes balls",
  async () => {
    using project = new Project();
    const example = (name) => Deno.readTextFileSync(`${ROOT}docs/examples/${name}`);
    project.write(
      "docs/examples/toy.ts",
      example("toy.ts").replace("../../mod.ts", `${ROOT}mod.ts`),
    );
    const html = project.write("docs/examples/toy.html", example("toy.html"));
    await project.deno(...example("toy.ts").match(/deno (bundle .*)/)[1].split(" "));

    await using browser = await launchChromium();
    const page = await browser.newPage({ viewport: { width: 900, height: 700 } });
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(`file://${html}`);
    assertEquals(errors, []);

    const corner = await page.locator("canvas").boundingBox();
    const moveTo = (x, y) => page.mouse.move(corner.x + x, corner.y + y);
    const see = (what, test) =>
      until(what, async () => {
        const address = await page.$eval("canvas", (canvas) => canvas.toDataURL());
        return test(Picture.fromPng(Uint8Array.fromBase64(address.split(",")[1])));
      });
    await moveTo(100, 100);
    await page.mouse.down();
    await see("a ball", (picture) => picture.at(100, 100) === 0xffa500);
    await moveTo(300, 200);
    await see("the ball moved", (picture) => picture.at(300, 200) && !picture.at(100, 100));
    await page.mouse.up();
    await page.mouse.down({ button: "right" });
    await see("an empty canvas", (picture) => picture.count() === 0);
    assertEquals(errors, []);
  },
);
