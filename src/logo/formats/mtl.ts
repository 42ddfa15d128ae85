import { quote, type Warn } from "../../errors.ts";
import { encodeSrgb } from "../../image/oklab.ts";
import { packColor } from "../../image/pixel.ts";
import type { Material } from "../faces.ts";
import { checkSize, type LogoFile } from "./logo_file.ts";
import { forEachStatement } from "./statements.ts";

const MAX_BYTES = 16 * 2 ** 20;
const MAX_NAMES_A_LINE = 16;
/** The names that exporters give to the grey default for faces with no material. */
const PLACEHOLDER = /^(|none|\(null\))$/i;
/** What may come before a texture's name: `-s 1 1 1`, `-clamp on` and the like. */
const MAP_OPTIONS = /^(-[a-z]+(\s+(on|off|[rgbmlz]|[+-]?[\d.]+)(?=\s))*\s+)*/i;

/** A material's texture, not yet decoded. */
export interface TextureUse {
  readonly material: Material;
  readonly file: LogoFile;
}

/** Fills in the materials that a model uses, from the libraries that it names. */
export function readMaterials(
  model: LogoFile,
  libraries: Iterable<string>,
  materials: ReadonlyMap<string, Material>,
  warn: Warn,
): TextureUse[] {
  const missing = new Set<string>();
  const textures = new Map<Material, TextureUse>();
  const open = (from: LogoFile, name: string): LogoFile[] => {
    const file = from.neighbour(name);
    if (!file && name) missing.add(name);
    return file ? [file] : [];
  };
  for (const line of libraries) {
    // One name with spaces in it is commoner than a list of names.
    const parts = line.split(/\s+/, MAX_NAMES_A_LINE);
    const isList = !model.neighbour(line) && parts.some((name) => model.neighbour(name));
    for (const library of (isList ? parts : [line]).flatMap((name) => open(model, name))) {
      checkSize(library, MAX_BYTES);
      readLibrary(library, materials, (material, name) => {
        for (const file of open(library, name)) {
          textures.set(material, { material, file });
        }
      });
    }
  }
  const names = [...missing].slice(0, 3).map(quote).join(", ");
  if (names) warn(`${model.name} will lack some colours: ${names} is not in its folder`);
  return [...textures.values()];
}

function readLibrary(
  file: LogoFile,
  materials: ReadonlyMap<string, Material>,
  useTexture: (material: Material, name: string) => void,
): void {
  let isLinear = false;
  let material: Material | undefined;
  let isFirst = true;
  forEachStatement(file, (statement) => {
    const { keyword, rest } = statement;
    // Blender writes linear light. Other programs write what the screen should show.
    if (isFirst) isLinear = /^#\s*Blender/i.test(`${keyword} ${rest}`);
    isFirst = false;
    if (keyword === "newmtl") material = PLACEHOLDER.test(rest) ? undefined : materials.get(rest);
    if (!material) return;
    if (keyword === "map_kd") useTexture(material, rest.replace(MAP_OPTIONS, ""));
    // Some exporters write 0 here for a solid material, and nobody means to export an invisible
    // model.
    if (keyword === "d") {
      material.opacity = Math.min(Math.abs(parseFloat(rest.replace(",", "."))) || 1, 1);
    }
    if (keyword !== "kd" || /^(spectral|xyz)/i.test(rest)) return;
    const [red, green = red, blue = red] = statement.numbers(1).map((value) =>
      isLinear ? encodeSrgb(value) : value
    );
    material.color = packColor(red, green, blue);
  });
}
