import { addTerm, factorise, factoriseDiagonal, setDiagonal } from "./cholesky.ts";
import { Problem } from "./problem.ts";
import { addRow, signal } from "./rows.ts";
import { Workspace } from "./workspace.ts";

/**
 * A rate is linear along each ray from the origin, so its Hessian has rank one. This is the vector of that term, for
 * the ray of the given SNR, times x: how far x lies off the ray.
 */
export function offRay(p: Problem, r: i32, snr: f64, x: Float64Array): f64 {
  return signal(p, r, x) - snr * x[p.time[r]];
}

/** Adds `factor` times the vector of `offRay` to `sum`. */
export function addOffRay(p: Problem, r: i32, snr: f64, factor: f64, sum: Float64Array): void {
  sum[p.time[r]] -= factor * snr;
  sum[p.energy1[r]] += factor * p.gain1[r];
  sum[p.energy2[r]] += factor * p.gain2[r];
}

/**
 * Factorises Σ curvature·uuᵀ + Jᵀ·(z/s)·J + v/x, with u as in `offRay`. Where the optimum is
 * not unique the weights come to span twenty decades and Cholesky loses a pivot; the factors are then built term by term.
 */
export function factoriseHessian(w: Workspace): void {
  const p = w.problem;
  const matrix = w.hessian;
  assemble(w);
  if (factorise(matrix)) return;
  setDiagonal(matrix, w.weight);
  factoriseDiagonal(matrix);
  for (let r = 0; r < p.rates; r++) {
    addOffRay(p, r, w.snr[r], 1, matrix.term);
    addTerm(matrix, w.curvature[r], p.time[r], p.energy2[r]);
  }
  for (let i = 0; i < p.rows; i++) {
    addRow(p, i, 1, matrix.term);
    addTerm(matrix, w.weight[p.variables + i], p.column[p.rowEntry[i]], p.column[p.rowEntry[i + 1] - 1]);
  }
}

function assemble(w: Workspace): void {
  const p = w.problem;
  const matrix = w.hessian;
  const snr = w.snr;
  const curvature = w.curvature;
  const a = matrix.values;
  const offset = matrix.offset;
  const entry = p.entry;
  const column = p.column;
  setDiagonal(matrix, w.weight);
  for (let i = 0; i < p.rows; i++) {
    const from = p.rowEntry[i];
    const weight = w.weight[p.variables + i];
    for (let k = from, end = p.rowEntry[i + 1]; k < end; k++) {
      const row = offset[column[k]];
      const factor = weight * entry[k];
      for (let l = from; l <= k; l++) a[row + column[l]] += factor * entry[l];
    }
  }
  for (let r = 0; r < p.rates; r++) {
    const t = p.time[r];
    const y1 = p.energy1[r];
    const y2 = p.energy2[r];
    const first = curvature[r] * p.gain1[r];
    const second = curvature[r] * p.gain2[r];
    a[offset[t] + t] += curvature[r] * snr[r] * snr[r];
    a[offset[y1] + t] -= first * snr[r];
    a[offset[y1] + y1] += first * p.gain1[r];
    a[offset[y2] + t] -= second * snr[r];
    a[offset[y2] + y1] += second * p.gain1[r];
    a[offset[y2] + y2] += second * p.gain2[r];
  }
}
