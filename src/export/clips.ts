import { isBuiltIn } from "../options/presets.ts";
import { hasContentBesideLogo, isCrowd } from "../options/traits.ts";
import { Stats } from "../platform/process/stats.ts";
import { smoothstep } from "../scene/ease.ts";
import { Canvas } from "../software/canvas.ts";
import { lerp } from "../image/pixel.ts";
import { Offscreen } from "./offscreen.ts";

const DEFAULT_SECONDS = 10;
/** A loop's end fades into its start over this long, or a third of it. */
const FADE_SECONDS = 1.5;
/** The steps after which a scene is at its best. A crowd blurs early. */
const FILLED = 500, FILLED_CROWD = 60;
/** Content has formed, and the band of light has crossed it, after this many milliseconds. */
const FORMED_TIME = 4500;

/** The frames of a recording. Times are in steps. */
export interface Clip {
  readonly canvas: Canvas;
  readonly length: number;
  /** Brings the canvas to a time. False if a signal stopped it. */
  draw(time: number, footer?: readonly string[]): Promise<boolean>;
}

export function plainClip(offscreen: Offscreen): Clip {
  return {
    canvas: offscreen.canvas,
    length: offscreen.stepLimit ?? 1000 * DEFAULT_SECONDS / offscreen.player.stepTime,
    async draw(time, footer): Promise<boolean> {
      if (!await offscreen.seek(time)) return false;
      offscreen.draw(footer);
      return true;
    },
  };
}

/**
 * A clip whose end fades into a second run of the same scene, which is just reaching the clip's
 * first frame. That way, no frames have to be kept in memory.
 */
export async function loopingClip(offscreen: Offscreen): Promise<Clip> {
  await offscreen.seek(0);
  const { setup, stepTime, scene, dueSlides: slides, showing } = offscreen.player;
  const { width, height } = offscreen.canvas;
  const twin = await Offscreen.open({ ...setup, warn(): void {} }, new Stats(setup.seed, false));
  const [ahead, behind] = [offscreen, twin].map(plainClip);
  const canvas = new Canvas(width, height);
  // A loop through a folder or a sign shows every slide once. It starts on content that has formed.
  const isSign = slides.length > 1 &&
    slides.some(({ name, isFromFolder }) => isFromFolder || !isBuiltIn(name));
  const length = isSign && offscreen.stepLimit === null
    ? slides.reduce((sum, { seconds }) => sum + 1000 * seconds / stepTime, 0)
    : ahead.length;
  const fade = Math.min(1000 * FADE_SECONDS / stepTime, length / 3);
  const filled = isCrowd(scene.plan.options) ? FILLED_CROWD : FILLED;
  const hasContent = showing.scene.hasLogoOver || hasContentBesideLogo(showing.slide.content);
  const start = Math.ceil(fade) +
    Math.max(filled, hasContent ? Math.ceil(FORMED_TIME / stepTime) : 0);
  for (const { player } of [offscreen, twin]) {
    player.update({ ...player.setup, clockDelay: start * stepTime });
  }
  return {
    canvas,
    length,
    async draw(time, footer): Promise<boolean> {
      const share = 1 + (time - length) / fade;
      if (!await ahead.draw(start + time, footer)) return false;
      canvas.pixels.set(ahead.canvas.pixels);
      if (share <= 0) return true;
      if (!await behind.draw(start + time - length, footer)) return false;
      const { pixels } = canvas;
      const other = behind.canvas.pixels;
      const weight = Math.round(256 * smoothstep(share));
      for (let i = 0; i < pixels.length; i++) pixels[i] = lerp(pixels[i], other[i], weight);
      return true;
    },
  };
}
