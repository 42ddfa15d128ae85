import { gzipSync } from "node:zlib";
import { SUMMARY } from "../../src/options/help.ts";
import { guardOutput } from "../../src/platform/files/output_guard.ts";
import { VERSION } from "../../src/version.ts";
import { output, ROOT, Scratch } from "../support/process.ts";
import { type Architecture, linuxDeno } from "./deno_builds.ts";
import { type Entry, type FileTree, shipped, writeFiles } from "./file_tree.ts";
import { commonFiles, NAME, PROGRAM, PROGRAM_FOLDER } from "./layout.ts";
import { programFiles } from "./program.ts";
import { settingsXml } from "./settings_xml.ts";

const CONFIG = `etc/${NAME}/kiosk.conf`;
const MAINTAINER = Deno.env.get("DEBEMAIL") ??
  "Attraction contributors <packages@attraction.example.org>";

/** Builds a Debian package in a folder, and returns the package's path. */
export async function buildDeb(folder: string, architecture: Architecture): Promise<string> {
  const name = `${NAME}_${VERSION}_${architecture}.deb`;
  guardOutput(`${folder}/${name}`, "a Debian package");

  Deno.umask(0o022);
  using scratch = new Scratch();
  const root = `${scratch.path}/root`;
  const usr = `${root}/usr`;
  writeFiles(`${usr}/${PROGRAM_FOLDER}`, await programFiles(await linuxDeno(architecture)));
  writeFiles(usr, {
    ...Object.fromEntries(Object.entries(await commonFiles()).map(inDebianStyle)),
    ...debianFiles(),
  });
  const kilobytes = parseInt(await output(["du", "-sk", usr]));
  writeFiles(root, {
    [CONFIG]: shipped("kiosk.conf"),
    "DEBIAN/control": { text: control(architecture, kilobytes) },
    "DEBIAN/conffiles": { text: `/${CONFIG}\n` },
  });
  await output([
    "dpkg-deb",
    "--root-owner-group",
    "-z1",
    "--build",
    root,
    `${scratch.path}/${name}`,
  ]);
  writeFiles(folder, { [name]: { copy: `${scratch.path}/${name}` } });
  return `${folder}/${name}`;
}

/** The files under /usr that only the Debian package has. */
function debianFiles(): FileTree {
  const changelog = `${NAME} (${VERSION}) unstable; urgency=medium

  * Built from the source of this version.

 -- ${MAINTAINER}  ${new Date().toUTCString().replace("GMT", "+0000")}
`;
  const copyright = [
    Deno.readTextFileSync(`${ROOT}LICENSE`),
    shipped("notices").text,
    `The licences of the libraries in the program are in /usr/${PROGRAM_FOLDER}/licences.txt.\n`,
  ];
  return {
    [`libexec/xscreensaver/${NAME}`]: { link: PROGRAM },
    [`share/xscreensaver/config/${NAME}.xml`]: { text: settingsXml(NAME) },
    [`share/applications/screensavers/${NAME}.desktop`]: shipped("screensaver.desktop"),
    "libexec/xsecurelock/saver_attraction": { ...shipped("saver_attraction"), executable: true },
    "lib/systemd/system/attraction-kiosk.service": shipped("console.service"),
    "lib/systemd/user/attraction-kiosk.service": shipped("desktop.service"),
    "lib/systemd/user/attraction-saver.service": shipped("saver.service"),
    [`share/${NAME}/attraction-kiosk.desktop`]: shipped("kiosk.desktop"),
    [`share/lintian/overrides/${NAME}`]: shipped("lintian-overrides"),
    [`share/doc/${NAME}/changelog.gz`]: { text: gzipSync(changelog, { level: 9 }) },
    [`share/doc/${NAME}/copyright`]: { text: copyright.join("\n") },
  };
}

function control(architecture: Architecture, kilobytes: number): string {
  return `Package: ${NAME}
Version: ${VERSION}
Architecture: ${architecture}
Maintainer: ${MAINTAINER}
Installed-Size: ${kilobytes}
Depends: libc6, libgcc-s1, libsdl2-2.0-0 (>= 2.0.18), libegl1, libgles2, libgl1, libgl1-mesa-dri
Recommends: fontconfig, libxss1, libxres1, dbus-bin | dbus
Suggests: ffmpeg, xscreensaver, xsecurelock
Section: x11
Priority: optional
Description: screensaver and kiosk display of attracting points
 ${SUMMARY},
 drawn as balls, lines, polygons, splines, tails or your own logo.
`;
}

/** Debian compresses man pages, and has its own folder for zsh's completions. */
function inDebianStyle([name, entry]: [string, Entry]): [string, Entry] {
  if (name.endsWith(".6") && "text" in entry) {
    return [`${name}.gz`, { text: gzipSync(entry.text, { level: 9 }) }];
  }
  return [name.replace("site-functions", "vendor-completions"), entry];
}
