import type { Status } from "../types.ts";

/** The best value before any candidate has been solved. Every bound is above its floor. */
export const UNSOLVED = -1;

/**
 * The kernel is asked for half the tolerance. The other half lets a schedule be tidied, and lets a strategy be dropped
 * once its bound is that close to another's value, so that a tie always goes to the one tried first.
 */
export function kernelTolerance(tolerance: number): number {
  return tolerance / 2;
}

/** The bound at which a later candidate is dropped, given the best kernel value so far. */
export function floorAbove(nats: number, tolerance: number): number {
  return nats * (1 + kernelTolerance(tolerance));
}

/** Whether a candidate with this bound and value takes the lead from the best value so far, all in nats. */
export function overtakes(bound: number, nats: number, best: number, tolerance: number): boolean {
  return bound > floorAbove(best, tolerance) && nats > best;
}

/** Whether a tidied schedule's value in bits is close enough to the kernel's in nats to be kept. */
export function isTidyEnough(value: number, nats: number, tolerance: number): boolean {
  return value >= nats * Math.LOG2E * (1 - 0.45 * tolerance);
}

/** The kernel's bound in bits, with room for its rounding errors. */
export function upperBoundOf(nats: number, value: number): number {
  return Math.max(nats * (Math.LOG2E * (1 + 2 ** -47)), value);
}

export function isOptimal(value: number, upperBound: number, tolerance: number): boolean {
  return upperBound - value <= tolerance * value;
}

export function statusOf(value: number, upperBound: number, tolerance: number): Status {
  return isOptimal(value, upperBound, tolerance) ? "optimal" : "inaccurate";
}
