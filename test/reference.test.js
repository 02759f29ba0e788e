import { describe, expect, test } from "vitest";
import { clusters, horizons, singleBlocks } from "./support/reference.js";
import { relativeError, solvers } from "./support/solvers.js";

/** The cases whose result is not optimal, is further than `within` from the reference, or has a bound below it. */
function misses(cases, within, solve) {
  return cases
    .map((each) => ({ ...each, result: solve(each) }))
    .filter(({ value, result }) => {
      const bounds = result.upperBound >= value * (1 - 1e-11);
      return !(result.status === "optimal" && relativeError(result.value, value) <= within && bounds);
    });
}

test("the fixtures are whole", () => {
  expect([singleBlocks.length, horizons.length, clusters.length]).toEqual([1250, 40, 40]);
});

describe.each(solvers)("reference optima on the $backend back end", (solver) => {
  test("solve", () => {
    expect(misses(singleBlocks, 2e-9, ({ network, options }) => solver.solve(network, options))).toEqual([]);
  });

  test("solveBatch", () => {
    const solve = ({ network, options }) => {
      const { value, upperBound, status } = solver.solveBatch({ ...network, x1: [0.1, network.x1, 0] }, options);
      return { value: value[1], upperBound: upperBound[1], status: status[1] === 0 ? "optimal" : "not optimal" };
    };
    expect(misses(singleBlocks, 2e-9, solve)).toEqual([]);
  });

  test.each(["barrier", "quadratic"])("the %s method, which may only admit defeat on extreme input", (method) => {
    const missed = misses(singleBlocks, 2e-6, ({ network, options }) => solver.solve(network, { ...options, method }));
    const isHonest = ({ regime, value, result }) =>
      regime === "extreme" &&
      result.status === "inaccurate" &&
      result.value <= value * (1 + 1e-11) &&
      result.upperBound >= value * (1 - 1e-11);
    expect(missed.filter((miss) => !isHonest(miss))).toEqual([]);
  });

  test("solveHorizon", () => {
    expect(misses(horizons, 1e-6, ({ blocks, options }) => solver.solveHorizon(blocks, options))).toEqual([]);
  });

  test("solveCluster", () => {
    expect(misses(clusters, 1e-8, ({ cluster, options }) => solver.solveCluster(cluster, options))).toEqual([]);
  });
});
