// What each preset of dust or small lights must look like, well into a run.
import { assert, assertEquals } from "@std/assert";
import { sceneOf } from "../support/harness.ts";
import { channelsOf } from "../support/picture.ts";

const PRESETS = ["veils", "halos", "filings", "flames", "comets", "fireflies", "fluid"];
const SMALL = "--geometry 320x180";

/** The bodies run for a minute. The dust keeps up for its last lifetime, and is lit at the end. */
function settled(flags) {
  const run = sceneOf(`--preset ${flags}`);
  for (let left = 3600; left > 0; left--) {
    run.scene.step(left > 780 ? "bodies" : left > 30 ? "unlit" : "all");
  }
  return run;
}

const runs = new Map();
const sharedRun = (name) => runs.get(name) ?? runs.set(name, settled(`${name} ${SMALL}`)).get(name);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const levelOf = (color) => Math.max(...channelsOf(color));
const isWhite = (color) => Math.min(...channelsOf(color)) > 235;

Deno.test("veils light every side of the picture, and burn out nowhere", () => {
  for (const run of [sharedRun("veils"), settled("veils --seed 5 --geometry 180x320")]) {
    const picture = run.picture();
    const quarters = picture.thumbnail(2, 2);
    assert(Math.min(...quarters) > 0.3 * Math.max(...quarters), `${quarters}`);
    assert(picture.count((color) => levelOf(color) > 12) > 0.7 * picture.pixels.length);
    assert(picture.count(isWhite) < 0.003 * picture.pixels.length);
  }
});

Deno.test("flames are brightest and yellowest at their roots", () => {
  const picture = sharedRun("flames").picture();
  const [top, middle, root] = [0, 80, 160].map((y) => picture.crop(0, y, 320, 20).mean);
  assert(root[0] > 2 * middle[0] && middle[0] > 2 * top[0], `${top} ${middle} ${root}`);
  assert(root[1] / root[0] > 1.4 * middle[1] / middle[0] && root[2] < root[1]);
});

Deno.test("a comet's head is white, and little else is", () => {
  const run = settled("comets --geometry 640x360");
  const picture = run.picture();
  const { x, y, length } = run.scene.state.centers;
  const heads = Array.from({ length }, (_, i) => [x[i], y[i]])
    .filter(([x, y]) => x > 0 && x < 640 && y > 0 && y < 360);
  assert(heads.length >= 3 && heads.every((head) => isWhite(picture.at(...head))));
  assert(picture.count(isWhite) < 250 * heads.length);
  assert(picture.count((color) => levelOf(color) > 24) > 1500 * heads.length);
});

Deno.test("fireflies leave most of the picture dark", () => {
  const picture = settled("fireflies --geometry 960x540").picture();
  assert(picture.count((color) => levelOf(color) < 16) > 0.75 * picture.pixels.length);
  assert(picture.count((color) => levelOf(color) > 200) > 100);
});

Deno.test("filings and fluid fill the picture", () => {
  for (const name of ["filings", "fluid"]) assert(sharedRun(name).picture().span() > 0.9, name);
});

Deno.test("a pointer disturbs the fluid where it is", () => {
  const [calm, stirred] = [false, true].map((stirs) => {
    const run = sceneOf(`--preset fluid ${SMALL}`).run(1);
    if (stirs) run.scene.stir(80, 90);
    return run.run(40).picture();
  });
  const changesNear = (x) => calm.crop(x, 60, 60, 60).differences(stirred.crop(x, 60, 60, 60), 10);
  assert(changesNear(50) > 300 && changesNear(240) === 0, `${changesNear(50)} ${changesNear(240)}`);
});

for (const name of PRESETS) {
  Deno.test(`${name} uses no colour but the palette's`, () => {
    const [red, green, blue] = sceneOf(`--preset ${name} --palette #00ff00 ${SMALL}`).run(45)
      .picture().mean;
    assert(green > 2 && green > 2.5 * red && green > 2.5 * blue, `${red} ${green} ${blue}`);
  });

  // As in WCAG: a flash is a rise and a fall by a tenth of full luminance, in a ninth of the screen.
  Deno.test(`${name} flashes no more than three times a second`, () => {
    const run = sharedRun(name);
    const frames = Array.from({ length: 60 }, () => {
      const { pixels } = run.run(1).picture();
      const ninths = new Array(9).fill(0);
      for (let i = 0; i < pixels.length; i += 7) {
        const [red, green, blue] = channelsOf(pixels[i]).map((level) => (level / 255) ** 2.2);
        const ninth = 3 * Math.floor(i / 320 / 60) + Math.floor(i % 320 * 3 / 320);
        ninths[ninth] += (0.2126 * red + 0.7152 * green + 0.0722 * blue) * 63 / pixels.length;
      }
      return ninths;
    });
    for (let ninth = 0; ninth < 9; ninth++) {
      const travel = sum(frames.slice(1).map((now, i) => Math.abs(now[ninth] - frames[i][ninth])));
      assert(travel < 3 * 2 * 0.1, `${travel}`);
    }
  });
}

for (const flags of [...PRESETS, "silk", "silk --mode filled-splines", "silk --mode tails"]) {
  Deno.test(`${flags} shows a new picture in every frame at a tenth of the speed`, () => {
    const run = sceneOf(`--preset ${flags} --speed 0.1 ${SMALL}`).play(7);
    // The first frame comes after many steps, so it shows the whole of its own step at once.
    const pictures = Array.from({ length: 32 }, () => run.play(1 / 60).picture()).slice(8);
    const changes = pictures.slice(1).map((picture, i) => picture.differences(pictures[i]));
    assertEquals(changes.filter((pixels) => pixels < 50), []);
  });
}

Deno.test("sheets have little detail as small as a pixel", () => {
  for (const name of ["veils", "flames", "fluid"]) {
    const picture = sceneOf(`--preset ${name} --geometry 960x540`).skip(130).picture();
    const levels = picture.pixels.map(levelOf);
    const detail = levels.subarray(960, -960).map((level, i) =>
      Math.abs(4 * level - levels[i] - levels[i + 959] - levels[i + 961] - levels[i + 1920])
    );
    const share = sum(detail) / 4 / sum(levels);
    assert(share < 0.05, `${name} ${share}`);
  }
});
