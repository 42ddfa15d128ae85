import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { MODE_NAMES } from "../../src/options/table.ts";
import { Random } from "../../src/physics/random.ts";
import { Canvas } from "../../src/software/canvas.ts";
import { instantiate } from "../../src/kernel.ts";
import { CODE } from "../../src/software/kernels/light.wasm.ts";
import { BATCH, CODE as SPLAT, PALETTE } from "../../src/software/kernels/streaks.wasm.ts";
import { LightLayer } from "../../src/software/light_layer.ts";
import { property, resize, sceneOf } from "../support/harness.ts";
import { channelsOf } from "../support/picture.ts";

const WIDTH = 37, HEIGHT = 21;

function layer(style = {}) {
  const canvas = new Canvas(WIDTH, HEIGHT);
  const light = new LightLayer(canvas, {
    isSubtractive: false,
    halfLife: 8,
    ...style,
  });
  const channels = new Int16Array(canvas.memory.buffer, light.cells.byteOffset);
  const indexOf = (i) => 4 * (Math.floor(i / WIDTH) * light.stride + i % WIDTH);
  return { canvas, light, channels, indexOf };
}

const looks = [fc.nat(), fc.nat(0xffffff), fc.boolean(), fc.boolean(), fc.nat(7)];
property(
  "the tone map agrees with a plain one",
  looks,
  (seed, background, isSubtractive, isOver, age) => {
    const { canvas, light, channels, indexOf } = layer({ isSubtractive });
    const random = new Random(seed),
      before = canvas.pixels.map(() => random.next() * 2 ** 24 | 255 << 24);
    canvas.pixels.set(before);
    for (let i = 0; i < 3 * before.length; i++) {
      channels[indexOf(i / 3 | 0) + i % 3] = i % 5 ? 32767 * random.next() ** 4 : 0;
    }
    for (let step = 1; step < age; step++) light.advance();
    light.prepare(Math.min(age, 1));
    light.show(0, 0, WIDTH, HEIGHT - 1, isOver ? null : background);
    assertEquals(canvas.pixels.slice(-WIDTH), before.slice(-WIDTH));
    canvas.pixels.slice(0, -WIDTH).forEach((pixel, i) => {
      assertEquals(pixel >>> 24, 255);
      for (let channel = 0; channel < 3; channel++) {
        const amount = channels[indexOf(i) + channel], end = isSubtractive ? 0 : 255;
        const base = (isOver ? before[i] : background) >> 8 * channel & 255;
        const plain = end + (base - end) * (1 - amount / 32767 / 2 ** (age / 8)) ** 8;
        assertAlmostEquals(pixel >> 8 * channel & 255, plain, amount === 0 ? 0 : 1.1);
      }
    });
  },
  30,
);

property(
  "the streak kernel agrees with a plain one",
  [fc.nat(), fc.integer({ min: 1, max: 700 })],
  (seed, count) => {
    const { canvas, light, channels, indexOf } = layer(), random = new Random(seed);
    const columns = new Float32Array(canvas.memory.buffer, 0, 5 * BATCH);
    const palette = new Int16Array(canvas.memory.buffer, PALETTE, 1024);
    for (let tone = 0; tone < 256; tone++) palette[4 * tone] = 500 + 3 * tone;
    const plain = new Float64Array(WIDTH * HEIGHT);
    for (let i = 0; i < count; i++) {
      // All at one speed, at which a streak is two dots long.
      const heading = random.between(0, 7), tone = random.integer(0, 255);
      const grain = [
        random.between(-3, 22),
        random.between(-3, 14),
        Math.cos(heading),
        Math.sin(heading),
      ];
      [...grain, tone / 256].forEach((value, column) => columns[column * BATCH + i] = value);
      const age = (0.3 + i / count) % 1, glow = Math.min(12 * age, 1, (2 - 2 * age) ** 2) / 1.5 / 2;
      for (const dot of [0, 1]) {
        const lag = 2 - (0.01 + 0.98 * (0.618034 * (i >> 2) % 1) + dot);
        const [x, y] = [0, 1].map((axis) => 2 * grain[axis] - 0.5 - grain[2 + axis] * lag);
        if (x < 0 || y < 0 || x >= WIDTH - 1 || y >= HEIGHT - 1) continue;
        for (const [column, row] of [[0, 0], [1, 0], [0, 1], [1, 1]]) {
          const share = Math.abs(1 - column - x % 1) * Math.abs(1 - row - y % 1);
          plain[((y | 0) + row) * WIDTH + (x | 0) + column] += palette[4 * tone] * glow * share;
        }
      }
    }
    const kernel = instantiate(SPLAT, canvas.memory);
    kernel.attach(light.cells.byteOffset, WIDTH, HEIGHT, 8 * light.stride);
    kernel.setScale(2);
    kernel.setStreaks(1, 8, 0.25, 0, 0);
    kernel.setAges(0.3, 1 / count);
    kernel.setAgeing(1 / 12, 0.5, 0, 0);
    kernel.addStreaks(count, false);
    plain.forEach((amount, i) => assertAlmostEquals(channels[indexOf(i)], amount, 5));
  },
  20,
);

for (const mode of MODE_NAMES.slice(1)) {
  for (const background of [0x123457, 0xfff8e1]) {
    const color = `#${background.toString(16)}`;
    Deno.test(`${mode} as light on ${color} only adds or only takes, and ends on it`, () => {
      const run = sceneOf(
        `--mode ${mode} --trail light --segments 200 -bg ${color} --points 5 --nowalls --vx 4`,
      );
      const { colors } = run.run(30).picture(), sign = background > 0x800000 ? -1 : 1;
      assert(colors.size > 100);
      for (const shown of colors) {
        assert(
          channelsOf(shown).every((level, i) => sign * (level - channelsOf(background)[i]) >= 0),
        );
      }
      for (let frame = 0; frame < 70; frame++) run.run(10).picture();
      assertEquals(run.picture().colors, new Set([background]));
      assertEquals(run.run(10).player.prepare(), false);
    });
  }
}

Deno.test("light piles up from its own colour to white", () => {
  const run = sceneOf(
    "--mode lines --trail light --segments 0 --points 3 --palette red --strength 0 --vx 0.001 --vy 0",
  );
  const brightest = () => channelsOf(run.picture().pixels.reduce((a, b) => Math.max(a, b)));
  run.run(1);
  const [red, green] = brightest();
  assert(red > 60 && red < 200 && green < 20, `${red} ${green}`);
  run.run(20_000);
  assert(brightest().every((level) => level > 245));
});

Deno.test("a sheaf of lines is an even veil that dims with no bands", () => {
  const run = sceneOf(
    "--mode lines --trail light --segments 300 --points 2 --mono --strength 0 --vx 0.9 --vy 0",
  );
  run.bodies.x.set([10, 33]);
  run.bodies.y.set([0, 239]);
  const picture = run.run(250).picture();
  const levels = Array.from({ length: 200 }, (_, i) => picture.at(30 + i, 120) & 255);
  assert(levels[0] < 40 && levels.at(-1) > 150, `${levels}`);
  levels.slice(1).forEach((level, i) => assertAlmostEquals(level, levels[i], 4));
});

Deno.test("a resize keeps the light", () => {
  const run = sceneOf("--mode splines --trail light").run(100), before = run.picture();
  assert(before.count() > 2000);
  assertEquals(resize(run.player, 400, 240).crop(0, 0, 320, 240).differences(before), 0);
});

Deno.test("where the quickest build is not valid, the next one shows the same light", () => {
  const [quick, portable] = [CODE, [btoa("unknown opcodes"), CODE.at(-1)]].map((code) => {
    const { canvas, light } = layer();
    light.kernel = instantiate(code, canvas.memory);
    light.kernel.attach(light.cells.byteOffset, WIDTH, HEIGHT, 8 * light.stride);
    light.kernel.setColor(32767, 9000, 100);
    light.kernel.spot(15, 10, 14, 1);
    light.show(0, 0, WIDTH, HEIGHT, 0);
    return canvas.pixels;
  });
  assert(CODE.length === 2 && new Set(quick).size > 50);
  assertEquals(quick, portable);
});
