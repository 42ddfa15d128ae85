// Changes the screen's resolution while a kiosk's window opens, and prints what the next poll reports.
import { SdlDisplay } from "../../src/desktop/sdl/display.ts";
import { buildSlideshow } from "../../src/options/slideshow.ts";
import { XServer } from "../../src/platform/x11/server.ts";

const server = XServer.connect();
// The window gets its class after SDL has listed the monitors.
server.setClass = () => new Deno.Command("xrandr", { args: Deno.args }).outputSync();
const { run } = buildSlideshow([{ options: { kiosk: true, renderer: "software" } }]);
const display = new SdlDisplay(run, server, false);
await display.open(false);
console.log(display.poll(0));
display.close();
