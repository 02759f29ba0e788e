import type { Command } from "commander";
import { register as batch } from "./batch.ts";
import { register as cluster } from "./cluster.ts";
import { register as compare } from "./compare.ts";
import { register as explore } from "./explore.ts";
import { register as fading } from "./fading.ts";
import { register as horizon } from "./horizon.ts";
import { register as region } from "./region.ts";
import { register as reproduce } from "./reproduce.ts";
import { register as solve } from "./solve.ts";
import { register as sweep } from "./sweep.ts";

/** In the order of `--help`. Each loads what is heavy inside its action, so that start-up stays quick. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  solve,
  compare,
  batch,
  sweep,
  fading,
  region,
  horizon,
  cluster,
  reproduce,
  explore,
];
