import { type Painter, withLight } from "../paint/painter.ts";
import type { Scene } from "../scene/scene.ts";
import { Playback } from "./playback.ts";

/** More scenes than this overlap only while a key is held down. The faintest scene is then dropped. */
const MAX_SCENES = 3;

/** The scenes on the screen, each fading in over the earlier scenes. Usually there is just one. */
export class Crossfade {
  /** The oldest first. */
  playbacks: readonly Playback[] = [];

  get newest(): Playback {
    return this.playbacks.at(-1)!;
  }

  get scenes(): Scene[] {
    return this.playbacks.map(({ scene }) => scene);
  }

  /** Fades to the scene that `create` makes. With a `fadeTime` of 0 it is a cut. */
  add(create: () => Scene, fadeTime: number): void {
    // A painter has memory for only so many scenes, so an old scene is dropped first.
    const [oldest, middle] = this.playbacks;
    if (this.playbacks.length >= MAX_SCENES) this.#drop([middle.opacity < 0.5 ? middle : oldest]);
    this.playbacks = [...this.playbacks, new Playback(create(), fadeTime)];
    this.dropHidden();
  }

  /** Drops all scenes but the newest. */
  finish(): void {
    this.#drop(this.playbacks.slice(0, -1));
  }

  /** Drops the scenes that a later scene covers. True if there were any. */
  dropHidden(): boolean {
    const covered = this.playbacks.findLastIndex(({ opacity }) => opacity === 1);
    if (covered > 0) this.#drop(this.playbacks.slice(0, covered));
    return covered > 0;
  }

  /** Gets a frame ready. False if it would look like the last frame. */
  prepare(): boolean {
    return this.scenes.map((scene) => scene.prepare()).includes(true);
  }

  draw(screen: Painter): void {
    // Scenes that share a smaller target are mixed there, where mixing costs less.
    const { painter } = this.newest.scene.state;
    const mixer = this.scenes.every(({ state }) => state.painter === painter) ? painter : screen;
    const [first, ...rest] = this.playbacks;
    drawOn(mixer, first.scene);
    for (const { scene, opacity } of rest) mixer.fadeTo(opacity, () => drawOn(mixer, scene));
    magnify(mixer, screen);
  }

  #drop(dropped: readonly Playback[]): void {
    for (const { scene } of dropped) scene.dispose();
    this.playbacks = this.playbacks.filter((playback) => !dropped.includes(playback));
  }
}

function drawOn(painter: Painter, scene: Scene): void {
  scene.draw();
  magnify(scene.state.painter, painter);
}

/** Only a scene with light is ever drawn on a smaller target, so both painters can draw light. */
function magnify(from: Painter, onto: Painter): void {
  if (from !== onto) withLight(onto).magnify(withLight(from));
}
