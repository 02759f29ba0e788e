// A day of hours under a clear sky: what batteries of several sizes are worth, with and without a forecast.
import { createSolver } from "coharvest";

const solver = await createSolver();
const link = { h1: 1e-8, h2: 1e-10, hu: 1e-8, noise: 1e-13, eta: 0.5, duration: 3600 };
const blocks = Array.from({ length: 24 }, (_, hour) => {
  const sun = hour < 12 ? Math.sin((Math.PI * (hour + 0.5)) / 12) : 0;
  return { ...link, x1: 5e-3 * sun, x2: 5e-3 * sun };
});

for (const joules of [0, 10, 100]) {
  const capacity = [joules, joules];
  const planned = solver.solveHorizon(blocks, { capacity });
  const greedy = solver.solveHorizon(blocks, { capacity, lookahead: 1 });
  console.log(
    `${joules} J: ${planned.value.toFixed(3)} bit/s/Hz (${planned.status}), greedy ${greedy.value.toFixed(3)}`,
  );
}
