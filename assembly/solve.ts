import { barrier } from "./barrier.ts";
import { fill } from "./basics.ts";
import { interiorPoint } from "./interior-point.ts";
import { presolve } from "./presolve.ts";
import { quadratic } from "./quadratic.ts";
import { BARRIER, BOUND, FLOOR, ITERATIONS, PARAMETERS, QUADRATIC, VALUE } from "./record.ts";
import { shapeHessian } from "./sparsity.ts";
import { Workspace } from "./workspace.ts";

/** Solves the record of `size` doubles at `table[at]`, in place. */
export function solveRecord(w: Workspace, table: Float64Array, at: i32, size: i32, method: i32, tolerance: f64): void {
  const p = w.problem;
  presolve(w.program, table, at + PARAMETERS, p);
  // The origin is feasible, and the objective's ceiling is a bound.
  fill(w.best, p.variables, 0);
  w.value = 0;
  w.bound = 1;
  w.iterations = 0;
  if (p.objectiveCeiling > 0) {
    w.pairs = p.variables + p.rows;
    w.tolerance = tolerance;
    w.floor = table[at + FLOOR] / p.objectiveCeiling;
    shapeHessian(p, w.hessian);
    if (method === BARRIER) barrier(w);
    else if (method === QUADRATIC) quadratic(w);
    else interiorPoint(w);
  }
  table[at + VALUE] = w.value * p.objectiveCeiling;
  table[at + BOUND] = w.bound * p.objectiveCeiling;
  table[at + ITERATIONS] = w.iterations;
  const variables = p.ceiling.length;
  for (let j = 0; j < variables; j++) {
    table[at + size - variables + j] = p.ceiling[j] > 0 ? p.ceiling[j] * w.best[p.columnOf[j]] : 0;
  }
}
