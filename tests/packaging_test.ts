import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { checkVersion } from "../scripts/packaging/check_version.ts";
import { checksums } from "../scripts/packaging/checksums.ts";
import { OWN_ARCHITECTURE } from "../scripts/packaging/deno_builds.ts";
import { compileCommand } from "../scripts/packaging/program.ts";
import { buildTarball } from "../scripts/packaging/tarball.ts";
import { torusObj } from "../scripts/support/torus.ts";
import { VERSION } from "../src/version.ts";
import { desktopTest } from "./support/desktop.ts";
import {
  exists,
  NO_DISPLAY,
  optionsOf,
  output,
  Process,
  ROOT,
  Scratch,
  testWith,
  until,
} from "./support/harness.ts";

const NOBODY = 65534;
const task = (cwd, ...args) => output([Deno.execPath(), "task", ...args], { cwd });

const FORMATS = [
  "logo.svg",
  "logo.webp",
  "logo.gif",
  "logo.avif",
  "cmyk-progressive.jpg",
  "jpeg-named.png",
  "sign.glb",
  "sign-draco.glb",
  "../cases/meshopt.glb",
];

const WOFF2 = "@fontsource/inter/files/inter-latin-700-normal.woff2";
const PROFILE = "/usr/share/color/icc/ghostscript/a98.icc";
const logoRun = (name) => `--logo ${ROOT}tests/data/logos/${name} --screenshot a.png`;
const RECORDING = "--image a.png --record a.gif";
/** Between them, these use the kernels, every decoder, the fonts and both encoders. */
const EVERY_PART = [
  ...FORMATS.map(logoRun),
  "--text Hi --preset logo --screenshot a.png",
  "--text Hi --font-family a.woff2 --screenshot a.png",
  "--model a.obj --screenshot a.png",
  "--logo profiled.png --screenshot a.png",
  "--config a.conf --screenshot a.png",
  RECORDING,
];
/** Enough for a second copy of the bundle whose every part another test runs. */
const SOME_PARTS = [logoRun("logo.webp"), RECORDING];

/** Runs an installed program with an empty cache, away from any source. */
async function assertSelfContained(program, runs = EVERY_PART) {
  using empty = new Scratch();
  const env = { ...NO_DISPLAY, PATH: "/usr/bin:/bin", DENO_DIR: `${empty.path}/cache` };
  empty.write("a.obj", torusObj(100));
  empty.write("a.conf", "qr: https://example.com/");
  empty.write("a.woff2", Deno.readFileSync(new URL(import.meta.resolve(WOFF2))));
  if (runs === EVERY_PART) {
    const source = `${ROOT}tests/data/logos/logo.png`;
    await output(["convert", source, "-profile", PROFILE, `${empty.path}/profiled.png`]);
  }
  for (const flags of runs) {
    const args = `${flags} --points 130 --size 9 --geometry 480x270 --steps 8 --stats --fps`.split(
      " ",
    );
    const setting = { cwd: empty.path, env, clearEnv: true };
    const { code, stdout, stderr } = await new Process([program, ...args], setting).outcome;
    assertEquals([code, stderr], [0, ""], flags);
    assertEquals(JSON.parse(stdout).steps, 8);
  }
  assert(Deno.statSync(`${empty.path}/a.gif`).size > 1000);
}

Deno.test("the single binary", async (test) => {
  using scratch = new Scratch();
  const binary = `${scratch.path}/attraction`;
  // `deno compile` downloads a base runtime. Without that, any file can stand in for the runtime:
  // the binary then cannot run, but its list of contents is still right.
  const probe = [Deno.execPath(), "compile", "--no-config", scratch.write("probe.js", "")];
  const probed = await new Process(probe, { cwd: scratch.path }).outcome;
  const isOffline = probed.code !== 0 && probed.stderr.includes("denort");
  const env = { NO_COLOR: "1", ...isOffline && { DENORT_BIN: Deno.execPath() } };

  await test.step("embeds the kernel and the lazy modules, and no build tool", async () => {
    const command = compileCommand(binary, ["--no-check"]);
    const { code, stderr } = await new Process(command, { cwd: ROOT, env }).outcome;
    assertEquals(code, 0, stderr);
    for (const part of ["src", "resvg-wasm", "gifenc"]) {
      assertStringIncludes(stderr, part);
    }
    assertEquals(stderr.match(/assemblyscript|playwright|fast-check/), null);
  });
  await test.step({
    name: `runs${isOffline ? " (skipped: Deno's base runtime cannot be downloaded here)" : ""}`,
    ignore: isOffline,
    fn: () => assertSelfContained(binary),
  });
});

Deno.test("an installation outlives its clone, and uninstalls cleanly", async () => {
  using scratch = new Scratch();
  const clone = `${scratch.path}/clone`, prefix = `${scratch.path}/it's here`;
  Deno.mkdirSync(clone);
  const parts = ["LICENSE", "cli.ts", "deno.json", "deno.lock", "src", "scripts", "docs"].map((
    name,
  ) => ROOT + name);
  await output(["cp", "-r", ...parts, clone]);
  await task(clone, "install", "--prefix", prefix);
  Deno.removeSync(clone, { recursive: true });
  await assertSelfContained(`${prefix}/bin/attraction-sdl`, SOME_PARTS);

  const neighbour = scratch.write("it's here/bin/other", "");
  await task(ROOT, "uninstall", `--prefix=${prefix}`);
  assertEquals(await output(["find", prefix, "!", "-type", "d"]), `${neighbour}\n`);
});

Deno.test("installing never replaces someone else's file", async () => {
  using scratch = new Scratch();
  const theirs = scratch.write("bin/attraction", "theirs");
  const failure = await task(ROOT, "install", "--prefix", scratch.path).catch(String);
  assertStringIncludes(failure, "bin/attraction is already there");
  assertEquals(Deno.readTextFileSync(theirs), "theirs");
});

Deno.test("a build task never writes over a file of another kind", async () => {
  using scratch = new Scratch();
  const tasks = {
    "notes.txt": ["compile", `--output=${scratch.path}/notes.txt`],
    [`attraction-sdl_${VERSION}_arm64.deb`]: ["package", "--arm64", scratch.path],
    [`attraction_${VERSION}_windows.zip`]: ["package", "--windows", scratch.path],
  };
  for (const [name, args] of Object.entries(tasks)) {
    const path = scratch.write(name, "mine");
    assertMatch(await task(ROOT, ...args).catch(String), /exited with 2[^]*will not write over/);
    assertEquals(Deno.readTextFileSync(path), "mine");
  }
});

testWith("tar sha256sum", "the tarball matches its checksum, and runs anywhere", async () => {
  using scratch = new Scratch();
  const cwd = scratch.path;
  const tarball = await buildTarball(cwd, OWN_ARCHITECTURE);
  scratch.write("SHA256SUMS", checksums([tarball]));
  await output(["sha256sum", "--check", "--strict", "SHA256SUMS"], { cwd });

  await output(["tar", "-xzf", tarball], { cwd });
  Deno.renameSync(`${cwd}/attraction-${VERSION}`, `${cwd}/it's moved`);
  await assertSelfContained(`${cwd}/it's moved/attraction`, SOME_PARTS);
  const printed = await output([`${cwd}/it's moved/bin/attraction`, "--version"]);
  assertEquals(printed, `attraction ${VERSION}\n`);
});

testWith("git", "a release's version matches its tag, and is above every earlier tag", async () => {
  using scratch = new Scratch();
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org"];
  const git = (line) => output(["git", ...identity, ...line.split(" ")], { cwd: scratch.path });
  const verdict = (version) => checkVersion(version, scratch.path).then(() => "ok", String);
  for (const line of ["init", "commit --allow-empty -m a", "tag v1.9.0"]) await git(line);
  assertEquals(await verdict("1.9.0"), "ok");
  assertStringIncludes(await verdict("1.10.0"), "this commit is tagged v1.9.0");

  await git("commit --allow-empty -m b");
  assertEquals(await verdict("1.10.0"), "ok");
  for (const version of ["1.9.0", "1.8.5"]) {
    assertStringIncludes(await verdict(version), "v1.9.0 is already released");
  }
});

testWith("sh", "with no display, scripts/run records a GIF and says where", async () => {
  using scratch = new Scratch();
  const setting = { cwd: scratch.path, env: { ...NO_DISPLAY, WAYLAND_DISPLAY: "" } };
  const run = (...flags) => new Process([`${ROOT}scripts/run`, ...flags], setting).outcome;
  assertStringIncludes((await run("--orbit", "-geom", "400x400")).stderr, "/attraction.gif");
  assertMatch(Deno.readTextFileSync(`${scratch.path}/attraction.gif`), /^GIF89a/);
  assertMatch((await run("--version")).stdout, /^attraction /);
  assertEquals((await run("--nonsense")).code, 2);
});

let unpacking;
/** The package's files, outside the checkout. Built once, and removed when the tests end. */
function unpacked() {
  return unpacking ??= (async () => {
    const scratch = new Scratch();
    addEventListener("unload", () => scratch[Symbol.dispose]());
    Deno.chmodSync(scratch.path, 0o755);
    const setting = { cwd: ROOT, env: { DPKG_DEB_COMPRESSOR_TYPE: "gzip" } };
    const deb = (await output([Deno.execPath(), "task", "package", scratch.path], setting)).trim();
    await output(["dpkg-deb", "--extract", deb, `${scratch.path}/root`]);
    return { deb, usr: `${scratch.path}/root/usr` };
  })();
}

testWith(
  `dpkg-deb bash convert ${PROFILE}`,
  "the package runs from where it is unpacked",
  async () => {
    const { deb, usr } = await unpacked();
    await assertSelfContained(`${usr}/libexec/xscreensaver/attraction-sdl`);
    assertMatch(await output(["dpkg-deb", "--field", deb, "Depends"]), /^lib[^,]*(, lib[^,]*)*$/);
    assertEquals(await output(["dpkg-deb", "--field", deb, "Version"]), `${VERSION}\n`);
    assertMatch(
      await output(["zcat", `${usr}/share/man/man6/attraction-sdl.6.gz`]),
      /color\\-shift/,
    );
    assertMatch(
      Deno.readTextFileSync(`${usr}/share/attraction-sdl/attraction.html`),
      /^<!DOCTYPE html>/,
    );
    assertMatch(
      Deno.readTextFileSync(`${usr}/lib/attraction-sdl/licences.txt`),
      /fflate.*MIT[^]*Permission is hereby granted/,
    );
    const entry = Deno.readTextFileSync(`${usr}/share/applications/attraction-sdl.desktop`),
      [command, ...flags] = entry.match(/^Exec=(.*)/m)[1].split(" ");
    assert(exists(`${usr}/bin/${command}`) && optionsOf(flags).cycle);
    assert(exists(`${usr}/share/icons/hicolor/scalable/apps/${entry.match(/^Icon=(.*)/m)[1]}.svg`));
    const config = `${usr}/../etc/attraction-sdl/kiosk.conf`;
    const resolved = await output([`${usr}/bin/attraction`, "--config", config, "--print-config"]);
    assertEquals(JSON.parse(resolved).cycle, 60);

    const complete = `. "$0"; _attraction attraction "$2" "$1"; echo "\${COMPREPLY[@]}"`;
    const script = `${usr}/share/bash-completion/completions/attraction-sdl`;
    assertEquals(await output(["bash", "-c", complete, script, "-mode", "f"]), "filled-splines\n");
    assertEquals(
      await output(["bash", "-c", complete, script, "", "--vis"]),
      "--viscosity --visual\n",
    );
  },
);

// Most of its time would go on Deno's own binary.
const LINTIAN = ["lintian", "--dont-check-part", "binaries/spelling"];

testWith("dpkg-deb lintian", "lintian finds no error in the package or its man page", async () => {
  const { stdout, code } = await new Process([...LINTIAN, (await unpacked()).deb]).outcome;
  assertEquals([code, stdout.match(/^E:.*|.*groff.*/gm)], [0, null]);
});

testWith("dpkg-deb", "an installed copy's refusal does not speak of `deno run`", async () => {
  const program = `${(await unpacked()).usr}/bin/attraction`;
  const { stderr } = await new Process([program, "--config", "/proc/self/status"]).outcome;
  assertMatch(stderr, /^attraction: an installed copy has no permission/);
});

Deno.test("the manual's commands for `deno install` and for a URL work", async () => {
  using scratch = new Scratch();
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) => new Response(Deno.readFileSync(ROOT + new URL(url).pathname.slice(1))),
  );
  const manual = Deno.readTextFileSync(`${ROOT}docs/install.md`),
    url = `http://127.0.0.1:${server.addr.port}`;
  const [install, remote] = [/^deno install -g .*/m, /^deno run .*URL.*/m]
    .map((pattern) => manual.match(pattern)[0].replaceAll("URL", url).split(" ").slice(1));
  await output([Deno.execPath(), ...install], {
    cwd: ROOT,
    env: { DENO_INSTALL_ROOT: scratch.path },
  });
  const env = { PATH: `${Deno.execPath().replace(/[^/]*$/, "")}:/usr/bin:/bin` };
  for (
    const command of [[`${scratch.path}/bin/attraction`], [
      Deno.execPath(),
      "run",
      "--reload=" + url,
      ...remote.slice(1),
    ]]
  ) {
    const flags = [
      "--logo",
      `${ROOT}tests/data/logos/logo.svg`,
      "--steps",
      "1",
      "--stats",
      "--screenshot",
      "a.png",
    ];
    assertEquals(
      JSON.parse(await output([...command, ...flags], { cwd: scratch.path, env })).steps,
      1,
    );
  }
});

testWith("dpkg-deb", "every control of the settings dialog gives flags that parse", async () => {
  const { usr } = await unpacked();
  const xml = Deno.readTextFileSync(`${usr}/share/xscreensaver/config/attraction-sdl.xml`);
  for (const flag of ["logo %", "text %", "font-family %", "clock", "qr %", "palette logo"]) {
    assertStringIncludes(xml, `"--${flag}"`);
  }
  for (const [, flags, rest] of xml.matchAll(/arg(?:-set|-unset)?="([^"]*)"(.*)/g)) {
    const ends = rest.match(/low="(.*?)" high="(.*?)"/)?.slice(1) ?? ["2"];
    for (const value of ends) assert(optionsOf(flags.replace("%", value)));
  }
});

// Root may not run the daemon, and only root can become somebody else.
const DAEMON = { needs: "dpkg-deb xscreensaver xscreensaver-command" };

desktopTest("the XScreenSaver daemon shows our picture, and takes it down", async (desktop) => {
  const { usr } = await unpacked();
  const { scratch, x } = desktop;
  const entry =
    `${usr}/libexec/xscreensaver/attraction-sdl -root -mode tails -mono -fg orange -bg navy`;
  const settings = "mode: one\nselected: 0\nfade: False\nunfade: False\nsplash: False";
  scratch.write(".xscreensaver", `${settings}\nprograms: ${entry} \\n\n`, 0o644);
  Deno.chmodSync(scratch.path, 0o777);
  const user = Deno.uid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  const env = { DISPLAY: x.display, HOME: scratch.path, PATH: "/usr/bin:/bin" };
  const setting = { ...user, env, clearEnv: true, cwd: scratch.path };
  const tell = async (command) =>
    (await new Process(["xscreensaver-command", command], setting).outcome).code === 0;

  const daemon = desktop.adopt(new Process(["xscreensaver", "--no-splash", "--verbose"], setting));
  await until("the daemon", () => tell("--activate"));
  await desktop.see("orange tails", (p) => p.count(0xffa500) > 3000 && p.count(0x000080) > 300_000);
  const pid = daemon.printed.stderr.match(/attraction-sdl.* in pid (\d+)/)[1];
  await until(
    "an end to it",
    async () => await tell("--deactivate") && !exists(`/proc/${pid}/exe`),
  );
}, DAEMON);
