// Opens a window, and prints the name of each key that is pressed in it.
import { pollEvents } from "../../src/platform/sdl/events.ts";
import { startVideo } from "../../src/platform/sdl/video.ts";
import { SdlWindow } from "../../src/platform/sdl/window.ts";

const nothing = () => {},
  window = new Proxy({}, { get: (_, event) => event === "key" ? console.log : nothing });
await startVideo({ name: "keys", xScreen: 0 });
SdlWindow.create("keys", { width: 99, height: 99, monitor: 0 }).show();
setInterval(() => pollEvents({ window: () => window, windowChanged: nothing, quit: nothing }), 5);
