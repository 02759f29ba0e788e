import { buildModel, type Model } from "../model/builder.ts";
import type { Strategy } from "../model/strategies.ts";
import type { Objective } from "../types.ts";

const MOST_KEPT = 16;
const LONGEST_KEPT = 256;

/** A model holds structure and no numbers, and a lookahead or a live gateway needs the same few again and again. */
const kept = new Map<string, Model>();

/** The model of consecutive blocks under these strategies. */
export function modelOf(strategies: readonly Strategy[], objective: Objective): Model {
  const blocks = strategies.map((strategy) => strategy.block);
  if (blocks.length > LONGEST_KEPT) return buildModel(blocks, objective);
  const key = objective + strategies.map((strategy) => strategy.blockIndex).join("");
  const model = kept.get(key) ?? buildModel(blocks, objective);
  // A map lists its keys in the order of insertion, so the first is the one least recently used.
  kept.delete(key);
  kept.set(key, model);
  if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
  return model;
}
