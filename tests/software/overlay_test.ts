// Sprites that stay in the software painter's pixels while the scene beneath them moves.
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { premultiply } from "../../src/image/pixel.ts";
import { SUBPIXELS } from "../../src/paint/painter.ts";
import { discSprite, SoftMask } from "../../src/paint/sprite.ts";
import { Canvas } from "../../src/software/canvas.ts";
import { SoftwarePainter } from "../../src/software/software_painter.ts";
import { property } from "../support/harness.ts";

const { CELL } = SoftMask, COLUMNS = 6, ROWS = 5;
const color = fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 0xffffff }));
const levels = fc.array(fc.nat(255), { minLength: COLUMNS * ROWS, maxLength: COLUMNS * ROWS });

/** A mask whose first pixel lies on the picture's first pixel. */
function maskStamp(levels, tint) {
  const sprite = new SoftMask(COLUMNS, ROWS);
  sprite.pixels.set(levels.map((level) => Math.imul(level, 0x01010101)));
  const [x, y] = [COLUMNS, ROWS].map((side) => ((side - 1) * CELL + 1) / 2 * SUBPIXELS);
  return { sprite, x, y, tint };
}

property(
  "a soft mask takes each pixel towards its colour, as a plain bilinear filter does",
  [levels, color, color, fc.integer({ min: 49, max: 80 })],
  (levels, background, target, width) => {
    const painter = new SoftwarePainter(new Canvas(width, 50));
    painter.begin({ background, lights: [] });
    painter.overlay([maskStamp(levels, premultiply(target, 255))]);
    painter.canvas.pixels.forEach((pixel, i) => {
      const [x, y] = [i % width / CELL, Math.floor(i / width) / CELL];
      const at = (across, down) =>
        levels[(Math.floor(y) + down) * COLUMNS + Math.floor(x) + across] / 255 *
        (across ? x % 1 : 1 - x % 1) * (down ? y % 1 : 1 - y % 1);
      const weight = at(0, 0) + at(1, 0) + at(0, 1) + at(1, 1);
      for (const shift of [0, 8, 16]) {
        const [from, to, got] = [background, target, pixel].map((each) => each >> shift & 255);
        assert(Math.abs(from + weight * (to - from) - got) <= 2.5, `pixel ${i}`);
      }
      assertEquals(pixel >>> 24, 255);
    });
  },
  25,
);

const place = fc.tuple(fc.nat(70 * SUBPIXELS), fc.nat(50 * SUBPIXELS));
const frame = fc.record({
  background: fc.nat(1),
  balls: fc.array(place, { maxLength: 2 }),
  fadesTo: fc.option(place, { freq: 2 }),
  overlay: fc.nat(2),
  notice: fc.option(place),
});

property(
  "after any run of frames, the picture is the same as if the last frame had been the first",
  [levels, fc.array(frame, { minLength: 2, maxLength: 6 })],
  (levels, frames) => {
    const disc = discSprite(17, () => [1, 0.6]);
    const layers = [0x203040, 0xc08040, 0x40c080].map((background) => ({ background, lights: [] }));
    const discAt = (x) => ({ sprite: disc, x: x * SUBPIXELS, y: 20 * SUBPIXELS, tint: -1 });
    const overlays = [[], [discAt(12)], [maskStamp(levels, premultiply(0, 200)), discAt(40)]];
    const [last, only] = [frames, frames.slice(-1)].map((frames) => {
      const painter = new SoftwarePainter(new Canvas(70, 50));
      for (const { background, balls, fadesTo, overlay, notice } of frames) {
        painter.begin(layers[background]);
        for (const ball of balls) painter.sprite(disc, ...ball, -1);
        if (fadesTo) {
          painter.fadeTo(0.5, () => {
            painter.begin(layers[2]);
            painter.sprite(disc, ...fadesTo, -1);
          });
        }
        painter.overlay(overlays[overlay]);
        if (notice) painter.sprite(disc, ...notice, -1);
        painter.endFrame();
      }
      return painter.canvas.pixels;
    });
    assertEquals(last.findIndex((pixel, i) => pixel !== only[i]), -1);
  },
  150,
);
