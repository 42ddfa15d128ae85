// Puts a sign's file, and every logo that it names, inside the page.
import { basename, dirname, relative } from "node:path";
import type { LogoFile } from "../../src/logo/formats/logo_file.ts";
import { decodeLogo } from "../../src/logo/read_logo.ts";
import type { Layer } from "../../src/options/argv.ts";
import { readResourceFile } from "../../src/options/resources.ts";
import { Settings } from "../../src/options/settings.ts";
import {
  DESKTOP_ONLY,
  LOGO_OPTIONS,
  type OptionName,
  plainValue,
  resourceOf,
} from "../../src/options/table.ts";
import { isFolder } from "../../src/options/traits.ts";
import { DiskLogos } from "../../src/platform/logos/disk_logos.ts";
import { openLogoFile } from "../../src/platform/logos/logo_file.ts";
import { warn } from "../../src/platform/process/messages.ts";
import { resourceFiles } from "../../src/platform/files/resource_files.ts";
import { Watcher } from "../../src/platform/files/watcher.ts";
import { Library } from "../../src/player/library.ts";
import { packSign, SIGN_ID } from "../../src/web/sign_data.ts";

/** The file is written out anew, so that the page needs no included file and shows no path of this machine. */
export async function pageWithSign(page: string, origin: string): Promise<string> {
  const sheet = readResourceFile({
    ...resourceFiles(() => {}),
    origin,
    name: "attraction",
    audience: "own",
    warn,
  });
  const { sections = [], ...shared } = sheet,
    { options } = new Settings([{ ...sheet, playsSections: true }]);
  const logos = new DiskLogos(new Watcher(), warn), library = new Library(logos, warn);
  const files = new Map<string, Uint8Array>(), packed = new Map<string, string>();

  /** Reading a logo shows that it can be read, and which neighbours it needs. */
  async function addLogo(path: string, folder: string): Promise<void> {
    const used = new Map<string, LogoFile>(),
      file = openLogoFile(path),
      top = dirname(Deno.realPathSync(path));
    const noted = (inner: LogoFile, name: string): LogoFile => {
      used.set(folder + name, inner);
      return {
        ...inner,
        neighbour: (name) => {
          const found = inner.neighbour(name);
          return found && noted(found, relative(top, found.name).replaceAll("\\", "/"));
        },
      };
    };
    await decodeLogo(noted(file, basename(path)), options, logos);
    for (const [name, { read }] of used) files.set(name, read());
  }

  async function pack(path: string): Promise<string> {
    if (packed.has(path)) return packed.get(path)!;
    const folder = `logos-${packed.size + 1}/`;
    if (!isFolder(path)) await addLogo(path, folder);
    else {for (const each of library.list(path)) {
        await addLogo(each, folder).catch((error) => library.skip(each, error));
      }}
    return packed.set(path, folder + (isFolder(path) ? "" : basename(path))).get(path)!;
  }

  async function linesOf(layer: Layer): Promise<string> {
    let lines = "";
    for (const [name, value] of Object.entries(layer) as [OptionName, unknown][]) {
      const isLogo = LOGO_OPTIONS.some((option) => option === name);
      if (!isLogo && DESKTOP_ONLY.includes(name)) continue;
      const text = isLogo && value
        ? await pack(String(value))
        : name === "bounce"
        ? value === "correct"
        : plainValue(name, value);
      lines += `${resourceOf(name)}: ${
        value === null ? "" : `"${String(text).replaceAll("\\", "\\\\")}"`
      }\n`;
    }
    return lines;
  }

  let text = await linesOf(shared);
  for (const { name, layer } of sections) text += `[${name}]\n${await linesOf(layer)}`;
  files.set("sign.conf", new TextEncoder().encode(text));
  const data = `<script type="application/json" id="${SIGN_ID}">${
    packSign({ hash: "#kiosk", files })
  }</script>`;
  return page.replace("</head>", () => `${data}</head>`);
}
