import { extent } from "../../charts/parts/ruler.ts";
import type { Finding } from "./exhibit.ts";
import printed from "./printed.json" with { type: "json" };

/** Fig. 6: l(t, y) = −t·ln(1 + γy/t) beside its quadratic model (21) around one point. */
export const GAMMA = 1000;
export const CENTRE = { t: 0.5, y: 0.05 };
const GRID_POINTS = 251;

interface Perspective {
  readonly t: readonly number[];
  readonly y: readonly number[];
  /** With t running fastest. */
  readonly exact: readonly number[];
  readonly model: readonly number[];
}

function exactAt(t: number, y: number): number {
  return -t * Math.log1p((GAMMA * y) / t);
}

/** l + gᵀδ + (vᵀδ)²/2, with the gradient g and the Hessian vvᵀ written in the SNR s at the centre. */
function modelAt(t: number, y: number): number {
  const s = (GAMMA * CENTRE.y) / CENTRE.t;
  const [dt, dy] = [t - CENTRE.t, y - CENTRE.y];
  const slope = (s / (1 + s) - Math.log1p(s)) * dt - (GAMMA / (1 + s)) * dy;
  const bend = (s * dt - GAMMA * dy) / ((1 + s) * Math.sqrt(CENTRE.t));
  return exactAt(CENTRE.t, CENTRE.y) + slope + bend ** 2 / 2;
}

/** On `count` × `count` points of the paper's region. */
export function perspective(count: number): Perspective {
  const evenly = (from: number, to: number): number[] =>
    Array.from({ length: count }, (_, i) => Number((from + ((to - from) * i) / (count - 1)).toPrecision(12)));
  const [t, y] = [evenly(0.1, 0.9), evenly(0.01, 0.1)];
  const [exact, model] = [exactAt, modelAt].map((at) => y.flatMap((energy) => t.map((time) => at(time, energy))));
  return { t, y, exact, model };
}

/** ‖model − exact‖ / ‖exact‖ in the Frobenius norm. */
function modelError({ exact, model }: Perspective): number {
  const squares = (values: readonly number[]): number => values.reduce((sum, value) => sum + value * value, 0);
  return Math.sqrt(squares(model.map((value, k) => value - exact[k])) / squares(exact));
}

export function perspectiveFindings(): Finding[] {
  const surface = perspective(GRID_POINTS);
  const range = (values: readonly number[]): string => values.map((v) => v.toFixed(4).replace("-", "−")).join(" to ");
  const claimed = range([printed.fig6.least, printed.fig6.most]);
  const [exact, model] = [surface.exact, surface.model].map((values) => range(extent([values])));
  const error = modelError(surface);
  return [
    {
      figure: 6,
      claim: `The surface spans ${claimed}`,
      found: `The function spans ${exact}, and its model ${model}`,
      holds: exact === claimed,
    },
    {
      figure: 6,
      claim: `The model's relative error is ${printed.fig6.error}`,
      found: `It is ${error.toFixed(3)} on the same ${GRID_POINTS} × ${GRID_POINTS} points`,
      holds: Number(error.toFixed(2)) === printed.fig6.error,
    },
  ];
}
