import type { Point } from "./legend.ts";
import type { Span } from "./ruler.ts";

/**
 * Centres for labels in a row, in the order given, each near where it is wanted and none overlapping.
 * Those for which the span has no room get NaN.
 */
export function spread(labels: readonly { at: number; width: number }[], [from, to]: Span): number[] {
  let [edge, free] = [from, to - from];
  const centres = labels.map(({ at, width }) => {
    if (width > free) return Number.NaN;
    free -= width;
    edge = Math.max(edge, at - width / 2) + width;
    return edge - width / 2;
  });
  edge = to;
  for (let k = labels.length - 1; k >= 0; k--) {
    if (Number.isNaN(centres[k])) continue;
    centres[k] = Math.min(centres[k], edge - labels[k].width / 2);
    edge = centres[k] - labels[k].width / 2;
  }
  return centres;
}

interface Box {
  readonly centre: Point;
  readonly width: number;
  readonly height: number;
}

const LINE_HEIGHT = 13;
const DOT = 10;
const SIDES: readonly Point[] = [
  [0, 1],
  [1, 0],
  [-1, 0],
  [0, -1],
];

/** For each dot in an area of `size` px, the centre of its label on a side that is clear, or null if none is. */
export function beside(dots: readonly Point[], widths: readonly number[], size: Point): (Point | null)[] {
  const taken: Box[] = dots.map((centre) => ({ centre, width: DOT, height: DOT }));
  return dots.map(([x, y], k) => {
    const [width, height] = [widths[k], LINE_HEIGHT];
    const isClear = ([atX, atY]: Point): boolean =>
      Math.abs(atX - size[0] / 2) <= (size[0] - width) / 2 &&
      Math.abs(atY - size[1] / 2) <= (size[1] - height) / 2 &&
      taken.every(
        (box) =>
          Math.abs(box.centre[0] - atX) >= (box.width + width) / 2 ||
          Math.abs(box.centre[1] - atY) >= (box.height + height) / 2,
      );
    const centre = SIDES.map(
      ([right, up]): Point => [x + right * (width / 2 + 0.8 * DOT), y + up * (height / 2 + 0.7 * DOT)],
    ).find(isClear);
    if (centre) taken.push({ centre, width, height });
    return centre ?? null;
  });
}
