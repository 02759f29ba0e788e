import { fill, larger, smaller } from "./basics.ts";
import { Problem } from "./problem.ts";
import { addRow, capAt, ownSize } from "./rows.ts";
import { multiplier, Workspace } from "./workspace.ts";

/**
 * Returns an upper bound on the optimum, from any multipliers z ≥ 0 and whatever tangent planes the rows hold, and
 * keeps it if it is the least so far. A rate lies below each of its tangent planes, so the objective plus z·rows lies
 * below an affine function, whose maximum over the unit box is its constant plus its positive slopes.
 */
export function offerBound(w: Workspace): f64 {
  let bound = dualInfeasibility(w);
  for (let i = 0; i <= w.problem.rows; i++) bound += multiplier(w, i) * w.problem.constant[i];
  w.bound = smaller(w.bound, bound);
  return bound;
}

/** The sum of the Lagrangian's positive slopes. */
export function dualInfeasibility(w: Workspace): f64 {
  const p = w.problem;
  const gradient = w.gradient;
  fill(gradient, p.variables, 0);
  for (let i = 0; i <= p.rows; i++) addRow(p, i, multiplier(w, i), gradient);
  let sum: f64 = 0;
  // In this order `larger` passes a NaN on, which spoils the bound as it should.
  for (let j = 0; j < p.variables; j++) sum += larger(gradient[j], 0);
  return sum;
}

/** The most that the variables of stage k may add up to, given the earlier ones in x. */
export function room(p: Problem, k: i32, x: Float64Array): f64 {
  let least: f64 = Infinity;
  for (let i = p.stageRow[k]; i < p.stageRow[k + 1]; i++) least = smaller(least, capAt(p, i, x) / ownSize(p, i));
  return larger(least, 0);
}

/** Makes a feasible point of x, stage by stage, returns its true value, and keeps it if it is the best so far. */
export function offerPoint(w: Workspace, x: Float64Array): f64 {
  const p = w.problem;
  const point = w.trial;
  for (let k = 0; k < p.stages; k++) {
    const from = p.stageVariable[k];
    const to = p.stageVariable[k + 1];
    const limit = room(p, k, point);
    let total: f64 = 0;
    for (let j = from; j < to; j++) total += x[j];
    const shrink = total > limit ? limit / total : 1;
    for (let j = from; j < to; j++) point[j] = x[j] * shrink;
    if (p.stageFills[k] !== 0) point[from] = limit;
  }
  const value = capAt(p, p.rows, point);
  if (value > w.value) {
    w.value = value;
    w.trial = w.best;
    w.best = point;
  }
  return value;
}

/** Whether the best point is within the tolerance of the bound, or the bound has fallen to the floor. */
export function isSettled(w: Workspace): bool {
  return w.bound <= larger(w.value * (1 + w.tolerance), w.floor);
}
