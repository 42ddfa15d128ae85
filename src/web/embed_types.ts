/// <reference lib="dom" />

/** A logo's file, its bytes, or where to fetch it from. */
export type LogoSource = Blob | ArrayBuffer | Uint8Array | URL | string;

/**
 * Flags by name, without their dashes: `{ preset: "silk", "max-fps": 30, walls: false }`. Only
 * `logo` takes a `LogoSource`.
 */
export type Flags = Readonly<Record<string, LogoSource | number | boolean | null>>;

/** A scene that is playing on a canvas. */
export interface Attraction {
  /**
   * Changes some flags and keeps the rest. Null takes one away.
   *
   * @param flags A bad one throws the program's own message, and changes nothing.
   */
  set(flags: Flags): void;
  /** Holds the picture still. */
  pause(): void;
  /** Lets it move again. */
  resume(): void;
  /** Stops for good, and lets go of the canvas. */
  dispose(): void;
}

/**
 * Plays a scene on a canvas, at the size that CSS gives it.
 *
 * @param canvas The element to draw on.
 * @param flags The scene. Without any, the presets take turns.
 * @returns The means to change, pause and end it.
 */
export type Attract = (canvas: HTMLCanvasElement, flags?: Flags) => Attraction;
