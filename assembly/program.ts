/**
 * A program is a list of stages. A stage brings in a few variables, all non-negative, and one or more caps:
 *
 *     sum of the stage's variables ≤ cap(earlier variables)
 *
 * A cap is either affine or a sum of rates, weight · t · ln(1 + gains·y / t), so it is concave. The objective, to be
 * maximised, is one more row, and may hold both kinds. This staircase form is what lets one forward sweep bound every
 * variable, find a starting point or repair a nearly feasible one.
 *
 * The writer of a program promises that
 * - no cap is negative while the earlier stages are feasible;
 * - a cap lists its terms, or its rates, by ascending variable, and every time precedes every energy;
 * - every variable appears at most once in a row;
 * - where a rate has two energies, the second is capped by the first alone.
 *
 * A program holds structure only. Its numbers are indices into a vector of non-negative parameters, so one program
 * serves any number of instances.
 */
export class Program {
  /** Stage k owns the variables from `stageVariable[k]` up to `stageVariable[k + 1]`. */
  stageVariable: Int32Array;
  /** Stage k owns the rows from `stageRow[k]` up to `stageRow[k + 1]`. The row after the last is the objective. */
  stageRow: Int32Array;
  /** 1 where raising the stage's single variable to its cap can do no harm, as with an epigraph variable. */
  stageFills: Int32Array;
  /** Row i owns `terms` from index `rowTerm[i]` up to `rowTerm[i + 1]`. */
  rowTerm: Int32Array;
  /** Row i owns `rates` from index `rowRate[i]` up to `rowRate[i + 1]`. */
  rowRate: Int32Array;
  /** Triples: variable (or NONE for a constant), parameter (or NONE for 1), sign. */
  terms: Int32Array;
  /** Quintuples: weight (or NONE for 1), time, first energy, its gain, the next energy's gain (or NONE). */
  rates: Int32Array;
  /** For each variable, the share of its stage's cap that it starts with. A stage's shares add up to less than 1. */
  shares: Float64Array;

  constructor(
    stageVariable: Int32Array,
    stageRow: Int32Array,
    stageFills: Int32Array,
    rowTerm: Int32Array,
    rowRate: Int32Array,
    terms: Int32Array,
    rates: Int32Array,
    shares: Float64Array,
  ) {
    this.stageVariable = stageVariable;
    this.stageRow = stageRow;
    this.stageFills = stageFills;
    this.rowTerm = rowTerm;
    this.rowRate = rowRate;
    this.terms = terms;
    this.rates = rates;
    this.shares = shares;
  }
}

export const NONE: i32 = -1;
export const TERM_SIZE: i32 = 3;
export const RATE_SIZE: i32 = 5;
