// Finds fonts by scanning folders, for systems without fontconfig, such as Windows and macOS.
import type { FontChoice } from "../../image/typesetter.ts";
import { openLogoFile } from "../logos/logo_file.ts";
import { FONT_FILE, type Matches } from "./font.ts";
import { type Face, facesOf } from "./sfnt.ts";

const MAX_DEPTH = 4;
/** The families that a generic name stands for, the best first. */
const GENERICS: Readonly<Record<string, readonly string[]>> = {
  serif: ["times new roman", "times", "noto serif", "dejavu serif", "liberation serif"],
  monospace: ["consolas", "menlo", "courier new", "noto sans mono", "dejavu sans mono"],
};
/**
 * The preferred fallbacks for a script that the chosen font lacks: plain families that suit a sign.
 */
const PLAIN =
  /^(segoe ui|nirmala|leelawadee|microsoft yahei|yu gothic|malgun|pingfang|hiragino sans|noto sans)/;

let installed: Face[] | undefined;

export function searchFolders({ family, weight, isItalic }: FontChoice): Matches {
  installed ??= folders().flatMap((folder) => facesIn(folder, 1));
  const names = GENERICS[family.toLowerCase()] ?? [family.toLowerCase()];
  const name = names.find((name) => installed!.some(({ names }) => names.includes(name)));
  const distanceOf = (face: Face): number =>
    (face.names.includes(name!) ? 0 : PLAIN.test(face.names[0]) ? 1e4 : 2e4) +
    1000 * (Number(face.isItalic !== isItalic) + Number(!face.isNormalWidth)) +
    (face.isVariable ? 50 : Math.abs(face.weight - weight));
  return {
    isThere: name !== undefined,
    fonts: installed.toSorted((a, b) => distanceOf(a) - distanceOf(b)),
  };
}

function folders(): string[] {
  const under = (variable: string, path: string): string[] => {
    const top = Deno.env.get(variable);
    return top ? [`${top}/${path}`] : [];
  };
  if (Deno.build.os === "windows") {
    return [...under("LOCALAPPDATA", "Microsoft/Windows/Fonts"), ...under("WINDIR", "Fonts")];
  }
  if (Deno.build.os === "darwin") {
    return [...under("HOME", "Library/Fonts"), "/Library/Fonts", "/System/Library/Fonts"];
  }
  const shared = (Deno.env.get("XDG_DATA_DIRS") || "/usr/local/share:/usr/share").split(":");
  return [
    ...under("HOME", ".local/share/fonts"),
    ...under("HOME", ".fonts"),
    ...shared.map((top) => `${top}/fonts`),
  ];
}

function facesIn(path: string, depth: number): Face[] {
  try {
    if (FONT_FILE.test(path)) return facesOf(openLogoFile(path)).filter(({ family }) => family);
    const names = depth > MAX_DEPTH ? [] : Array.from(Deno.readDirSync(path), ({ name }) => name);
    return names.sort().flatMap((name) => facesIn(`${path}/${name}`, depth + 1));
  } catch {
    // Skip a damaged font or a missing folder, and keep the other fonts.
    return [];
  }
}
