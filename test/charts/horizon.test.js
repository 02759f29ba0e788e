import { plotHorizon } from "coharvest/charts";
import { expect, test } from "vitest";
import { days, range } from "../support/chart-data.js";
import { axisReader, marksOf, pointsOf, textsOf } from "../support/svg.js";

const day = days(24);
const repeated = (count) => ({
  blocks: range(count, (k) => day.blocks[k % 24]),
  plan: { ...day.plan, blocks: range(count, (k) => day.plan.blocks[k % 24]) },
});
const throughputs = (svg) => {
  const readY = axisReader(svg, "y");
  return pointsOf(marksOf(svg, "line")[0]).map(([, y]) => readY(y));
};

test("a day shows each block", () => {
  const svg = plotHorizon(day);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["Time (h)", "Ambient harvest (mW)", "12", "24"]));
  expect(throughputs(svg)).toEqual(day.plan.blocks.flatMap(({ value }) => range(2, () => expect.closeTo(value, 2))));
});

test("a year shows daily means", () => {
  const svg = plotHorizon(repeated(8760));
  expect(textsOf(svg).join(" ")).toContain("means over 1 d");
  expect(throughputs(svg)).toEqual(range(365, () => expect.closeTo(day.plan.value, 2)));
});

test("200,000 blocks stay small, and one dark block draws", () => {
  expect(plotHorizon(repeated(200_000)).length).toBeLessThan(120_000);
  expect(throughputs(plotHorizon(days(1)))).toEqual([0, 0]);
});
