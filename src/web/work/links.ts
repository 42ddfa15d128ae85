// The addresses that stand for the work.
import type { Layer } from "../../options/argv.ts";
import { isLogoPalette } from "../../options/colors.ts";
import { optionsFor } from "../../options/reproduce.ts";
import type { Showing } from "../../player/playlist.ts";
import { hashOf } from "../flags.ts";
import { fileOptionsOf, without, type Work } from "./work.ts";

/** The hash for the address bar. It has the visitor's choices, but no slides and no files. */
export function addressOf({ options, slides }: Work): string {
  return hashOf(slides.length > 0 ? {} : withoutPaths(options));
}

/**
 * The hash that gives the scene on show to someone who has neither the slides nor the files.
 *
 * @param colors The palette on show, which stands in for the colours of a logo.
 */
export function sharedLinkOf(
  work: Work,
  { slide, scene, seed }: Showing,
  colors: readonly number[] | null,
): string {
  const { preset, palette } = scene.options;
  const chosen = work.slides.length > 0
    ? optionsFor(slide, scene)
    : without(work.options, ["cycle", "shuffle", "backdrop"]);
  return hashOf({
    ...without(withoutPaths(chosen), ["seed"]),
    ...isLogoPalette(palette) && { palette: colors },
    ...preset && { preset },
    seed,
  });
}

function withoutPaths(options: Layer): Layer {
  return without(options, fileOptionsOf(options));
}
