import { isWide, solveFour, solveTwo } from "../generated/shapes.ts";
import { INTERIOR_POINT } from "../record.ts";
import { solveRecord } from "../solve.ts";
import { Workspace } from "../workspace.ts";

/**
 * Solves records two or four at a time with the kernels generated for their shape, which do the same arithmetic in
 * every lane. They have no presolve and no second pace: they report which lanes they certified, and the general kernel
 * takes the others.
 */
export function solveGroups(
  w: Workspace,
  shape: i32,
  table: StaticArray<f64>,
  count: i32,
  size: i32,
  tolerance: f64,
): void {
  for (let k = 0; k < count; ) {
    const lanes = count - k >= 4 && isWide(shape) ? 4 : min(count - k, 2);
    const first = changetype<usize>(table) + 8 * k * size;
    // An odd record out fills both lanes.
    const stride = lanes > 1 ? 8 * size : 0;
    const certified =
      lanes === 4 ? solveFour(shape, first, stride, tolerance) : solveTwo(shape, first, stride, tolerance);
    for (let lane = 0; lane < lanes; lane++, k++) {
      if ((certified & (1 << lane)) === 0) solveRecord(w, table, k * size, size, INTERIOR_POINT, tolerance);
    }
  }
}
