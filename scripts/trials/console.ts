// Boots the package under qemu, with its unit on the console, and tries the faults that a kiosk meets.
import { output, Process, Scratch, sleep, until } from "../support/process.ts";
import { need } from "../support/debian.ts";
import { check } from "./check.ts";
import { Root } from "./root.ts";

const CONFIG = "/etc/attraction-sdl/kiosk.conf";
const UNIT = "attraction-kiosk";
const SLOW = 400_000;
const RED = [200, 0, 0];
const BLUE = [0, 0, 200];
const settings = (color: string): string =>
  `monitor: Virtual-1\nmaxFps: 2\nlogo: missing.svg\nmode: none\ncaption: Hello\nbackground: ${color}\n`;

await need("qemu-system-x86", "e2fsprogs");
const root = await Root.with(
  "console",
  "linux-image-amd64 systemd systemd-sysv udev dbus kmod login libsdl2-2.0-0 libegl1 libgles2 libgl1 libgl1-mesa-dri",
);
await root.installPackage();
await root.run(
  `systemctl enable ${UNIT}; mkdir -p /etc/systemd/system/serial-getty@ttyS0.service.d`,
);
const write = (path: string, text: string): void => Deno.writeTextFileSync(root.path + path, text);
write(CONFIG, settings("#c80000"));
write("/etc/fstab", "/dev/vda / ext4 defaults 0 1\n");
write(
  "/etc/systemd/system/serial-getty@ttyS0.service.d/root.conf",
  "[Service]\nExecStart=\nExecStart=-/sbin/agetty --autologin root --noclear ttyS0 115200 dumb\n",
);

using scratch = new Scratch();
const at = (name: string): string => `${scratch.path}/${name}`;
await output(["mke2fs", "-q", "-t", "ext4", "-d", root.path, at("disk"), "2G"]);
const boot = (start: string): string =>
  `${root.path}/boot/${
    [...Deno.readDirSync(`${root.path}/boot`)].find(({ name }) => name.startsWith(start))!.name
  }`;
await using _qemu = new Process([
  ..."qemu-system-x86_64 -accel tcg -cpu max -m 2048 -nic none -display none -vga none -device virtio-vga,xres=640,yres=360"
    .split(" "),
  ...[
    "-drive",
    `file=${at("disk")},format=raw,if=virtio`,
    "-kernel",
    boot("vmlinuz"),
    "-initrd",
    boot("initrd"),
  ],
  ...["-append", "root=/dev/vda rw console=ttyS0 quiet systemd.default_device_timeout_sec=600"],
  ...["serial", "monitor"].flatMap((name) => [`-${name}`, `unix:${at(name)},server,nowait`]),
]);

/** Connects to a qemu socket. The result types a line, and returns a reader of the later output. */
async function open(name: string): Promise<(line: string) => Promise<() => string>> {
  const socket = await until(
    name,
    () => Deno.connect({ transport: "unix", path: at(name) }).catch(() => null),
  );
  let heard = "";
  socket.readable.pipeThrough(new TextDecoderStream()).pipeTo(
    new WritableStream({ write: (text) => void (heard += text) }),
  ).catch(() => {});
  return async (line) => {
    const from = heard.length;
    await socket.write(new TextEncoder().encode(`${line}\n`));
    return () => heard.slice(from);
  };
}

const [serial, monitor] = await Promise.all(["serial", "monitor"].map(open));

async function ask(command: string): Promise<string> {
  const heard = await serial(`echo "<<"; ${command}; echo ">>"`);
  return (await until(command, () => heard().match(/<<\r?\n([^]*?)>>\r?\n/), SLOW))[1].trim();
}

function see(color: number[]): Promise<unknown> {
  return until(`a screen of ${color}`, async () => {
    await monitor(`screendump ${at("screen.ppm")}`);
    await sleep(1000);
    const bytes = await Deno.readFile(at("screen.ppm")).catch(() => new Uint8Array(0));
    return color.every((level, i) => Math.abs(bytes[bytes.length - 3 + i] - level) < 4);
  }, SLOW);
}

const property = (name: string): Promise<string> => ask(`systemctl show -P ${name} ${UNIT}`);

async function comesBackAfter(command: string): Promise<void> {
  const before = await property("MainPID");
  await ask(command.replace("PID", before));
  await until(
    "a new process",
    async () =>
      ![before, "0"].includes(await property("MainPID")) &&
      await property("ActiveState") === "active",
    SLOW,
  );
  await see(BLUE);
}

await check("it draws, although its logo is missing", () => see(RED));
await until(
  "a shell",
  async () =>
    (await serial("echo $((6 * 7))").then((heard) => sleep(2000).then(heard))).includes("42"),
  SLOW,
);
await check("it finds its monitor by name, and names the logo once", async () => {
  const log = await ask(`journalctl -b -o cat --no-pager -t attraction-sdl`);
  if (log.includes("no monitor") || log.split("missing.svg").length !== 2) throw new Error(log);
});
await check("it follows an edit with no restart", async () => {
  const before = await property("MainPID");
  await ask(`sed -i s/c80000/0000c8/ ${CONFIG}`);
  await see(BLUE);
  if (await property("MainPID") !== before) throw new Error("it was restarted");
});
await check("it comes back after a kill", () => comesBackAfter("kill -KILL PID"));
await check("it comes back after a freeze", () => comesBackAfter("kill -STOP PID"));
await check("it comes back after a restart", () => comesBackAfter(`systemctl restart ${UNIT}`));
await check("Ctrl+Q ends it, and brings the login back", async () => {
  await monitor("sendkey ctrl-q");
  await until(
    "the login",
    async () => await ask("systemctl is-active getty@tty1") === "active",
    SLOW,
  );
  if (await property("ActiveState") !== "inactive") throw new Error("it is still running");
});
