import { solveShape } from "../generated/shapes.ts";
import { INTERIOR_POINT } from "../record.ts";
import { solveRecord } from "../solve.ts";
import { Workspace } from "../workspace.ts";

/**
 * Solves records two at a time with the kernel generated for their shape. That kernel has no presolve and no second
 * pace: it reports which lanes it certified, and the general kernel takes the others.
 */
export function solvePairs(
  w: Workspace,
  shape: i32,
  table: StaticArray<f64>,
  count: i32,
  size: i32,
  tolerance: f64,
): void {
  for (let k = 0; k < count; k += 2) {
    const first = k * size;
    // An odd record out fills both lanes.
    const second = k + 1 < count ? first + size : first;
    const certified = solveShape(
      shape,
      changetype<usize>(table) + 8 * first,
      changetype<usize>(table) + 8 * second,
      tolerance,
    );
    if ((certified & 1) === 0) solveRecord(w, table, first, size, INTERIOR_POINT, tolerance);
    if ((certified & 2) === 0 && second !== first) solveRecord(w, table, second, size, INTERIOR_POINT, tolerance);
  }
}
