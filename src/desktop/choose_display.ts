import { isHosted } from "../options/traits.ts";
import type { RunOptions } from "../options/table.ts";
import type { XServer } from "../platform/x11/server.ts";
import type { Display } from "./display.ts";

/** Wayland where there is one, unless an option asks for something that only X11 has. */
export async function chooseDisplay(options: RunOptions, server: XServer | null): Promise<Display> {
  const needsX11 = isHosted(options) || options.display !== null ||
    (server !== null &&
      (options.visual !== null || options.install || !!options.geometry?.position));
  const driver = Deno.env.get("SDL_VIDEODRIVER") || "wayland";
  const prefersWayland = !needsX11 && /^wayland/i.test(driver) &&
    !!Deno.env.get("WAYLAND_DISPLAY") && !!Deno.env.get("XDG_RUNTIME_DIR");

  const { os } = Deno.build;
  const isPreview = os === "windows" && options["window-id"] !== null;
  if (
    !server && (os === "windows" || os === "darwin") && !isPreview &&
    (options.wallpaper || isHosted(options))
  ) {
    throw new Error(
      `--${options.wallpaper ? "wallpaper" : "root"} is not for ${
        os === "darwin" ? "macOS" : "Windows"
      }: ` +
        "give a wallpaper program a video from --record, or a sign saved from the page",
    );
  }
  if (isHosted(options) && !server && !isPreview) {
    throw new Error(
      isOnlyWayland()
        ? "--root and --window-id draw on X11, and this is Wayland: use --wallpaper or --saver"
        : "--root and --window-id need an X server: set DISPLAY",
    );
  }
  if ((options.wallpaper || options.saver) && prefersWayland) {
    const { Compositor } = await import("../platform/wayland/compositor.ts");
    const compositor = Compositor.connect();
    const layers = compositor &&
      (await import("./wayland/layers.ts")).WaylandLayers.on(compositor, options);
    if (layers) return layers;
  }
  return new (await import("./sdl/display.ts")).SdlDisplay(options, server, prefersWayland);
}

function isOnlyWayland(): boolean {
  return !!Deno.env.get("WAYLAND_DISPLAY") && !Deno.env.get("DISPLAY");
}
