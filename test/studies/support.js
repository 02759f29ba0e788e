import { spawnSync } from "node:child_process";
import { InputError } from "coharvest";
import { expect } from "vitest";
import { PAPER } from "../support/solvers.js";

/** The paper's setting, by its distances. */
export const PLACED = { x1: 0.1, x2: 0.1, d1: 1, d2: 2, noise: 1e-4, eta: 0.75 };
export const STRATEGIES = ["S1-A", "S1-B", "S2-A", "S2-B", "S3-A", "S3-B", "S4-A", "S4-B"];

export const strategyAt = (result, row) => `S${result.scenario[row]}-${"AB"[result.order[row]]}`;

export async function expectRefusal(call, field, message) {
  const error = await call.then(
    () => "no error",
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(error.field).toBe(field);
  expect(error.message).toMatch(message);
}

/** Runs a module in a process of its own, with `PAPER` and the package's functions in scope. Returns what it prints. */
export function runModule(source, flags = []) {
  const program = `
    import { createSolver, fading } from "coharvest";
    import { createPool } from "coharvest/pool";
    const PAPER = ${JSON.stringify(PAPER)};
    ${source}`;
  const options = { encoding: "utf8", timeout: 100_000 };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...flags, "--input-type=module", "-e", program],
    options,
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.trim();
}
