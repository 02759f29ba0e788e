import type { Command } from "commander";
import { nameOf } from "../../model/strategies.ts";
import { createSolver } from "../../solver.ts";
import type { Options, Plan } from "../../types.ts";
import { examples } from "../flags/kinds.ts";
import { addNetworkFlags, fixedValues, type NetworkFlags, toNetwork } from "../flags/network.ts";
import { addOptionFlags, type OptionFlags, optionsFrom } from "../flags/options.ts";
import { table } from "../output/table.ts";
import { print, toJson, warn } from "../output/terminal.ts";
import { formatRate } from "../quantities/format.ts";
import { networkLines } from "../report/network.ts";
import { gapText, objectiveText, strategyText, warnAbout } from "../report/plan.ts";

export function register(program: Command): void {
  const command = program
    .command("compare")
    .summary("every strategy that applies, best first")
    .description("Solves one block under every strategy that applies, and ranks them.");
  addNetworkFlags(command);
  addOptionFlags(command);
  command
    .option("--json", "print the plans as the library returns them, in SI units")
    .addHelpText("after", examples("compare --preset paper", "compare --preset paper --d1 1.2 --objective common"))
    .action(run);
}

async function run(flags: NetworkFlags & OptionFlags & { json?: boolean }): Promise<void> {
  const values = fixedValues(flags);
  const network = toNetwork(values);
  const solver = await createSolver({ backend: flags.backend });
  const plans = solver.compare(network, optionsFrom(flags));
  if (flags.json) print(toJson(plans));
  else print(...networkLines(network, values), "", ...rankingLines(plans, flags));
  for (const warning of new Set(plans.flatMap((plan) => plan.warnings))) warn(warning);
  for (const plan of plans) warnAbout({ ...plan, warnings: [] }, nameOf(plan));
}

function rankingLines(plans: Plan[], options: Options): string[] {
  const [best] = plans;
  const rows = plans.map((plan) => [
    nameOf(plan),
    formatRate(plan.value),
    plan.value < best.value ? `${(100 * (1 - plan.value / best.value)).toFixed(2)}%` : "",
    ...plan.throughput.map(formatRate),
    plan.rho.toFixed(3),
    gapText(plan),
    plan.status,
  ]);
  const lacksRelay = options.scenario === undefined && !plans.some((plan) => plan.scenario === "S2");
  return [
    ...table([["Strategy", "Value", "Behind", "U1", "U2", "Rho", "Gap", "Status"], ...rows], "lrrrrrrl"),
    "",
    `Throughputs are in bit/s/Hz, and the value is the ${objectiveText(options)}.`,
    ...(lacksRelay ? ["S1 and S2 do not apply: U1 hears U2 no better than D does."] : []),
    `The best is ${strategyText(best)}.`,
  ];
}
