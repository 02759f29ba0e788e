// The WebAssembly module's exports. This file and simd/ are AssemblyScript only; the rest is also plain TypeScript.

import { Program } from "./program.ts";
import { INTERIOR_POINT } from "./record.ts";
import { solvePairs } from "./simd/pairs.ts";
import { solveRecord } from "./solve.ts";
import { Workspace } from "./workspace.ts";

export const INT32_ARRAY = idof<Int32Array>();
export const FLOAT64_ARRAY = idof<Float64Array>();

export function createWorkspace(
  stageVariable: Int32Array,
  stageRow: Int32Array,
  stageFills: Int32Array,
  rowTerm: Int32Array,
  rowRate: Int32Array,
  terms: Int32Array,
  rates: Int32Array,
  shares: Float64Array,
): Workspace {
  return new Workspace(new Program(stageVariable, stageRow, stageFills, rowTerm, rowRate, terms, rates, shares));
}

export function createTable(length: i32): Float64Array {
  return new Float64Array(length);
}

/** Solves the first `count` records. `shape` numbers the workspace's program among the specialised ones, or is negative. */
export function solveTable(
  w: Workspace,
  shape: i32,
  table: Float64Array,
  count: i32,
  size: i32,
  method: i32,
  tolerance: f64,
): void {
  if (shape >= 0 && method === INTERIOR_POINT) solvePairs(w, shape, table, count, size, tolerance);
  else for (let k = 0; k < count; k++) solveRecord(w, table, k * size, size, method, tolerance);
}
