import { fromDistances, sweep } from "coharvest";
import { createPool } from "coharvest/pool";
import { expect, test } from "vitest";
import { PAPER, solver } from "../support/solvers.js";
import { expectRefusal, PLACED, STRATEGIES, strategyAt } from "./support.js";

test.each([
  [{ from: 0.025, to: 0.125, points: 5 }, "linear", [0.025, 0.05, 0.075, 0.1, 0.125]],
  [{ from: 1, to: 1e-6, points: 4, scale: "log" }, "log", [1, 0.01, 1e-4, 1e-6]],
  [Float64Array.of(0.3, 0, 0.1), "list", [0.3, 0, 0.1]],
])("%j is spelt out and solved", async (x1, scale, values) => {
  const result = await sweep(solver, PAPER, { vary: { x1 } });
  const expected = { variables: [{ name: "x1", scale, values }], at: { x1: Float64Array.from(values) } };
  expect(result).toEqual({ ...expected, ...solver.solveBatch({ ...PAPER, x1: values }), inaccurate: 0, warnings: [] });
});

const VALUES = {
  ...{ x1: [0, 0.2], x2: [0.01, 1], noise: [1e-6, 1e-3], relayNoise: [1e-5, 1e-3], eta: [0, 1] },
  ...{
    stored1: [0, 1],
    stored2: [0.5, 2],
    duration: [0.1, 10],
    rho: [0.05, 0.4, 0.1],
    weight1: [0, 3],
    weight2: [2, 5],
  },
  ...{ d1: [0.5, 1.5, 1.1], d2: [3, 2.5], du: [1.2, 0.9], pathLoss: [2.5, 4], referenceGain: [0.1, 1e-3] },
};

function solveAt(values, strategy) {
  const { d1, d2, du, pathLoss, referenceGain, rho, weight1 = 1, weight2 = 1, ...fields } = { ...PLACED, ...values };
  const network = { ...fields, ...fromDistances({ d1, d2, du, pathLoss, referenceGain }) };
  return solver.solveBatch(network, { rho, weights: [weight1, weight2], ...strategy }).value[0];
}

test.each(Object.keys(VALUES))("%s can be varied with any other variable, which changes faster", async (first) => {
  for (const second of Object.keys(VALUES).filter((name) => name !== first)) {
    const vary = { [first]: VALUES[first], [second]: VALUES[second] };
    const { at, value } = await sweep(solver, { ...PLACED, stored1: 0 }, { vary, scenario: "S1", each: true });
    const rows = VALUES[first].flatMap((a) => VALUES[second].flatMap((b) => ["A", "B"].map((order) => [a, b, order])));
    expect([[...at[first]], [...at[second]]]).toEqual([rows.map(([a]) => a), rows.map(([, b]) => b)]);
    expect([...value]).toEqual(
      rows.map(([a, b, order]) => solveAt({ [first]: a, [second]: b }, { scenario: "S1", order })),
    );
  }
});

test("a gain can be varied while the other links are given by their lengths", async () => {
  const { value } = await sweep(solver, PLACED, { vary: { hu: [0.1, 0.7] } });
  expect(value).toEqual(solver.solveBatch({ ...PAPER, hu: [0.1, 0.7] }).value);
});

test("each gives compare's values, and marks and reports what does not apply or is not physical", async () => {
  const result = await sweep(solver, PAPER, { vary: { hu: [0.1, 1, 2] }, each: true, rhoStep: 0.1 });
  for (const [point, hu] of [0.1, 1, 2].entries()) {
    const plans = solver.compare({ ...PAPER, hu }, { rhoStep: 0.1 });
    for (const [k, name] of STRATEGIES.entries()) {
      const plan = plans.find(({ scenario, order }) => `${scenario}-${order}` === name);
      const row = 8 * point + k;
      expect([strategyAt(result, row), result.value[row], result.status[row]]).toEqual(
        plan ? [name, plan.value, 0] : [name, Number.NaN, 2],
      );
    }
  }
  expect(result.warnings).toEqual([
    expect.stringMatching(/not physical.* 1 of 3 points/),
    expect.stringMatching(/^4 of 24 rows/),
  ]);
});

test("rows that are not proved optimal are counted and reported", async () => {
  const { inaccurate, warnings } = await sweep(solver, PAPER, { vary: { x1: [0.1, 0.2] }, tolerance: 1e-17 });
  expect([inaccurate, warnings]).toEqual([2, [expect.stringMatching(/^2 solves are feasible but not proved/)]]);
});

const large = { x1: { from: 0.01, to: 1, points: 70, scale: "log" }, d1: { from: 0.2, to: 1.8, points: 61 } };

test("a pool gives the solver's result, and progress rises to the number of rows", async () => {
  const pool = await createPool({ threads: 2 });
  const calls = [];
  const result = await sweep(pool, PLACED, { vary: large, each: true, onProgress: (...call) => calls.push(call) });
  await pool.close();
  expect(result).toEqual(await sweep(solver, PLACED, { vary: large, each: true }));
  expect(calls.every(([done], k) => done > (calls[k - 1]?.[0] ?? 0))).toBe(true);
  expect(calls.at(-1)).toEqual([70 * 61 * 8, 70 * 61 * 8]);
  await expect(sweep(pool, PLACED, { vary: large })).rejects.toThrow(/pool is closed/);
});

test("a signal stops it", async () => {
  const controller = new AbortController();
  let reports = 0;
  const onProgress = () => controller.abort(new Error(`after ${++reports}`));
  await expect(sweep(solver, PLACED, { vary: large, signal: controller.signal, onProgress })).rejects.toThrow(
    "after 1",
  );
  expect(reports).toBe(1);
});

const span = (changes) => ({ vary: { x1: { from: 0.1, to: 1, points: 3, ...changes } } });

test.each([
  [PAPER, {}, "vary", /is missing/],
  [PAPER, { vary: {} }, "vary", /one variable or two; got 0/],
  [PAPER, { vary: { x1: [1], x2: [1], eta: [1] } }, "vary", /one variable or two; got 3/],
  [PAPER, { vary: { noize: [1] } }, "noize", /did you mean noise/],
  [PAPER, { vary: { x1: 0.1 } }, "x1", /list of values/],
  [PAPER, { vary: { x1: [] } }, "x1", /empty list/],
  [PAPER, { vary: { noise: [1e-4, -100] } }, "noise", /probably in dBm/],
  [PAPER, span({ points: 1 }), "points", /2 or more/],
  [PAPER, span({ to: undefined }), "to", /missing from the span of x1/],
  [PAPER, span({ to: 0.1 }), "x1", /two different ends/],
  [PAPER, span({ from: 0, scale: "log" }), "x1", /cannot reach 0/],
  [PAPER, span({ step: 2 }), "step", /not a key/],
  [PAPER, span({ points: 1e15 }), "vary", /limit is 2,000,000/],
  [PAPER, { ...span({ points: 250_001 }), each: true }, "vary", /2,000,008 rows.*8 strategies/],
  [PAPER, { ...span(), each: "yes" }, "each", /true, false/],
  [PAPER, { vary: { d1: [1] } }, "d1", /d1 and h1 both describe one link/],
  [PAPER, { vary: { pathLoss: [3] } }, "pathLoss", /no effect/],
  [PAPER, { vary: { rho: [0.1] }, scenario: "S3" }, "rho", /no effect in S3/],
  [PAPER, { vary: { weight1: [1, 0], weight2: [1, 0] } }, "weights", /not both 0/],
  [PLACED, { vary: { d1: [1, 2] } }, "du", /at d1 = 2/],
  [{ ...PLACED, d2: undefined }, span(), "h2", /is missing/],
  [{ ...PAPER, eta: undefined }, span(), "eta", /is missing/],
  [{ ...PAPER, x2: [1, 2, 3] }, span(), "x2", /a power in W/],
])("bad input is refused before anything is solved (%#)", async (network, options, field, message) => {
  const idle = { solveBatch: () => expect.unreachable() };
  await expectRefusal(sweep(idle, network, options), field, message);
});

test("a solver that was not awaited is refused", () => {
  return expectRefusal(sweep(Promise.resolve(solver), PAPER, span()), "solver", /a solver or a pool/);
});
