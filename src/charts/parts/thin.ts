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
