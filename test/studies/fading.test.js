import { fading } from "coharvest";
import { createPool } from "coharvest/pool";
import { describe, expect, test } from "vitest";
import { Channel } from "../../src/studies/fading/channel.ts";
import { checkSampling } from "../../src/studies/fading/check.ts";
import { loneNode } from "../support/closed-forms.js";
import { PAPER, relativeError, solver } from "../support/solvers.js";
import { expectRefusal, PLACED, runModule, STRATEGIES, strategyAt } from "./support.js";

const pointOf = async (network, options) => (await fading(solver, network, options)).points[0];
const drawsOf = (options) => ({ ...PAPER, ...new Channel(checkSampling(options)).draw(PAPER, 0, options.samples) });
const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const covers = ([low, high], value) => low <= value && value <= high;

describe("one user under Rayleigh fading, whose throughput has a closed form", () => {
  const lone = { ...PAPER, x2: 0, eta: 0 };
  const quantile = (share) => loneNode(-1000 * Math.log(1 - share)).value;
  const mean = average(Array.from({ length: 20_000 }, (_, k) => quantile((k + 0.5) / 20_000)));

  test("has the known mean, percentiles and outage", async () => {
    const point = await pointOf(lone, { samples: 200_000, targetRate: quantile(0.05), scenario: "S4", order: "A" });
    expect(Math.abs(point.mean - mean)).toBeLessThan(point.interval[1] - point.interval[0]);
    expect(Math.abs(point.outage.probability - 0.05)).toBeLessThan(0.002);
    for (const { percent, value } of point.percentiles) {
      const error = 4 * Math.sqrt((percent * (100 - percent)) / 200_000);
      expect(covers([quantile((percent - error) / 100), quantile((percent + error) / 100)], value)).toBe(true);
    }
  });

  test("its intervals hold the truth for about 95% of seeds, as does the gain's in the paper's setting", async () => {
    const strategy = { scenario: "S3", order: "B" };
    const { gain } = await pointOf(PAPER, { ...strategy, samples: 200_000, baselineSamples: 200_000, seed: 1000 });
    const hits = [0, 0, 0];
    for (let seed = 0; seed < 400; seed++) {
      const alone = await pointOf(lone, { ...strategy, seed, samples: 300, targetRate: quantile(0.2) });
      const pair = await pointOf(PAPER, { ...strategy, seed, samples: 400, baselineSamples: 300 });
      hits[0] += covers(alone.interval, mean);
      hits[1] += covers(alone.outage.interval, 0.2);
      hits[2] += covers(pair.gain.interval, gain.relative);
    }
    for (const count of hits) expect(Math.abs(count / 400 - 0.95)).toBeLessThan(0.04);
  });
});

test.each([{}, { objective: "common", order: "A" }])(
  "the statistics are those of the draws, under %j",
  async (asked) => {
    const options = {
      samples: 10_000,
      seed: 3,
      shadowing: 6,
      targetRate: 3,
      percentiles: [100, 0, 0.07, 25, 50, 99.9],
    };
    const { points, warnings } = await fading(solver, PAPER, { ...options, ...asked });
    const [point] = points;
    const draws = drawsOf(options);
    const result = solver.solveBatch(draws, asked);
    const mean = average(result.value);
    const baseline = average(solver.solveBatch(draws, { ...asked, scenario: "S4" }).value);
    const deviation = Math.sqrt((average(result.value.map((value) => (value - mean) ** 2)) * 10_000) / 9999);
    expect(point.mean).toBeCloseTo(mean, 11);
    expect(point.standardDeviation).toBeCloseTo(deviation, 11);
    expect(point.interval[1] - mean).toBeCloseTo((1.960201 * deviation) / 100, 7);
    expect(point.throughput).toEqual([average(result.throughput1), average(result.throughput2)]);
    expect(point.outage.probability).toBe(result.value.filter((value) => value < 3).length / 10_000);
    expect(point.gain.relative).toBeCloseTo(mean / baseline - 1, 11);
    expect(point.gain.samples).toBe(10_000);
    for (const name of STRATEGIES) {
      expect(point.wins[name]).toBe(result.value.filter((_, row) => strategyAt(result, row) === name).length);
    }
    const sorted = result.value.toSorted();
    expect(point.percentiles.map(({ percent }) => percent)).toEqual([0, 0.07, 25, 50, 99.9, 100]);
    for (const [k, rank] of [1, 7, 2500, 5000, 9990, 10_000].entries()) {
      expect(relativeError(point.percentiles[k].value, sorted[rank - 1])).toBeLessThan(1.3e-4);
    }
    expect(point.unphysical).toBe(draws.hu.filter((hu) => 0.75 * hu > 1).length);
    expect(warnings).toEqual([expect.stringMatching(/eta \* hu is above 1.* of 10,000 draws/)]);
  },
);

test.each([
  [2, 12.706],
  [4, 3.182],
  [11, 2.228],
])("the interval of %i draws uses Student's t of %d", async (samples, t) => {
  const { mean, interval, standardDeviation } = await pointOf(PAPER, { samples });
  expect(relativeError(((interval[1] - mean) / standardDeviation) * Math.sqrt(samples), t)).toBeLessThan(2e-3);
});

test.each([
  [{ scenario: "S1" }, "S3", 0],
  [{ scenario: "S2", order: "B" }, "S4", 0],
  [{ scenario: "S1", rho: 0.5 }, "S3", 0.5],
])("under %j a draw without a relay is sent by %s and counted", async (asked, direct, rho) => {
  const point = await pointOf(PAPER, { ...asked, samples: 500 });
  const { h1, h2, hu } = drawsOf({ samples: 500 });
  const plans = Array.from(h1, (_, k) => {
    const options = (1 - rho) * hu[k] >= h2[k] ? asked : { scenario: direct, order: asked.order };
    return solver.solve({ ...PAPER, h1: h1[k], h2: h2[k], hu: hu[k] }, options);
  });
  expect(point.sentDirectly).toBe(plans.filter((plan) => plan.scenario === direct).length);
  expect(point.sentDirectly).toBe(point.wins[`${direct}-A`] + point.wins[`${direct}-B`]);
  expect(point.sentDirectly).toBeGreaterThan(50);
  expect(point.mean).toBeCloseTo(average(plans.map((plan) => plan.value)), 11);
});

test("without fading every statistic is the plan's, and without harvest all are 0", async () => {
  const { value } = solver.solve(PAPER);
  const steady = await pointOf(PLACED, { model: "none", samples: 100 });
  expect(steady).toMatchObject({ mean: value, interval: [value, value], wins: { "S3-B": 100 }, outage: null });
  expect(steady.percentiles.map((entry) => entry.value)).toEqual(Array(7).fill(value));
  const dark = await fading(solver, { ...PAPER, x1: 0, x2: 0 }, { samples: 100, targetRate: 1 });
  expect(dark.points[0]).toMatchObject({ mean: 0, gain: null, outage: { probability: 1 } });
  expect(JSON.parse(JSON.stringify(dark))).toEqual(dark);
});

test("gains at the ends of the solver's range can fade", async () => {
  const { mean } = await pointOf({ ...PAPER, h1: 1e40, h2: 1e-40 }, { samples: 200, shadowing: 20 });
  expect(mean).toBeGreaterThan(100);
});

test("each point of a sweep is the run that it would be alone", async () => {
  const options = { samples: 300, seed: 9, scenario: "S1" };
  const { points } = await fading(solver, PLACED, { ...options, each: true, vary: { d1: [0.5, 1.5], rho: [0, 0.1] } });
  expect(points).toHaveLength(8);
  for (const { at, ...point } of points) {
    const alone = await pointOf({ ...PLACED, d1: at.d1 }, { ...options, order: point.order, rho: at.rho });
    expect({ ...point, at: {} }).toEqual(alone);
  }
});

test("a seed gives the same result on a solver and on pools of one thread and two", async () => {
  const options = { samples: 30_011, seed: 42, scenario: "S1", targetRate: 6, vary: { x1: [0.05, 0.2] } };
  const expected = await fading(solver, PAPER, options);
  expect(expected.points[0].gain.samples).toBe(10_000);
  for (const threads of [1, 2]) {
    const pool = await createPool({ threads });
    expect(await fading(pool, PAPER, options)).toEqual(expected);
    await pool.close();
  }
  expect((await pointOf(PAPER, { ...options, seed: 43 })).mean).not.toBe(expected.points[0].mean);
});

test("solves that are not proved optimal are counted and reported", async () => {
  const options = { samples: 50, links: ["h1"], tolerance: 1e-17 };
  const { inaccurate, warnings } = await fading(solver, PAPER, options);
  expect(inaccurate).toBe(100);
  expect(warnings).toEqual([expect.stringMatching(/^100 solves are feasible but not proved optimal/)]);
});

test("a timer can cancel it, although a solver is synchronous", async () => {
  const run = fading(solver, PAPER, { samples: 1e9, signal: AbortSignal.timeout(50) });
  await expect(run).rejects.toMatchObject({ name: "TimeoutError" });
});

test("memory does not grow with the samples", () => {
  const source = `
    const held = [];
    function onProgress(done, total) {
      if (done < (held.length === 0 ? 2e5 : total)) return;
      gc();
      gc();
      held.push(process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
    }
    await fading(await createSolver(), PAPER, { samples: 3e6, scenario: "S4", order: "B", onProgress });
    console.log(held[1] - held[0]);`;
  expect(Number(runModule(source, ["--expose-gc"]))).toBeLessThan(2e6);
});

test.each([
  [{ samples: 1 }, "samples", /from 2 to 1000000000/],
  [{ samples: 1e10 }, "samples", /from 2 to 1000000000/],
  [{ sample: 10 }, "sample", /did you mean samples/],
  [{ seed: 0.5 }, "seed", /whole number/],
  [{ model: "nakagami" }, "model", /"rayleigh", "rician", "none"/],
  [{ model: "rician" }, "kFactor", /is missing/],
  [{ model: "rician", kFactor: -3 }, "kFactor", /probably in dB/],
  [{ kFactor: 3 }, "kFactor", /no effect/],
  [{ shadowing: -1 }, "shadowing", /from 0 to 50/],
  [{ links: ["d1"] }, "links", /"h1", "h2", "hu"/],
  [{ targetRate: Number.NaN }, "targetRate", /bit\/s\/Hz/],
  [{ percentiles: [101] }, "percentiles", /0 to 100/],
  [{ vary: { x1: { from: 0, to: 1, points: 100_001 } } }, "vary", /limit is 100,000/],
])("%j is refused", (options, field, message) => expectRefusal(fading(solver, PAPER, options), field, message));
