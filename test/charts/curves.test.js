import { plotCurves, strategyStyle } from "coharvest/charts";
import { expect, test } from "vitest";
import { range } from "../support/chart-data.js";
import { expectRefusal } from "../support/solvers.js";
import { axisReader, marksOf, pointsOf, textsOf } from "../support/svg.js";

const STRATEGIES = ["S1", "S2", "S3", "S4"].flatMap((scenario) => [`${scenario}-A`, `${scenario}-B`]);
const curve = (x, y, axes = {}) => ({ x: { label: "x" }, y: { label: "y" }, ...axes, series: [{ name: "a", x, y }] });

test("points lie where the axes say, in a unit that suits them", () => {
  const svg = plotCurves(curve([2e-5, 5e-5, 3e-5], [-1, 4, 2.5], { x: { label: "x1", unit: "W" } }));
  expect(textsOf(svg)).toContain("x1 (µW)");
  const [readX, readY] = ["x", "y"].map((axis) => axisReader(svg, axis));
  const read = pointsOf(marksOf(svg, "line")[0]).flatMap(([x, y]) => [readX(x), readY(y)]);
  expect(read).toEqual([20, -1, 50, 4, 30, 2.5].map((value) => expect.closeTo(value, 2)));
});

test("a log axis spaces decades evenly, and says what it leaves out", () => {
  const svg = plotCurves(curve([0, 1e-6, 1e-3, 1], [1, 2, 3, 4], { x: { label: "x", scale: "log" } }));
  const [first, middle, last] = pointsOf(marksOf(svg, "line")[0]).map(([x]) => x);
  expect(middle).toBeCloseTo((first + last) / 2, 1);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["1e−6", "Values of 0 or less are left off the log axis."]));
});

test("a NaN makes a gap, and a point between two gaps gets a marker", () => {
  const svg = plotCurves(
    curve(
      range(200),
      range(200, (i) => (i > 50 && i < 150 && i !== 100 ? Number.NaN : i)),
    ),
  );
  expect(marksOf(svg, "line")[0].attributes.d.match(/M/g)).toHaveLength(3);
  const readX = axisReader(svg, "x");
  expect(marksOf(svg, "dot").map((dot) => Math.round(readX(pointsOf(dot)[0][0])))).toContain(100);
});

test("a long series stays small and keeps its spike", () => {
  const svg = plotCurves(
    curve(
      range(300_000),
      range(300_000, (i) => (i === 123_456 ? 9 : Math.sin(i))),
    ),
  );
  expect(svg.length).toBeLessThan(80_000);
  const readY = axisReader(svg, "y");
  expect(Math.max(...pointsOf(marksOf(svg, "line")[0]).map(([, y]) => readY(y)))).toBeCloseTo(9, 2);
});

test("strategies keep their styles, and all series differ without colour", () => {
  const names = ["best", ...STRATEGIES, "S1-A", ...range(20, String)];
  const svg = plotCurves({ ...curve(), series: names.map((name, k) => ({ name, x: [0, 1], y: [k, k] })) });
  const [lines, dots] = [marksOf(svg, "line"), marksOf(svg, "dot").filter((_, k) => k % 2 === 0)];
  const looks = lines.map(
    ({ parent }, k) => `${parent.attributes["stroke-dasharray"]} ${dots[k].attributes.d ?? dots[k].attributes.r}`,
  );
  expect(new Set(looks).size).toBe(names.length);
  const styles = STRATEGIES.map((name) => strategyStyle(name));
  expect(lines.slice(1, 9).map(({ parent }) => parent.attributes.stroke)).toEqual(styles.map(({ color }) => color));
  for (const key of ["color", "dash", "hatch"]) expect(new Set(styles.map((style) => style[key])).size).toBe(8);
});

test("every span gets two or more distinct ticks on each axis, however narrow or wide", () => {
  const spans = [
    [0, 0],
    [5, 5],
    [-3, -3],
    [7.75, 7.75 + 1e-12],
    [7.75, 7.750001],
    [1e-40, 1e40],
    [0, 1e-25],
  ];
  for (let k = 0; k < 40; k++) spans.push([1.37 ** k * 1e-4, 1.37 ** k * 1e-4 * (1 + 1.3 ** (k - 20))]);
  for (const span of spans) {
    for (const scale of span[0] > 0 ? ["linear", "log"] : ["linear"]) {
      const axis = { label: "v", unit: "W", scale };
      const svg = plotCurves(curve(span, span, { x: axis, y: axis }), { width: 320 });
      for (const side of ["x", "y"]) {
        const ticks = marksOf(svg, `${side}-axis tick label`).map(({ text }) => text);
        expect(new Set(ticks).size, `${scale} ${side} ${span}`).toBe(Math.max(2, ticks.length));
      }
    }
  }
});

test("one point is drawn; nothing to draw is an error", () => {
  expect(marksOf(plotCurves(curve([1], [0])), "dot")).toHaveLength(1);
  expectRefusal(() => plotCurves(curve([1], [Number.NaN])), "y", /nothing to draw/);
  expectRefusal(() => plotCurves(curve([1], [0], { y: { label: "y", scale: "log" } })), "y", /above 0/);
  expectRefusal(() => plotCurves(curve([1, 2], [1])), "series[0].y", /length 2/);
  expectRefusal(() => plotCurves(curve([1], ["2"])), "series[0].y", /the string "2"/);
  expectRefusal(() => plotCurves(curve([-1e308, 1e308], [1, 2])), "x", /cannot be drawn/);
});
