import { assert, assertEquals, assertMatch } from "@std/assert";
import { flagsForWindows } from "../../src/desktop/win32/scr.ts";
import { desktopTest, STILL_BALL } from "../support/desktop.ts";
import { cli, compile, sleep, until } from "../support/harness.ts";
import { swayTest } from "../support/wayland.ts";

const SAVER = `${STILL_BALL} -bg navy --saver --idle 1.5`, SMALL = { screen: "200x150x24" };
const isUp = (picture) => picture.at(2, 2) === 0x80;
const childrenOf = ({ pid }) =>
  [...Deno.readDirSync(`/proc/${pid}/task`)].flatMap(({ name }) =>
    Deno.readTextFileSync(`/proc/${pid}/task/${name}/children`).match(/\d+/g) ?? []
  ).map(Number);

desktopTest(
  "--idle shows the saver each time that the user has been idle, and outlives its crash",
  async (desktop) => {
    const program = desktop.launch(SAVER);
    await desktop.see("the saver", isUp);
    await desktop.do("sleep 0.3 click 1");
    await desktop.see("the desktop", (picture) => !isUp(picture));
    for (let key = 0; key < 10; key++) {
      assertEquals(
        (await desktop.do("key shift sleep 0.3"), childrenOf(program)),
        [],
      );
    }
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

/** It does not come while something inhibits it, and does once that has ended. */
async function keepsAwayFor(inhibitor, desktop, env) {
  desktop.launch(SAVER, env);
  for (const end = Date.now() + 6000; Date.now() < end; await sleep(200)) {
    assert(!isUp(await desktop.grab()));
  }
  await inhibitor.stop();
  await desktop.see("the saver", isUp);
}

desktopTest("--idle keeps away while a player suspends X's saver", async (desktop) => {
  const player = desktop.adopt(
    desktop.x.spawn([await compile(desktop.scratch, "suspend_saver", "-lX11", "-lXss")]),
  );
  await until("the player", () => player.printed.stdout);
  await keepsAwayFor(player, desktop);
}, { ...SMALL, needs: "cc /usr/include/X11/extensions/XRes.h" });

desktopTest(
  "--idle keeps away while a session manager says that it is inhibited",
  async (desktop) => {
    const env = { DBUS_SESSION_BUS_ADDRESS: `unix:path=${desktop.scratch.path}/bus` };
    const bus = desktop.adopt(
      desktop.x.spawn([
        "dbus-daemon",
        "--session",
        "--print-address",
        "--address",
        env.DBUS_SESSION_BUS_ADDRESS,
      ]),
    );
    await until("the bus", () => bus.printed.stdout);
    const manager = desktop.adopt(
      desktop.x.spawn([
        "/usr/bin/python3",
        "-c",
        `import dbus, dbus.service
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib
name = dbus.service.BusName("org.gnome.SessionManager", dbus.SessionBus(mainloop=DBusGMainLoop()))
class Manager(dbus.service.Object):
    @dbus.service.method("org.gnome.SessionManager", "u", "b")
    def IsInhibited(self, flags): return flags == 8
Manager(name, "/org/gnome/SessionManager"); print(flush=True); GLib.MainLoop().run()`,
      ], env),
    );
    await until("the manager", () => manager.printed.stdout);
    await keepsAwayFor(manager, desktop, env);
  },
  {
    ...SMALL,
    needs:
      "dbus-daemon dbus-send /usr/lib/python3/dist-packages/dbus /usr/lib/python3/dist-packages/gi",
  },
);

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
  assertEquals(answers("/a 12", "/p"), ["null", "null"]);
});
