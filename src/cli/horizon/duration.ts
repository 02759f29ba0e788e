import { BadInput } from "../errors.ts";
import { warn } from "../output/terminal.ts";
import { formatCount, formatQuantity } from "../quantities/format.ts";
import type { Row } from "../read/records.ts";
import type { Table } from "../read/table.ts";
import { type Clock, DAY, findClock } from "./clock.ts";
import type { HorizonFlags } from "./flags.ts";

const ASK = "give the length of a block with --duration, such as --duration 1h";

/**
 * A block's length in s, and where that is from: the flag, or else the usual step between the rows' times. A record
 * of readings has no default, since a wrong length would misjudge every battery.
 */
export function blockDuration(
  table: Table,
  rows: readonly Row[],
  flags: HorizonFlags,
  isRecord: boolean,
): { duration: number; origin: string } {
  const { source } = table;
  const clock = rows.length > 1 ? findClock(table.headings, rows) : undefined;
  const steps = clock ? stepsOf(clock) : [];
  const step = usualStep(steps);
  if (step !== undefined && step < 0) {
    const message = `${source.name}: the times run backwards, but rows are planned from the top`;
    if (flags.duration === undefined) throw new BadInput(`${message}; sort them, or ${ASK}`);
    warn(message);
  } else if (step !== undefined) {
    const apart = formatQuantity(step, "time");
    const odd = rows.slice(1).filter((_, at) => !isClose(steps[at], step));
    if (odd.length > 0) {
      const more = odd.length > 1 ? ` (nor ${formatCount(odd.length - 1, "more row")})` : "";
      warn(
        `${source.at(odd[0].line)} is not ${apart} after the row before${more}; rows are planned as consecutive blocks`,
      );
    }
    if (flags.duration === undefined) return { duration: step, origin: "from the file's times" };
    if (!isClose(flags.duration, step)) warn(`the rows are ${apart} apart, but --duration says otherwise and is used`);
  }
  if (flags.duration !== undefined) return { duration: flags.duration, origin: "from --duration" };
  if (clock) throw new BadInput(`${source.name}: the times have no regular step; ${ASK}`);
  if (isRecord) throw new BadInput(`${source.name} has no times of day that could be read; ${ASK}`);
  if (!flags.preset) warn(`${source.name} has no times, so a block lasts 1 s; if not, ${ASK}`);
  return { duration: 1, origin: "by default" };
}

/** Across midnight a step is taken the short way round. */
function stepsOf({ times, wraps }: Clock): number[] {
  return times.slice(1).map((time, at) => {
    const step = time - times[at];
    return Number((wraps ? step - DAY * Math.ceil(step / DAY - 0.5) : step).toPrecision(9));
  });
}

/** The median, if over half of the steps are close to it. */
function usualStep(steps: readonly number[]): number | undefined {
  const sorted = steps.filter(Number.isFinite).sort((a, b) => a - b);
  const median = sorted[(sorted.length - 1) >> 1];
  return median && steps.filter((step) => isClose(step, median)).length > steps.length / 2 ? median : undefined;
}

/** A logger's clock may wander by a little. */
function isClose(step: number, usual: number): boolean {
  return Math.abs(step - usual) <= 0.02 * Math.abs(usual);
}
