import { drawNetworks } from "../networks.ts";
import { runModule } from "../process.ts";
import { bytes, report, time } from "../report.ts";

/** One call in a new process. Its extra memory is the growth in resident memory, less the result's columns. */
function measure(rows: number): { seconds: number; extra: number } {
  return runModule(`
    import { createSolver } from "coharvest";
    const solver = await createSolver();
    const network = ${JSON.stringify(drawNetworks("paper", 1)[0])};
    const x1 = new Float64Array(${rows});
    for (let k = 0; k < x1.length; k++) x1[k] = 0.025 + 0.275 * ((k * 0.6180339887) % 1);
    // Collected as they come, or the warm-up's results would leave free memory for the call to reuse unseen.
    for (let k = 0; k < 100; k++, gc()) solver.solveBatch({ ...network, x1: x1.subarray(0, 1000) });
    const before = process.memoryUsage.rss();
    const start = performance.now();
    const result = solver.solveBatch({ ...network, x1 });
    const seconds = (performance.now() - start) / 1000;
    const columns = Object.values(result).reduce((sum, column) => sum + column.byteLength, 0);
    console.log(JSON.stringify({ seconds, extra: process.memoryUsage.rss() - before - columns }));`);
}

export function run(): void {
  const counts = [1e6, 1e7];
  const rounds = Array.from({ length: 3 }, () => counts.map((count) => measure(count)));
  const rows = counts.map((count, k) => {
    const { seconds, extra } = rounds.map((round) => round[k]).sort((a, b) => a.seconds - b.seconds)[1];
    return [count.toLocaleString("en"), time(seconds / count), bytes(extra)];
  });
  report("One solveBatch for the best strategy", ["Rows", "Time a row", "Memory beyond the columns"], rows);
}
