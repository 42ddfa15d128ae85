// Checks a glTF file and gathers the files that it names, before the library reads it.
import type { GLTF, JSONDocument } from "@gltf-transform/core";
import { quote } from "../../errors.ts";
import { decodeText } from "../../text/decode.ts";
import { MAX_CORNERS, TOO_MANY_TRIANGLES } from "../faces.ts";
import { asciiOf, checkSize, type LogoFile, MAX_LOGO_BYTES, refuse, viewOf } from "./logo_file.ts";
import { FORMATS, UnreadFormat } from "./sniff.ts";

const MAX_NODES = 50_000;
const MAX_NESTING = 256;
/** Summed over all accessors. This allows a million separate triangles with several attributes. */
const MAX_ELEMENTS = 8 * MAX_CORNERS;
/**
 * Ignoring these extensions still gives a fair picture, even if the file says that it requires
 * them.
 */
const HARMLESS = /_(materials|lights|texture|animation|xmp|node)/;
/** The name of an image that was not found. */
const NO_IMAGE = "@none";

/**
 * `known` are the extensions that will be read. `lack` is told of the others, and of missing
 * images.
 */
export function readSource(
  file: LogoFile,
  known: readonly string[],
  lack: (what: string) => void,
): JSONDocument {
  const source = parse(file);
  const { json } = source;
  if (!json.asset) throw new UnreadFormat(`${file.name} is JSON, but not a glTF model`, FORMATS);
  if (!/^2\.\d+$/.test(json.asset?.version)) {
    refuse(file, "is not glTF 2: convert it with `gltf-pipeline -i FILE -o logo.glb`");
  }
  json.asset.version = "2.0";
  const { extensionsUsed = [], extensionsRequired = [] } = json;
  const all = [...extensionsUsed, ...extensionsRequired];
  const needed = extensionsRequired.find((name) => !known.includes(name) && !HARMLESS.test(name));
  if (needed) {
    refuse(file, `needs ${quote(needed)}, which cannot be read here: export it again without`);
  }
  for (const name of all) if (!known.includes(name)) lack(quote(name));
  json.extensionsUsed = known.filter((name) => all.includes(name));
  json.extensionsRequired = [];
  check(file, json);
  gatherResources(file, source, lack);
  return source;
}

/** A GLB is split here, since the library refuses a GLB that names other files. */
function parse(file: LogoFile): JSONDocument {
  const head = file.read(0, 20);
  if (asciiOf(head, 0, 4) !== "glTF") {
    return { json: JSON.parse(decodeText(file.read())), resources: {} };
  }
  if (head.length < 20 || viewOf(head).getUint32(8, true) > file.size) {
    refuse(file, "is damaged: it is cut short");
  }
  const end = 20 + viewOf(head).getUint32(12, true);
  const binary = file.read(end + 8) as Uint8Array<ArrayBuffer>;
  return { json: JSON.parse(decodeText(file.read(20, end))), resources: { "@glb.bin": binary } };
}

/** Refuses a file that would make the library loop for ever or run out of memory. */
function check(file: LogoFile, json: GLTF.IGLTF): void {
  const { nodes = [], accessors = [], bufferViews = [] } = json;
  const elements = accessors.reduce((sum, { count }) => sum + Math.abs(count), 0);
  if (!(elements <= MAX_ELEMENTS)) refuse(file, `has ${TOO_MANY_TRIANGLES}`);
  if (!bufferViews.every(({ byteLength }) => byteLength >= 0)) {
    refuse(file, "is damaged: a view has no length");
  }
  const unpacked = bufferViews.flatMap(({ extensions = {} }) =>
    Object.values(extensions) as { count?: number; byteStride?: number }[]
  )
    .reduce((sum, { count = 0, byteStride = 0 }) => sum + Math.abs(count * byteStride), 0);
  checkSize({ name: `${file.name}, unpacked,`, size: unpacked }, MAX_LOGO_BYTES);
  if (nodes.length > MAX_NODES) refuse(file, `has more than the limit of ${MAX_NODES} nodes`);
  const parents = new Map(
    nodes.flatMap(({ children = [] }, parent) => children.map((child) => [child, parent])),
  );
  const links = nodes.reduce((sum, { children = [] }) => sum + children.length, 0);
  if (links > parents.size) refuse(file, "is damaged: a node has two parents");
  for (const start of parents.keys()) {
    for (let node = start, depth = 1; parents.has(node); node = parents.get(node)!) {
      if (++depth > MAX_NESTING) {
        refuse(file, `has nodes inside themselves, or more than ${MAX_NESTING} deep`);
      }
    }
  }
}

/** Hands the library the files that are named, so that it never fetches a file itself. */
function gatherResources(
  file: LogoFile,
  { json, resources }: JSONDocument,
  lack: (what: string) => void,
): void {
  const gather = ({ uri }: { uri?: string }): boolean => {
    const found = uri && !/^\w+:/.test(uri) &&
      (uri in resources || file.neighbour(decodeURIComponent(uri)));
    if (typeof found === "object" && found) {
      resources[uri!] = found.read() as Uint8Array<ArrayBuffer>;
    }
    return !uri || uri.startsWith("data:") || Boolean(found);
  };
  const lost = json.buffers?.find((buffer) => !gather(buffer));
  if (lost) refuse(file, `needs ${quote(lost.uri!)}, which is not in its folder`);
  const images = json.images ??= [];
  for (const image of images.filter((image) => !gather(image))) {
    lack(`${quote(image.uri!)}, which is not in its folder`);
    image.uri = NO_IMAGE;
  }
  const none = images.push({ uri: NO_IMAGE }) - 1;
  resources[NO_IMAGE] = new Uint8Array();
  for (const texture of json.textures ?? []) {
    texture.source ??=
      (texture.extensions?.EXT_texture_webp as GLTF.ITexture | undefined)?.source ?? none;
  }
}
