import { BOLD, MARGIN_SHARE } from "../assembly/pace.ts";
import { assemble, combine, factorise } from "./linear-algebra.ts";
import { type Problem, tangentAt } from "./problem.ts";
import type { Iterate } from "./start.ts";
import { add, div, dot, max, min, mul, neg, sub, sum, type Value } from "./trace.ts";

/** What the termination test has already worked out at an iterate. */
export interface Measures {
  /** The rows' gradients, then the objective's. */
  readonly gradients: readonly Value[][];
  readonly multipliers: readonly Value[];
  readonly products: readonly Value[];
  readonly total: Value;
}

/** One iteration of assembly/interior-point.ts at the bold pace, aiming at a complementarity of no less than `least`. */
export function step(problem: Problem, iterate: Iterate, measures: Measures, least: Value): Iterate {
  const { primal, dual, tangents } = iterate;
  const newton = prepareNewton(problem, iterate, measures);
  const { target, centring } = predict(newton, measures, least);
  const { dx, change } = newton.direction(target);
  const dualChange = change.map((a, k) => sub(sub(target[k], 1), a));

  // Ratio tests, and the trust rule for each rate's (t + signal) / t.
  const { trust, margin, leastMargin } = BOLD;
  const fraction = sub(1, min(margin, max(leastMargin, mul(MARGIN_SHARE, centring))));
  const signals = problem.rates.map((rate) => dot(rate.gains, dx));
  const strains = problem.rates.flatMap(({ time }, r) => {
    const above = mul(add(dx[time], signals[r]), newton.inverseSizes[r]);
    return [sub(above, mul(trust, change[time])), sub(change[time], mul(trust, above))];
  });
  const strain = mul(max(...strains), mul(fraction, 1 / (trust - 1)));
  const primalStep = div(fraction, max(max(fraction, neg(min(...change))), strain));
  const dualStep = div(fraction, max(fraction, neg(min(...dualChange))));

  return {
    primal: primal.map((value, k) => add(value, mul(primalStep, k < dx.length ? dx[k] : mul(value, change[k])))),
    dual: dual.map((value, k) => add(value, mul(dualStep, mul(value, dualChange[k])))),
    tangents: tangents.map(({ snr }, r) => {
      const off = add(newton.lags[r], sub(signals[r], mul(snr, dx[problem.rates[r].time])));
      const fall = min(mul(dualStep, mul(off, newton.inverseSizes[r])), 1 - 1 / trust);
      return tangentAt(max(div(add(snr, fall), sub(1, fall)), mul(snr, 1 / trust)));
    }),
  };
}

interface Newton {
  /** 1 / (primal · dual) for each pair: the one division that a pair costs. */
  readonly inverseProducts: readonly Value[];
  /** For each rate, 1 / (t + signal), and how far x lies off its ray. */
  readonly inverseSizes: readonly Value[];
  readonly lags: readonly Value[];
  direction(target: readonly Value[]): { dx: Value[]; change: Value[] };
}

function prepareNewton({ size, rows, rates }: Problem, { primal, dual, tangents }: Iterate, at: Measures): Newton {
  const inverseProducts = at.products.map((product) => div(1, product));
  const inverses = dual.map((value, k) => mul(value, inverseProducts[k]));
  const weights = dual.map((value, k) => mul(value, inverses[k]));
  const jacobian = at.gradients.slice(0, rows.length);
  // An affine row starts feasible, and Newton steps keep it so.
  const residuals = rows.map((row, i) => (row.rates.length > 0 ? sub(dot(jacobian[i], primal), primal[size + i]) : 0));

  const signals = rates.map((rate) => dot(rate.gains, primal));
  const inverseSizes = rates.map((rate, r) => div(1, add(primal[rate.time], signals[r])));
  const lags = rates.map((rate, r) => sub(signals[r], mul(tangents[r].snr, primal[rate.time])));
  const offRays = rates.map((rate, r) => rate.gains.map((gain, j) => (j === rate.time ? neg(tangents[r].snr) : gain)));
  const curvatures = rates.map((rate, r) =>
    mul(mul(at.multipliers[rate.row], rate.weight), mul(tangents[r].inSignal, inverseSizes[r])),
  );

  const rowWeights = weights.slice(size);
  const solve = factorise(assemble(weights.slice(0, size), [...offRays, ...jacobian], [...curvatures, ...rowWeights]));
  const pull = combine(
    [...at.gradients, ...offRays],
    [...residuals.map((r, i) => neg(mul(rowWeights[i], r))), 1, ...lags.map((lag, r) => neg(mul(curvatures[r], lag)))],
  );
  const direction = (target: readonly Value[]): { dx: Value[]; change: Value[] } => {
    const pushes = target.map((share, k) => mul(share, dual[k]));
    const dx = solve(combine([pull, pushes.slice(0, size), ...jacobian], [1, 1, ...pushes.slice(size)]));
    const ds = jacobian.map((row, i) => add(dot(row, dx), residuals[i]));
    return { dx, change: [...dx, ...ds].map((value, k) => mul(value, inverses[k])) };
  };
  return { inverseProducts, inverseSizes, lags, direction };
}

/** The predictor of assembly/mehrotra.ts, which sets the corrector's target. */
function predict(newton: Newton, { products, total }: Measures, least: Value): { target: Value[]; centring: Value } {
  const { change } = newton.direction(products.map(() => 0));
  const alpha = div(-1, min(-1, ...change));
  const beta = div(1, add(1, max(0, ...change)));
  const secondOrder = change.map((a) => mul(a, add(1, a)));
  const inverseTotal = div(1, total);
  const moved = sum([
    mul(sub(alpha, beta), dot(products, change)),
    neg(mul(mul(alpha, beta), dot(products, secondOrder))),
  ]);
  const left = add(sub(1, beta), mul(moved, inverseTotal));
  const centring = max(mul(mul(left, left), left), mul(least, inverseTotal));
  const mu = mul(centring, mul(total, 1 / products.length));
  const reach = min(alpha, beta);
  return { centring, target: secondOrder.map((term, k) => add(mul(mu, newton.inverseProducts[k]), mul(reach, term))) };
}
