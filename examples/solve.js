// The best plan for two users in one block, and how the other strategies compare.
import { createSolver, fromDistances } from "coharvest";

const solver = await createSolver();
const network = { x1: 0.1, x2: 0.1, ...fromDistances({ d1: 1, d2: 2 }), noise: 1e-4, eta: 0.75 };

const plan = solver.solve(network);
console.log(`${plan.scenario}-${plan.order}: ${plan.value.toFixed(4)} bit/s/Hz, ${plan.status}`);
console.table(plan.slots, ["kind", "node", "duration", "power"]);

console.table(solver.compare(network), ["scenario", "order", "value", "rho"]);
