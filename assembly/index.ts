// The WebAssembly module's exports. This file and simd/ are AssemblyScript only; the rest is also plain TypeScript.

import { Program } from "./program.ts";
import { INTERIOR_POINT } from "./record.ts";
import { solveGroups } from "./simd/groups.ts";
import { solveRecord } from "./solve.ts";
import { Workspace } from "./workspace.ts";

export const INT32_ARRAY = idof<StaticArray<i32>>();
export const FLOAT64_ARRAY = idof<StaticArray<f64>>();

export function createWorkspace(
  stageVariable: StaticArray<i32>,
  stageRow: StaticArray<i32>,
  stageFills: StaticArray<i32>,
  rowTerm: StaticArray<i32>,
  rowRate: StaticArray<i32>,
  terms: StaticArray<i32>,
  rates: StaticArray<i32>,
  shares: StaticArray<f64>,
): Workspace {
  return new Workspace(new Program(stageVariable, stageRow, stageFills, rowTerm, rowRate, terms, rates, shares));
}

export function createTable(length: i32): StaticArray<f64> {
  return new StaticArray<f64>(length);
}

/** Solves the first `count` records. `shape` numbers the workspace's program among the specialised ones, or is negative. */
export function solveTable(
  w: Workspace,
  shape: i32,
  table: StaticArray<f64>,
  count: i32,
  size: i32,
  method: i32,
  tolerance: f64,
): void {
  if (shape >= 0 && method === INTERIOR_POINT) solveGroups(w, shape, table, count, size, tolerance);
  else for (let k = 0; k < count; k++) solveRecord(w, table, k * size, size, method, tolerance);
}
