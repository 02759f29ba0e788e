// A sweep, an average over fading and a throughput region. A pool could stand in for the solver in each.
import { createSolver, fading, region, sweep } from "coharvest";

const solver = await createSolver();
const network = { x1: 0.1, x2: 0.1, d1: 1, d2: 2, noise: 1e-4, eta: 0.75 };

const curve = await sweep(solver, network, { vary: { x1: { from: 0.05, to: 0.2, points: 4 } } });
for (const [row, x1] of curve.at.x1.entries()) console.log(`x1 ${x1} W: ${curve.value[row].toFixed(4)} bit/s/Hz`);

const average = await fading(solver, network, { links: ["h1", "h2"], samples: 50_000, targetRate: 5 });
const [{ mean, outage, gain }] = average.points;
const percent = (share) => `${(100 * share).toFixed(1)}%`;
console.log(
  `Under fading: mean ${mean.toFixed(2)}, outage ${percent(outage.probability)}, gain ${percent(gain.relative)}`,
);

const reach = await region(solver, network, { scenario: "S1", order: "A", points: 6 });
for (const { throughput } of reach.boundaries[0].points) console.log(throughput.map((b) => b.toFixed(3)).join(", "));

for (const warning of [curve, average, reach].flatMap((study) => study.warnings)) console.warn(warning);
