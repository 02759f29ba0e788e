import { Program, RATE_SIZE, TERM_SIZE } from "./program.ts";

/**
 * One instance of a program after presolve: maximise row `rows` subject to every earlier row ≥ 0 and x ≥ 0, scaled so
 * that the variables and the rows lie in [0, 1]. A row is `constant + Σ entry · x[column]`. The entries that belong to
 * a rate hold its current tangent plane, so the same arrays are the Jacobian.
 */
export class Problem {
  variables: i32 = 0;
  rows: i32 = 0;
  stages: i32 = 0;
  rates: i32 = 0;

  stageVariable: Int32Array;
  stageRow: Int32Array;
  stageFills: Int32Array;
  shares: Float64Array;

  /** Compressed rows with ascending columns, so a cap ends with its own stage's variables. */
  rowEntry: Int32Array;
  column: Int32Array;
  entry: Float64Array;
  constant: Float64Array;
  /** A row's affine terms run from `rowEntry[i]` up to here; then come its rates' entries and its own variables. */
  affineEnd: Int32Array;

  rowRate: Int32Array;
  rateRow: Int32Array;
  rateWeight: Float64Array;
  /** Columns of a rate's time and energies. With one energy, the second repeats the first at a gain of 0. */
  time: Int32Array;
  energy1: Int32Array;
  energy2: Int32Array;
  gain1: Float64Array;
  gain2: Float64Array;
  /** Where a rate's time and first energy stand in `entry`. */
  timeEntry: Int32Array;
  energyEntry: Int32Array;

  /** For each of the program's variables: the most it can be, which is its unit here, and its column if that is not 0. */
  ceiling: Float64Array;
  columnOf: Int32Array;
  /** The most the objective can be, which is its unit here. */
  objectiveCeiling: f64 = 0;

  /** Makes room for any instance of the program. */
  constructor(program: Program) {
    const stages = program.stageFills.length;
    const variables = program.shares.length;
    const rows = program.rowTerm.length;
    const rates = program.rates.length / RATE_SIZE;
    let entries = program.terms.length / TERM_SIZE + 3 * rates;
    for (let k = 0; k < stages; k++) {
      const own = program.stageVariable[k + 1] - program.stageVariable[k];
      entries += own * (program.stageRow[k + 1] - program.stageRow[k]);
    }
    this.stageVariable = new Int32Array(stages + 1);
    this.stageRow = new Int32Array(stages + 1);
    this.stageFills = new Int32Array(stages);
    this.shares = new Float64Array(variables);
    this.rowEntry = new Int32Array(rows);
    this.column = new Int32Array(entries);
    this.entry = new Float64Array(entries);
    this.constant = new Float64Array(rows);
    this.affineEnd = new Int32Array(rows);
    this.rowRate = new Int32Array(rows);
    this.rateRow = new Int32Array(rates);
    this.rateWeight = new Float64Array(rates);
    this.time = new Int32Array(rates);
    this.energy1 = new Int32Array(rates);
    this.energy2 = new Int32Array(rates);
    this.gain1 = new Float64Array(rates);
    this.gain2 = new Float64Array(rates);
    this.timeEntry = new Int32Array(rates);
    this.energyEntry = new Int32Array(rates);
    this.ceiling = new Float64Array(variables);
    this.columnOf = new Int32Array(variables);
  }
}
