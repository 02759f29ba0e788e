// Five sensors round a gateway at the origin. The solver picks their order and their relays.
import { createSolver } from "coharvest";

const places = { gate: [20, 0], barn: [45, 10], well: [-30, 25], field: [70, 5], fence: [-55, 50] };
const names = Object.keys(places);
const spots = Object.values(places);
const gain = ([x, y], [u, v]) => 1e-3 * Math.hypot(x - u, y - v) ** -3;

const cluster = {
  nodes: spots.map((spot) => ({ x: 1e-4, h: gain(spot, [0, 0]) })),
  links: spots.map((from) => spots.map((to) => (from === to ? 0 : gain(from, to)))),
  noise: 1e-13,
  eta: 0.5,
};

const solver = await createSolver();
const plan = solver.solveCluster(cluster, { objective: "common", chooseRelays: true });
console.log(`Every node gets ${plan.value.toFixed(4)} bit/s/Hz (${plan.status})`);
for (const node of plan.order) {
  const relay = plan.relays[node];
  console.log(`${names[node]} sends ${relay === null ? "directly" : `through ${names[relay]}`}`);
}
