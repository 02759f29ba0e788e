import { INTERIOR_POINT } from "../assembly/record.ts";
import type { Model } from "./model/builder.ts";
import { kernelTolerance } from "./model/certificate.ts";

/** What the library asks of the WebAssembly kernel and of the pure-TypeScript one. */
export interface Backend {
  readonly name: "wasm" | "js";
  /** Makes room for `capacity` instances of the model. `shape` is its number if it is one of the two-user shapes. */
  open(model: Model, capacity: number, shape?: number): Session;
}

export interface Session {
  /** The records, laid out as assembly/record.ts says. Ask again after another session has been opened. */
  table(): Float64Array;
  /** Solves the first `count` records in place. */
  solve(count: number, method: number, tolerance: number): void;
  close(): void;
}

/** Solves one instance of a model by the default method. `write` fills in its record, of which a copy is returned. */
export function solveOnce(
  backend: Backend,
  model: Model,
  tolerance: number,
  write: (record: Float64Array) => void,
): Float64Array {
  const session = backend.open(model, 1);
  try {
    write(session.table());
    session.solve(1, INTERIOR_POINT, kernelTolerance(tolerance));
    return session.table().slice();
  } finally {
    session.close();
  }
}
