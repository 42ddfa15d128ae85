/**
 * Attraction on a canvas of your own. This module works in browsers.
 *
 * @module
 */
import type { Source } from "../options/sections.ts";
import { buildSlideshow } from "../options/slideshow.ts";
import { CanvasPlayer } from "./canvas_player.ts";
import type { Attract, Flags, LogoSource } from "./embed_types.ts";
import { type Pair, readPairs, sourcesOf } from "./flags.ts";
import { readSource } from "./read_files.ts";
import { Upload } from "./upload.ts";

export const attract: Attract = (canvas, flags = {}) => {
  const view = new CanvasPlayer(canvas, read(flags, null), warn);
  const noLogo = new Upload(new Map(), warn);
  let logoOnShow = noLogo;
  let lastAsked: { source: unknown; upload: Promise<Upload> } | null = null;

  /** Does nothing if the caller has set other flags in the meantime. */
  async function play(wanted: Flags, upload: Upload): Promise<void> {
    if (wanted !== flags) return;
    const [logo = null] = upload.files.keys();
    await view.change(read(wanted, logo), upload.assets);
    logoOnShow = upload;
  }

  /** A logo that cannot be read is no reason to show nothing, or to lose the previous logo. */
  async function show(wanted: Flags): Promise<void> {
    const source = wanted.logo as LogoSource | undefined;
    let hasGoneAhead = false;
    try {
      if (source && source !== lastAsked?.source) {
        lastAsked = { source, upload: readSource(source).then((files) => new Upload(files, warn)) };
        hasGoneAhead = isSameWithoutLogo(wanted);
        if (hasGoneAhead) play(wanted, logoOnShow);
      }
      await play(wanted, source ? await lastAsked!.upload : noLogo);
    } catch (error) {
      warn((error as Error).message);
      if (source && !hasGoneAhead) await play(wanted, logoOnShow);
    }
  }

  show(flags);
  return {
    set(changes): void {
      const changed = { ...flags, ...changes };
      // This throws if the flags are refused.
      buildSlideshow(read(changed, null));
      flags = changed;
      show(flags);
    },
    pause: () => void (view.isStill = true),
    resume: () => void (view.isStill = false),
    dispose: () => view.dispose(),
  };
};

/** Whether the scene is the same without its logo, and so need not wait for that logo. */
function isSameWithoutLogo(flags: Flags): boolean {
  const [bare, whole] = [null, "logo"].map((logo) =>
    buildSlideshow(read(flags, logo)).slides[0].scenes[0]
  );
  return !bare.usesOwnMark && bare.options.preset === whole.options.preset;
}

function read({ logo: _, ...flags }: Flags, logo: string | null): Source[] {
  const given = Object.entries(flags).filter(([, value]) => value !== null && value !== undefined);
  const pairs = given.map(([name, value]): Pair => value === true ? [name] : [name, String(value)]);
  return sourcesOf({ ...readPairs(pairs, warn), ...logo && { logo } });
}

function warn(message: string): void {
  console.warn(`attraction: ${message}`);
}
