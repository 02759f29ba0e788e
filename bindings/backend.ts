import type { Backend } from "../src/backend.ts";
import type { Kernel } from "./kernel.ts";

/**
 * The WebAssembly back end. A session is two pinned objects on the kernel's heap: a workspace, which holds a copy of
 * the program, and a table of records, which both sides read and write in place. Closing it frees them for the next.
 */
export function wasmBackend(kernel: Kernel): Backend {
  const integers = (values: Int32Array): number => kernel.__newArray(kernel.INT32_ARRAY.value, values);
  return {
    name: "wasm",
    open({ program, recordSize }, capacity, shape = -1) {
      // The minimal runtime collects only when told to, so the arguments need no pinning.
      const workspace = kernel.__pin(
        kernel.createWorkspace(
          integers(program.stageVariable),
          integers(program.stageRow),
          integers(program.stageFills),
          integers(program.rowTerm),
          integers(program.rowRate),
          integers(program.terms),
          integers(program.rates),
          kernel.__newArray(kernel.FLOAT64_ARRAY.value, program.shares),
        ),
      );
      const table = kernel.__pin(kernel.createTable(capacity * recordSize));
      let view = kernel.__getArrayView(table) as Float64Array;
      const { solveTable } = kernel;
      return {
        table() {
          // Growing the memory empties every view of it.
          if (view.length === 0) view = kernel.__getArrayView(table) as Float64Array;
          return view;
        },
        solve(count, method, tolerance) {
          solveTable(workspace, shape, table, count, recordSize, method, tolerance);
        },
        close() {
          kernel.__unpin(workspace);
          kernel.__unpin(table);
          kernel.__collect();
        },
      };
    },
  };
}
