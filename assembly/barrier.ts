import { fill, larger } from "./basics.ts";
import { isSettled, offerBound, offerPoint } from "./certificate.ts";
import { offRay } from "./hessian.ts";
import { advance, searchLine } from "./line-search.ts";
import { dualChange, findDirection, prepareNewton } from "./newton.ts";
import { setTangents } from "./rows.ts";
import { alignRays, startPrimal } from "./start.ts";
import { multiplier, Workspace } from "./workspace.ts";

/** The paper's μ: the factor by which τ grows. */
const GROWTH: f64 = 10;
/** A point is centred when its squared Newton decrement, for τ·Fτ, is below this. */
const CENTRED: f64 = 1e-4;
const STAGE_LIMIT: i32 = 18;
const STEP_LIMIT: i32 = 60;

/** The paper's Algorithm 1: Newton's method on Fτ = −objective − (1/τ) · Σ ln(slacks and variables), for growing τ. */
export function barrier(w: Workspace): void {
  startPrimal(w, 0);
  // The first centre may lie the whole bound below the optimum. With a larger τ, Newton can jam against a rate row.
  let mu = w.bound / w.pairs;
  for (let stage = 0; stage < STAGE_LIMIT && !isSettled(w); stage++) {
    for (let k = 0; k < STEP_LIMIT; k++) {
      if (!(newtonDirection(w, mu) > CENTRED)) break;
      advance(w, searchLine(w, mu));
      w.iterations++;
    }
    certify(w);
    mu /= GROWTH;
  }
}

/** Newton's direction for Fτ is the primal-dual one with every product at 1/τ. Returns the squared decrement. */
function newtonDirection(w: Workspace, mu: f64): f64 {
  const p = w.problem;
  alignRays(w);
  for (let k = 0; k < w.pairs; k++) w.dual[k] = mu / w.primal[k];
  for (let r = 0; r < p.rates; r++) {
    const spread = (1 + w.snr[r]) * (1 + w.snr[r]) * w.primal[p.time[r]];
    w.curvature[r] = (multiplier(w, p.rateRow[r]) * p.rateWeight[r]) / spread;
  }
  fill(w.target, w.pairs, 1);
  fill(w.residual, p.rows, 0);
  fill(w.lag, p.rates, 0);
  prepareNewton(w);
  findDirection(w, true);

  let decrement: f64 = 0;
  for (let k = 0; k < w.pairs; k++) decrement += w.change[k] * w.change[k];
  for (let r = 0; r < p.rates; r++) {
    const off = offRay(p, r, w.snr[r], w.dx);
    decrement += (w.curvature[r] * off * off) / mu;
  }
  return decrement;
}

/** The multipliers and tangent planes one Newton step ahead are dual feasible to second order. */
function certify(w: Workspace): void {
  const p = w.problem;
  for (let k = p.variables; k < w.pairs; k++) w.dual[k] *= larger(0, 1 + dualChange(w, k));
  for (let r = 0; r < p.rates; r++) {
    w.snr[r] = larger(0, w.snr[r] + offRay(p, r, w.snr[r], w.dx) / w.primal[p.time[r]]);
  }
  setTangents(p, w.snr);
  offerBound(w);
  offerPoint(w, w.primal);
}
