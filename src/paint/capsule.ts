import { clampIndex, type PixelSink } from "./pixel_sink.ts";

/** A round-capped stroke, or a disc when both ends coincide. */
export class Capsule {
  fromX = 0.5;
  fromY = 0.5;
  toX = 0.5;
  toY = 0.5;
  radius = 0.5;

  /**
   * Draws with antialiasing: coverage goes from 0 to 1 as a pixel's centre goes from half a pixel
   * outside the edge to half a pixel inside.
   */
  draw(sink: PixelSink): void {
    const { fromX, fromY } = this;
    const dx = this.toX - fromX, dy = this.toY - fromY;
    const inverseSquare = 1 / (dx * dx + dy * dy || 1);
    const perRow = 1 / dy;
    const reach = this.radius + 0.5;
    const top = clampIndex(Math.min(fromY, this.toY) - reach + 0.5, sink.height);
    const bottom = clampIndex(Math.max(fromY, this.toY) + reach + 0.5, sink.height);

    for (let row = top; row < bottom; row++) {
      const y = row + 0.5 - fromY;
      // Only the part of the centre line within reach of this row can touch it.
      const enter = dx * (dy === 0 ? 0 : clampUnit((y - reach) * perRow));
      const leave = dx * (dy === 0 ? 1 : clampUnit((y + reach) * perRow));
      let left = clampIndex(fromX + (enter < leave ? enter : leave) - reach + 0.5, sink.width);
      let right = clampIndex(fromX + (enter < leave ? leave : enter) + reach + 0.5, sink.width);

      // The shape is convex, so step inwards from each side to the first fully covered pixel, and
      // fill the middle as one span.
      for (let fromLeft = true; left < right;) {
        const column = fromLeft ? left : right - 1;
        const x = column + 0.5 - fromX;
        const t = clampUnit((x * dx + y * dy) * inverseSquare);
        const offX = x - t * dx, offY = y - t * dy;
        const inside = reach - Math.sqrt(offX * offX + offY * offY);
        if (inside >= 1) {
          if (!fromLeft) break;
          fromLeft = false;
          continue;
        }
        if (inside * 255 >= 1) sink.dot(column, row, inside * 255 | 0);
        const skip = inside > -2 ? 1 : clampIndex(-inside, sink.width);
        if (fromLeft) left += skip;
        else right -= skip;
      }
      if (left < right) sink.span(row, left, right);
    }
  }
}

function clampUnit(value: number): number {
  return value > 0 ? (value < 1 ? value : 1) : 0;
}
