import type { SceneOptions } from "../options/table.ts";
import { isCrowd, stepTimeOf } from "../options/traits.ts";
import type { Painter } from "../paint/painter.ts";
import { type Predecessor, Scene } from "../scene/scene.ts";
import type { Plan, Stage } from "../scene/state.ts";
import { Crossfade } from "./crossfade.ts";
import type { FrameCost } from "./pace.ts";
import { changeBetween, reframed } from "./plan.ts";
import type { Playback } from "./playback.ts";
import { Quality } from "./quality.ts";

/** How much of a frame's gap counts towards the usual gap. */
const GAP_SMOOTHING = 0.1;
/** A frame is late if it comes after more than this many usual gaps. */
const LATE_GAPS = 1.5;

/** How a plan is to be shown. */
export interface SceneView {
  readonly painter: Painter;
  /** Whether the picture is watched as it is drawn, so that keeping the pace comes before detail. */
  readonly isLive: boolean;
  /** Whether the user has asked for an exact number of grains. */
  readonly isDustGiven: boolean;
}

/** The lower of the player's two layers: it makes scenes from plans, steps them and fades between them. */
export class SceneLayer {
  readonly quality = new Quality();
  readonly #crossfade = new Crossfade();
  /** The milliseconds from frame to frame when nothing is late. */
  #usualGap = 0;

  /** The newest scene. */
  get scene(): Scene {
    return this.#crossfade.newest.scene;
  }

  get isFading(): boolean {
    return this.#crossfade.playbacks.length > 1;
  }

  /** Cuts to the beginning of a scene, which takes extra steps for `warmUpTime`. */
  start(plan: Plan, view: SceneView, warmUpTime: number): void {
    this.quality.follow(plan, view.painter, view.isLive);
    this.#crossfade.finish();
    this.#add(plan, view, null, warmUpTime);
    this.#crossfade.finish();
    this.#releaseTargets();
  }

  /** Lets the running scene follow a plan if it can. Otherwise fades to a new scene, and returns true. */
  show(plan: Plan, view: SceneView, fadeTime: number): boolean {
    const { scene } = this;
    const change = changeBetween(scene.plan, plan);
    const { width, height } = scene.plan.frame;
    const isResized = plan.frame.width !== width || plan.frame.height !== height;
    this.quality.follow(plan, view.painter, view.isLive);
    if (isResized || fadeTime === 0) this.#crossfade.finish();
    for (const each of this.#crossfade.scenes) {
      const own = each === scene && change === "live" ? plan : reframed(each.plan, plan);
      each.follow(own, this.#stageFor(own, view));
    }
    if (change !== "live") {
      this.#add(plan, view, { scene, keepsMotion: change === "redraw" }, fadeTime);
    }
    this.#releaseTargets();
    return change !== "live";
  }

  /** Lets time pass. With `isReal`, a scene that has no delay runs as fast as it can. */
  tick(time: number, isReal: boolean): void {
    const crossfade = this.#crossfade;
    this.#usualGap ||= time;
    const onTime = Math.min(time, LATE_GAPS * this.#usualGap);
    for (const playback of crossfade.playbacks) {
      const { options } = playback.scene.plan;
      const isFlatOut = isReal && options.delay === 0 && playback === crossfade.newest;
      // A fade already draws two scenes, so their grains do not also make up for a late frame.
      const simulated = isReal && this.isFading && hasGrains(options) ? onTime : time;
      playback.advance(time, simulated, isFlatOut ? 0 : stepTimeOf(options), this.#usualGap);
    }
    if (crossfade.dropHidden()) this.#releaseTargets();
    // One late frame hardly moves the usual gap, but a lower frame rate soon does.
    this.#usualGap += GAP_SMOOTHING * (onTime - this.#usualGap);
  }

  /**
   * Takes the steps that are due in a live picture.
   *
   * @param limit The most steps to take. If there is a limit, no step is taken with less detail.
   */
  stepInTime(limit: number, isLate: () => boolean): { steps: number; isInTime: boolean } {
    const { playbacks, newest } = this.#crossfade;
    const most = limit === Infinity ? this.#stepLimitOf(newest) : limit;
    let steps = 0;
    let isInTime = true;
    while (isInTime && steps < most && newest.step()) {
      steps++;
      isInTime = !isLate();
    }
    if (limit === Infinity && newest.clock.isDue) {
      steps += newest.hurry();
      isInTime = !newest.clock.isDue;
    }
    for (const older of playbacks.slice(0, -1)) {
      const wanted = Math.min(Math.max(steps, 1), this.#stepLimitOf(older));
      for (let left = wanted; left > 0 && older.step() && !isLate(); left--);
    }
    return { steps, isInTime };
  }

  /** Takes all steps that are due. Dust gives no light that would have died away `timeLeft` later. */
  stepAll(timeLeft: number): void {
    for (const playback of this.#crossfade.playbacks) {
      const { dustMemory, plan } = playback.scene;
      const isSeen = timeLeft <= (dustMemory + 2) * stepTimeOf(plan.options);
      while (playback.step(isSeen ? "all" : "unlit"));
    }
  }

  /** Sets the moment that the next frame shows: the time reached, or else the last step itself. */
  setTiming(isAtLastStep: boolean, isStill: boolean): void {
    for (const { scene, clock } of this.#crossfade.playbacks) {
      scene.setTiming(isAtLastStep ? 1 : clock.blend, isStill);
    }
  }

  /** Tells how long a frame took. True if the scene should now have another level of detail. */
  noteFrame(cost: FrameCost): boolean {
    const { needsLight, options } = this.scene.plan;
    if (!needsLight || options.delay === 0 || this.isFading) return false;
    return this.quality.pace?.note(cost) ?? false;
  }

  prepare(): boolean {
    return this.#crossfade.prepare();
  }

  draw(screen: Painter): void {
    this.#crossfade.draw(screen);
  }

  /**
   * The most steps of a scene in one frame. A GPU works after the CPU has moved on, so the CPU's
   * clock cannot tell that grains which made up for a late frame would make the next frame late too.
   */
  #stepLimitOf({ scene: { plan: { options } } }: Playback): number {
    if (!hasGrains(options) || options.delay === 0) return Infinity;
    const usualSteps = this.#usualGap / stepTimeOf(options);
    // Two scenes already cost twice as much, which leaves no room for an extra step.
    return this.isFading ? Math.max(Math.round(usualSteps), 1) : Math.ceil(1.2 * usualSteps);
  }

  #add(plan: Plan, view: SceneView, predecessor: Predecessor | null, fadeTime: number): void {
    this.#crossfade.add(() => new Scene(plan, this.#stageFor(plan, view), predecessor), fadeTime);
  }

  #stageFor(plan: Plan, { isDustGiven }: SceneView): Stage {
    return this.quality.stageFor(plan, isDustGiven);
  }

  #releaseTargets(): void {
    this.quality.keepOnly(this.#crossfade.scenes.map(({ state }) => state.painter));
  }
}

function hasGrains(options: SceneOptions): boolean {
  return options.dust > 0 || isCrowd(options);
}
