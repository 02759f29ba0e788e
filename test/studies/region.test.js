import { region } from "coharvest";
import { createPool } from "coharvest/pool";
import { expect, test } from "vitest";
import { drawNetworks, REGIMES } from "../../bench/networks.ts";
import { loneNode } from "../support/closed-forms.js";
import { PAPER, relativeError, solver } from "../support/solvers.js";
import { expectRefusal, PLACED, STRATEGIES } from "./support.js";

const paper = await region(solver, PLACED);
const pairsOf = ({ points }) => points.map((point) => point.throughput);
const names = ({ boundaries }) => boundaries.map(({ scenario, order }) => `${scenario}-${order}`);

test("without cooperation the ends and the corners have closed forms", () => {
  const [one, two] = [loneNode(1000), loneNode(250)];
  const [first, second] = paper.boundaries.slice(6).map(pairsOf);
  const expectNear = (pair, expected, error) => {
    for (const user of [0, 1]) expect(Math.abs(pair[user] - expected[user])).toBeLessThan(error);
  };
  for (const pairs of [first, second]) {
    expectNear(pairs[0], [0, two.value], 1e-8);
    expectNear(pairs.at(-1), [one.value, 0], 1e-8);
  }
  // Whoever goes first has, for nothing, the time that the other spends harvesting.
  expectNear(first[1], [(1 - two.time) * one.value, two.value], 1e-3);
  expectNear(second.at(-2), [one.value, (1 - one.time) * two.value], 1e-3);
});

test("in the paper's setting every strategy has its points, well spread and each reached by its weights", () => {
  expect(names(paper)).toEqual(STRATEGIES);
  expect(paper).toMatchObject({ inaccurate: 0, warnings: [] });
  for (const { scenario, order, points } of paper.boundaries) {
    expect(points).toHaveLength(64);
    const pairs = pairsOf({ points });
    const chords = pairs.slice(1).map(([x, y], k) => Math.hypot(x - pairs[k][0], y - pairs[k][1]));
    // The first and the last may be straight runs to a corner.
    expect(Math.max(...chords.slice(1, -1))).toBeLessThan((2.5 * chords.reduce((a, b) => a + b)) / 63);
    for (const { weights, throughput } of points.slice(1, -1)) {
      expect(solver.solve(PAPER, { scenario, order, weights }).throughput).toEqual(throughput);
    }
  }
});

test.each(REGIMES)(
  "on %s networks a boundary runs from axis to axis and holds both objectives' optima",
  async (regime) => {
    for (const network of drawNetworks(regime, 12)) {
      const { boundaries, inaccurate } = await region(solver, network);
      expect(inaccurate).toBe(0);
      for (const { scenario, order, points } of boundaries) {
        const pairs = pairsOf({ points });
        const [width, height] = [pairs.at(-1)[0], pairs[0][1]];
        expect([pairs[0][0], pairs.at(-1)[1]]).toEqual([0, 0]);
        const steps = pairs.slice(1).map(([x, y], k) => [x - pairs[k][0], pairs[k][1] - y]);
        expect(steps.every(([across, down]) => across >= -1e-4 * width && down >= -1e-4 * height)).toBe(true);
        if (width === 0 || height === 0) continue;

        for (const share of [0.1, 0.5, 0.8]) {
          const weights = [share / width, (1 - share) / height];
          const best = Math.max(...pairs.map(([x, y]) => weights[0] * x + weights[1] * y));
          expect(relativeError(best, solver.solve(network, { scenario, order, weights }).value)).toBeLessThan(2e-3);
        }
        // The common throughput is where the boundary crosses the diagonal.
        const after = pairs.findIndex(([x, y]) => x >= y);
        const [[x, y], [across, down]] = [pairs[after - 1], steps[after - 1]];
        const crossing = (x * down + y * across) / (across + down);
        const common = solver.solve(network, { scenario, order, objective: "common" }).value;
        expect(relativeError(crossing, common)).toBeLessThan(3e-3);
      }
    }
  },
);

test("relay scenarios that do not apply are left out with a warning, or refused if asked for", async () => {
  const result = await region(solver, { ...PAPER, hu: 0.1 }, { order: "B", points: 8 });
  expect(names(result)).toEqual(["S3-B", "S4-B"]);
  expect(result.warnings).toEqual([expect.stringMatching(/^S1 and S2 have no region/)]);
  await expectRefusal(region(solver, { ...PAPER, hu: 0.1 }, { scenario: "S2" }), "scenario", /needs a relay/);
});

test("a fixed ρ holds in S1, and unphysical input and unproved points are reported", async () => {
  const result = await region(solver, { ...PAPER, hu: 2 }, { rho: 0.25, points: 6, tolerance: 1e-17 });
  expect(result.boundaries[0].points.map((point) => point.rho)).toEqual(Array(6).fill(0.25));
  expect(result.warnings).toEqual([expect.stringMatching(/not physical/), expect.stringMatching(/not proved optimal/)]);
});

test("a pool gives the solver's result, progress ends at its total, and a signal stops it", async () => {
  const pool = await createPool({ threads: 2 });
  let last;
  const onProgress = (...call) => {
    last = call;
  };
  expect(await region(pool, PAPER, { onProgress })).toEqual(paper);
  expect(last).toEqual([512, 512]);
  await expect(region(pool, PAPER, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
  await pool.close();
});

test.each([
  [{ points: 3 }, "points", /from 4 to 1000/],
  [{ objective: "common" }, "objective", /not a key/],
  [{ rho: 0.9 }, "rho", /at most ρmax/],
])("%j is refused", (options, field, message) => expectRefusal(region(solver, PAPER, options), field, message));
