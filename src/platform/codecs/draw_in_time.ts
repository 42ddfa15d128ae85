// Times are in milliseconds.
import { MAX_PICTURE_SIDE, type Picture } from "../../image/picture.ts";

/** The most that the size of a drawing may cost. A smaller one gets its share. */
const DRAWING_TIME = 3000;
/**
 * How much smaller a first trial is, and the largest second one after a slow first. Neither is a
 * power of two, as inner images are: those draw far quicker at just their own size.
 */
const TRIAL_RATIO = 17, SLOW_TRIAL_SIDE = 240;

/** A drawing, and how long it took to paint. */
export interface Timed {
  readonly picture: Picture;
  readonly side: number;
  readonly time: number;
}

/** Draws at a side or, if small trials show that that would take too long, at a lesser one. */
export function drawInTime(draw: (side: number) => Timed, side: number): Picture {
  const allowed = DRAWING_TIME * side / MAX_PICTURE_SIDE,
    first = draw(Math.ceil(side / TRIAL_RATIO));
  if (first.time * TRIAL_RATIO ** 2 < DRAWING_TIME) return draw(side).picture;
  const isSlow = first.time * 4 ** 2 >= DRAWING_TIME;
  const second = draw(Math.min(4 * first.side, isSlow ? SLOW_TRIAL_SIDE : side));
  // Part of the time does not grow with the size, and a second trial tells which.
  const growth = Math.max(second.time - first.time, second.time / 10);
  const most = Math.floor(Math.sqrt(allowed * (second.side ** 2 - first.side ** 2) / growth));
  if (most >= side) return draw(side).picture;
  const lesser = most > 1.5 * second.side ? draw(most) : second;
  // Trials overstate the time on cold code, or in a busy moment.
  return (lesser.time * (side / lesser.side) ** 2 < allowed ? draw(side) : lesser).picture;
}
