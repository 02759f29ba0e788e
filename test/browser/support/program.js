import * as library from "coharvest";
import { createPool } from "coharvest/pool";
import { clusters, horizons, singleBlocks } from "../../support/reference.js";
import { PAPER } from "../../support/solvers.js";

const CALLS = [
  ...singleBlocks.map(({ network, options }) => ["solve", network, options]),
  ...["barrier", "quadratic"].map((method) => ["solve", PAPER, { method }]),
  ...horizons.slice(0, 5).map(({ blocks, options }) => ["solveHorizon", blocks, options]),
  ...clusters.slice(0, 5).map(({ cluster, options }) => ["solveCluster", cluster, options]),
  ...[null, "text", [], { ...PAPER, h1: -60 }, { ...PAPER, eta: null }].map((network) => ["solve", network]),
];

/** Uses much of the library, bad input included, since a bundler's minifier may break any of it. */
async function exercise({ createSolver, InputError, sweep, createPool }, calls, network, settings = {}) {
  const attempt = async (work) => {
    try {
      return await work();
    } catch (error) {
      // An InputError of the pool is the main entry's only if the solver was bundled once.
      return error instanceof InputError ? error.message : `unexpected ${error}`;
    }
  };
  const outcome = [];
  for (const solver of [await createSolver(settings), await createSolver({ backend: "js" })]) {
    outcome.push(solver.backend);
    for (const [method, ...args] of calls) outcome.push(await attempt(() => solver[method](...args).value));
    for (const x1 of [{ from: 0.1, to: 0.3, points: 2 }, null, "text"]) {
      outcome.push(await attempt(async () => (await sweep(solver, network, { vary: { x1 } })).value[1]));
    }
  }
  const pool = await createPool({ threads: 2, ...settings });
  for (const [x1, options] of [[[0.1, 0.2]], [[0.1, -1]], [[0.1, 0.2], null], [[0.1, 0.2], "text"]]) {
    outcome.push(await attempt(async () => (await pool.solveBatch({ ...network, x1 }, options)).value[1]));
  }
  await pool.close();
  return [pool.backend, ...outcome];
}

export const IN_NODE = await exercise({ ...library, createPool }, CALLS, PAPER);

/** A user's program, which leaves its outcome in a global and has a `network` and a `plan`. */
export const programFrom = (main, pool, settings = "{}") => `
  import { createSolver, InputError, sweep } from "${main}";
  import { createPool } from "${pool}";
  const network = ${JSON.stringify(PAPER)};
  const imports = { createSolver, InputError, sweep, createPool };
  const outcome = await (${exercise})(imports, ${JSON.stringify(CALLS)}, network, ${settings});
  const plan = (await createSolver()).solve(network);
  globalThis.outcome = outcome;
`;
