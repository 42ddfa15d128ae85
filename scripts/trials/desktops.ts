// Runs the package on headless GNOME and KDE compositors. They have no screen to read, so the
// checks use the program's output.
import { check, expect } from "./check.ts";
import { Root } from "./root.ts";

const COMPOSITORS = {
  mutter:
    "mutter --headless --wayland --no-x11 --virtual-monitor 640x360 --virtual-monitor 480x270 --wayland-display w",
  KWin:
    "kwin_wayland --virtual --width 640 --height 360 --output-count 2 --socket w --no-lockscreen",
};
const SAVER = "pgrep -f '[-]-idle=0'";
const awaiting = (test: string): string =>
  `for try in $(seq 300); do ${test} >/dev/null && break; sleep 0.2; done`;

const root = await Root.with(
  "desktops",
  "mutter kwin-wayland dbus-daemon dbus-bin libglib2.0-bin gsettings-desktop-schemas procps libsdl2-2.0-0 libegl1 libgles2 libgl1 libgl1-mesa-dri",
);
await root.installPackage();

for (const [name, compositor] of Object.entries(COMPOSITORS)) {
  const run = (line: string): Promise<string> =>
    root.run(
      `export XDG_RUNTIME_DIR=$(mktemp -d); dbus-run-session -- sh -c "$SCRIPT" 2>/dev/null`,
      {
        SCRIPT: `${compositor} >/dev/null 2>&1 & ${
          awaiting("test -S $XDG_RUNTIME_DIR/w")
        }; sleep 3; export WAYLAND_DISPLAY=w; exec 2>&1; ${line}; true`,
        DISPLAY: "",
      },
    );
  for (
    const flags of [
      "--orbit",
      "--kiosk",
      "--saver",
      "--kiosk --monitor span",
      "--kiosk --monitor span --preset silk --renderer gpu",
    ]
  ) {
    await check(
      `${name}: ${flags} draws`,
      async () =>
        expect(
          await run(`timeout -s KILL 90 attraction ${flags} --duration 4 --stats`),
          /"frames":\d\d/,
        ),
    );
  }
  await check(
    `${name}: --idle waits, shows the saver, and shows it again after a crash`,
    async () =>
      expect(
        await run(`attraction --saver --orbit --idle 8 & sleep 2; ${SAVER} || echo waiting
        for time in 1 2; do ${awaiting(SAVER)}; sleep 3; kill -KILL $(${SAVER}); sleep 1; done`),
        /^waiting\n(.*\n)*?.*ended with SIGKILL; waiting again\n(.*\n)*?.*ended with SIGKILL; waiting again\n$/,
      ),
  );
}
