import { type Endpoint, expose, transfer } from "comlink";
import { createSolver } from "../solver.ts";
import type { BatchResult, Columns, Options, Solver, SolverSettings } from "../types.ts";

export interface SolvedChunk {
  result: BatchResult;
  /** The time spent solving, ms. */
  elapsed: number;
}

/** What a worker offers to the pool. */
export interface Service {
  start(settings: SolverSettings): Promise<void>;
  /** May be called before `start` has finished. */
  solve(columns: Columns, options: Options): Promise<SolvedChunk>;
}

/** The worker's whole life: it answers the calls that come through `endpoint`. */
export function serve(endpoint: Endpoint): void {
  let starting: Promise<Solver>;
  const service: Service = {
    async start(settings) {
      starting = createSolver(settings);
      await starting;
    },
    async solve(columns, options) {
      const solver = await starting;
      const began = performance.now();
      const result = solver.solveBatch(columns, options);
      const buffers = new Set(Object.values(result).map((column) => column.buffer));
      return transfer({ result, elapsed: performance.now() - began }, [...buffers]);
    },
  };
  expose(service, endpoint);
}
