// The draw calls that add a swarm to a light's textures.
import { firstDotOf, passesOf, USUAL_AGEING } from "../paint/light.ts";
import type { GrainPart } from "../paint/stepped_light.ts";
import { GL } from "./constants.ts";
import type { Device } from "./device.ts";
import type { GpuSwarm } from "./gpu_swarm.ts";
import type { Uniforms } from "./program.ts";
import type { Target } from "./target.ts";
import type { Texture } from "./texture.ts";

interface TintedPart extends GrainPart<GpuSwarm> {
  readonly tints: Texture;
}

export function drawStreaks(device: Device, target: Target, part: TintedPart): void {
  const { swarm, look: { homes, dots } } = part;
  const passes = passesOf(part.look);
  const gain = part.gain / passes.length;
  const pieces = instancesOf(part, dots);
  const uniforms = {
    ...uniformsOf(part, gain),
    dots: pieces,
    isHoming: homes !== undefined,
    ...homes && { homes: [homes.driftX, homes.driftY, homes.spacing, homes.cover * gain] },
  };
  device.use("streaks", uniforms, target, "add");
  swarm.feed();
  for (const pass of passes) {
    device.use("streaks", { pass });
    device.gl.drawArraysInstanced(GL.POINTS, 0, swarm.count, pieces);
  }
}

/** Draws a sheet on a picture, and on that picture's soft layer. */
export function drawSheet(device: Device, picture: Target, soft: Target, part: TintedPart): void {
  const { swarm, look } = part;
  const sheet = look.sheet!;
  const { threads, strips, maxWidth, maxLength, softArea, softDots, rowsPerStep } = sheet;
  const limits = [strips / threads, maxWidth, maxLength, softArea];
  device.use("sheet", { ...uniformsOf(part, part.gain), sheet: limits, rowsPerStep });

  // The last row is joined to the first, so it needs draws of its own.
  const lastRow = swarm.count - threads;
  let dots = 0;
  const startLayer = (isSoft: boolean): void => {
    dots = isSoft ? softDots : look.dots;
    const uniforms = { dots, isSoft, firstDot: firstDotOf(sheet, dots) };
    device.use("sheet", uniforms, isSoft ? soft : picture, "add");
  };
  const feedFrom = (first: number): void => {
    swarm.feedCells(first, (first + threads) % swarm.count);
    device.use("sheet", { first });
  };
  // The last two grains of a row start no cell.
  const draw = (grains: number): void =>
    device.gl.drawArraysInstanced(GL.POINTS, 0, grains - 2, instancesOf(part, dots));

  // The picture comes first, since it may still be the bound target after a halving.
  startLayer(false);
  feedFrom(0);
  draw(lastRow);
  feedFrom(lastRow);
  draw(threads);
  startLayer(true);
  draw(threads);
  feedFrom(0);
  draw(lastRow);
}

/** The most of a step's evenly spaced dots that can fall in a part of the step. */
function instancesOf({ since, until }: TintedPart, dots: number): number {
  return Math.max(Math.ceil((until - since) * dots - 1e-6), 1);
}

function uniformsOf({ look, tints, since, until }: TintedPart, gain: number): Uniforms {
  const { rise, fall, toneShift, lossPerTone } = look.ageing ?? USUAL_AGEING;
  return {
    tints,
    scale: look.scale,
    amount: look.amount * gain,
    interval: [since, until],
    age: [look.age, look.agePerGrain],
    ageing: [rise, fall, toneShift, lossPerTone],
    tones: [look.shift, look.perSpeed, look.perHeading],
  };
}
