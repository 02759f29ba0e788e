import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { fading } from "coharvest";
import { expect, test } from "vitest";
import { PLACED, STRATEGIES } from "../studies/support.js";
import { records, run, scratch, start } from "../support/cli.js";
import { solver } from "../support/solvers.js";
import { textsOf } from "../support/svg.js";

const FADING = "fading --preset paper --samples 2000";

test("it tells a person every statistic, and passes on the warning", async () => {
  const { status, stdout, stderr } = run(`${FADING} --target-rate 5 --scenario S1`);
  const [point] = (await fading(solver, PLACED, { samples: 2000, targetRate: 5, scenario: "S1" })).points;
  expect(status).toBe(0);
  expect(stdout).toContain(`${point.mean.toFixed(4)} (${point.interval[0].toFixed(4)} to`);
  expect(stdout).toContain(`${point.sentDirectly} draws`);
  for (const line of [/^Percentiles +1%/m, /^Outage .* below 5/m, /^Wins +S1-/m, /^Gain .* 2,000 draws/m]) {
    expect(stdout).toMatch(line);
  }
  expect(stderr).toMatch(/^warning: eta \* hu is above 1.* of 2,000 draws\.\n$/);
});

test("--json is the library's result, whether or not a chart is drawn", async () => {
  const flags = "--k-factor 10dB --shadowing 4dB --links h1,H2 --seed 7 --percentiles 2.5,50% --baseline-samples 500";
  const channel = { model: "rician", kFactor: 10, shadowing: 4, links: ["h1", "h2"], seed: 7 };
  const expected = await fading(solver, PLACED, {
    ...channel,
    samples: 2000,
    percentiles: [2.5, 50],
    baselineSamples: 500,
  });
  for (const plot of ["", "--plot chart.svg"]) {
    expect(JSON.parse(run(`${FADING} ${flags} --json ${plot}`, { cwd: scratch() }).stdout)).toEqual(expected);
  }
});

test("the same seed gives the same output on one thread and two", () => {
  const args = "fading --preset paper --samples 3e4 --vary x1=50mW,200mW --target-rate 6 --out -";
  const [one, two, other] = ["--threads 1", "--threads 2", "--seed 1"].map((flag) => run(`${args} ${flag}`).stdout);
  expect(two).toBe(one);
  expect(other).not.toBe(one);
  expect(records(one)).toMatchObject([{ x1: "0.05", samples: "30000", baselineSamples: "10000" }, { x1: "0.2" }]);
});

test("with --vary and --each there is a row for each value and strategy", () => {
  const { stdout } = run(`${FADING} --vary x1=50mW,200mW --each`);
  expect(stdout.match(/^ *\d+ mW +S\d-[AB]/gm).map((row) => row.trim().replace(/ +/g, " "))).toEqual(
    ["50 mW", "200 mW"].flatMap((x1) => STRATEGIES.map((name) => `${x1} ${name}`)),
  );
});

test.each([
  ["", ["Rayleigh fading", "Draws at or below"]],
  ["--model none", ["No fading"]],
  ["--vary x1=25mW:300mW:4", ["Best strategy", "No cooperation", "Mean sum throughput"]],
  ["--vary d1=0.5,1 --each", STRATEGIES],
  ["--vary x1=0.1,0.2 --vary eta=0,0.5", ["Mean sum throughput", "efficiency"]],
])("'%s' draws its chart", (args, words) => {
  const cwd = scratch();
  expect(run(`${FADING} ${args} --plot chart.svg`, { cwd }).status).toBe(0);
  for (const word of words) expect(textsOf(readFileSync(join(cwd, "chart.svg"), "utf8")).join()).toContain(word);
});

test.each([
  ["--samples 1e12", /--samples must be a whole number/],
  ["--model rician", /--k-factor is missing/],
  ["--model rayleigh --k-factor 3", /--k-factor has no effect/],
  ["--k-factor -3", /write -3dB/],
  ["--shadowing 80", /--shadowing must be/],
  ["--links h3", /--links must be/],
  ["--percentiles 5,200", /--percentiles must be/],
  ["--vary x1=1,2 --vary x2=1,2 --each --plot chart.svg", /one surface/],
  ["--samples 1e9 --out missing/data.csv", /cannot write/],
])("%s is refused in one line", (args, message) => {
  const { status, stdout, stderr } = run(`${FADING} ${args}`, { cwd: scratch() });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toMatch(message);
});

test.each([1, 2])("Ctrl-C on %i threads ends it and leaves no file", async (threads) => {
  const cwd = scratch();
  const { child, ended } = start(`${FADING} --samples 1e9 --threads ${threads} --out a.csv --plot a.svg`, { cwd });
  await pause(1500);
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ signal: "SIGINT", stderr: "" });
  expect(readdirSync(cwd)).toEqual([]);
});
