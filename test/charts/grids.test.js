import { plotStrategyMap, plotSurface } from "coharvest/charts";
import { expect, test } from "vitest";
import { range } from "../support/chart-data.js";
import { expectRefusal } from "../support/solvers.js";
import { axisReader, marksOf, parseSvg, pointsOf, textsOf } from "../support/svg.js";

const grid = (x, y) => ({ x: { label: "x", values: x }, y: { label: "y", values: y } });

test("a map puts each winner at its cell, also on a falling axis", () => {
  const winners = range(20, (k) => (k === 1 * 5 + 3 ? "S1-B" : k === 0 ? null : "S3-B"));
  const svg = plotStrategyMap({ ...grid([10, 20, 30, 40, 50], [4, 3, 2, 1]), winners });
  const [readX, readY] = ["x", "y"].map((axis) => axisReader(svg, axis));
  const corners = pointsOf(marksOf(svg, "geo")[0]).flatMap(([x, y]) => [readX(x), readY(y)]);
  expect(corners).toEqual([35, 2.5, 45, 2.5, 45, 3.5, 35, 3.5].map((value) => expect.closeTo(value, 2)));
  expect(textsOf(svg).slice(0, 3)).toEqual(["S1-B", "S3-B", "none applies"]);
});

test("a map of a million cells stays small", () => {
  const winners = range(1e6, (k) => ((k % 1000) ** 2 > k ? "S1-A" : "S3-B"));
  expect(plotStrategyMap({ ...grid(range(1000), range(1000)), winners }).length).toBeLessThan(60_000);
});

test("uneven values are listed", () => {
  const svg = plotStrategyMap({ ...grid([5, 1, 70, 2], [3]), winners: range(4, () => "S4-A") });
  expect(marksOf(svg, "x-axis tick label").map(({ text }) => text)).toEqual(["5", "1", "70", "2"]);
  expectRefusal(() => plotStrategyMap({ ...grid([1], [1]), winners: ["S5-A"] }), "winners", /S1-A, S1-B/);
});

test("a surface's contours lie at their levels", () => {
  const z = { label: "z", values: range(44, (k) => k % 11) };
  const svg = plotSurface({ ...grid(range(11), range(4)), z });
  const edges = marksOf(svg, "contour").map((contour) => Math.min(...pointsOf(contour).map(([x]) => x)));
  const step = (edges[9] - edges[0]) / 9;
  expect(edges.map((edge) => (edge - edges[0]) / step)).toEqual(range(10, (level) => expect.closeTo(level, 1)));
});

test("a flat surface is drawn, and one of NaN refused", () => {
  const flat = (value) => plotSurface({ ...grid([1], [1, 2]), z: { label: "z", values: [value, value] } });
  for (const value of [0, 3]) expect(marksOf(flat(value), "contour")[0].attributes.d).toMatch(/^M/);
  expectRefusal(() => flat(Number.NaN), "z.values", /nothing to draw/);
});

test("NaN makes a hole in a surface, up to halfway to the next value", () => {
  const z = { label: "z", values: range(44, (k) => (k % 11 > 6 ? Number.NaN : k)) };
  const svg = plotSurface({ ...grid(range(11), range(4)), z });
  const [left, width] = ["x", "width"].map((key) =>
    Number(parseSvg(svg).find(({ attributes }) => attributes["aria-label"] === "frame").attributes[key]),
  );
  const right = Math.max(
    ...marksOf(svg, "contour")
      .flatMap(pointsOf)
      .map(([x]) => x),
  );
  expect((right - left) / width).toBeCloseTo(0.65, 2);
});
