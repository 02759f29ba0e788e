import { drawNetworks } from "../networks.ts";
import { runModule } from "../process.ts";
import { bytes, report, time } from "../report.ts";

/** One call in a new process. Its extra memory is the peak less what was held before, less the result's columns. */
function measure(rows: number): { seconds: number; extra: number } {
  return runModule(`
    import { createSolver } from "coharvest";
    const solver = await createSolver();
    const network = ${JSON.stringify(drawNetworks("paper", 1)[0])};
    const x1 = new Float64Array(${rows}).map((_, k) => 0.025 + 0.275 * ((k * 0.6180339887) % 1));
    for (let k = 0; k < 200; k++) solver.solveBatch({ ...network, x1: x1.subarray(0, 1000) });
    const before = process.memoryUsage.rss();
    const start = performance.now();
    const result = solver.solveBatch({ ...network, x1 });
    const seconds = (performance.now() - start) / 1000;
    const columns = Object.values(result).reduce((sum, column) => sum + column.byteLength, 0);
    console.log(JSON.stringify({ seconds, extra: 1024 * process.resourceUsage().maxRSS - before - columns }));`);
}

export function run(): void {
  const rows = [1e6, 1e7].map((count) => {
    const { seconds, extra } = [0, 1, 2].map(() => measure(count)).sort((a, b) => a.seconds - b.seconds)[1];
    return [count.toLocaleString("en"), time(seconds / count), bytes(extra)];
  });
  report("One solveBatch for the best strategy", ["Rows", "Time a row", "Memory beyond the columns"], rows);
}
