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

/** Draws the share of a sheet that belongs on the picture itself, or on its soft layer. */
export function drawSheet(device: Device, target: Target, part: TintedPart, isSoft: boolean): void {
  const { swarm, look } = part;
  const { threads, strips, maxWidth, maxLength, softArea, softDots, rowsPerStep } = look.sheet!;
  const dots = isSoft ? softDots : look.dots;
  const sheet = [strips / threads, maxWidth, maxLength, softArea];
  const uniforms = { dots, isSoft, sheet, rowsPerStep, firstDot: firstDotOf(look.sheet!, dots) };
  device.use("sheet", { ...uniformsOf(part, part.gain), ...uniforms }, target, "add");

  // The last row is joined to the first, so it needs a draw of its own.
  const lastRow = swarm.count - threads;
  for (const [first, next, length] of [[0, threads, lastRow], [lastRow, 0, threads]]) {
    swarm.feedCells(first, next);
    device.use("sheet", { first });
    // The last two grains of a row start no cell.
    device.gl.drawArraysInstanced(GL.POINTS, 0, length - 2, instancesOf(part, dots));
  }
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
