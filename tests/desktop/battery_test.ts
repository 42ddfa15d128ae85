import { assert, assertEquals } from "@std/assert";
import { PERMISSIONS } from "../../src/platform/process/own_command.ts";
import { desktopTest } from "../support/desktop.ts";
import { exists, optionsOf, Process, ROOT } from "../support/harness.ts";

const canMount = exists("unshare") &&
  (await new Process(["unshare", "-rm", "mount", "-t", "tmpfs", "none", "/sys/class"]).outcome)
      .code === 0;
const SETTING = { needs: canMount ? "" : "a-private-mount-namespace" };

/** Starts the program with an installed copy's permissions, on a machine that has these supplies. */
function launch(desktop, flags, supplies) {
  const set = (name, fields) =>
    Object.entries(fields).forEach(([field, value]) =>
      desktop.scratch.write(`class/power_supply/${name}/${field}`, `${value}\n`)
    );
  for (const name in supplies) set(name, supplies[name]);
  const mounted = [
    "unshare",
    "-rm",
    "sh",
    "-c",
    `mount --bind "$0" /sys/class && exec "$@"`,
    `${desktop.scratch.path}/class`,
  ];
  const program = [
    Deno.execPath(),
    "run",
    ...PERMISSIONS,
    `${ROOT}cli.ts`,
    "--geometry",
    "200x150",
    ...flags.split(" "),
  ];
  return { set, program: desktop.adopt(desktop.x.spawn([...mounted, ...program])) };
}

const DRAINING = { type: "Battery", status: "Discharging" };

Deno.test("what is left on slows down on a battery, and a window does not", () => {
  const uses = ["--saver", "--wallpaper", "--root", "--window-id 5", "--kiosk", ""];
  assertEquals(uses.map((flags) => optionsOf(flags).battery), [
    "slow",
    "slow",
    "slow",
    "slow",
    "ignore",
    "ignore",
  ]);
});

desktopTest(
  "slow halves the frame rate, also while a port charges a phone, but not for a mouse's battery",
  async (desktop) => {
    const rateWith = async (battery) => {
      const { stdout } = await launch(desktop, "--battery slow --max-fps 10 --duration 4 --stats", {
        BAT0: battery,
        port: { type: "USB", online: 1 },
      }).program.outcome;
      return JSON.parse(stdout).frames / JSON.parse(stdout).seconds;
    };
    const [own, mouse] = [
      await rateWith(DRAINING),
      await rateWith({ ...DRAINING, scope: "Device" }),
    ];
    assert(own <= 7 && mouse > own + 1, `${own} ${mouse}`);
  },
  SETTING,
);

desktopTest("pause holds still until the mains are back", async (desktop) => {
  const { set, program } = launch(desktop, "--battery pause", {
    BAT0: DRAINING,
    AC: { type: "Mains", online: 0 },
  });
  await desktop.x.windowsOf(program);
  await desktop.framesFrom();
  await desktop.silenceOf();
  set("AC", { online: 1 });
  await desktop.framesFrom();
}, SETTING);
