import { BOUND } from "../../assembly/record.ts";
import { canRelay, type Task } from "../check/cluster.ts";
import { DIRECT } from "../model/block.ts";
import type { Contest } from "./contest.ts";

/** Up to this many nodes, every order is tried. */
export const EXHAUSTIVE_NODES = 6;
/** Each local search stops after this much of `Contest.work`, which is a second or two. */
const BUDGET = 1e9;
/** How many of a node's most promising relays are tried. */
const RELAYS_TRIED = 3;

/**
 * A late slot gives a node more time to harvest. The sum gives it to the strongest node, which makes the most of it;
 * the common throughput gives it to the weakest. A node that holds more than it harvests gains little, and goes early.
 */
export function startingOrder({ nodes, noise, duration, objective }: Task): number[] {
  const keys = nodes.map(({ x, h, stored, weight }) => {
    const energy = x * duration + stored;
    const rate = Math.log1p((h * energy) / (noise * duration));
    const gain = energy > 0 ? (x * duration) / energy : 1;
    return objective === "sum" ? gain * weight * rate : gain / (rate + Number.MIN_VALUE);
  });
  return nodes.map((_, i) => i).sort((a, b) => (keys[a] < keys[b] ? -1 : Number(keys[a] > keys[b])));
}

/** Tries every order with the leader's relays, and returns the highest bound among them. */
export function tryEveryOrder(contest: Contest): number {
  const { order, record } = contest.leader;
  let bound = record[BOUND];
  for (const other of permutations(order).slice(1)) bound = Math.max(bound, contest.enter(other).record[BOUND]);
  return bound;
}

/** All of them, the given one first. */
function permutations(items: readonly number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, k) => permutations(items.toSpliced(k, 1)).map((rest) => [item, ...rest]));
}

/** Moves one node at a time, short moves first, until no move gains or the budget is spent. */
export function improveOrder(contest: Contest): void {
  const limit = contest.work + BUDGET;
  const count = contest.leader.order.length;
  const move = (from: number, to: number): void => {
    const { order } = contest.leader;
    if (contest.work < limit) contest.enter(order.toSpliced(from, 1).toSpliced(to, 0, order[from]));
  };
  for (let distance = 1; distance < count && contest.work < limit; ) {
    const before = contest.leader;
    // From the end, where the nodes that matter most stand.
    for (let late = count - 1; late >= distance; late--) {
      move(late, late - distance);
      if (distance > 1) move(late - distance, late);
    }
    distance = contest.leader === before ? distance + 1 : 1;
  }
}

/** Changes one node's relay at a time, weakest node first, until no change gains or the budget is spent. */
export function improveRelays(contest: Contest, task: Task): void {
  const limit = contest.work + BUDGET;
  const sources = task.nodes.map((_, i) => i).sort((a, b) => task.nodes[a].h - task.nodes[b].h);
  const choices = task.nodes.map((_, source) => [DIRECT, ...promisingRelays(task, source)]);
  for (let before: unknown; before !== contest.leader; ) {
    before = contest.leader;
    for (const source of sources) {
      for (const relay of choices[source]) {
        const { order, relays } = contest.leader;
        if (relay !== relays[source] && contest.work < limit) contest.enter(order, relays.with(source, relay));
      }
    }
  }
}

/** Ranked by the weaker of the two hops, as the SNR that each sender's own energy could give it. */
function promisingRelays(task: Task, source: number): number[] {
  const { nodes, links, noise, relayNoise, duration } = task;
  const energy = (i: number): number => nodes[i].x * duration + nodes[i].stored;
  const promise = (i: number): number =>
    Math.min((energy(source) * links[source][i]) / relayNoise, (energy(i) * nodes[i].h) / noise);
  const able = nodes.map((_, i) => i).filter((i) => canRelay(task, source, i));
  return able.sort((a, b) => promise(b) - promise(a)).slice(0, RELAYS_TRIED);
}
