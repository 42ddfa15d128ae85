import { folderOf, MEGABYTE, readLimited } from "../io/read.ts";
import { decodeText } from "../io/text.ts";
import { packColor } from "../raster/pixel.ts";
import { encodeSrgb } from "../scene/oklab.ts";
import { forEachStatement } from "./statements.ts";

const MAX_BYTES = 16 * MEGABYTE;
const MAX_NAMES_A_LINE = 16;
/** What exporters call the grey stand-in for no material at all. */
const PLACEHOLDER = /^(|none|\(null\))$/i;

/** The diffuse colour of each material in the libraries that a model names. */
export function readMaterials(modelPath: string, libraries: Iterable<string>): Map<string, number> {
  const colors = new Map<string, number>();
  const folder = folderOf(modelPath) || "./";
  const paths = Array.from(libraries).flatMap((line) => {
    // One name with spaces in it is commoner than a list of names.
    const whole = locate(folder, line);
    return whole ?? line.split(/\s+/, MAX_NAMES_A_LINE).flatMap((n) => locate(folder, n) ?? []);
  });
  for (const path of new Set(paths)) {
    parseMaterials(decodeText(readLimited(path, MAX_BYTES)), path, colors);
  }
  return colors;
}

function parseMaterials(text: string, file: string, colors: Map<string, number>): void {
  // Blender writes linear light. Other programs write what the screen should show.
  const isLinear = /^\s*#\s*Blender/i.test(text);
  let name = "";
  forEachStatement(text, file, (statement) => {
    if (statement.keyword === "newmtl") name = statement.rest;
    if (statement.keyword !== "kd" || /^(spectral|xyz)/i.test(statement.rest)) return;
    const channels = statement.numbers(1).map((value) => isLinear ? encodeSrgb(value) : value);
    const [red, green = red, blue = red] = channels;
    if (!PLACEHOLDER.test(name)) colors.set(name, packColor(red, green, blue));
  });
}

/** The real path of a library, or null unless it is a file in `folder` or below. */
function locate(folder: string, name: string): string | null {
  const relative = name.replace(/^"(.*)"$/, "$1").replaceAll("\\", "/");
  // A model from another machine may name a folder there, and be careless of case.
  const base = relative.slice(relative.lastIndexOf("/") + 1).toLowerCase();
  return fileWithin(folder, () => relative) ?? fileWithin(folder, () => {
    return Array.from(Deno.readDirSync(folder)).find((e) => e.name.toLowerCase() === base)?.name;
  });
}

function fileWithin(folder: string, findName: () => string | undefined): string | null {
  try {
    const separator = Deno.build.os === "windows" ? "\\" : "/";
    const root = Deno.realPathSync(folder).replace(/[\\/]?$/, separator);
    const path = Deno.realPathSync(folder + (findName() ?? ""));
    return path.startsWith(root) && Deno.statSync(path).isFile ? path : null;
  } catch {
    // Whatever is wrong with the name, the model can do without its colours.
    return null;
  }
}
