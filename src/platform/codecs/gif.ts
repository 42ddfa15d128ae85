// omggif is not used, since it loops for ever on some damaged files.
import { decompressFrame, parseGIF } from "gifuct-js";
import { crop, fromRgba, opaqueBounds, type Picture } from "../../image/picture.ts";

const MAX_SEARCHED = 64;

/**
 * The first frame that shows anything. Only the frame's own box is returned, as margins are trimmed
 * anyway.
 */
export function decodeGif(bytes: Uint8Array): Picture {
  const { lsd: screen, gct: palette, frames } = parseGIF(bytes.slice().buffer);
  // The library separates a frame from its transparency setting if another block comes between
  // them.
  const whole = frames.flatMap((frame, i) =>
    "image" in frame ? { ...frames[i - 1], ...frame } : []
  );
  for (const frame of whole.slice(0, MAX_SEARCHED)) {
    const { width, height } = frame.image.descriptor;
    if (width > screen.width || height > screen.height) {
      throw new Error("a frame is larger than the whole");
    }
    const picture = fromRgba(width, height, decompressFrame(frame, palette, true).patch);
    // A frame that is smaller than the picture keeps a clear margin, so its edge is not taken for a
    // ground.
    const margin = Number(width < screen.width || height < screen.height) * 2;
    if (opaqueBounds(picture)) {
      return crop(picture, [-margin, -margin, picture.width + margin, picture.height + margin]);
    }
  }
  return fromRgba(1, 1, [0, 0, 0, 0]);
}
