import { hasDesktopWindow } from "../../platform/x11/desktop_window.ts";
import { InputError } from "../../errors.ts";
import { parseValue } from "../../options/argv.ts";
import { warn } from "../../platform/process/messages.ts";
import type { RunOptions } from "../../options/table.ts";
import { xid } from "../../options/values.ts";
import type { XServer } from "../../platform/x11/server.ts";
import { hex, requireDepth } from "./visuals.ts";

/** The id of the existing window that `--window-id` or `--root` selects. */
export function findHostWindow(server: XServer, options: RunOptions): number {
  const variable = Deno.env.get("XSCREENSAVER_WINDOW")?.trim();
  const id = options["window-id"] ??
    (variable ? parseValue(xid, variable, "XSCREENSAVER_WINDOW") : virtualRoot(server));

  const state = server.inspect(id);
  const source = options["window-id"] ? "--window-id" : "XSCREENSAVER_WINDOW";
  if (!state) {
    throw new InputError(`there is no window ${hex(id)} (${id}) on this display: check ${source}`);
  }
  if (!state.isDrawable) throw new InputError(`window ${hex(id)} is input-only: check ${source}`);
  requireDepth(state.depth, `window ${hex(id)}`);
  const obstacle = id === server.root && rootObstacle(server);
  if (obstacle) warn(`${obstacle} hides the root window: use --wallpaper in place of --root`);
  return id;
}

function rootObstacle(server: XServer): string | null {
  if (server.isComposited) return "a compositor or Xwayland";
  return hasDesktopWindow(server) ? "the desktop's own window" : null;
}

/** The virtual root, which some desktops lay over the root window, or else the root itself. */
function virtualRoot(server: XServer): number {
  for (const child of server.family(server.root).children) {
    const [id] = server.property(child, "__SWM_VROOT");
    if (id && server.inspect(id)) return id;
  }
  return server.root;
}
