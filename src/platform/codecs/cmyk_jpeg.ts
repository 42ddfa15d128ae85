// MozJPEG's package refuses CMYK. The decoder inside this TIFF library gives the amounts of ink,
// which a colour profile needs.
// @ts-types="./utif.d.ts"
import UTIF from "utif2";
import { fromRgba, type Picture } from "../../image/picture.ts";
import { convertToSrgb } from "./color_profile.ts";

export async function decodeCmykJpeg(
  bytes: Uint8Array,
  profile: Uint8Array | null,
): Promise<Picture> {
  const decoder = new UTIF.JpegDecoder();
  decoder.parse(bytes);
  const { width, height } = decoder;
  const samples = new Uint8Array(decoder.getData({ width, height }).buffer);
  const isConverted = profile && await convertToSrgb(samples, profile, "CMYK");
  for (let at = 0; at < samples.length; at += 4) {
    // With no profile, each ink takes away its share of the light, as in browsers.
    for (let i = at; !isConverted && i < at + 3; i++) {
      samples[i] = Math.round((255 - samples[i]) * (255 - samples[at + 3]) / 255);
    }
    samples[at + 3] = 255;
  }
  return fromRgba(width, height, samples);
}
