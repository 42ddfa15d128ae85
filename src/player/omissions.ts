import { isLogoPalette } from "../options/colors.ts";
import type { Options } from "../options/table.ts";
import { type Content, type Subject, subjectsOf } from "./plan.ts";

/** A line for each thing that has been given, and that none of these scenes will show. */
export function omissionsOf(content: Content, scenes: readonly Options[]): string[] {
  const isShown = (subject: Subject): boolean =>
    scenes.some((options) => subjectsOf(options, content).includes(subject));
  const [first] = scenes, { logo, words } = content;
  const name = scenes.length > 1 ? "this list of presets" : first.preset ?? "this scene";
  const cure = scenes.length > 1 ? "add gather to it" : "choose the preset gather";
  return [
    words && !isShown("words")
      ? `${name} cannot show the words${isShown("logo") ? " beside the logo" : ""}: ${cure}`
      : [],
    logo && !isShown("logo") && !isLogoPalette(first.palette)
      ? `${name} cannot show the logo: ${cure}`
      : [],
  ].flat();
}
