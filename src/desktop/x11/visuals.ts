import { InputError } from "../../errors.ts";
import { VISUAL_CLASSES } from "../../options/values.ts";
import { warn } from "../../platform/process/messages.ts";
import { CONSTANTS as C } from "../../platform/x11/abi.ts";
import type { Visual, XServer } from "../../platform/x11/server.ts";

/** Shallower visuals use a palette, which SDL2 cannot draw through. */
const MIN_DEPTH = 15;
const MAX_LISTED_IDS = 3;

export function hex(id: number): string {
  return `0x${id.toString(16)}`;
}

export function requireDepth(depth: number, subject: string): void {
  if (depth >= MIN_DEPTH) return;
  throw new Error(`${subject} is ${depth} bits deep, and SDL2 needs ${MIN_DEPTH} or more`);
}

/** The id of the visual that `--visual` names. */
export function chooseVisual(server: XServer, wanted: string | number, goesOn: boolean): number {
  const usual = server.inspect(server.root)!.visualId;
  // Bits beyond 24 are alpha, or mean a format that SDL has to convert to, so 24 is the best depth.
  const merit = ({ id, depth, visualClass }: Visual): number =>
    4 * (depth > 24 ? 23 : depth) + 2 * Number(visualClass === C.TrueColor) + Number(id === usual);
  const visuals = server.visuals().sort((a, b) => merit(b) - merit(a));
  const chosen = visuals.find((visual) =>
    wanted === "best" || wanted === className(visual) ||
    visual.id === (wanted === "default" ? usual : wanted)
  );
  if (!chosen) {
    const name = typeof wanted === "number" ? hex(wanted) : wanted;
    const problem = `--visual ${name} is not on this screen, which has ${summary(visuals)}`;
    if (!goesOn) throw new InputError(problem);
    warn(`${problem}; using the default visual`);
    return chooseVisual(server, "default", false);
  }
  requireDepth(chosen.depth, `visual ${hex(chosen.id)}`);
  return chosen.id;
}

/**
 * SDL gives every window a private colormap. Without `install`, a window that has the root's visual
 * is given the root's colormap instead. With `install`, the window manager installs the private
 * colormap, or we do if there is no window manager.
 */
export function applyColormap(server: XServer, xid: number, install: boolean): void {
  const root = server.inspect(server.root);
  const window = server.inspect(xid);
  if (!root || !window) return;
  if (!install && window.visualId === root.visualId) server.setColormap(xid, root.colormap);
  if (install && !root.isManaging) server.installColormap(window.colormap);
}

function className({ visualClass }: Visual): string | undefined {
  return VISUAL_CLASSES.find((name) => C[name] === visualClass);
}

/**
 * Groups the visuals, because a server with OpenGL has hundreds that are the same for our purposes.
 */
function summary(visuals: readonly Visual[]): string {
  const kinds = Map.groupBy(visuals, (visual) => `${visual.depth}-bit ${className(visual)}`);
  return Array.from(kinds, ([kind, members]) => {
    const ids = members.slice(0, MAX_LISTED_IDS).map(({ id }) => hex(id)).join(" ");
    const others = members.length - MAX_LISTED_IDS;
    return `${kind} (${ids}${others > 0 ? ` and ${others} more` : ""})`;
  }).join(", ");
}
