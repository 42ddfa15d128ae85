import { type Painter, withLight } from "../paint/painter.ts";
import type { Scene } from "../scene/scene.ts";
import { Playback } from "./playback.ts";

/** More than this many at once take a held key, and the faintest goes unmissed. */
const MAX_SCENES = 3;

/** The scenes that are on the screen, each fading in over those before it. Mostly there is one. */
export class Crossfade {
  /** The oldest first. */
  playbacks: Playback[] = [];

  get newest(): Playback {
    return this.playbacks.at(-1)!;
  }

  get scenes(): Scene[] {
    return this.playbacks.map(({ scene }) => scene);
  }

  /** Makes room for one more, which may need the newest's dust. */
  makeRoom(): void {
    const [oldest, middle] = this.playbacks;
    if (this.playbacks.length >= MAX_SCENES) this.#drop([middle.opacity < 0.5 ? middle : oldest]);
  }

  /** With a `fadeTime` of 0 it is a cut. */
  add(scene: Scene, fadeTime: number): void {
    this.playbacks.push(new Playback(scene, fadeTime));
    this.dropHidden();
  }

  /** Leaves the newest alone. */
  finish(): void {
    this.#drop(this.playbacks.slice(0, -1));
  }

  /** True if there were any that a later one now covers. */
  dropHidden(): boolean {
    const covered = this.playbacks.findLastIndex(({ opacity }) => opacity === 1);
    if (covered > 0) this.#drop(this.playbacks.slice(0, covered));
    return covered > 0;
  }

  /** Gets a frame ready. False if it would look like the last one drawn. */
  prepare(): boolean {
    return this.scenes.map((scene) => scene.prepare()).includes(true);
  }

  draw(screen: Painter): void {
    // Scenes that share a smaller target are mixed there, where it costs less.
    const { painter } = this.newest.scene.state;
    const shares = ({ state, hasFigures }: Scene): boolean =>
      state.painter === painter && !hasFigures;
    const mixer = this.scenes.every(shares) ? painter : screen;
    const [first, ...rest] = this.playbacks;
    drawOn(mixer, first.scene);
    for (const { scene, opacity } of rest) mixer.fadeTo(opacity, () => drawOn(mixer, scene));
    if (mixer !== screen) withLight(screen).magnify(withLight(mixer));
  }

  #drop(dropped: readonly Playback[]): void {
    for (const { scene } of dropped) scene.dispose();
    this.playbacks = this.playbacks.filter((playback) => !dropped.includes(playback));
  }
}

function drawOn(painter: Painter, scene: Scene): void {
  scene.draw();
  if (scene.state.painter !== painter) withLight(painter).magnify(withLight(scene.state.painter));
  scene.finish(painter);
}
