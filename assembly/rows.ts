import { Problem } from "./problem.ts";
import { rate, timeSlope } from "./rate.ts";

/** The signal of rate r: its energies at x, weighted by their gains. */
export function signal(p: Problem, r: i32, x: Float64Array): f64 {
  return p.gain1[r] * x[p.energy1[r]] + p.gain2[r] * x[p.energy2[r]];
}

/** Row i at x, with its true rates and without its own stage's variables: a cap, or the objective. */
export function capAt(p: Problem, i: i32, x: Float64Array): f64 {
  let sum = p.constant[i];
  for (let k = p.rowEntry[i], end = p.affineEnd[i]; k < end; k++) sum += p.entry[k] * x[p.column[k]];
  for (let r = p.rowRate[i], end = p.rowRate[i + 1]; r < end; r++) {
    sum += p.rateWeight[r] * rate(x[p.time[r]], signal(p, r, x));
  }
  return sum;
}

/** How much of cap i one unit of its own stage's variables takes up. */
export function ownSize(p: Problem, i: i32): f64 {
  return -p.entry[p.rowEntry[i + 1] - 1];
}

/** Writes the slopes of rate r, in its time and in its signal, into its row. */
export function setSlopes(p: Problem, r: i32, inTime: f64, inSignal: f64): void {
  const weight = p.rateWeight[r];
  const at = p.energyEntry[r];
  p.entry[p.timeEntry[r]] = weight * inTime;
  p.entry[at + p.energy2[r] - p.energy1[r]] = weight * inSignal * p.gain2[r];
  p.entry[at] = weight * inSignal * p.gain1[r];
}

/** Replaces each rate by its tangent plane along the ray of the given SNR. Such a plane passes through the origin. */
export function setTangents(p: Problem, snr: Float64Array): void {
  for (let r = 0; r < p.rates; r++) setSlopes(p, r, timeSlope(snr[r]), 1 / (1 + snr[r]));
}

/** The entries of row i times x. */
export function rowDot(p: Problem, i: i32, x: Float64Array): f64 {
  const entry = p.entry;
  const column = p.column;
  let sum: f64 = 0;
  for (let k = p.rowEntry[i], end = p.rowEntry[i + 1]; k < end; k++) sum += entry[k] * x[column[k]];
  return sum;
}

/** Adds `factor` times the entries of row i to `sum`. */
export function addRow(p: Problem, i: i32, factor: f64, sum: Float64Array): void {
  const entry = p.entry;
  const column = p.column;
  for (let k = p.rowEntry[i], end = p.rowEntry[i + 1]; k < end; k++) sum[column[k]] += factor * entry[k];
}
