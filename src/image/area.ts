export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle, by its top left corner. */
export interface Area extends Size {
  readonly x: number;
  readonly y: number;
}

export const WHOLE_AREA: Area = { x: 0, y: 0, width: 1, height: 1 };

export function scaledArea({ x, y, width, height }: Area, across: number, down = across): Area {
  return { x: x * across, y: y * down, width: width * across, height: height * down };
}

/** Each area in coordinates from 0 to 1, relative to the bounding box of all the areas. */
export function asShares(areas: readonly Area[]): Area[] {
  const { x: left, y: top, width, height } = unionOf(areas);
  return areas.map((area) =>
    scaledArea({ ...area, x: area.x - left, y: area.y - top }, 1 / width, 1 / height)
  );
}

/** The largest rectangle inside the union of the areas. Gaps up to `slack` wide are ignored. */
export function largestCovered(areas: readonly Area[], slack: number): Area {
  const edges = [...new Set(areas.flatMap(({ y, height }) => [y, y + height]))].sort((a, b) =>
    a - b
  );
  const columns = [...new Set(areas.flatMap(({ x, width }) => [x, x + width]))].sort((a, b) =>
    a - b
  );
  const isShown = (column: number, row: number): boolean => {
    const [x, y] = [(columns[column] + columns[column + 1]) / 2, (edges[row] + edges[row + 1]) / 2];
    return areas.some((area) =>
      x > area.x - slack && x < area.x + area.width + slack && y > area.y - slack &&
      y < area.y + area.height + slack
    );
  };
  let best = { ...WHOLE_AREA, width: 0 };
  for (let top = 0; top < edges.length - 1; top++) {
    const isWhole = columns.slice(1).map(() => true);
    for (let row = top; row < edges.length - 1; row++) {
      for (let column = 0, first = 0; column < isWhole.length; column++) {
        if (!(isWhole[column] &&= isShown(column, row))) first = column + 1;
        const area = {
          x: columns[first],
          y: edges[top],
          width: columns[column + 1] - columns[first],
          height: edges[row + 1] - edges[top],
        };
        if (area.width * area.height > best.width * best.height) best = area;
      }
    }
  }
  return best;
}

/** An area with a margin added on each side. */
export function paddedArea({ x, y, width, height }: Area, margin: number): Area {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** The smallest area that holds some areas. */
export function unionOf(areas: readonly Area[]): Area {
  const x = Math.min(...areas.map((area) => area.x));
  const y = Math.min(...areas.map((area) => area.y));
  const right = Math.max(...areas.map((area) => area.x + area.width));
  const bottom = Math.max(...areas.map((area) => area.y + area.height));
  return { x, y, width: right - x, height: bottom - y };
}
