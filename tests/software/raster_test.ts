import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { SoftwarePainter } from "../../src/software/software_painter.ts";
import { Canvas } from "../../src/software/canvas.ts";
import { Capsule } from "../../src/paint/capsule.ts";
import { Path } from "../../src/paint/path.ts";
import { strokePolygon } from "../../src/paint/polyline.ts";
import { fillPolygon } from "../../src/paint/scanline.ts";
import { flattenSpline } from "../../src/paint/spline.ts";
import { discSprite } from "../../src/paint/sprite.ts";
import { TileSet } from "../../src/software/tiles.ts";
import { STAMP_MASK, TrailColors } from "../../src/paint/trail_colors.ts";
import { SoftwareTrail } from "../../src/software/software_trail.ts";
import { property } from "../support/harness.ts";
import { Picture } from "../support/picture.ts";

const WIDTH = 70, HEIGHT = 40;

function recorder() {
  const coverage = new Uint8Array(WIDTH * HEIGHT);
  const dot = (x, y, amount) => {
    assert(x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT, `${x}, ${y} is outside`);
    coverage[y * WIDTH + x] = amount;
  };
  const span = (y, left, right) => {
    assert(left < right);
    for (let x = left; x < right; x++) dot(x, y, 255);
  };
  return { width: WIDTH, height: HEIGHT, coverage, dot, span };
}

function pathOf(points) {
  const path = new Path();
  for (const [x, y] of points) path.add(x, y);
  return path;
}

function distanceToSegment([x, y], [ax, ay], [bx, by]) {
  const [dx, dy] = [bx - ax, by - ay];
  const t = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - ax - t * dx, y - ay - t * dy);
}

const distanceToOutline = (point, points) =>
  Math.min(...points.map((to, i) => distanceToSegment(point, points.at(i - 1), to)));
const centerOf = (i) => [i % WIDTH + 0.5, Math.floor(i / WIDTH) + 0.5];

const near = fc.integer({ min: -300, max: 1000 }).map((tenths) => tenths / 10);
const wild = fc.oneof(near, fc.double({ min: -1e13, max: 1e13, noNaN: true }));
const polygons = (value) => fc.array(fc.tuple(value, value), { minLength: 3, maxLength: 9 });

property("the scanline fill is the even-odd rule", [polygons(near)], (points) => {
  const sink = recorder();
  fillPolygon(sink, pathOf(points));
  sink.coverage.forEach((coverage, i) => {
    const [x, y] = centerOf(i);
    const crossings = points.filter(([ax, ay], k) => {
      const [bx, by] = points.at(k - 1);
      return (ay > y) !== (by > y) && x < ax + (y - ay) / (by - ay) * (bx - ax);
    });
    if ((coverage > 0) === (crossings.length % 2 === 1)) return;
    assertAlmostEquals(distanceToOutline([x, y], points), 0, 1e-9);
  });
});

property("every rasteriser clips coordinates of any size", [polygons(wild)], (points) => {
  const sink = recorder(), curve = new Path();
  flattenSpline(pathOf(points), curve);
  for (const path of [pathOf(points), curve]) {
    fillPolygon(sink, path);
    strokePolygon(sink, path, 2);
  }
  const [[fromX, fromY], [toX, toY]] = points;
  Object.assign(new Capsule(), { fromX, fromY, toX, toY, radius: 5 }).draw(sink);
});

property("a capsule's coverage follows the distance", [polygons(near)], ([from, to]) => {
  const sink = recorder();
  const ends = { fromX: from[0], fromY: from[1], toX: to[0], toY: to[1] };
  Object.assign(new Capsule(), ends, { radius: 6 }).draw(sink);
  sink.coverage.forEach((coverage, i) => {
    const inside = 6.5 - distanceToSegment(centerOf(i), from, to);
    assertAlmostEquals(coverage, 255 * Math.max(0, Math.min(1, inside)), 1.01);
  });
}, 50);

const far = near.map((value) => 30 * value);
property("a flattened spline is within half a pixel of the curve", [polygons(far)], (points) => {
  const curve = new Path();
  flattenSpline(pathOf(points), curve);
  const flattened = Array.from({ length: curve.length }, (_, i) => [curve.x[i], curve.y[i]]);
  for (let place = 0; place < points.length; place += 0.07) {
    const t = place % 1;
    const weights = [(1 - t) ** 3, 3 * t ** 3 - 6 * t * t + 4, 1 + 3 * t * (1 + t - t * t), t ** 3];
    const exact = [0, 1].map((axis) =>
      weights.reduce((sum, w, k) => sum + w / 6 * points[(place + k | 0) % points.length][axis], 0)
    );
    assertAlmostEquals(distanceToOutline(exact, flattened), 0, 0.5);
  }
}, 40);

const dots = fc.array(fc.tuple(fc.nat(299), fc.nat(99)), { maxLength: 60 });
property("damage rectangles cover each marked pixel once, and stay inside", [dots], (points) => {
  const tiles = new TileSet(300, 100), covered = new Uint8Array(300 * 100);
  for (const [x, y] of points) tiles.addBox(x, y, x + 1, y + 1);
  for (let i = 0, count = tiles.listRects(); i < count; i++) {
    const [left, top, width, height] = tiles.rects.subarray(4 * i);
    assert(left + width <= 300 && top + height <= 100);
    for (let k = 0; k < width * height; k++) {
      covered[(top + (k / width | 0)) * 300 + left + k % width]++;
    }
  }
  assert(points.every(([x, y]) => covered[y * 300 + x] === 1) && !covered.includes(2));
});

const subpixel = fc.integer({ min: -4000, max: 20_000 });
property("the sprite kernel agrees with a plain filter", [
  subpixel,
  subpixel,
  fc.constantFrom(1, 2),
], (x, y, zoom) => {
  const canvas = new Canvas(WIDTH, HEIGHT), painter = new SoftwarePainter(canvas);
  const sprite = Object.assign(discSprite(21, (u) => [0.6 + 0.4 * u, 1]), { zoom }),
    side = sprite.width;
  painter.begin({ background: 0x204060, lights: [] });
  painter.sprite(sprite, x, y, 0xffff8010 | 0);
  canvas.pixels.forEach((pixel, i) => {
    const [u, v] = centerOf(i).map((place, axis) =>
      (place - [x, y][axis] / 256) / zoom + side / 2 - 0.5
    );
    const sample = (shift) =>
      [[0, 0], [1, 0], [0, 1], [1, 1]].reduce((sum, [right, down]) => {
        const column = Math.floor(u) + right, row = Math.floor(v) + down;
        const texel = column >= 0 && column < side ? sprite.pixels[row * side + column] : 0;
        return sum + (texel >> shift & 255) * (1 - Math.abs(u - column)) * (1 - Math.abs(v - row));
      }, 0);
    for (const shift of [16, 8, 0]) {
      const plain = sample(shift) * (0xff8010 >> shift & 255) / 255 +
        (0x204060 >> shift & 255) * (1 - sample(24) / 255);
      assertAlmostEquals(pixel >> shift & 255, plain, 4);
    }
  });
}, 30);

Deno.test("an outline that would bury itself is thinned to a bounded amount of work", () => {
  let dots = 0;
  const zigzag = Array.from({ length: 10_000 }, (_, i) => [i % 2 * 2000, i / 10 + 0.3]);
  strokePolygon({ width: 2000, height: 1000, dot: () => dots++ }, pathOf(zigzag), 1);
  assert(dots > 1e6 && dots < 2.1e6, `${dots} dots`);
});

Deno.test("a trail looks the same while its stamps wrap round, as they do once a day", () => {
  const colors = [0xff0000, 0x00ff00, 0x0000ff];
  const style = {
    background: 0,
    colors,
    edgeColors: colors,
    colorShift: 2,
    segments: 30,
    fades: true,
  };
  const [young, old] = [1, STAMP_MASK - 160].map((newest) => {
    const canvas = new Canvas(WIDTH, HEIGHT);
    const layer = new SoftwareTrail(canvas, Object.assign(new TrailColors(style), { newest }));
    return Array.from({ length: 130 }, (_, step) => {
      layer.beginShape();
      layer.outline(pathOf([[step % 60, 3], [60 - step % 47, 35]]), 1);
      layer.prepare(-1);
      return new Picture(WIDTH, HEIGHT, canvas.pixels);
    });
  });
  assert(young.at(-1).count() > 300);
  young.forEach((picture, step) => assertEquals(old[step].differences(picture), 0, `step ${step}`));
});

property(
  "the trail's kernel draws what the plain rasterisers do",
  [polygons(wild), fc.nat(2), fc.constantFrom(6, 34)],
  (points, kind, radius) => {
    const style = { background: 0, colors: [0xff], edgeColors: [0xff], colorShift: 1, segments: 5 };
    const canvas = new Canvas(WIDTH, HEIGHT),
      layer = new SoftwareTrail(canvas, new TrailColors(style)),
      plain = recorder();
    const { dot } = plain, path = pathOf(points), [[fromX, fromY], [toX, toY]] = points;
    plain.dot = (x, y, amount) => dot(x, y, Math.max(amount, plain.coverage[y * WIDTH + x]));
    layer.beginShape();
    [
      () => fillPolygon(plain, path),
      () => strokePolygon(plain, path, 1.5),
      () => Object.assign(new Capsule(), { fromX, fromY, toX, toY, radius }).draw(plain),
    ][kind]();
    [
      () => layer.fill(path),
      () => layer.outline(path, 1.5),
      () => layer.stroke(fromX, fromY, toX, toY, 2 * radius),
    ][kind]();
    layer.endShape();
    const drawn = new Picture(WIDTH, HEIGHT, canvas.pixels);
    plain.coverage.forEach((coverage, i) => assertAlmostEquals(drawn.pixels[i], coverage, 2));
    layer.repaint(0, 0, WIDTH, HEIGHT);
    assertEquals(new Picture(WIDTH, HEIGHT, canvas.pixels).differences(drawn), 0);
  },
);
