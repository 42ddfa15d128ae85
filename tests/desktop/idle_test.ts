import { assert, assertEquals, assertMatch } from "@std/assert";
import { activityOf } from "../../scripts/support/activity.ts";
import { flagsForWindows } from "../../src/desktop/win32/scr.ts";
import { desktopTest, STILL_BALL } from "../support/desktop.ts";
import { ATTRACTION, cli, compile, exists, until, words } from "../support/harness.ts";
import { swayTest } from "../support/wayland.ts";

const SAVER = `${STILL_BALL} -bg navy --saver --idle 0.2`;
const SMALL = { screen: "200x150x24" };
const BUS =
  "dbus-daemon dbus-send /usr/lib/python3/dist-packages/dbus /usr/lib/python3/dist-packages/gi";
const isUp = (picture) => picture.at(2, 2) === 0x80;
const childrenOf = ({ pid }) =>
  [...Deno.readDirSync(`/proc/${pid}/task`)].flatMap(({ name }) =>
    Deno.readTextFileSync(`/proc/${pid}/task/${name}/children`).match(/\d+/g) ?? []
  ).map(Number);

desktopTest(
  "--idle shows the saver each time that the user has been idle, and outlives its crash",
  async (desktop) => {
    const program = desktop.launch(`${SAVER} --idle 1`);
    await desktop.see("the saver", isUp);
    // One process types without a break, for well over the idle time.
    const typing = desktop.do(`click 1 ${"key shift sleep 0.1 ".repeat(25)}`);
    await until("the saver's end", () => childrenOf(program).length === 0);
    await typing;
    assertEquals(childrenOf(program), []);
    assert(!/libSDL|libGL|libEGL/.test(Deno.readTextFileSync(`/proc/${program.pid}/maps`)));
    await desktop.see("the saver again", isUp);
    Deno.kill(childrenOf(program)[0], "SIGKILL");
    await until("a word", () => program.printed.stderr);
    await desktop.see("the saver after its crash", isUp);
    assertEquals(await program.stop(), {
      code: 0,
      stdout: "",
      stderr: "attraction: the saver ended with SIGKILL; waiting again\n",
    });
    assert(!isUp(await desktop.grab()));
  },
  SMALL,
);

desktopTest(
  "--idle survives an upgrade, and ends a saver that hears no keys, but not for a jolt",
  async (desktop) => {
    const [deno, ...args] = ATTRACTION;
    const installed = `${desktop.scratch.path}/deno`;
    Deno.copyFileSync(deno, installed);
    const program = desktop.adopt(desktop.x.spawn([installed, ...args, ...words(SAVER)]));
    await desktop.see("the saver", isUp);

    Deno.removeSync(installed);
    await desktop.do("mousemove 50 50 click 1");
    await until("a word", () => program.printed.stderr.includes("could not be started"));
    // The new version has no window, like a saver that was denied the focus.
    const script =
      "#!/bin/sh\ntrap 'echo ended; exit' TERM\necho started\nwhile sleep 0.05; do :; done";
    Deno.renameSync(desktop.scratch.write("new", script, 0o755), installed);
    await until("the new version", () => program.printed.stdout);

    // The X server wakes only to answer the waiter, at most three times for each of its checks.
    await desktop.do("mousemove_relative 2 1");
    const wakeUps = () => activityOf(desktop.x.server.pid).wakeUps;
    const before = wakeUps();
    await until("several checks", () => wakeUps() > before + 6);
    assertEquals(program.printed.stdout, "started\n");
    await desktop.do("key a");
    await until("the saver's end", () => program.printed.stdout.includes("ended"));
  },
  SMALL,
);

/** Offers one method on the bus, and prints a line for each call. Its answer is a Python expression. */
const SERVICE = `import sys, dbus, dbus.service
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib
service, path, interface, method, signature, answer = sys.argv[1:]
def reply(self, flags=0):
    print("asked", flush=True)
    return eval(answer)
call = (lambda self, flags: reply(self, flags)) if signature else (lambda self: reply(self))
call.__name__ = method
kind = "t" if method == "GetIdletime" else "b"
body = {method: dbus.service.method(interface, signature, kind)(call)}
name = dbus.service.BusName(service, dbus.SessionBus(mainloop=DBusGMainLoop()))
type("Service", (dbus.service.Object,), body)(name, path)
print("ready", flush=True)
GLib.MainLoop().run()`;
const service = (
  name,
  path,
  method,
  signature,
  suffix = "",
) => [name, path, name + suffix, method, signature];
const GNOME = service("org.gnome.SessionManager", "/org/gnome/SessionManager", "IsInhibited", "u");
const KDE = service(
  "org.kde.Solid.PowerManagement.PolicyAgent",
  "/org/kde/Solid/PowerManagement/PolicyAgent",
  "HasInhibition",
  "u",
);
const POWER = service(
  "org.freedesktop.PowerManagement",
  "/org/freedesktop/PowerManagement/Inhibit",
  "HasInhibit",
  "",
  ".Inhibit",
);
const MUTTER = service(
  "org.gnome.Mutter.IdleMonitor",
  "/org/gnome/Mutter/IdleMonitor/Core",
  "GetIdletime",
  "",
);

/** Starts a private session bus. `serve` puts a service on it. */
async function startBus(desktop) {
  const address = `unix:path=${desktop.scratch.path}/bus`;
  const env = { DBUS_SESSION_BUS_ADDRESS: address };
  const start = async (command) => {
    const process = desktop.adopt(desktop.x.spawn(command, env));
    await until(
      command[0],
      () => process.printed.stdout || assert(process.isRunning, process.printed.stderr),
    );
    return process;
  };
  await start(["dbus-daemon", "--session", "--print-address", "--address", address]);
  const serve = (method, answer) => start(["/usr/bin/python3", "-c", SERVICE, ...method, answer]);
  return { env, start, serve };
}

/** The waiter asks about inhibitors only while no saver runs, so further calls prove that none does. */
function callsTo(service, count) {
  const calls = () => service.printed.stdout.split("asked").length;
  const before = calls();
  return until(`${count} more calls`, () => calls() >= before + count);
}

desktopTest(
  "--idle keeps away for whatever inhibits the screen, and not for music",
  async (desktop) => {
    const { env, start, serve } = await startBus(desktop);
    const gnome = await serve(GNOME, "flags == 8");
    const kde = await serve(KDE, "flags == 4");
    const power = await serve(POWER, "True");
    const program = desktop.launch(SAVER, env);
    for (const inhibitor of [gnome, kde]) {
      await callsTo(inhibitor, 4);
      await inhibitor.stop();
    }
    await callsTo(power, 4);

    // KDE now says that only suspend is inhibited, but a player has suspended X's saver.
    const player = await start([await compile(desktop.scratch, "suspend_saver", "-lX11", "-lXss")]);
    await callsTo(await serve(KDE, "flags == 1"), 4);
    await player.stop();
    await desktop.see("the saver", isUp);
    assertEquals((await program.stop()).stderr, "");
  },
  { ...SMALL, needs: `${BUS} cc /usr/include/X11/extensions/XRes.h` },
);

desktopTest("--idle ends the saver when Mutter's idle time starts again", async (desktop) => {
  const { env, serve } = await startBus(desktop);
  const folder = desktop.scratch.path;
  const idleTime = desktop.scratch.write("idle time", "60000");
  await serve(MUTTER, `int(open("${idleTime}").read())`);
  // Weston, like Mutter, has no idle notifier. The saver itself runs on the X server.
  const wayland = { XDG_RUNTIME_DIR: folder, WAYLAND_DISPLAY: "test" };
  desktop.adopt(desktop.x.spawn(words("weston --backend=headless-backend.so -S test"), wayland));
  await until("the compositor", () => exists(`${folder}/test`));
  const program = desktop.launch(SAVER, { ...env, ...wayland });
  await desktop.see("the saver", isUp);
  Deno.renameSync(desktop.scratch.write("next", "0"), idleTime);
  await desktop.see("the desktop", (picture) => !isUp(picture));
  assertEquals(await program.stop(), { code: 0, stdout: "", stderr: "" });
}, { ...SMALL, needs: `${BUS} weston` });

swayTest("--idle uses a compositor's notifier, or says that there is none", async (sway, see) => {
  const [, minor] = (await sway.output("swaymsg", "--version")).match(/1\.(\d+)/),
    program = sway.launch(SAVER, { DBUS_SESSION_BUS_ADDRESS: "" });
  if (minor >= 8) await see("the saver", (picture) => picture.at(2, 200) === 0x80);
  else assertMatch((await program.outcome).stderr, /ext-idle-notify.* none is here/);
}, { sdls: [{ suffix: "", needs: "", env: {} }] });

Deno.test("--idle needs --saver, and a desktop", async () => {
  assertEquals([(await cli("--idle 5")).code, (await cli(SAVER)).code], [2, 1]);
});

Deno.test("each of Windows's ways to call a screensaver is understood", () => {
  const answers = (...calls) =>
    calls.map((call) => String(flagsForWindows(call.split(" ").filter(Boolean))));
  assertEquals(new Set(answers("/s", "/S", "-s")), new Set(["--saver"]));
  assertEquals(
    new Set(answers("/p 12", "/P:12", "/p12", "-p 12")),
    new Set(["--saver,--window-id,12"]),
  );
  assertEquals(new Set(answers("", "/c", "/C:12", "/c 12")), new Set(["configure"]));
  const unquoted = ["Files\\A\\Attraction.scr", "Smith\\my.scr savers\\ATTRAC~1.SCR"];
  for (const rest of unquoted) {
    assertEquals(answers(`${rest} /s`, `${rest} /p 12`, rest), answers("/s", "/p 12", ""));
  }
  assertEquals(answers("/a 12", "/p"), ["null", "null"]);
});
