import { isLogoPalette } from "../options/colors.ts";
import type { Entry } from "../options/settings.ts";
import type { Library } from "./library.ts";
import { type Subject, subjectsOf } from "./subjects.ts";

/** A line for each thing that has been given, and that none of these scenes will show. */
export function omissionsOf(
  entries: readonly Entry[],
  library: Pick<Library, "pathsOf">,
): string[] {
  const showing = (subject: Subject): Entry[] =>
    entries.filter(({ options }) => subjectsOf(options, library).includes(subject));
  const texts = new Set(showing("words").map(({ options }) => options.text));
  const logos = new Set(showing("logo").map(({ options }) => library.pathsOf(options)[0]));
  const tellsTime = entries.some(({ options }) =>
    options.clock || /\{time\}/i.test(options.caption ?? "")
  );
  return entries.flatMap(({ name, section, options }) => {
    const isOneOfMany = entries.length > 1 && !section, [logo] = library.pathsOf(options);
    const scene = isOneOfMany ? "this list of presets" : name ?? "this scene";
    const cure = isOneOfMany ? "add gather to it" : "choose the preset gather";
    return [
      options.text && !texts.has(options.text) &&
      `${scene} cannot show the words${logos.has(logo) ? " beside the logo" : ""}: ${cure}`,
      logo && !logos.has(logo) && !isLogoPalette(options.palette) &&
      `${scene} cannot show the logo: ${cure}`,
      options.clock && options.countdown &&
      "a countdown takes the place of the clock: put {time} in a caption",
      options["clock-format"] && !tellsTime &&
      "the clock's format is for a clock, or for {time} in a caption: add one",
    ].filter((line) => typeof line === "string");
  });
}
