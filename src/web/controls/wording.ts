import { type OptionName, ROWS } from "../../options/table.ts";
import type { Session } from "../session.ts";
import { withoutDropFolders } from "../work/work.ts";

/** A message or a help text, with each flag called as its control is. Quoted text stays as typed. */
export function inPageWords(text: string): string {
  return withoutDropFolders(text).replace("add --when daily", "choose a slide").replaceAll(
    /"[^"]*"|(?<=^|\s)--([a-z-]+)/g,
    (whole, flag?: OptionName) => (flag && ROWS[flag]?.label) ?? whole,
  );
}

/** What the controls are editing, such as "Slide 2". Null if there are no slides to tell apart. */
export function targetLabelOf({ work: { slides }, state: { chosen } }: Session): string | null {
  if (slides.length === 0) return null;
  if (chosen === null) return "All slides";
  return `Slide ${slides.findIndex(({ name }) => name === chosen) + 1}`;
}
