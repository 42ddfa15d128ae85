// Builds the arm64 package on Debian and runs it under qemu-user, for screenshots and as a kiosk.
import { need } from "../support/debian.ts";
import { ATTRACTION, output, ROOT, Scratch, until } from "../support/process.ts";
import { Xvfb } from "../support/xvfb.ts";
import { PROGRAM_FOLDER } from "./layout.ts";
import { PERMISSIONS } from "../../src/platform/process/own_command.ts";

const SCENES = [
  "--preset silk",
  "--preset veils",
  "--preset logo",
  "--preset gather --logo docs/examples/logo.svg",
];

await need("qemu-user");
using scratch = new Scratch();
const { path } = scratch;
const root = `${path}/root`;

// Give apt a private state folder, so that it leaves the system's state alone.
for (const folder of ["lists/partial", "archives/partial"]) {
  Deno.mkdirSync(`${path}/${folder}`, { recursive: true });
}
const apt = [
  "APT::Architecture=arm64",
  "APT::Architectures=arm64",
  `Dir::State=${path}`,
  `Dir::Cache=${path}`,
  `Dir::State::status=${scratch.write("status", "")}`,
  "Debug::NoLocking=1",
].flatMap((setting) => ["-o", setting]);
await output(["apt-get", ...apt, "update"]);
await output([
  "apt-get",
  ...apt,
  "install",
  "-y",
  "--download-only",
  "--no-install-recommends",
  "libsdl2-2.0-0",
]);
await output([Deno.execPath(), "task", "package", "--arm64", `${path}/archives`], { cwd: ROOT });
for (const { name } of Deno.readDirSync(`${path}/archives`)) {
  if (name.endsWith(".deb")) await output(["dpkg", "-x", `${path}/archives/${name}`, root]);
}
await output(["ln", "-s", "usr/lib", `${root}/lib`]).catch(() => "it is there already");

const folder = `${root}/usr/${PROGRAM_FOLDER}`;
const emulated = [
  "qemu-aarch64",
  "-L",
  root,
  `${folder}/deno`,
  "run",
  "--no-config",
  ...PERMISSIONS,
  `${folder}/attraction.js`,
];
for (const scene of SCENES) {
  const [here, there] = await Promise.all([ATTRACTION, emulated].map(async (program, i) => {
    const flags = `${scene} --seed 1 --geometry 480x270 --screenshot ${path}/${i}.png`.split(" ");
    await output([...program, ...flags], { cwd: ROOT });
    return Deno.readFileSync(`${path}/${i}.png`).toBase64();
  }));
  console.log(`${scene}: ${here === there ? "the same pixels" : "other pixels"}`);
  if (here !== there) Deno.exitCode = 1;
}

await using x = await Xvfb.start("480x270x24");
await using kiosk = x.spawn([...emulated, "--kiosk", "--preset", "silk"]);
await until("a picture", async () => {
  if (!kiosk.isRunning) throw new Error(kiosk.printed.stderr);
  return Number(await x.output("sh", "-c", "xwd -root -silent | convert xwd:- -format %k info:")) >
    500;
});
console.log("--kiosk: draws");
