import { BOLD } from "../assembly/pace.ts";
import { capAt, gradientOf, type Problem, type Rate, snrAt, type Tangent, tangentAt } from "./problem.ts";
import { add, div, max, min, mul, neg, sub, sum, type Value } from "./trace.ts";

/** As in the general kernel's workspace: the variables' pairs, then the rows'. */
export interface Iterate {
  readonly primal: readonly Value[];
  readonly dual: readonly Value[];
  readonly tangents: readonly Tangent[];
}

/** Where all constraints are linear, the first step mends low prices, and starting at this share of them saves time. */
const LINEAR_DISCOUNT = 0.3;

/** The two sweeps of assembly/start.ts. */
export function start(problem: Problem): Iterate {
  const { size, stages, objective } = problem;
  const primal = new Array<Value>(size).fill(0);
  const tangents: Tangent[] = [];
  const logOf = (rate: Rate): Value => {
    const tangent = tangentAt(snrAt(rate, primal));
    tangents[rate.index] = tangent;
    return add(tangent.inTime, mul(tangent.snr, tangent.inSignal));
  };
  const totals = stages.map(({ variables, shares, caps }) => {
    const levels = caps.map((cap) => capAt(cap, primal, logOf));
    const room = min(...levels);
    variables.forEach((j, k) => {
      primal[j] = mul(room, shares[k]);
    });
    const total = mul(room, sum(shares));
    primal.push(...levels.map((level) => sub(level, total)));
    return total;
  });

  const mu = mul(capAt(objective, primal, logOf), BOLD.startingGap / primal.length);
  const discount = problem.rows.every((row) => row.rates.length === 0) ? LINEAR_DISCOUNT : 1;
  const dual: Value[] = [];
  let worth = gradientOf(objective, tangents);
  for (let k = stages.length - 1; k >= 0; k--) {
    const { variables, caps } = stages[k];
    const price = add(mul(discount, max(0, ...variables.map((j) => worth[j]))), div(mu, totals[k]));
    const tightness = caps.map((cap) => div(1, primal[size + cap.index]));
    const product = max(caps.length === 1 ? mul(price, primal[size + caps[0].index]) : div(price, sum(tightness)), mu);
    caps.forEach((cap, i) => {
      const z = mul(product, tightness[i]);
      dual[size + cap.index] = z;
      worth = gradientOf(cap, tangents).map((slope, j) => add(worth[j], mul(z, slope)));
    });
    for (const j of variables) dual[j] = max(neg(worth[j]), div(mu, primal[j]));
  }
  return { primal, dual, tangents };
}
