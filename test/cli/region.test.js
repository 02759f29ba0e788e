import { readFileSync } from "node:fs";
import { join } from "node:path";
import { region } from "coharvest";
import { expect, test } from "vitest";
import { PLACED, STRATEGIES } from "../studies/support.js";
import { records, run, scratch } from "../support/cli.js";
import { loneNode } from "../support/closed-forms.js";
import { solver } from "../support/solvers.js";
import { textsOf } from "../support/svg.js";

const REGION = "region --preset paper";

test("it prints a table with each user's reach, and draws every boundary", () => {
  const cwd = scratch();
  const { status, stdout, stderr } = run(`${REGION} --plot chart.svg`, { cwd });
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(new RegExp(`B1 +${STRATEGIES.join(" +")}\n +0.0000 .* ${loneNode(250).value.toFixed(4)}\n`));
  expect(stdout).toMatch(new RegExp(`B1 at most .* ${loneNode(1000).value.toFixed(4)}\n$`));
  for (const name of STRATEGIES) expect(textsOf(readFileSync(join(cwd, "chart.svg"), "utf8")).join()).toContain(name);
});

test("--json and --out give the library's points", async () => {
  const expected = await region(solver, PLACED, { scenario: "S1", points: 9 });
  expect(JSON.parse(run(`${REGION} --scenario S1 --points 9 --json`).stdout)).toEqual(expected);
  const rows = records(run(`${REGION} --scenario S1 --points 9 --out -`).stdout);
  expect(rows.map((row) => [row.order, Number(row.throughput1), Number(row.throughput2)])).toEqual(
    expected.boundaries.flatMap(({ order, points }) => points.map(({ throughput }) => [order, ...throughput])),
  );
});

test("a network that can send nothing still has its table and chart", () => {
  const { status, stdout, stderr } = run(`${REGION} --x1 0 --x2 0 --hu 0 --plot chart.svg`, { cwd: scratch() });
  expect(status).toBe(0);
  expect(stdout).toMatch(/B1 at most( +0\.0000){4}\n/);
  expect(stderr).toMatch(/^warning: S1 and S2 have no region/);
});

test.each([
  ["--points 2", /--points must be/],
  ["--scenario S1 --hu 0.1", /--scenario S1 needs a relay/],
  ["--objective common", /unknown option/],
])("%s is refused", (args, message) => {
  const { status, stderr } = run(`${REGION} ${args}`);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
