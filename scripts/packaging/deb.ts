// Builds a Debian package in dist/ or the folder given. With --arm64 it is for that, and not this machine.
import { gzipSync } from "node:zlib";
import { SUMMARY } from "../../src/options/help.ts";
import { VERSION } from "../../src/version.ts";
import { output, ROOT, Scratch } from "../support/process.ts";
import {
  commonFiles,
  type Entry,
  NAME,
  PROGRAM,
  PROGRAM_FOLDER,
  shipped,
  writeFiles,
} from "./layout.ts";
import { buildArm64Program, buildProgram } from "./program.ts";
import { settingsXml } from "./settings_xml.ts";

const CONFIG = `etc/${NAME}/kiosk.conf`;
const MAINTAINER = Deno.env.get("DEBEMAIL") ??
  "Attraction contributors <packages@attraction.example.org>";
const CHANGELOG = `${NAME} (${VERSION}) unstable; urgency=medium

  * Built from the source of this version.

 -- ${MAINTAINER}  ${new Date().toUTCString().replace("GMT", "+0000")}
`;
const read = (path: string): string => Deno.readTextFileSync(ROOT + path);
const own = (await output(["dpkg", "--print-architecture"])).trim();
const architecture = Deno.args.includes("--arm64") ? "arm64" : own;

Deno.umask(0o022);
using stage = new Scratch();
Deno.chmodSync(stage.path, 0o755);
const usr = `${stage.path}/usr`;
Deno.mkdirSync(`${usr}/${PROGRAM_FOLDER}`, { recursive: true });
await (architecture === own ? buildProgram : buildArm64Program)(`${usr}/${PROGRAM_FOLDER}`);

writeFiles(usr, {
  ...Object.fromEntries(Object.entries(await commonFiles()).map(inDebianStyle)),
  [`libexec/xscreensaver/${NAME}`]: { link: PROGRAM },
  [`share/xscreensaver/config/${NAME}.xml`]: { text: settingsXml(NAME) },
  [`share/applications/screensavers/${NAME}.desktop`]: shipped("screensaver.desktop"),
  "libexec/xsecurelock/saver_attraction": { ...shipped("saver_attraction"), executable: true },
  "lib/systemd/system/attraction-kiosk.service": shipped("console.service"),
  "lib/systemd/user/attraction-kiosk.service": shipped("desktop.service"),
  "lib/systemd/user/attraction-saver.service": shipped("saver.service"),
  [`share/${NAME}/attraction-kiosk.desktop`]: shipped("kiosk.desktop"),
  [`share/lintian/overrides/${NAME}`]: shipped("lintian-overrides"),
  [`share/doc/${NAME}/changelog.gz`]: { text: gzipSync(CHANGELOG, { level: 9 }) },
  [`share/doc/${NAME}/copyright`]: {
    text: `${read("LICENSE")}\n${shipped("notices").text}`,
  },
});

const control = `Package: ${NAME}
Version: ${VERSION}
Architecture: ${architecture}
Maintainer: ${MAINTAINER}
Installed-Size: ${parseInt(await output(["du", "-sk", usr]))}
Depends: libc6, libgcc-s1, libsdl2-2.0-0 (>= 2.0.18), libegl1, libgles2, libgl1, libgl1-mesa-dri
Recommends: fontconfig, libxss1, libxres1, dbus-bin | dbus
Suggests: ffmpeg, xscreensaver, xsecurelock
Section: x11
Priority: optional
Description: screensaver and kiosk display of attracting points
 ${SUMMARY},
 drawn as balls, lines, polygons, splines, tails or your own logo.
`;
writeFiles(stage.path, {
  [CONFIG]: shipped("kiosk.conf"),
  "DEBIAN/control": { text: control },
  "DEBIAN/conffiles": { text: `/${CONFIG}\n` },
});

const folder = Deno.args.find((argument) => argument !== "--arm64") ?? `${ROOT}dist`;
const target = `${folder}/${NAME}_${VERSION}_${architecture}.deb`;
Deno.mkdirSync(folder, { recursive: true });
await output(["dpkg-deb", "--root-owner-group", "-z1", "--build", stage.path, `${target}.tmp`]);
Deno.renameSync(`${target}.tmp`, target);
console.log(target);

/** Debian compresses its manuals, and has a folder of its own for zsh's completions. */
function inDebianStyle([name, entry]: [string, Entry]): [string, Entry] {
  if (name.endsWith(".6") && "text" in entry) {
    return [`${name}.gz`, { text: gzipSync(entry.text, { level: 9 }) }];
  }
  return [name.replace("site-functions", "vendor-completions"), entry];
}
