// Not omggif, which some damaged files send round for ever.
import { decompressFrame, parseGIF } from "gifuct-js";
import { crop, fromRgba, opaqueBounds, type Picture } from "../../image/picture.ts";

const MAX_SEARCHED = 64;

/** The first frame that shows anything. Only its own box is returned, as margins are of no use. */
export function decodeGif(bytes: Uint8Array): Picture {
  const { lsd: screen, gct: palette, frames } = parseGIF(bytes.slice().buffer);
  // What is transparent gets parted from its frame when another block comes between them.
  const whole = frames.flatMap((frame, i) =>
    "image" in frame ? { ...frames[i - 1], ...frame } : []
  );
  for (const frame of whole.slice(0, MAX_SEARCHED)) {
    const { width, height } = frame.image.descriptor;
    if (width > screen.width || height > screen.height) {
      throw new Error("a frame is larger than the whole");
    }
    const picture = fromRgba(width, height, decompressFrame(frame, palette, true).patch);
    // A frame that is smaller than the whole has a clear margin, which is no ground to cut away.
    const margin = Number(width < screen.width || height < screen.height) * 2;
    if (opaqueBounds(picture)) {
      return crop(picture, [-margin, -margin, picture.width + margin, picture.height + margin]);
    }
  }
  return fromRgba(1, 1, [0, 0, 0, 0]);
}
