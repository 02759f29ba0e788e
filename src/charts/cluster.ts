import { network } from "./network.ts";
import { checkKeys, checkList } from "./parts/check.ts";
import type { Figure, Sheet } from "./parts/figure.ts";
import { timeline } from "./timeline.ts";
import type { ClusterData } from "./types.ts";

export function cluster(data: ClusterData, sheet: Sheet): Figure {
  checkKeys("the cluster", data, ["nodes", "destination", "unit", "network", "plan"]);
  const { destination, unit, plan } = data;
  checkList("plan.relays", plan?.relays);
  checkList("nodes", data.nodes, plan.relays.length);
  const nodes = data.nodes.map((node, k) => ({ ...node, relay: plan.relays[k] }));
  const above = network({ nodes, destination, unit }, sheet);
  const below = timeline({ network: data.network, plan, names: nodes.map(({ name }) => name) }, sheet);
  return {
    description: "The cluster's network and its schedule",
    rows: [
      { caption: "Network", role: "heading" },
      ...above.rows,
      { caption: "Schedule", role: "heading" },
      ...below.rows,
    ],
    definitions: below.definitions,
  };
}
