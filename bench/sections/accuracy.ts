import { batched, byPeer, clarabel, js, oneByOne, S1A, scs, wasm } from "../contenders.ts";
import { drawNetworks, type Regime } from "../networks.ts";
import { report, time } from "../report.ts";
import { race } from "../timing.ts";

const COUNT = 128;
/** A pass that takes this many seconds is timed once. */
const LONG_ENOUGH = 1;

export function run(): void {
  const rows = (["paper", "field", "extreme"] as const).flatMap(rowsFor);
  const header = ["Regime", "Solver", "Time", "Worst error", "Failures"];
  report(
    `S1-A on ${COUNT} networks of each regime. Errors are relative, among the solves that claim success`,
    header,
    rows,
  );
}

function rowsFor(regime: Regime): string[][] {
  const networks = drawNetworks(regime, 8 * COUNT)
    .filter(({ hu, relayNoise, h2, noise }) => hu / relayNoise >= h2 / noise)
    .slice(0, COUNT);
  const optima = oneByOne(wasm, networks, { ...S1A, tolerance: 1e-11 }).values();
  if (optima.some(Number.isNaN)) throw new Error(`An optimum of the ${regime} regime was not certified to 1e-11`);
  const contenders = Object.entries({
    solveBatch: batched(wasm, networks, S1A),
    solve: oneByOne(wasm, networks, S1A),
    "solve, js": oneByOne(js, networks, S1A),
    "solve, quadratic": oneByOne(wasm, networks, { ...S1A, method: "quadratic" }),
    "solve, barrier": oneByOne(wasm, networks, { ...S1A, method: "barrier" }),
    [clarabel.name]: byPeer(clarabel, networks, S1A),
    [scs.name]: byPeer(scs, networks, S1A),
  });
  return contenders.map(([name, { run, values }]) => {
    const start = performance.now();
    const errors = values()
      .map((value, row) => Math.abs(value / optima[row] - 1))
      .filter((error) => !Number.isNaN(error));
    const once = (performance.now() - start) / 1000;
    const seconds = once > LONG_ENOUGH ? once : race([run], 2)[0];
    return [regime, name, time(seconds / COUNT), Math.max(...errors).toExponential(0), String(COUNT - errors.length)];
  });
}
