import { Envelope } from "./cholesky.ts";
import { Problem } from "./problem.ts";
import { Program, RATE_SIZE } from "./program.ts";
import { allocateHessian } from "./sparsity.ts";

/**
 * Everything that solving instances of one program needs. Nothing is allocated after this.
 *
 * Each inequality is a pair of a primal and a dual number. The variables' pairs come first and the rows' after them,
 * so `primal` is (x, slacks) and serves as x wherever only the variables are read.
 */
export class Workspace {
  program: Program;
  problem: Problem;
  hessian: Envelope;

  pairs: i32 = 0;
  primal: Float64Array;
  dual: Float64Array;
  /** For each rate, the SNR of the ray along which it is modelled. */
  snr: Float64Array;

  /** Set by a method for the Newton system: each row's value less its slack. */
  residual: Float64Array;
  /** Likewise: each rate's rank-one weight, and how far x lies off the point at which its slopes were taken. */
  curvature: Float64Array;
  lag: Float64Array;
  /** 1 / primal, and dual / primal. */
  inverse: Float64Array;
  weight: Float64Array;
  /** The part of the right-hand side that does not depend on `target`. */
  pull: Float64Array;
  /** What the direction should make of each pair's product, as a multiple of that product. */
  target: Float64Array;

  /** The Newton direction: of the variables, and of each pair's primal number relative to itself. */
  dx: Float64Array;
  change: Float64Array;
  /** Step lengths along it. */
  primalStep: f64 = 0;
  dualStep: f64 = 0;

  /** The quadratic method's models: the time at which each is taken, and how far off its ray it is linearised. */
  modelTime: Float64Array;
  modelOffset: Float64Array;

  /** Scratch, a number for each variable. */
  gradient: Float64Array;
  trial: Float64Array;

  /** The certificate: the best feasible point so far, its value, and the least upper bound so far. */
  best: Float64Array;
  value: f64 = 0;
  bound: f64 = 0;
  /** The relative gap to reach, and the value below which the optimum is of no interest. */
  tolerance: f64 = 0;
  floor: f64 = 0;
  iterations: i32 = 0;

  constructor(program: Program) {
    const variables = program.shares.length;
    const rows = program.rowTerm.length - 2;
    const rates = program.rates.length / RATE_SIZE;
    this.program = program;
    this.problem = new Problem(program);
    this.hessian = allocateHessian(program);
    this.primal = new Float64Array(variables + rows);
    this.dual = new Float64Array(variables + rows);
    this.snr = new Float64Array(rates);
    this.residual = new Float64Array(rows);
    this.curvature = new Float64Array(rates);
    this.lag = new Float64Array(rates);
    this.inverse = new Float64Array(variables + rows);
    this.weight = new Float64Array(variables + rows);
    this.pull = new Float64Array(variables);
    this.target = new Float64Array(variables + rows);
    this.dx = new Float64Array(variables);
    this.change = new Float64Array(variables + rows);
    this.modelTime = new Float64Array(rates);
    this.modelOffset = new Float64Array(rates);
    this.gradient = new Float64Array(variables);
    this.trial = new Float64Array(variables);
    this.best = new Float64Array(variables);
  }
}

/** The multiplier of row i. The objective's is 1. */
export function multiplier(w: Workspace, i: i32): f64 {
  return i < w.problem.rows ? w.dual[w.problem.variables + i] : 1;
}
