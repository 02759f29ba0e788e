import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createSolver } from "../../dist/index.js";
import { refusal, run, runJson } from "../support/cli.js";

const solver = await createSolver();
const PAPER = { x1: 0.1, x2: 0.1, h1: 1, h2: 0.25, hu: 1, noise: 1e-4, eta: 0.75 };

describe("solve", () => {
  test("shows the paper's setting as understood, and its best plan", () => {
    const { status, stdout, stderr } = run("solve --preset paper");
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    for (const text of ["x1 100 mW", "100 µW (-10 dBm)", "S3-B", "7.7518 bit/s/Hz", "optimal, within"]) {
      expect(stdout).toContain(text);
    }
    expect(stdout).toMatch(/1 +U2 sends +95\.\d+ ms +228\.\d ms +41\.\d+ mW/);
  });

  test("prints what the library returns, from values with units", () => {
    const flags = "--x1 50uW --x2 20µW --h1 -70dB --h2 -90dB --hu -60dB --noise -100dBm --relay-noise 2e-13 --eta 50%";
    const network = { x1: 5e-5, x2: 2e-5, h1: 1e-7, h2: 1e-9, hu: 1e-6, noise: 1e-13, relayNoise: 2e-13, eta: 0.5 };
    expect(runJson(`solve ${flags} --stored1 5uJ --duration 10ms --weights 1,2 --scenario s1 --json`)).toEqual(
      solver.solve({ ...network, stored1: 5e-6, duration: 0.01 }, { weights: [1, 2], scenario: "S1" }),
    );
  });

  test.each([
    ["--x1 250mW", { x1: 0.25 }],
    ["--h1 0.5", { h1: 0.5 }],
    ["--h2 0.1 --d1 50cm", { h1: 4, h2: 0.1, hu: 1.5 ** -2 }],
    ["--du 2 --path-loss 3 --reference-gain -10dB", { h1: 0.1, h2: 0.0125, hu: 0.0125 }],
  ])("%s overrides that much of the preset", (flags, changes) => {
    const { value } = solver.solve({ ...PAPER, ...changes });
    expect(runJson(`solve --preset paper ${flags} --json`).value).toBeCloseTo(value, 12);
  });

  test("passes on warnings and an inaccurate status, also beside JSON", () => {
    expect(run("solve --preset paper --d1 1.8 --json").stderr).toMatch(/^warning: eta \* hu is above 1/);
    const { stdout, stderr } = run("solve --preset paper --tolerance 1e-30");
    expect(stdout).toContain("inaccurate");
    expect(stderr).toContain("not proved optimal");
  });
});

describe("compare", () => {
  test("ranks the eight strategies as the library does", () => {
    const plans = solver.compare(PAPER, { objective: "common" });
    expect(runJson("compare --preset paper --objective common --json")).toEqual(plans);
    expect(run("compare --preset paper --objective common").stdout.match(/^S\d-[AB] +[\d.]+/gm)).toEqual(
      plans.map(({ scenario, order, value }) => `${scenario}-${order}      ${value.toFixed(4)}`),
    );
  });

  test("says why relaying is absent", () => {
    expect(run("compare --preset paper --du 5").stdout).toContain("S1 and S2 do not apply");
  });
});

test.each([
  ["solve", /--x1, --x2, --noise, --eta, --h1 \(or --d1\) and --h2 \(or --d2\) are missing; --preset paper/],
  ["solve --x1 1 --x2 1 --h1 1 --d2 2 --noise 1 --eta 1", /--hu \(or --du\) is missing/],
  ["solve --preset paper --h1 1 --d1 1", /--h1 and --d1 both describe one link/],
  ["solve --preset paper --h1 1 --h2 1 --hu 1 --path-loss 3", /--path-loss has no effect/],
  ["solve --preset paper --x1 5mJ", /--x1: "5mJ" has the unit of an energy/],
  ["solve --preset paper --relay-noise -100", /--relay-noise must be a power.*write -100dBm/],
  ["solve --preset paper --eta 75", /--eta must be a number from 0 to 1; got 75/],
  ["solve --preset paper --d1 2", /--du defaults to/],
  ["solve --preset paper --rho 0.9", /--rho must be at most ρmax = 0.75/],
  ["compare --preset paper --weights 1", /--weights must be two numbers/],
  ["solve --preset paper --method newton", /--method must be interior-point, barrier or quadratic/],
  ["solve --preset paper --nosie 1", /unknown option '--nosie'.*--noise/],
  ["solve --preset paper --x1", /argument missing/],
  ["solve extra", /too many arguments/],
  ["slove", /unknown command 'slove'.*solve/],
])("%s is refused in one line", (args, message) => {
  expect(refusal(args)).toMatch(message);
});

test("--version is the package's, and each command's help has examples", () => {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url)));
  expect(run("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  for (const command of ["solve", "compare", "batch", "horizon", "cluster"]) {
    expect(run([command, "--help"]).stdout).toContain(`Examples:\n  coharvest ${command} `);
  }
});
