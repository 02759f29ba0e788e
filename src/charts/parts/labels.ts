import type { Point } from "./legend.ts";
import type { Span } from "./ruler.ts";

/**
 * Centres for labels in a row, in the order given, each near where it is wanted and none overlapping.
 * Null if they do not fit the span, or if there are several and one would be pushed off its place.
 */
export function spread(labels: readonly { at: number; width: number }[], [from, to]: Span): number[] | null {
  let edge = from;
  const centres = labels.map(({ at, width }) => {
    edge = Math.max(edge, at - width / 2) + width;
    return edge - width / 2;
  });
  edge = to;
  for (let k = labels.length - 1; k >= 0; k--) {
    centres[k] = Math.min(centres[k], edge - labels[k].width / 2);
    edge = centres[k] - labels[k].width / 2;
  }
  const strays = labels.length > 2 && labels.some(({ at, width }, k) => Math.abs(centres[k] - at) > width / 2);
  return edge < from - 0.5 || strays ? null : centres;
}

interface Box {
  readonly centre: Point;
  readonly width: number;
  readonly height: number;
}

const LINE_HEIGHT = 13;
const DOT = 10;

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
    const inside = Math.max(width / 2 + 1, Math.min(x, size[0] - width / 2 - 1));
    const [across, up] = [width / 2 + 0.8 * DOT, height / 2 + 0.7 * DOT];
    const sides: Point[] = [
      [inside, y + up],
      [x + across, y],
      [x - across, y],
      [inside, y - up],
    ];
    const centre = sides.find(isClear);
    if (centre) taken.push({ centre, width, height });
    return centre ?? null;
  });
}
