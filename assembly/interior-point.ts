import { larger, smaller } from "./basics.ts";
import { isSettled, offerBound, offerPoint } from "./certificate.ts";
import { offRay } from "./hessian.ts";
import { complementarity, predictAndCorrect, takeStep } from "./mehrotra.ts";
import { prepareNewton } from "./newton.ts";
import { BOLD, CAUTIOUS, NEARLY_DONE, Pace, TOLERANCE_SHARE } from "./pace.ts";
import { rowDot, setTangents, signal } from "./rows.ts";
import { alignRays, startDual, startPrimal } from "./start.ts";
import { multiplier, Workspace } from "./workspace.ts";

/**
 * The default method: a primal-dual interior-point iteration in which each rate is the least of its tangent planes,
 * and the choice of plane, λ = 1 / (1 + snr), is one more dual variable, with the condition λ · (t + signal) = t.
 * Taking the plane from the current point instead is ill-posed just where a slot empties.
 */
export function interiorPoint(w: Workspace): void {
  if (!iterate(w, BOLD)) iterate(w, CAUTIOUS);
}

function iterate(w: Workspace, pace: Pace): bool {
  startPrimal(w, pace.leastRoom);
  alignRays(w);
  startDual(w, pace.startingGap);
  // The most hemmed-in block sets each step, so a long horizon needs more of them.
  const limit = pace.iterationLimit + Math.sqrt(w.pairs) / 4;
  for (let k = 0; k < limit; k++) {
    const total = complementarity(w);
    let gap = offerBound(w);
    const wanted = w.tolerance * w.bound;
    if (pace.gapShare > 0 || total <= NEARLY_DONE * wanted) gap -= offerPoint(w, w.primal);
    if (isSettled(w)) return true;
    if (!(total > 0)) break;

    linearise(w);
    prepareNewton(w);
    predictAndCorrect(w, total, larger(TOLERANCE_SHARE * wanted, smaller(total, pace.gapShare * gap)), pace);
    trustStep(w, pace.trust);
    turnRays(w, pace.trust);
    takeStep(w);
    w.iterations++;
  }
  return false;
}

function linearise(w: Workspace): void {
  const p = w.problem;
  const x = w.primal;
  for (let i = 0; i < p.rows; i++) w.residual[i] = p.constant[i] + rowDot(p, i, x) - x[p.variables + i];
  for (let r = 0; r < p.rates; r++) {
    const size = x[p.time[r]] + signal(p, r, x);
    w.curvature[r] = (multiplier(w, p.rateRow[r]) * p.rateWeight[r]) / ((1 + w.snr[r]) * size);
    w.lag[r] = offRay(p, r, w.snr[r], x);
  }
}

/** Shortens the primal step so that no rate's (t + signal) / t changes by more than the factor `trust`. */
function trustStep(w: Workspace, trust: f64): void {
  const p = w.problem;
  let strain: f64 = 0;
  for (let r = 0; r < p.rates; r++) {
    const t = p.time[r];
    const above = (w.dx[t] + signal(p, r, w.dx)) / (w.primal[t] + signal(p, r, w.primal));
    const below = w.change[t];
    strain = larger(strain, larger(above - trust * below, below - trust * above));
  }
  if (strain * w.primalStep > trust - 1) w.primalStep = (trust - 1) / strain;
}

/** Takes the dual step in each rate's λ, within the factor `trust`, and moves its tangent plane there. */
function turnRays(w: Workspace, trust: f64): void {
  const p = w.problem;
  for (let r = 0; r < p.rates; r++) {
    const snr = w.snr[r];
    const size = w.primal[p.time[r]] + signal(p, r, w.primal);
    const fall = smaller((w.dualStep * (w.lag[r] + offRay(p, r, snr, w.dx))) / size, 1 - 1 / trust);
    w.snr[r] = larger((snr + fall) / (1 - fall), snr / trust);
  }
  setTangents(p, w.snr);
}
