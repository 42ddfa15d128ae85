import type { Document, Node, Property, Texture } from "@gltf-transform/core";
import { readDocument } from "../../logo/formats/gltf.ts";
import { fileInMemory, type LogoFile } from "../../logo/formats/logo_file.ts";
import { stripBitmap } from "./bitmap.ts";

/** We have the decoders of these extensions but not the encoders, so meshes are stored plain. */
const COMPRESSION = /draco|meshopt/;
const READ_ATTRIBUTE = /^(POSITION|NORMAL|(TEXCOORD|COLOR|JOINTS|WEIGHTS)_\d+)$/;

/** One GLB file with the scene that is shown, at rest, and no names, extras or other scenes. */
export async function stripGltf(file: LogoFile): Promise<Uint8Array> {
  const { io, model } = await readDocument(file, () => {});
  const root = model.getRoot();
  dropUnshownParts(model);

  const used = usedProperties(model);
  const everything = [
    root.listScenes(),
    root.listNodes(),
    root.listMeshes(),
    root.listSkins(),
    root.listMaterials(),
    root.listTextures(),
    root.listAccessors(),
    root.listAnimations(),
  ].flat();
  for (const property of everything) if (!used.has(property)) property.dispose();
  for (const property of [root, ...used]) property.setName("").setExtras({});
  root.listTextures().forEach(stripTexture);

  // A GLB file has a single buffer.
  for (const buffer of root.listBuffers()) buffer.dispose();
  const buffer = model.createBuffer();
  for (const accessor of root.listAccessors()) accessor.setBuffer(buffer);
  const asset = root.getAsset() as unknown as Record<string, unknown>;
  for (const key of Object.keys(asset)) if (key !== "version") delete asset[key];
  return io.writeBinary(model);
}

function dropUnshownParts(model: Document): void {
  const root = model.getRoot();
  for (const extension of root.listExtensionsUsed()) {
    if (COMPRESSION.test(extension.extensionName)) extension.dispose();
  }
  for (const camera of root.listCameras()) camera.dispose();
  for (const material of root.listMaterials()) {
    material.setNormalTexture(null).setOcclusionTexture(null);
  }
  for (const primitive of root.listMeshes().flatMap((mesh) => mesh.listPrimitives())) {
    for (const semantic of primitive.listSemantics()) {
      if (!READ_ATTRIBUTE.test(semantic)) primitive.setAttribute(semantic, null);
    }
  }
}

/** Everything that the shown scene refers to, directly or not. */
function usedProperties(model: Document): Set<Property> {
  const root = model.getRoot();
  const used = new Set<Property>([root.getDefaultScene() ?? root.listScenes()[0]]);
  for (const property of used) {
    for (const child of model.getGraph().listChildren(property)) used.add(child);
    // A skin's joint may be outside the scene, and its place depends on its parents.
    const parent = property.propertyType === "Node" && (property as Node).getParentNode();
    if (parent) used.add(parent);
  }
  return used;
}

function stripTexture(texture: Texture): void {
  try {
    texture.setURI("").setImage(stripBitmap(fileInMemory("a texture", texture.getImage()!)));
  } catch {
    // The model could be read, so a missing or unreadable image is not needed.
    texture.dispose();
  }
}
