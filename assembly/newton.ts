import { fill } from "./basics.ts";
import { substitute } from "./cholesky.ts";
import { addOffRay, factoriseHessian } from "./hessian.ts";
import { addRow, rowDot } from "./rows.ts";
import { Workspace } from "./workspace.ts";

/** Factorises the Newton system, given the rows' slopes and `residual`, `curvature` and `lag`. */
export function prepareNewton(w: Workspace): void {
  const p = w.problem;
  const n = p.variables;
  const weight = w.weight;
  const pull = w.pull;
  for (let k = 0; k < w.pairs; k++) {
    w.inverse[k] = 1 / w.primal[k];
    weight[k] = w.dual[k] * w.inverse[k];
  }
  factoriseHessian(w);
  fill(pull, n, 0);
  addRow(p, p.rows, 1, pull);
  for (let i = 0; i < p.rows; i++) addRow(p, i, -weight[n + i] * w.residual[i], pull);
  for (let r = 0; r < p.rates; r++) addOffRay(p, r, w.snr[r], -w.curvature[r] * w.lag[r], pull);
}

/** Finds the direction towards `target`, or towards products of 0 if not `centred`. */
export function findDirection(w: Workspace, centred: bool): void {
  const p = w.problem;
  const n = p.variables;
  const dx = w.dx;
  const change = w.change;
  const inverse = w.inverse;
  for (let j = 0; j < n; j++) dx[j] = centred ? w.pull[j] + w.target[j] * w.dual[j] : w.pull[j];
  if (centred) for (let i = 0; i < p.rows; i++) addRow(p, i, w.target[n + i] * w.dual[n + i], dx);
  substitute(w.hessian, dx);
  for (let j = 0; j < n; j++) change[j] = dx[j] * inverse[j];
  for (let i = 0; i < p.rows; i++) change[n + i] = (rowDot(p, i, dx) + w.residual[i]) * inverse[n + i];
}

/** The direction of pair k's dual number relative to itself, from the linearised product. */
export function dualChange(w: Workspace, k: i32): f64 {
  return w.target[k] - 1 - w.change[k];
}
