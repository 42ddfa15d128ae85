import { InputError } from "../errors.ts";
import type { Area, Size } from "../image/area.ts";
import type { RunOptions } from "../options/table.ts";
import { isUnattended } from "../options/traits.ts";
import { warn } from "../platform/process/messages.ts";
import type { WindowListener } from "../platform/sdl/events.ts";
import type { FrameCallbacks } from "../platform/wayland/frame_callbacks.ts";
import type { Presenters } from "../present/presenters.ts";

/** A window or a layer that shows one picture. */
export interface Surface {
  readonly presenters: Presenters;
  /** The HiDPI factor from `Xft.dpi`. X11 needs it because there a unit is always one pixel. */
  readonly density: number;
  /** The monitor's place on the desktop, if the surface is to fill a monitor. */
  readonly area?: Area;
  readonly isConsole?: boolean;
  readonly takesKeys: boolean;
  readonly isVisible: boolean;
  /** Null except on Wayland. */
  readonly frames: FrameCallbacks | null;
  listener?: WindowListener;
  /** The size in the desktop's units. On a HiDPI screen, a unit may be several pixels. */
  measure(): Size;
  toggleFullscreen?(): void;
}

/**
 * What a poll found: nothing, some events, changed monitors, a request to quit, or a lost display.
 */
export type News = "none" | "events" | "monitors" | "quit" | "lost";

/** A window system. */
export interface Display {
  /** Frames a second. */
  readonly refreshRate: number;
  /** Opens the surfaces that the options ask for. `again` is true after a change of monitors. */
  open(again: boolean): Promise<Surface[]>;
  /** Delivers the events that are waiting. `now` is in milliseconds. */
  poll(now: number): News;
  /** Closes whatever is open, even after a failure to open. */
  close(): void;
}

/** The indices of the monitors that `--monitor` selects. In `names`, an unknown name is "". */
export function chooseMonitors(
  run: RunOptions,
  names: readonly string[],
  again: boolean,
): number[] {
  const { monitor } = run;
  if (monitor === "all" || monitor === "span" || names.length === 0) return [...names.keys()];
  const index = typeof monitor === "number"
    ? monitor
    : names.findIndex((name) => name.toLowerCase() === monitor.toLowerCase());
  if (index in names) return [index];
  const problem = `there is no monitor ${monitor}`;
  if (!isUnattended(run) && !again) {
    const list = names.map((name, i) => name ? `${i} (${name})` : i).join(", ");
    throw new InputError(`${problem}: --monitor takes ${list}, all or span here`);
  }
  warn(`${problem}; using monitor 0 until there is`);
  return [0];
}
