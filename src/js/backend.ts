import { solveRecord } from "../../assembly/solve.ts";
import { Workspace } from "../../assembly/workspace.ts";
import type { Backend } from "../backend.ts";

/**
 * The pure-TypeScript back end. The general kernel is written in the language that AssemblyScript and TypeScript
 * share, on typed arrays and without allocation, so here the same source runs as JavaScript.
 */
export const jsBackend: Backend = {
  name: "js",
  open({ program, recordSize }, capacity) {
    const workspace = new Workspace(program);
    const table = new Float64Array(capacity * recordSize);
    return {
      table: () => table,
      solve(count, method, tolerance) {
        for (let k = 0; k < count; k++) solveRecord(workspace, table, k * recordSize, recordSize, method, tolerance);
      },
      close() {},
    };
  },
};
