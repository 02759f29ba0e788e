/** The physics, written apart from the library: it reads nothing but the input and the published schedule. */

const ROUNDING = 1e-12;

/** Plays slots in time order. Returns each node's throughput and final energy, and every rule that was broken. */
function play({ nodes, links, noise, relayNoise = noise, eta, duration = 1 }, slots, rho) {
  const faults = [];
  const held = nodes.map((node) => node.stored ?? 0);
  // Rounding is measured against all that has passed through a battery.
  const income = [...held];
  const heard = nodes.map(() => 0);
  const decoded = nodes.map(() => Number.POSITIVE_INFINITY);
  let now = 0;
  slots.forEach((slot, k) => {
    const { node, source, power, energy } = slot;
    if (![slot.duration, power, energy].every((x) => x >= 0 && Number.isFinite(x))) faults.push(`slot ${k} is no slot`);
    if (Math.abs(slot.start - now) > ROUNDING * duration) faults.push(`slot ${k} does not follow the last`);
    if (Math.abs(power * slot.duration - energy) > ROUNDING * energy) faults.push(`slot ${k} misstates its energy`);
    if ((slot.kind === "harvest") !== (k === 0)) faults.push(`slot ${k} is of the wrong kind`);
    const gains = nodes.map(({ x }) => x * slot.duration);
    if (k > 0) {
      if (energy > held[node] + ROUNDING * income[node]) faults.push(`slot ${k} spends more than is held`);
      held[node] -= energy;
      const relay = slots[k + 1]?.kind === "relay" ? slots[k + 1].node : null;
      const bits = (snr) => ((slot.duration / duration) * Math.log1p(snr)) / Math.LN2;
      heard[source] += bits((nodes[node].h * power) / noise);
      if (relay !== null) {
        const link = links[node][relay] / relayNoise;
        if (rho[node] < 0 || rho[node] > 1 - nodes[node].h / noise / link + ROUNDING) faults.push("ρ is out of range");
        decoded[source] = bits((1 - rho[node]) * link * power);
      }
      nodes.forEach((_, i) => {
        if (i !== node) gains[i] += eta * links[i][node] * energy * (i === relay ? rho[node] : 1);
      });
    }
    gains.forEach((gain, i) => {
      held[i] += gain;
      income[i] += gain;
    });
    now += slot.duration;
  });
  if (Math.abs(now - duration) > ROUNDING * duration) faults.push("the slots do not fill the block");
  return { faults, held, income, throughput: heard.map((bits, i) => Math.min(bits, decoded[i])) };
}

/** What is wrong with a cluster's plan: nothing, if it is feasible and achieves what it claims. */
export function clusterFaults(cluster, plan) {
  const { faults, held, income, throughput } = play(cluster, plan.slots, plan.rho);
  const differ = (a, b, size = b) => !(Math.abs(a - b) <= 10 * ROUNDING * size);
  const value =
    plan.objective === "common"
      ? Math.min(...throughput)
      : throughput.reduce((sum, bits, i) => sum + (cluster.nodes[i].weight ?? 1) * bits, 0);
  if (throughput.some((bits, i) => differ(plan.throughput[i], bits))) faults.push("a throughput is misstated");
  if (held.some((joules, i) => differ(plan.leftover[i], joules, income[i]))) faults.push("a leftover is misstated");
  if (differ(plan.value, value)) faults.push("the value is misstated");
  return faults;
}

/** A two-user network as a cluster. */
export function asCluster({ x1, x2, h1, h2, hu, stored1, stored2, ...shared }, [w1, w2] = [1, 1]) {
  const nodes = [
    { x: x1, h: h1, stored: stored1, weight: w1 },
    { x: x2, h: h2, stored: stored2, weight: w2 },
  ];
  const links = [
    [0, hu],
    [hu, 0],
  ];
  return { ...shared, nodes, links };
}

const TURNS = { "relayed A": "0:0 1:1 0:1", "relayed B": "1:1 0:1 0:0", "direct A": "0:0 1:1", "direct B": "1:1 0:0" };

/** The same for two users, whose slots must also be those of the strategy named. */
export function planFaults(network, plan, weights) {
  const relays = plan.scenario === "S1" || plan.scenario === "S2";
  const harvests = plan.scenario === "S1" || plan.scenario === "S3";
  const cluster = asCluster({ ...network, eta: harvests ? network.eta : 0 }, weights);
  const faults = clusterFaults(cluster, { ...plan, rho: [1, plan.rho] });
  const turns = plan.slots.slice(1).map(({ node, source }) => `${node}:${source}`);
  if (turns.join(" ") !== TURNS[`${relays ? "relayed" : "direct"} ${plan.order}`]) faults.push("the turns are wrong");
  if (plan.scenario !== "S1" && plan.rho !== Number(harvests)) faults.push("ρ is not the scenario's");
  return faults;
}

/** The same for a horizon, whose batteries must also carry over what is left, from 1e-40 J up to their capacity. */
export function horizonFaults(blocks, { capacity, weights }, plan) {
  let stored = [blocks[0].stored1 ?? 0, blocks[0].stored2 ?? 0];
  const faults = plan.blocks.flatMap((block, k) => {
    const found = planFaults({ ...blocks[k], stored1: stored[0], stored2: stored[1] }, block, weights);
    if (block.stored.some((joules, i) => joules !== stored[i])) found.push("it starts with the wrong energy");
    stored = block.leftover.map((joules, i) => (joules < 1e-40 ? 0 : Math.min(joules, capacity[i])));
    if (block.lost.some((joules, i) => joules !== block.leftover[i] - stored[i])) found.push("a loss is misstated");
    return found.map((fault) => `block ${k}: ${fault}`);
  });
  const mean = plan.blocks.reduce((sum, block) => sum + block.value, 0) / blocks.length;
  if (plan.blocks.length !== blocks.length) faults.push("blocks are missing");
  if (!(Math.abs(plan.value - mean) <= ROUNDING * mean)) faults.push("the value is not the blocks' mean");
  return faults;
}
