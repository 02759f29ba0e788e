import { ORDERS, SCENARIOS } from "../../model/strategies.ts";
import { NUMBER_COLUMNS } from "../../two-user/batch-result.ts";
import type { BatchResult } from "../../types.ts";

/** In the library's numbering. */
const STATUSES = ["optimal", "inaccurate", "not-applicable"];

/** The CSV columns of a batch's result. */
export const RESULT_NAMES = ["scenario", "order", "status", ...NUMBER_COLUMNS];

/** One row of a result, with words for its codes. */
export function resultCells(result: BatchResult, row: number): (string | number)[] {
  const cells: (string | number)[] = [
    SCENARIOS[result.scenario[row] - 1],
    ORDERS[result.order[row]],
    STATUSES[result.status[row]],
  ];
  for (const name of NUMBER_COLUMNS) cells.push(result[name][row]);
  return cells;
}
