import { InputError } from "../errors.ts";
import { parseValue } from "../options/argv.ts";
import type { Options } from "../options/table.ts";
import { xid } from "../options/values.ts";
import type { XServer } from "../platform/x11/server.ts";
import { hex, requireDepth } from "./visuals.ts";

/** The other program's window that `--window-id` or `--root` means. */
export function findHostWindow(server: XServer, options: Options): number {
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
  return id;
}

/** The window that a desktop has laid over the root, or else the root. */
function virtualRoot(server: XServer): number {
  for (const child of server.family(server.root).children) {
    const id = server.windowProperty(child, "__SWM_VROOT");
    if (id && server.inspect(id)) return id;
  }
  return server.root;
}
