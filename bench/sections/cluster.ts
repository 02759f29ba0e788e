import type { Solver } from "coharvest";
import { clarabel, wasm } from "../contenders.ts";
import { drawCluster, seeded } from "../networks.ts";
import { jobFor } from "../programs.ts";
import { report, time, times } from "../report.ts";
import { race } from "../timing.ts";

export function run(): void {
  const random = seeded(1);
  const rows = [8, 32, 128].map((nodes) => {
    const count = 256 / nodes;
    const order = Array.from({ length: nodes }, (_, k) => k);
    const calls = Array.from({ length: count }, () => {
      const cluster = drawCluster(nodes, 0.3, random);
      return (solver: Solver) => solver.solveCluster(cluster, { order });
    });
    const peers = calls.map((call) => jobFor(clarabel, call));
    const [ours, theirs] = race([() => calls.map((call) => call(wasm)), () => peers.map((job) => job())], 3);
    const failures = [
      calls.filter((call) => call(wasm).status !== "optimal"),
      peers.filter((job) => Number.isNaN(job())),
    ];
    const failed = `${failures[0].length} and ${failures[1].length} of ${count}`;
    return [String(nodes), time(ours / count), `${time(theirs / count)} (${times(theirs / ours)})`, failed];
  });
  report("Clusters of sensors in a given order, some relayed", ["Nodes", "solveCluster", "Clarabel", "Failures"], rows);
}
