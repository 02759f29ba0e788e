import type { Objective, Order, Scenario } from "../types.ts";
import { type Block, blockOf, DIRECT } from "./block.ts";
import { buildModel, type Model } from "./builder.ts";
import { OPTIMISED } from "./parameters.ts";

export const SCENARIOS: readonly Scenario[] = ["S1", "S2", "S3", "S4"];
export const ORDERS: readonly Order[] = ["A", "B"];

const TRAITS = {
  S1: { relays: true, harvests: true, unrelayed: "S3" },
  S2: { relays: true, harvests: false, unrelayed: "S4" },
  S3: { relays: false, harvests: true, unrelayed: "S3" },
  S4: { relays: false, harvests: false, unrelayed: "S4" },
} as const;
const SENDERS = [
  [0, 1],
  [1, 0],
];

/** Every shape of a two-user block, in orders A and B: direct, relayed at a fixed ρ, and relayed with ρ optimised. */
const BLOCKS: readonly Block[] = [
  ...SENDERS.map((senders) => blockOf(senders, [DIRECT, DIRECT], false)),
  ...SENDERS.map((senders) => blockOf(senders, [DIRECT, 0], false)),
  ...SENDERS.map((senders) => blockOf(senders, [DIRECT, 0], true)),
];

export interface Strategy {
  readonly scenario: Scenario;
  readonly order: Order;
  /** The two as batch results give them. */
  readonly scenarioCode: number;
  readonly orderCode: number;
  readonly relays: boolean;
  readonly harvests: boolean;
  /** A ratio, or OPTIMISED. */
  readonly rho: number;
  /** Whether `rho` is a step of a screening, which stops below ρmax. */
  readonly screened: boolean;
  readonly block: Block;
  readonly blockIndex: number;
}

/** `rho` and `screened` matter in S1 alone. */
export function strategyOf(scenario: Scenario, order: Order, rho = OPTIMISED, screened = false): Strategy {
  const { relays, harvests } = TRAITS[scenario];
  const ratio = scenario === "S1" ? rho : 0;
  const orderCode = ORDERS.indexOf(order);
  const blockIndex = (relays ? (ratio === OPTIMISED ? 4 : 2) : 0) + orderCode;
  const scenarioCode = SCENARIOS.indexOf(scenario) + 1;
  const block = BLOCKS[blockIndex];
  return { scenario, order, scenarioCode, orderCode, relays, harvests, rho: ratio, screened, block, blockIndex };
}

/** What a scenario becomes in a block of a horizon where no relay applies. */
export function withoutRelay(scenario: Scenario): Scenario {
  return TRAITS[scenario].unrelayed;
}

export function nameOf({ scenario, order }: { scenario: Scenario; order: Order }): string {
  return `${scenario}-${order}`;
}

/** A shape is a block with an objective. The build generates a specialised kernel for each. */
export const SHAPE_COUNT = 2 * BLOCKS.length;

export function shapeOf(strategy: Strategy, objective: Objective): number {
  return 2 * strategy.blockIndex + (objective === "sum" ? 0 : 1);
}

export function modelOfShape(shape: number): Model {
  return buildModel([BLOCKS[shape >> 1]], shape % 2 === 0 ? "sum" : "common");
}
