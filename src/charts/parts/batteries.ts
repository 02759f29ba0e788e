import { refuse } from "../../check/values.ts";
import type { Slot } from "../../types.ts";
import type { TimelineData } from "../types.ts";
import { checkFinite, checkList } from "./check.ts";

interface Physics {
  /** For each node, W and J. */
  readonly harvest: readonly number[];
  readonly stored: readonly number[];
  /** The share of a slot's energy that another node gains. */
  gained(slot: Slot & { node: number }, listener: number): number;
}

/** For each node, the energy in J that it holds at the block's start and at the end of each slot. */
export function batteryLevels(data: TimelineData): number[][] {
  const { harvest, stored, gained } = physicsOf(data);
  return harvest.map((rate, node) => {
    const levels = [stored[node]];
    for (const slot of data.plan.slots) {
      const share = slot.node === null ? 0 : slot.node === node ? -1 : gained({ ...slot, node: slot.node }, node);
      levels.push(Math.max(0, levels[levels.length - 1] + rate * slot.duration + share * slot.energy));
    }
    checkFinite("the battery levels that network and plan give", levels);
    return levels;
  });
}

function physicsOf({ network, plan }: TimelineData): Physics {
  if ("nodes" in network && "relays" in plan) {
    const { nodes, links, eta } = network;
    checkList("network.nodes", nodes, plan.relays.length);
    checkList("network.links", links, nodes.length);
    return {
      harvest: nodes.map(({ x }) => x),
      stored: nodes.map(({ stored }) => stored ?? 0),
      gained: ({ kind, node }, listener) =>
        eta * links[listener][node] * (kind === "send" && plan.relays[node] === listener ? plan.rho[node] : 1),
    };
  }
  if ("nodes" in network || "relays" in plan) {
    refuse("plan", "is not for this network: one is of a cluster, the other of two users");
  }
  const transfer = plan.scenario === "S1" || plan.scenario === "S3" ? network.eta * network.hu : 0;
  return {
    harvest: [network.x1, network.x2],
    stored: "stored" in plan ? plan.stored : [network.stored1 ?? 0, network.stored2 ?? 0],
    gained: ({ node }) => transfer * (node === 1 ? plan.rho : 1),
  };
}
