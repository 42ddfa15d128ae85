import type { Size } from "../image/area.ts";
import { OPAQUE, WHITE } from "../image/pixel.ts";
import { Faces } from "../logo/faces.ts";
import { MeshRenderer } from "../logo/render/mesh_renderer.ts";
import { type LightPainter, SUBPIXELS } from "../paint/painter.ts";
import { Path } from "../paint/path.ts";
import { SolidSprite } from "../paint/solid_sprite.ts";
import { newGrains } from "../physics/swarm.ts";
import { checkAgainstSoftware } from "../present/driver_test.ts";

const GRAINS = 64;

/**
 * Throws unless a painter matches the software painter at moving grains, adding light, drawing a
 * sheet, magnifying, blooming and drawing a solid.
 */
export function checkKnownPicture(newPainter: (size: Size) => LightPainter): void {
  checkAgainstSoftware(newPainter, (painter: LightPainter) => {
    const light = painter.newLight({ isSubtractive: false, halfLife: 2 });
    const triangle = new Path();
    const swarm = painter.newSwarm(GRAINS);
    const grains = newGrains(GRAINS);
    for (let i = 0; i < GRAINS; i++) {
      [grains.x[i], grains.y[i]] = [4 + i % 8 * 2, 40 + (i >> 3) * 2];
    }
    for (const [x, y] of [[4, 4], [60, 8], [30, 30]]) triangle.add(x, y);
    swarm.write(0, grains, GRAINS);
    for (let step = 0; step < 4; step++) {
      light.advance();
      light.setColor(0xff8000, 0.5);
      light.fill(triangle);
      light.line(2, 34, 62, 34, 3);
      swarm.move({
        attractors: Float32Array.of(60, 48, 0.05, 0),
        threshold: 0,
        keep: 1,
        isLinear: true,
      });
      light.addGrains(swarm, { ...STREAKS, colors: [0x00ff80] });
    }
    light.prepare(1);
    painter.begin({ background: 0x000030, lights: [light] });
    return [light, swarm];
  });
  checkAgainstSoftware(newPainter, drawSheetAndStroke);
  checkAgainstSoftware(newPainter, (painter: LightPainter) => {
    const half = painter.newTarget({ width: painter.width / 2, height: painter.height / 2 });
    half.begin({ background: 0x000030, lights: [] });
    half.rect(2, 20, 12, 10, 0xff8000 | OPAQUE);
    painter.magnify(half);
    painter.bloom(4, 0x000030, false);
    painter.sprite(new SolidSprite(pyramid(), 44), 24 * SUBPIXELS, 20 * SUBPIXELS, WHITE | OPAQUE);
    return [half];
  });
}

/** A sheet reads each grain through several attributes at once, which nothing else does. */
function drawSheetAndStroke(painter: LightPainter): { dispose(): void }[] {
  const light = painter.newLight({ isSubtractive: false, halfLife: 2 });
  const swarm = painter.newSwarm(GRAINS);
  const grains = newGrains(GRAINS);
  for (let i = 0; i < GRAINS; i++) {
    grains.x[i] = 4 + i % 8 * 5;
    grains.y[i] = 4 + (i >> 3) * 5;
  }
  swarm.write(0, grains, GRAINS);
  light.advance();
  light.addStrokes(Float32Array.of(4, 54, 56, 54, 6, 2, 0, 3), [0xff8000]);
  light.addGrains(swarm, { ...STREAKS, amount: 40, dots: 24, sheet: SHEET, colors: [0x00ff80] });
  light.prepare(1);
  painter.begin({ background: 0x000030, lights: [light] });
  return [light, swarm];
}

function pyramid(): MeshRenderer {
  const faces = new Faces(9);
  const apex = faces.addPosition(0, 0, 1, 0xffffff);
  const base = [[-1, -1], [1, -1], [0, 1]].map(([x, y]) => faces.addPosition(x, y, 0, 0x40ff40));
  base.forEach((corner, i) => {
    for (const position of [apex, corner, base[(i + 1) % 3]]) faces.addCorner(position);
    faces.endFace();
  });
  return new MeshRenderer(faces, "front");
}

const STREAKS = {
  scale: 1,
  amount: 3,
  breadth: 1,
  dots: 2,
  jitter: 0,
  age: 0.25,
  agePerGrain: 0,
  shift: 0,
  perSpeed: 0,
  perHeading: 0,
};

const SHEET = {
  threads: 8,
  strips: 1,
  maxWidth: 30,
  maxLength: 30,
  softArea: 20,
  softDots: 8,
  step: 0,
  rowsPerStep: 0,
};
