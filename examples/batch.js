// Many networks at once: first on this thread, then on a pool of workers.
import { createSolver } from "coharvest";
import { createPool } from "coharvest/pool";

// A field is one number for all rows, or an array with one for each.
const rows = 100_000;
const x1 = Float64Array.from({ length: rows }, (_, row) => (0.3 * (row + 1)) / rows);
const columns = { x1, x2: 0.1, h1: 1, h2: 0.25, hu: 1, noise: 1e-4, eta: 0.75 };

const solver = await createSolver();
const alone = solver.solveBatch(columns);
console.log(`Relaying wins from x1 = ${(1000 * x1[alone.scenario.indexOf(1)]).toFixed(1)} mW`);

const pool = await createPool({ threads: 2 });
const pooled = await pool.solveBatch(columns, { signal: AbortSignal.timeout(60_000) });
await pool.close();
console.log(`The pool agrees on ${pooled.value.filter((value, row) => value === alone.value[row]).length} rows`);
