import { smaller } from "./basics.ts";
import { Problem } from "./problem.ts";
import { NONE, Program, RATE_SIZE, TERM_SIZE } from "./program.ts";
import { rate } from "./rate.ts";

/**
 * Turns the instance whose parameters start at `table[at]` into a problem, in one forward sweep. A stage's ceiling is
 * its least cap with every helpful variable at its own ceiling. A stage whose ceiling is 0 is dropped, with every term
 * and rate that this or a zero parameter silences; the rest is divided by its ceiling.
 */
export function presolve(program: Program, table: Float64Array, at: i32, p: Problem): void {
  p.variables = p.rows = p.stages = p.rates = 0;
  const stages = program.stageFills.length;
  for (let k = 0; k < stages; k++) {
    const firstRow = program.stageRow[k];
    const caps = program.stageRow[k + 1] - firstRow;
    let ceiling: f64 = Infinity;
    for (let i = 0; i < caps; i++) {
      // Parked in `constant` until the row is written.
      p.constant[p.rows + i] = rowCeiling(program, firstRow + i, table, at, p.ceiling);
      ceiling = smaller(ceiling, p.constant[p.rows + i]);
    }
    const firstOwn = p.variables;
    for (let j = program.stageVariable[k]; j < program.stageVariable[k + 1]; j++) {
      p.ceiling[j] = ceiling;
      p.columnOf[j] = p.variables;
      if (ceiling > 0) p.shares[p.variables++] = program.shares[j];
    }
    if (!(ceiling > 0)) continue;
    for (let i = 0; i < caps; i++) {
      const scale = 1 / p.constant[p.rows];
      let end = writeRow(program, firstRow + i, table, at, scale, p);
      for (let j = firstOwn; j < p.variables; j++) {
        p.column[end] = j;
        p.entry[end++] = -ceiling * scale;
      }
      p.rowEntry[++p.rows] = end;
    }
    p.stageFills[p.stages++] = program.stageFills[k];
    p.stageVariable[p.stages] = p.variables;
    p.stageRow[p.stages] = p.rows;
  }
  const objective = program.stageRow[stages];
  p.objectiveCeiling = rowCeiling(program, objective, table, at, p.ceiling);
  p.rowEntry[p.rows + 1] = writeRow(program, objective, table, at, 1 / p.objectiveCeiling, p);
}

function parameter(table: Float64Array, at: i32, index: i32, otherwise: f64): f64 {
  return index === NONE ? otherwise : table[at + index];
}

/** The most a row can be. A rate grows with its time and its energies, and two energies share one ceiling. */
function rowCeiling(program: Program, row: i32, table: Float64Array, at: i32, ceiling: Float64Array): f64 {
  const terms = program.terms;
  const rates = program.rates;
  let sum: f64 = 0;
  for (let k = program.rowTerm[row], end = program.rowTerm[row + 1]; k < end; k += TERM_SIZE) {
    if (terms[k + 2] > 0) sum += parameter(table, at, terms[k + 1], 1) * (terms[k] === NONE ? 1 : ceiling[terms[k]]);
  }
  for (let k = program.rowRate[row], end = program.rowRate[row + 1]; k < end; k += RATE_SIZE) {
    const gain = table[at + rates[k + 3]] + parameter(table, at, rates[k + 4], 0);
    sum += parameter(table, at, rates[k], 1) * rate(ceiling[rates[k + 1]], gain * ceiling[rates[k + 2]]);
  }
  return sum;
}

/** Writes what is left of a row, times `scale`, as row `p.rows`, and returns the end of its entries. */
function writeRow(program: Program, row: i32, table: Float64Array, at: i32, scale: f64, p: Problem): i32 {
  const terms = program.terms;
  let next = p.rowEntry[p.rows];
  let constant: f64 = 0;
  for (let k = program.rowTerm[row], end = program.rowTerm[row + 1]; k < end; k += TERM_SIZE) {
    const size = parameter(table, at, terms[k + 1], 1);
    const coefficient = terms[k + 2] > 0 ? size : -size;
    if (terms[k] === NONE) constant += coefficient;
    else if (size * p.ceiling[terms[k]] > 0) {
      p.column[next] = p.columnOf[terms[k]];
      p.entry[next++] = coefficient * p.ceiling[terms[k]] * scale;
    }
  }
  p.constant[p.rows] = constant * scale;
  p.affineEnd[p.rows] = next;

  const first = p.rates;
  for (let k = program.rowRate[row]; k < program.rowRate[row + 1]; k += RATE_SIZE) {
    writeRate(program.rates, k, table, at, scale, p);
  }
  p.rowRate[p.rows + 1] = p.rates;
  for (let r = first; r < p.rates; r++) {
    p.timeEntry[r] = next;
    p.column[next++] = p.time[r];
  }
  for (let r = first; r < p.rates; r++) {
    p.energyEntry[r] = next;
    for (let j = p.energy1[r]; j <= p.energy2[r]; j++) p.column[next++] = j;
  }
  return next;
}

function writeRate(rates: Int32Array, k: i32, table: Float64Array, at: i32, scale: f64, p: Problem): void {
  const timeCeiling = p.ceiling[rates[k + 1]];
  const weight = parameter(table, at, rates[k], 1) * timeCeiling;
  const unit = p.ceiling[rates[k + 2]] / timeCeiling;
  const gain1 = table[at + rates[k + 3]] * unit;
  const gain2 = parameter(table, at, rates[k + 4], 0) * unit;
  if (!(weight > 0 && gain1 + gain2 > 0)) return;
  const r = p.rates++;
  p.rateRow[r] = p.rows;
  p.rateWeight[r] = weight * scale;
  p.time[r] = p.columnOf[rates[k + 1]];
  p.energy1[r] = p.columnOf[rates[k + 2]];
  p.energy2[r] = rates[k + 4] === NONE ? p.energy1[r] : p.energy1[r] + 1;
  p.gain1[r] = gain1;
  p.gain2[r] = gain2;
}
