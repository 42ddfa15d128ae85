// Unpacks the Windows zip under Wine, and runs it as Windows and its users would.
import { existsSync } from "node:fs";
import { MINGW } from "../packaging/windows_sdl.ts";
import { startTwoMonitors } from "../support/monitors.ts";
import { output, type Process, ROOT, Scratch, until } from "../support/process.ts";
import { check, expect } from "./check.ts";
import { Root } from "./root.ts";

const SLOW = 240_000;
const NAVY = "000080";
const DRIVE = "/root/.wine/drive_c";
const HOME = `${DRIVE}/Program Files/Écran de veille`;
const [COMMAND, SAVER] = ["attraction.exe", "Attraction.scr"].map((name) =>
  `wine '${HOME}/Attraction/${name}'`
);
const OWN = `${DRIVE}/users/root/AppData/Roaming/attraction/config`;
const MACHINE = `${DRIVE}/ProgramData/attraction/config`;
/** A shell command that prints "left behind" if Deno is still running after three seconds. */
const LEFT_BEHIND = "sleep 3; pgrep -f '[d]eno.exe' && echo left behind; echo ended";

const root = await Root.with(
  "wine",
  "wine wine64 libgl1 libgl1-mesa-dri libglx-mesa0 libxrandr2 libxinerama1 unzip procps",
);
const zip =
  (await output([Deno.execPath(), "task", "-q", "package", "--windows", `${root.path}/tmp`], {
    cwd: ROOT,
  })).trim();
await output([`${MINGW}-gcc`, "-o", `${root.path}/tmp/host.exe`, `${ROOT}scripts/trials/host.c`]);
using scratch = new Scratch();
await using x = await startTwoMonitors(scratch);
await x.startWindowManager();
const env = { DISPLAY: x.display, WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree,mshtml=" };
const start = (line: string): Process => root.spawn(`(${line}) </dev/null 2>&1 | cat`, env);
const run = async (line: string): Promise<string> => (await start(line).outcome).stdout;
await run(
  `wineboot; wineserver -w; rm -rf '${HOME}' ${OWN} ${MACHINE} /tmp/done; unzip -q ${
    zip.slice(root.path.length)
  } -d '${HOME}'`,
);

function write(path: string, text: string): void {
  Deno.mkdirSync(root.path + path.replace(/[^/]*$/, ""), { recursive: true });
  Deno.writeTextFileSync(root.path + path, text);
}

/** Waits until these places on the screen have these colours. */
function see(colors: Record<string, string>): Promise<unknown> {
  const format = Object.keys(colors).map((place) => `%[hex:p{${place}}]`).join();
  const look = (): Promise<string> =>
    x.output("sh", "-c", `xwd -root -silent | convert xwd:- -depth 8 -format '${format}' info:`)
      .catch(() => "");
  return until(
    JSON.stringify(colors),
    async () => await look() === Object.values(colors).join(),
    SLOW,
  );
}

await check(
  "the command starts",
  async () => expect(await run(`${COMMAND} --version`), /^attraction \d/),
);
await check(
  "--wallpaper says that it is not for Windows",
  async () => expect(await run(`${COMMAND} --wallpaper`), /not for Windows/),
);
await check(
  "the shaders run on desktop OpenGL",
  async () =>
    expect(
      await run(`${COMMAND} --preset silk --geometry 320x200 --renderer gpu --duration 2 --stats`),
      /^\{.*"shaders":true/,
    ),
);
await check("words are set in a font from Windows's folder", async () => {
  Deno.copyFileSync(
    "/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf",
    `${root.path}${DRIVE}/windows/Fonts/serif.ttf`,
  );
  expect(
    await run(
      `${COMMAND} --text 'გამარჯობა' --font-family 'DejaVu Serif' --steps 0 --screenshot 'C:\\é a.png' && echo done`,
    ),
    /^done\n$/,
  );
});
await check("/c writes an example, and opens it", async () => {
  await using _ = start(`${SAVER} /c:1234`);
  await until(
    "Notepad",
    () => x.output("xdotool", "search", "--name", "config.* - Notepad").catch(() => ""),
    SLOW,
  );
  expect(Deno.readTextFileSync(root.path + OWN), /# text:/);
});

write(
  MACHINE,
  "background: navy\npalette: red\nstart: ring\npoints: 1\nradius: 1\nvx: 0\nvy: 0\nsize: 100\nscale: 1\n",
);
write(OWN, "image: C:\\Nos logos\\été.svg\n");
const disc = (color: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle cx="4.5" cy="4.5" r="4" fill="${color}"/></svg>`;
write(`${DRIVE}/Nos logos/été.svg`, disc("lime"));
await check(
  "/s covers each monitor as the two files say, ends on a key, and leaves no process",
  async () => {
    await using saver = start(`${SAVER} /S; ${LEFT_BEHIND}`);
    await see({ "5,5": NAVY, "400,300": "00FF00", "1120,240": "00FF00", "1435,475": NAVY });
    await x.output("xdotool", "sleep", 1, "key", "space");
    expect((await saver.outcome).stdout, /^ended\n$/);
  },
);
await check("a sign plays a folder that is written with a final backslash", async () => {
  write(`${DRIVE}/Nos logos/zèbre.svg`, disc("red"));
  write(`${DRIVE}/sign.conf`, "dust: 2000\r\n[all]\r\nlogo: C:\\Nos logos\\\r\nduration: 9\r\n");
  await using _ = start(`${COMMAND} --kiosk --renderer software --config 'C:\\sign.conf'`);
  for (const color of ["00FF00", "FF0000"]) await see({ "400,300": color });
});
await check("ending the screensaver's process ends Deno", async () => {
  await using saver = start(
    `${SAVER} -s & until [ -e /tmp/done ]; do sleep 1; done; wine taskkill /f /im Attraction.scr >/dev/null; ${LEFT_BEHIND}`,
  );
  await see({ "5,5": NAVY });
  write("/tmp/done", "");
  expect((await saver.outcome).stdout, /^ended\n$/);
});
await check("/p draws in its parent, and ends with it", async () => {
  if (existsSync(`${root.path}/tmp/done`)) Deno.removeSync(`${root.path}/tmp/done`);
  await using saver = start(
    `wine /tmp/host.exe 'Z:\\tmp\\done' | { read id; ${SAVER} /p $(echo $id | tr -d '\\r'); }; ${LEFT_BEHIND}`,
  );
  await see({ "3,3": NAVY, "100,75": "00FF00", "300,300": "000000" });
  write("/tmp/done", "");
  expect((await saver.outcome).stdout, /^ended\n$/);
});
for (const flags of ["--renderer software", "--renderer gpu"]) {
  await check(`one scene spans both monitors with ${flags}`, async () => {
    await using _ = start(`${COMMAND} --kiosk --monitor span --size 300 ${flags}`);
    await see({ "5,5": NAVY, "720,300": "00FF00", "820,300": "00FF00", "1120,240": NAVY });
  });
}
