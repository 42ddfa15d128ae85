// lcms-wasm is held at 1.0.2: the later release has the same LittleCMS, and depends on a test
// runner of over 100 packages.
// @ts-types="./lcms.d.ts"
import * as lcms from "lcms-wasm";
import code from "lcms-wasm/dist/lcms.wasm" with { type: "bytes" };
import { fromRgba, type Picture } from "../../image/picture.ts";
import { asciiOf } from "../../logo/formats/logo_file.ts";
import { srgbProfile } from "../../logo/formats/named_profiles.ts";
import { rgbaOf } from "../../logo/formats/rgba.ts";

const littleCms = new WebAssembly.Module(code);

const BATCH_BYTES = 1 << 18;
/** LittleCMS's layouts of four bytes a pixel, by ICC's name of the colour space. */
const LAYOUTS = {
  "RGB ": lcms.TYPE_RGBA_8,
  "GRAY": lcms.TYPE_GRAY_8 | lcms.EXTRA_SH(3),
  "CMYK": lcms.TYPE_CMYK_8,
};

/** A damaged profile, or a profile for another kind of picture, changes nothing, as in browsers. */
export async function pictureToSrgb(picture: Picture, profile: Uint8Array): Promise<Picture> {
  const isGray = asciiOf(profile, 16, 20) === "GRAY" &&
    picture.pixels.every((pixel) => (pixel & 0xffff) === (pixel >> 8 & 0xffff));
  const samples = rgbaOf(picture);
  const isConverted = await convertToSrgb(samples, profile, isGray ? "GRAY" : "RGB ");
  return isConverted ? fromRgba(picture.width, picture.height, samples) : picture;
}

/**
 * Converts pixels of four bytes in place. The first three bytes become red, green and blue, and
 * the fourth stays. Returns false, with nothing changed, if the profile cannot be used.
 */
export async function convertToSrgb(
  samples: Uint8Array,
  profile: Uint8Array,
  space: keyof typeof LAYOUTS,
): Promise<boolean> {
  const cms = await newInstance();
  const open = (bytes: Uint8Array): number => {
    const copy = cms.malloc(bytes.length);
    new Uint8Array(cms.memory.buffer).set(bytes, copy);
    return cms.cmsOpenProfileFromMem(copy, bytes.length);
  };
  const source = open(profile);
  // With LittleCMS's own sRGB the black point would be moved, which browsers do not do.
  const target = open(srgbProfile());
  const transform = source && cms.cmsCreateTransform(
    source,
    LAYOUTS[space],
    target,
    lcms.TYPE_RGBA_8,
    lcms.INTENT_PERCEPTUAL,
    0,
  );
  if (!transform) return false;

  const buffer = cms.malloc(BATCH_BYTES);
  const heap = new Uint8Array(cms.memory.buffer);
  for (let at = 0; at < samples.length; at += BATCH_BYTES) {
    const batch = samples.subarray(at, at + BATCH_BYTES);
    heap.set(batch, buffer);
    cms.cmsDoTransform(transform, buffer, buffer, batch.length / 4);
    batch.set(heap.subarray(buffer, buffer + batch.length));
  }
  return true;
}

/**
 * Each picture gets a new instance, so nothing in it has to be freed. We call the C functions
 * directly, as the package's wrappers copy a byte at a time and put a whole profile on the stack.
 */
async function newInstance(): Promise<lcms.Lcms> {
  let exports: unknown;
  await lcms.instantiate({
    locateFile: (name) => name,
    instantiateWasm(imports, take): object {
      const instance = new WebAssembly.Instance(littleCms, imports);
      take(instance);
      return exports = instance.exports;
    },
  });
  return exports as lcms.Lcms;
}
