import { Process, type Scratch } from "./process.ts";
import { Xvfb } from "./xvfb.ts";

export const XORG = "/usr/lib/xorg/Xorg";
const CONFIG = `Section "Device"\nIdentifier "d"\nDriver "dummy"\nVideoRam 64000\nEndSection
Section "ServerFlags"\nOption "AutoAddDevices" "false"\nOption "AutoAddGPU" "false"\nEndSection\n`;

/** Starts an X server with two monitors: DUMMY0 (800x600) and, to its right, DUMMY1 (640x480). */
export async function startTwoMonitors(scratch: Scratch): Promise<Xvfb> {
  const files = ["-config", scratch.write("conf", CONFIG), "-logfile", `${scratch.path}/log`];
  const x = await Xvfb.around(new Process([XORG, "-displayfd", "1", "-noreset", ...files]));
  await xrandr(x, "--addmode DUMMY1 640x480");
  await xrandr(x, "--output DUMMY0 --mode 800x600");
  await xrandr(x, "--output DUMMY1 --mode 640x480 --right-of DUMMY0");
  return x;
}

/** Runs xrandr, and then a query: the dummy driver reports a change only when it is next probed. */
export async function xrandr(x: Xvfb, flags: string): Promise<void> {
  for (const each of [flags, "--query"]) await x.output("xrandr", ...each.split(" "));
}
