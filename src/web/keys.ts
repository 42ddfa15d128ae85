/// <reference lib="dom" />
import { KEYS } from "../options/key_list.ts";
import type { OptionName } from "../options/table.ts";
import { pressKey } from "../player/keys.ts";
import * as actions from "./actions.ts";
import type { Session } from "./session.ts";
import { withOption } from "./work/edits.ts";

/** A page cannot quit, and has no terminal. */
export const PAGE_KEYS = [
  ...KEYS.filter(([, action]) => action !== "quit")
    .map(([key, action]) => [key.replace(", F11", ""), action.replace("print", "copy")] as const),
  ["Ctrl+Z", "undo"] as const,
];

const ACTIONS: Partial<Record<string, (session: Session) => unknown>> = {
  " ": actions.togglePause,
  "r": actions.newScene,
  "f": actions.toggleFullscreen,
  "s": actions.savePicture,
  "c": actions.copyCommandLine,
  "escape": closeOne,
  "undo": (session) => session.undo(),
  "redo": (session) => session.redo(),
};

export async function onKey(session: Session, event: KeyboardEvent): Promise<void> {
  const key = nameOf(event);
  if (key === null || session.work.options.kiosk) return;
  // The browser's own undo would reach into the field that was last typed in.
  if (key === "undo" || key === "redo") event.preventDefault();
  const action = ACTIONS[key];
  const holdsOnSlide = session.state.chosen !== null || session.work.slides.length === 1;
  if (action) await action(session);
  else if (holdsOnSlide && (key === "left" || key === "right")) {
    chooseNeighbour(session, key === "left" ? -1 : 1);
  } else pressInPlayer(session, key);
  session.view.wake();
}

/** Closes the colours, else the help or the message, else the panel. */
function closeOne(session: Session): void {
  const { state: { showsColors, message }, player: { status } } = session;
  if (showsColors) session.show({ showsColors: false });
  else if (status.showsHelp) status.toggleHelp();
  else if (message) session.show({ message: null });
  else session.show({ panel: null });
}

function chooseNeighbour(session: Session, by: 1 | -1): void {
  const { slides } = session.work;
  const index = slides.findIndex(({ name }) => name === session.state.chosen);
  session.choose(slides.at((index + by) % slides.length)!.name);
}

/** The player decides what a key means. What the key has set then moves into the work. */
function pressInPlayer(session: Session, key: string): void {
  const { player, state: { chosen } } = session;
  pressKey(player, key);
  const { options, resetsScene } = player.input;
  if (resetsScene) return actions.choosePreset(session, options.preset!);
  const { preset: _preset, cycle: _cycle, ...tuned } = options;
  const playing = player.showing.scene.options.preset;
  for (const [name, value] of Object.entries(tuned)) {
    session.edit(withOption(session.work, chosen, name as OptionName, value, playing));
  }
}

/** The key's name as a window has it, or null if the key is for the browser or a control. */
function nameOf(event: KeyboardEvent): string | null {
  const { key, code, ctrlKey, altKey, metaKey, shiftKey, repeat, target } = event;
  const isIn = (selector: string): boolean => target instanceof Element && target.matches(selector);
  if (event.isComposing || event.defaultPrevented || altKey || key === "F11") return null;
  if (key === "Escape") return "escape";
  if (isIn("[type=text], textarea")) return null;
  // Digits go by position, and so do the letters of other scripts.
  const byPosition = code.startsWith("Digit") ||
    (code.startsWith("Key") && key.length === 1 && key > "\u024f");
  const name = (byPosition ? code.slice(-1) : key).toLowerCase().replace("arrow", "");
  if (ctrlKey || metaKey) {
    if (name === "z") return shiftKey ? "redo" : "undo";
    return name === "y" && ctrlKey ? "redo" : null;
  }
  return repeat || isIn("input, select") || (key === " " && isIn("button, summary")) ? null : name;
}
