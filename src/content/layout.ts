import type { Size } from "../image/area.ts";
import type { Artwork } from "./artwork.ts";

/** The most that a picture alone takes of the box's width, of its height, and of its area. */
const WIDEST = 0.82, TALLEST = 0.62, LARGEST = 0.24;
/** With a line under a heading: the share of those limits that each has, and the gap, in lines. */
const HEADING_SHARE = 0.56, LINE_SHARE = 0.46, GAP = 0.3;

/** Where a picture goes, from the middle of the box, and its share of the grains. */
export interface Place {
  readonly artwork: Artwork;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly share: number;
}

/** The heading's place, or null, and then those of a line of equally high pieces, from the right. */
export function layOut(
  heading: Artwork | null,
  pieces: readonly Artwork[],
  box: Size,
): (Place | null)[] {
  const aspects = pieces.map(aspectOf), lineAspect = aspects.reduce((a, b) => a + b, 0);
  const heightOf = (aspect: number, share: number): number =>
    Math.min(
      WIDEST * box.width / aspect,
      share * TALLEST * box.height,
      Math.sqrt(share * LARGEST * box.width * box.height / aspect),
    );
  const [headingShare, lineShare] = heading && pieces.length > 0
    ? [HEADING_SHARE, LINE_SHARE]
    : [1, 1];
  const above = heading ? heightOf(aspectOf(heading), headingShare) : 0;
  const below = pieces.length > 0 ? heightOf(lineAspect, lineShare) : 0,
    gap = heading ? GAP * below : 0;

  let right = below * lineAspect / 2;
  const line = [...pieces].reverse().map((artwork) => {
    const width = below * aspectOf(artwork), share = lineShare * aspectOf(artwork) / lineAspect;
    right -= width;
    return { artwork, x: right + width / 2, y: (above + gap) / 2, width, share };
  });
  const place = { x: 0, y: -(below + gap) / 2, share: headingShare };
  return [heading && { ...place, artwork: heading, width: above * aspectOf(heading) }, ...line];
}

function aspectOf({ picture }: Artwork): number {
  return picture.width / picture.height;
}
