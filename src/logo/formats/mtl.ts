import type { LogoFile } from "./logo_file.ts";
import { decodeText } from "../../text.ts";
import { packColor } from "../../raster/pixel.ts";
import { encodeSrgb } from "../../raster/oklab.ts";
import { forEachStatement } from "./statements.ts";

const MAX_BYTES = 16 * 2 ** 20;
const MAX_NAMES_A_LINE = 16;
/** What exporters call the grey stand-in for no material at all. */
const PLACEHOLDER = /^(|none|\(null\))$/i;

/** The diffuse colour of each material in the libraries that a model names. */
export function readMaterials(model: LogoFile, libraries: Iterable<string>): Map<string, number> {
  const colors = new Map<string, number>();
  const open = (name: string): LogoFile | null => model.neighbour(name, MAX_BYTES);
  for (const line of libraries) {
    // One name with spaces in it is commoner than a list of names.
    const whole = open(line);
    for (const file of whole ? [whole] : line.split(/\s+/, MAX_NAMES_A_LINE).map(open)) {
      if (file) parseMaterials(decodeText(file.bytes), file.name, colors);
    }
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
