import { InputError } from "../errors.ts";
import type { Area, Size } from "../image/area.ts";
import type { Options } from "../options/table.ts";
import { warn } from "../platform/process/messages.ts";
import type { WindowListener } from "../platform/sdl/events.ts";
import type { FrameCallbacks } from "../platform/wayland/frame_callbacks.ts";
import type { Presenters } from "../present/presenters.ts";

/** Somewhere to show one picture. */
export interface Surface {
  readonly presenters: Presenters;
  /** X11's idea of HiDPI, where a unit is always a pixel. */
  readonly density: number;
  /** Where its monitor is on the desktop, if it is to fill one. */
  readonly area?: Area;
  readonly isConsole?: boolean;
  readonly takesKeys: boolean;
  readonly isVisible: boolean;
  /** Null except on Wayland. */
  readonly frames: FrameCallbacks | null;
  listener?: WindowListener;
  /** Its size in the desktop's units, which on a HiDPI screen may be several pixels each. */
  measure(): Size;
  toggleFullscreen?(): void;
}

/** What has happened: nothing, some events, a change of monitors, the end, or the loss of the display. */
export type News = "none" | "events" | "monitors" | "quit" | "lost";

/** A window system. */
export interface Display {
  /** Frames a second. */
  readonly refreshRate: number;
  /** Opens the surfaces that the options ask for. `again` follows a change of monitors. */
  open(again: boolean): Promise<Surface[]>;
  /** Delivers the events that are waiting. `now` is in milliseconds. */
  poll(now: number): News;
  /** Closes whatever is open, even after a failure to open. */
  close(): void;
}

/** The monitors that `--monitor` means. One whose name is not known has "". */
export function chooseMonitors(
  { monitor, kiosk }: Options,
  names: readonly string[],
  again: boolean,
): number[] {
  if (monitor === "all" || monitor === "span" || names.length === 0) return [...names.keys()];
  const index = typeof monitor === "number"
    ? monitor
    : names.findIndex((name) => name.toLowerCase() === monitor.toLowerCase());
  if (index in names) return [index];
  const problem = `there is no monitor ${monitor}`;
  if (!kiosk && !again) {
    const list = names.map((name, i) => name ? `${i} (${name})` : i).join(", ");
    throw new InputError(`${problem}: --monitor takes ${list}, all or span here`);
  }
  warn(`${problem}; using monitor 0 until there is`);
  return [0];
}
