import type { BlockPlan, HorizonOptions, HorizonPlan } from "../../types.ts";
import { table } from "../output/table.ts";
import { formatCount, formatQuantity, formatRate } from "../quantities/format.ts";
import { certificateText, objectiveText } from "../report/plan.ts";
import type { Baseline, Baselines } from "./baselines.ts";
import type { BlockFile } from "./blocks.ts";

/** A block's value below this share of the plan's mean, or a loss below it of the harvest, is 0 but for rounding. */
const NEGLIGIBLE = 1e-6;

export function summaryLines(
  file: BlockFile,
  plan: HorizonPlan,
  baselines: Baselines,
  options: HorizonOptions,
): string[] {
  const { blocks, timing } = file;
  const plans = [plan, baselines.greedy, baselines.independent];
  const total = (each: Baseline, of: (block: BlockPlan) => number): number =>
    each.blocks.reduce((sum, block) => sum + of(block), 0);
  const row = (label: string, text: (each: Baseline) => string): string[] => [label, ...plans.map(text)];
  const userRow = (user: number): string[] =>
    row(`  U${user + 1}`, (each) => formatRate(total(each, ({ throughput }) => throughput[user]) / blocks.length));
  const harvest = (field: "x1" | "x2"): string =>
    formatQuantity(blocks.reduce((sum, block) => sum + block[field], 0) / blocks.length, "power");
  const harvested = blocks.reduce((sum, { x1, x2, duration = 1 }) => sum + (x1 + x2) * duration, 0);
  const lossOf = (each: Baseline): string => {
    const loss = total(each, ({ lost }) => lost[0] + lost[1]);
    return formatQuantity(loss < NEGLIGIBLE * harvested ? 0 : loss, "energy");
  };
  const [capacity1, capacity2] = options.capacity.map((energy) => formatQuantity(energy, "energy"));
  const status = plan.certifies === "horizon" ? certificateText(plan) : `${plan.status} in its windows`;
  return [
    ...table(
      [
        ["Horizon", `${formatCount(blocks.length, "block")} of ${timing}`],
        ["Harvest", `mean x1 ${harvest("x1")}, x2 ${harvest("x2")}`],
        ["Capacity", `U1 ${capacity1}, U2 ${capacity2}`],
        ["Objective", objectiveText(options)],
      ],
      "ll",
    ),
    "",
    ...table(
      [
        ["", plan.certifies === "horizon" ? "Plan" : `Lookahead ${options.lookahead}`, "Greedy", "Independent"],
        row("Mean throughput (bit/s/Hz)", ({ value }) => formatRate(value)),
        userRow(0),
        userRow(1),
        row("Blocks without service", (each) =>
          String(total(each, ({ value }) => Number(value <= NEGLIGIBLE * plan.value))),
        ),
        row("Energy lost to a full battery", lossOf),
      ],
      "lrrr",
    ),
    "",
    `The plan is ${status}; ${plan.certifies === "horizon" ? "that" : "the upper"} bound is ${formatQuantity(plan.upperBound, "rate")}.`,
    ...plan.scope.split(/(?<=\.) /),
  ];
}
