import type { Point } from "./legend.ts";

/**
 * The indices that draw a line as all its points would. Of each run of points in one column of pixels, those are the
 * first, the lowest, the highest and the last. One index is kept for each gap.
 */
export function thin(columns: readonly number[], heights: readonly number[]): number[] {
  const columnAt = (i: number): number | null => (Number.isFinite(columns[i] + heights[i]) ? columns[i] : null);
  const kept: number[] = [];
  for (let first = 0, next = 0; first < columns.length; first = next) {
    const column = columnAt(first);
    let [lowest, highest] = [first, first];
    for (next = first + 1; next < columns.length && columnAt(next) === column; next++) {
      if (heights[next] < heights[lowest]) lowest = next;
      if (heights[next] > heights[highest]) highest = next;
    }
    const run = column === null ? [first] : [first, Math.min(lowest, highest), Math.max(lowest, highest), next - 1];
    kept.push(...new Set(run));
  }
  return kept;
}

/** Leaves out the corners of a line, in px, that lie within a fifth of a pixel of straight. */
export function straighten(corners: readonly Point[]): Point[] {
  const kept = [corners[0]];
  for (let start = 0, end = 2; end < corners.length; end++) {
    const [[x0, y0], [x1, y1]] = [corners[start], corners[end]];
    const slack = 0.2 * Math.hypot(x1 - x0, y1 - y0);
    const isOff = ([x, y]: Point): boolean =>
      Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) > slack || (y - y0) * (y - y1) > 0.04;
    if (!corners.slice(start + 1, end).some(isOff)) continue;
    start = end - 1;
    kept.push(corners[start]);
  }
  return [...kept, corners[corners.length - 1]];
}
