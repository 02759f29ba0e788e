import { Envelope } from "./cholesky.ts";
import { Problem } from "./problem.ts";
import { NONE, Program, RATE_SIZE, TERM_SIZE } from "./program.ts";

/**
 * Room for the Newton matrix of any instance of the program. A row couples nothing before its lowest variable, and no
 * variable is coupled to anything after the last row that reaches back to it.
 */
export function allocateHessian(program: Program): Envelope {
  const size = program.shares.length;
  let capacity = 0;
  let lowest = size;
  for (let k = program.stageFills.length - 1; k >= 0; k--) {
    for (let i = program.stageRow[k]; i < program.stageRow[k + 1]; i++) {
      for (let t = program.rowTerm[i]; t < program.rowTerm[i + 1]; t += TERM_SIZE) {
        if (program.terms[t] !== NONE && program.terms[t] < lowest) lowest = program.terms[t];
      }
      for (let r = program.rowRate[i]; r < program.rowRate[i + 1]; r += RATE_SIZE) {
        if (program.rates[r + 1] < lowest) lowest = program.rates[r + 1];
      }
    }
    if (program.stageVariable[k] < lowest) lowest = program.stageVariable[k];
    for (let j = program.stageVariable[k]; j < program.stageVariable[k + 1]; j++) capacity += j - lowest + 1;
  }
  const objective = program.stageRow[program.stageFills.length];
  for (let r = program.rowRate[objective]; r < program.rowRate[objective + 1]; r += RATE_SIZE) {
    capacity += 2 * (program.rates[r + 2] + 1 - program.rates[r + 1]);
  }
  return new Envelope(size, capacity);
}

/** Fits the envelope to the problem's sparsity. */
export function shapeHessian(p: Problem, matrix: Envelope): void {
  const first = matrix.first;
  matrix.size = p.variables;
  for (let j = 0; j < p.variables; j++) first[j] = j;
  for (let i = 0; i < p.rows; i++) {
    const lowest = p.column[p.rowEntry[i]];
    for (let k = p.rowEntry[i], end = p.rowEntry[i + 1]; k < end; k++) {
      if (lowest < first[p.column[k]]) first[p.column[k]] = lowest;
    }
  }
  for (let r = 0; r < p.rates; r++) {
    for (let j = p.energy1[r]; j <= p.energy2[r]; j++) if (p.time[r] < first[j]) first[j] = p.time[r];
  }
  let used = 0;
  for (let j = 0; j < p.variables; j++) {
    matrix.offset[j] = used - first[j];
    used += j - first[j] + 1;
  }
}
