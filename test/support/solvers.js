import { createSolver, InputError } from "coharvest";
import { expect } from "vitest";

export const solver = await createSolver({ backend: "wasm" });
export const solvers = [solver, await createSolver({ backend: "js" })];

export const PAPER = { x1: 0.1, x2: 0.1, h1: 1, h2: 0.25, hu: 1, noise: 1e-4, eta: 0.75 };

export function relativeError(got, expected) {
  return got === expected ? 0 : Math.abs(got - expected) / Math.abs(expected);
}

/** Expects an InputError on `field` whose message matches, and returns it. */
export function expectRefusal(call, field, message) {
  let error;
  try {
    call();
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(error.field).toBe(field);
  return error;
}
