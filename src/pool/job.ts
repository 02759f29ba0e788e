import { type Column, checkColumns } from "../check/columns.ts";
import { NETWORK_FIELDS } from "../check/network.ts";
import { checkOptions, METHODS, type Request } from "../check/options.ts";
import { allocateResult, CODE_COLUMNS, NUMBER_COLUMNS } from "../two-user/batch-result.ts";
import type { BatchResult, Columns, Options } from "../types.ts";
import type { Thread } from "./thread.ts";
import type { Control } from "./types.ts";

/**
 * A row takes from under a microsecond to, with a fine screening, many milliseconds. So chunks start small and are then
 * sized to take CHUNK_TIME ms: long enough to hide a message, short enough for progress, cancelling and an even finish.
 */
const CHUNK_TIME = 10;
const FEWEST_ROWS = 64;
const MOST_ROWS = 8192;
const RESULT_COLUMNS = [...NUMBER_COLUMNS, ...CODE_COLUMNS];

/** One call of `solveBatch`: it cuts the batch into chunks and puts their results together. */
export class Job {
  readonly count: number;
  private readonly fields: Column[];
  private readonly options: Options;
  private readonly result: BatchResult;
  private sent = 0;
  private done = 0;
  private chunkRows = FEWEST_ROWS;
  private isSettled = false;
  private readonly onAbort = (): void => this.fail(this.control.signal?.reason);

  /** Checks the whole batch, so that bad input gets the solver's own error before any work is done. */
  constructor(
    columns: Columns,
    options: Options,
    private readonly control: Control,
    private readonly outcome: { resolve(result: BatchResult): void; reject(reason: unknown): void; settled(): void },
  ) {
    ({ fields: this.fields, count: this.count } = checkColumns(columns));
    this.options = plainOptions(checkOptions(options));
    control.signal?.throwIfAborted();
    this.result = allocateResult(this.count);
    control.signal?.addEventListener("abort", this.onAbort);
  }

  get unsent(): number {
    return this.count - this.sent;
  }

  /** Has the thread solve the next chunk, which is at most one of `parts` equal parts of the batch. Never rejects. */
  async solveChunk(thread: Thread, parts: number): Promise<void> {
    const first = this.sent;
    const size = Math.min(this.unsent, Math.max(FEWEST_ROWS, Math.min(this.chunkRows, Math.ceil(this.count / parts))));
    this.sent += size;
    try {
      const { result, elapsed } = await thread.solve(this.slice(first, size), this.options);
      if (this.isSettled) return;
      this.chunkRows = Math.min(Math.ceil((size * CHUNK_TIME) / elapsed), MOST_ROWS);
      for (const name of RESULT_COLUMNS) this.result[name].set(result[name], first);
      this.advance(size);
    } catch (error) {
      this.fail(error);
    }
  }

  advance(rows: number): void {
    this.done += rows;
    this.control.onProgress?.(this.done, this.count);
    if (this.done === this.count) this.settle(() => this.outcome.resolve(this.result));
  }

  fail(reason: unknown): void {
    this.settle(() => this.outcome.reject(reason));
  }

  private settle(announce: () => void): void {
    if (this.isSettled) return;
    this.isSettled = true;
    this.control.signal?.removeEventListener("abort", this.onAbort);
    announce();
    this.outcome.settled();
  }

  private slice(first: number, size: number): Columns {
    const entries = NETWORK_FIELDS.map((name, field) => [name, copyRows(this.fields[field], first, size)]);
    return Object.fromEntries(entries);
  }
}

function copyRows(column: Column, first: number, size: number): number | Float64Array {
  if (typeof column === "number") return column;
  if (column instanceof Float64Array) return column.slice(first, first + size);
  const copy = new Float64Array(size);
  for (let row = 0; row < size; row++) copy[row] = column[first + row];
  return copy;
}

/** A copy that can be posted, which the caller's own, perhaps a framework's reactive proxy, may not be. */
function plainOptions({ weight1, weight2, method, ...rest }: Request): Options {
  return { ...rest, method: METHODS[method], weights: rest.objective === "sum" ? [weight1, weight2] : undefined };
}
