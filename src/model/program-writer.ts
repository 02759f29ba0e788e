import { NONE, Program } from "../../assembly/program.ts";

/** Writes a `Program` stage by stage. Arguments named for a quantity are indices of parameters or of variables. */
export class ProgramWriter {
  private readonly stageVariable: number[] = [];
  private readonly stageRow: number[] = [];
  private readonly stageFills: number[] = [];
  private readonly rowTerm: number[] = [];
  private readonly rowRate: number[] = [];
  private readonly terms: number[] = [];
  private readonly rates: number[] = [];
  private readonly shares: number[] = [];

  /** Opens a stage with one variable for each starting share, and returns the first. */
  stage(shares: readonly number[], fills = false): number {
    const first = this.shares.length;
    this.stageVariable.push(first);
    this.stageRow.push(this.rowTerm.length);
    this.stageFills.push(fills ? 1 : 0);
    for (const share of shares) this.shares.push(share);
    return first;
  }

  /** Opens a cap of the current stage. */
  cap(): void {
    this.rowTerm.push(this.terms.length);
    this.rowRate.push(this.rates.length);
  }

  /** Closes the last stage and opens the objective. */
  objective(): void {
    this.stageVariable.push(this.shares.length);
    this.stageRow.push(this.rowTerm.length);
    this.cap();
  }

  constant(parameter: number = NONE): void {
    this.terms.push(NONE, parameter, 1);
  }

  add(variable: number, parameter: number = NONE): void {
    this.terms.push(variable, parameter, 1);
  }

  subtract(variable: number, parameter: number = NONE): void {
    this.terms.push(variable, parameter, -1);
  }

  /** Adds weight · t · ln(1 + (gain · y + nextGain · y′) / t), where y′ is the variable after y. */
  rate(weight: number, t: number, y: number, gain: number, nextGain: number): void {
    this.rates.push(weight, t, y, gain, nextGain);
  }

  finish(): Program {
    this.cap();
    return new Program(
      new Int32Array(this.stageVariable),
      new Int32Array(this.stageRow),
      new Int32Array(this.stageFills),
      new Int32Array(this.rowTerm),
      new Int32Array(this.rowRate),
      new Int32Array(this.terms),
      new Int32Array(this.rates),
      new Float64Array(this.shares),
    );
  }
}
