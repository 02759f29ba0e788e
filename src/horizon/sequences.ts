import type { Horizon } from "../check/horizon.ts";
import { rhoMax } from "../model/network.ts";
import { ROW_SIZE } from "../model/row.ts";
import { nameOf, ORDERS, SCENARIOS, type Strategy, strategyOf, withoutRelay } from "../model/strategies.ts";
import type { Order, Scenario, Schedule } from "../types.ts";
import type { Window } from "./window.ts";

/** A strategy for each block of a window. */
export interface Sequence {
  readonly name: string;
  readonly strategies: readonly Strategy[];
}

/** One object for each strategy, so that sequences can be compared by identity. */
const STRATEGIES = SCENARIOS.map((scenario) => ORDERS.map((order) => strategyOf(scenario, order)));

function shared(scenario: Scenario, order: Order): Strategy {
  return STRATEGIES[SCENARIOS.indexOf(scenario)][ORDERS.indexOf(order)];
}

/**
 * The fixed strategies worth trying. S1 contains S2 and S3 contains S4, as in one block. But S1-A no longer contains
 * S3-A, in which U1 harvests more of U2's signal and can keep it for the next block.
 */
export function fixedSequences({ rows, request }: Horizon, { first, count }: Window): Sequence[] {
  const scenarios: readonly Scenario[] = request.scenario ? [request.scenario] : ["S3", "S1"];
  return scenarios.flatMap((scenario) =>
    (request.order ? [request.order] : ORDERS).map((order) => {
      const asked = shared(scenario, order);
      const direct = shared(withoutRelay(scenario), order);
      const strategies: Strategy[] = [];
      for (let k = first; k < first + count; k++) strategies.push(rhoMax(rows, k * ROW_SIZE) < 0 ? direct : asked);
      return { name: nameOf(asked), strategies };
    }),
  );
}

export function sequenceOf(name: string, blocks: readonly Schedule[]): Sequence {
  return { name, strategies: blocks.map(({ scenario, order }) => shared(scenario, order)) };
}

/** The sequences' lists of strategies, each once. */
export function distinct(sequences: readonly Sequence[]): (readonly Strategy[])[] {
  const lists = sequences.map((sequence) => sequence.strategies);
  return lists.filter((list, k) => lists.findIndex((other) => other.every((each, j) => each === list[j])) === k);
}
