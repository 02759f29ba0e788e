import { GAIN, HARVEST, nodeSize, ROUNDING, rhoLimit, STORED, TRANSFER, WEIGHT, writeSplit } from "./parameters.ts";
import type { Playback } from "./playback.ts";
import { DESTINATION_NOISE, ETA, H1, H2, HU, LENGTH, RELAY_NOISE, STORED1, STORED2, X1, X2 } from "./row.ts";
import type { Strategy } from "./strategies.ts";

/** ρmax of the network at `rows[row]`; negative if no relay applies. */
export function rhoMax(rows: Float64Array, row: number): number {
  const length = rows[row + LENGTH];
  const direct = rows[row + H2] / (rows[row + DESTINATION_NOISE] * length);
  return rhoLimit(direct, rows[row + HU] / (rows[row + RELAY_NOISE] * length));
}

export function applies(strategy: Strategy, limit: number): boolean {
  if (!strategy.relays) return true;
  if (strategy.screened && strategy.rho > 0) return strategy.rho < limit - ROUNDING;
  return limit >= 0 && strategy.rho <= limit + ROUNDING;
}

/** Writes the parameters of the network at `rows[row]`, under a strategy that applies to it, at `table[at]`. */
export function writeNetwork(
  rows: Float64Array,
  row: number,
  strategy: Strategy,
  weights: { readonly weight1: number; readonly weight2: number },
  table: Float64Array,
  at: number,
): void {
  const second = at + nodeSize(2);
  const length = rows[row + LENGTH];
  const noise = rows[row + DESTINATION_NOISE] * length;
  const transfer = strategy.harvests ? transferOf(rows, row) : 0;
  table[at + HARVEST] = rows[row + X1] * length;
  table[at + STORED] = rows[row + STORED1];
  table[at + WEIGHT] = weights.weight1;
  table[at + GAIN] = rows[row + H1] / noise;
  table[at + TRANSFER + 1] = transfer;
  table[second + HARVEST] = rows[row + X2] * length;
  table[second + STORED] = rows[row + STORED2];
  table[second + WEIGHT] = weights.weight2;
  table[second + GAIN] = rows[row + H2] / noise;
  table[second + TRANSFER] = transfer;
  if (strategy.relays) writeSplit(table, second, 0, rows[row + HU] / (rows[row + RELAY_NOISE] * length), strategy.rho);
}

/** η·hu, the share of one user's transmitted energy that the other harvests. */
export function transferOf(rows: Float64Array, row: number): number {
  return rows[row + ETA] * rows[row + HU];
}

/** The warning for a transfer above 1. */
export const CREATES_ENERGY =
  "eta * hu is above 1, so a user harvests more energy than the other sends. Solved as given, but not physical.";

/** The share of U2's signal that U1 harvests in the schedule just played. */
export function rhoOf(strategy: Strategy, playback: Playback): number {
  return strategy.harvests ? playback.rho[1] : 0;
}
