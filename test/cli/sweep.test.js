import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { sweep } from "coharvest";
import { expect, test } from "vitest";
import { PLACED, STRATEGIES } from "../studies/support.js";
import { records, run, scratch, start } from "../support/cli.js";
import { PAPER, solver } from "../support/solvers.js";
import { textsOf } from "../support/svg.js";

const SWEEP = "sweep --preset paper";
const column = (args, name) => records(run(`${SWEEP} ${args}`).stdout).map((row) => Number(row[name]));

test("it writes a row of CSV for each value", () => {
  const { status, stdout, stderr } = run(`${SWEEP} --vary x1=25mW:300mW:12`);
  expect([status, stderr]).toEqual([0, ""]);
  const rows = records(stdout);
  expect(rows.map((row) => row.x1)).toEqual(Array.from({ length: 12 }, (_, k) => String((25 * (k + 1)) / 1000)));
  for (const row of rows) {
    const { scenario, order, value } = solver.solve({ ...PAPER, x1: Number(row.x1) });
    expect(row).toMatchObject({ scenario, order, value: String(value), status: "optimal" });
  }
});

test.each([
  ["x1=1mW:1W:4:log", "x1", [0.001, 0.01, 0.1, 1]],
  ["noise=-40dBm:-20dBm:3", "noise", [1e-7, 1e-6, 1e-5]],
  ["hu=-10dB:0dB:3:linear", "hu", [0.1, 0.55, 1]],
  ["eta=0,25%,50%", "eta", [0, 0.25, 0.5]],
  ["Path-Loss=3", "pathLoss", [3]],
  ["relay_noise=1e-5,2e-4", "relayNoise", [1e-5, 2e-4]],
])("--vary %s", (vary, name, values) => {
  expect(column(`--vary ${vary}`, name)).toEqual(values);
});

test("--each marks what does not apply, and a varied rho keeps its own column", () => {
  const { stdout, stderr } = run(`${SWEEP} --vary rho=0.5,0.9 --each`);
  const rows = records(stdout);
  expect(rows.map((row) => `${row.scenario}-${row.order}`)).toEqual([...STRATEGIES, ...STRATEGIES]);
  expect(rows[4]).toMatchObject({ rho: "0.5", rhoUsed: "1" });
  expect(rows[8]).toMatchObject({ rho: "0.9", status: "not applicable", value: "" });
  expect(stderr).toMatch(/^warning: 2 of 16 rows have no value/);
});

test("--json is the library's result, on one thread and two", async () => {
  const vary = { hu: { from: 0, to: 1, points: 300 }, x2: [0.1, 0.2] };
  const result = await sweep(solver, PLACED, { vary, each: true });
  const plain = JSON.parse(JSON.stringify(result, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)));
  for (const threads of [1, 2]) {
    const { stdout } = run(`${SWEEP} --vary hu=0:1:300 --vary x2=0.1,0.2 --each --json --threads ${threads}`);
    expect(JSON.parse(stdout)).toEqual(plain);
  }
});

test.each([
  ["--vary x1=25mW:300mW:12 --each", [...STRATEGIES, "harvest x1 (mW)", "Sum throughput (bit/s/Hz)"]],
  ["--vary x1=0.3,0.025,0.1", ["S1-B", "S3-B"]],
  ["--vary x1=1mW:1W:20:log --vary d1=0.2:1.8:15", ["S1-A", "S1-B", "S3-B", "Distance d1"]],
  ["--vary x1=1mW:1W:5:log --vary d1=1,0.5,1 --each", ["S1-B", "S3-B"]],
  ["--vary x1=0.1,0.2 --vary eta=0:1:5 --scenario S3 --order A --objective common", ["Common throughput"]],
  ["--vary x1=0.1 --vary eta=0.5", ["S1-B"]],
])("%s draws its chart", (args, words) => {
  const cwd = scratch();
  const { status, stdout } = run(`${SWEEP} ${args} --out data.csv --plot chart.svg`, { cwd });
  expect([status, stdout]).toEqual([0, ""]);
  expect(records(readFileSync(join(cwd, "data.csv"), "utf8"))[0].status).toBe("optimal");
  for (const word of words) expect(textsOf(readFileSync(join(cwd, "chart.svg"), "utf8")).join()).toContain(word);
});

test.each([
  ["", /--vary/],
  ["--vary x1", /must be NAME=FROM:TO:POINTS/],
  ["--vary noize=1,2", /did you mean noise/],
  ["--vary x1=1:2", /whole number of points/],
  ["--vary x1=0.1:0.5:0.1", /whole number of points/],
  ["--vary x1=1:2:3:cubic", /linear or log/],
  ["--vary x1=25:300mW:12", /"25" has no unit/],
  ["--vary x1=1mJ,2mJ", /unit of an energy/],
  ["--vary noise=-100:-80:3", /--vary noise must be .* write -100dBm/],
  ["--vary x1=1,2 --vary X1=3", /x1 twice/],
  ["--vary x1=1,2 --x1 3", /--x1 has no effect/],
  ["--vary x1=1 --vary x2=1 --vary eta=1", /one variable or two/],
  ["--vary d1=1,1.5 --h1 2", /both describe one link/],
  ["--vary d1=1:2:3", /at d1 = 2/],
  ["--vary x1=0:1:1e5 --vary x2=0:1:1e5", /10,000,000,000 rows, but the limit is 2,000,000/],
  ["--vary hu=0,0.1 --scenario S1 --plot chart.svg", /nothing to draw/],
])("'%s' is refused in one line, and leaves no file", (args, message) => {
  const cwd = scratch();
  const { status, stdout, stderr } = run(`${SWEEP} ${args} --out data.csv`, { cwd });
  expect([status, stdout, readdirSync(cwd)]).toEqual([2, "", []]);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toMatch(message);
});

test.each([1, 2])("Ctrl-C while it writes, on %i threads, leaves the old file and nothing else", async (threads) => {
  const cwd = scratch();
  writeFileSync(join(cwd, "data.csv"), "old");
  const args = `${SWEEP} --vary x1=0:1:300000 --scenario S4 --threads ${threads} --out data.csv --plot chart.svg`;
  const { child, ended } = start(args, { cwd });
  while (readdirSync(cwd).length < 3 && child.exitCode === null) await pause(5);
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ signal: "SIGINT", stderr: "" });
  expect(readdirSync(cwd)).toEqual(["data.csv"]);
  expect(readFileSync(join(cwd, "data.csv"), "utf8")).toBe("old");
});

test("a closed pipe ends it quietly", async () => {
  const { child, ended } = start(`${SWEEP} --vary x1=0:1:50000 --scenario S4`);
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await ended).toEqual({ status: 0, signal: null, stderr: "" });
});
