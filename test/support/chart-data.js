import { PAPER, solver } from "./solvers.js";

export const range = (count, at = (i) => i) => Array.from({ length: count }, (_, i) => at(i));

/** A solved cluster on a spiral, as `plotCluster` takes it. Every third node relays through the first. */
export function spiral(count, name = (k) => `node ${k}`) {
  const nodes = range(count, (k) => ({ name: name(k), position: [(k + 1) * Math.cos(k), (k + 1) * Math.sin(k)] }));
  const network = {
    nodes: range(count, (k) => ({ x: 0.1, h: (k + 1) ** -2, relay: k % 3 === 1 ? 0 : null })),
    links: range(count, () => range(count, () => 0.5)),
    noise: 1e-4,
    eta: 1 / count,
  };
  const plan = solver.solveCluster(network, { order: range(count), objective: "common" });
  return { nodes, destination: [0, 0], network, plan };
}

/** A solved horizon of hourly blocks under a plain sun, as `plotHorizon` takes it. */
export function days(hours) {
  const sun = (hour) => 1e-3 * Math.max(0, Math.sin((Math.PI * (hour - 6)) / 12));
  const blocks = range(hours, (hour) => ({ ...PAPER, x1: sun(hour), x2: sun(hour) / 2, duration: 3600 }));
  return { blocks, plan: solver.solveHorizon(blocks, { capacity: [5, 5], scenario: "S3", order: "B" }) };
}
