import { NEARLY_DONE, TOLERANCE_SHARE } from "../assembly/pace.ts";
import { BOUND, FLOOR, ITERATIONS, VALUE } from "../assembly/record.ts";
import type { Model } from "../src/model/builder.ts";
import { combine } from "./linear-algebra.ts";
import { ceilings, feasiblePoint, gradientOf, loadProblem, type Problem } from "./problem.ts";
import { type Iterate, start } from "./start.ts";
import { type Measures, step } from "./step.ts";
import {
  add,
  anyLane,
  assign,
  block,
  call,
  code,
  define,
  dot,
  emit,
  max,
  min,
  mul,
  mutable,
  sum,
  type Value,
} from "./trace.ts";

/** A lane that needs more than this is better served by the general kernel. */
const ITERATION_LIMIT = 32;

/** Solves the records at `first`, `stride` bytes apart, one a lane. Returns a bit for each lane that it certified. */
export function kernel({ program, recordSize }: Model): void {
  emit("const a# = first + 2 * # * stride, b# = a# + stride;");
  const problem = loadProblem(program);
  const tolerance = define("f64x2.splat(tolerance)");
  const floor = define(`gather(a#, b#, ${FLOOR})`);
  const ceiling = ceilings(problem);
  const iterate = mapIterate(start(problem), mutable);
  const bound = mutable(Number.POSITIVE_INFINITY);
  const running = define("i64x2.splat(-1)", "let");
  emit("let certified = 0;");

  block(`for (let iteration = 0; iteration < ${ITERATION_LIMIT}; iteration++)`, () => {
    const measures = measure(problem, iterate);
    assign(bound, min(bound, upperBound(problem, measures, ceiling)));
    const wanted = mul(tolerance, bound);
    const beaten = atMost(bound, floor);
    const due = and(running, or(beaten, atMost(measures.total, mul(NEARLY_DONE, wanted))));
    block(`if (${anyLane(due)})`, () => {
      const { x, value } = feasiblePoint(problem, iterate.primal);
      const done = and(due, or(beaten, atMost(bound, mul(value, add(1, tolerance)))));
      const write = (index: number, result: Value): void =>
        emit(`scatter(a#, b#, ${index}, ${code(result)}, ${code(done)});`);
      write(VALUE, value);
      write(BOUND, bound);
      write(ITERATIONS, define("f64x2.splat(iteration)"));
      for (let j = 0; j < x.length; j++) write(recordSize - x.length + j, x[j]);
      emit(`certified |= i64x2.bitmask(${code(done)}) << (2 * #);`);
      assign(running, call("v128.andnot", running, done));
    });
    // A degenerate instance, which only presolve can handle, shows as NaN at once.
    assign(running, and(running, call("f64x2.gt", measures.total, 0)));
    emit(`if (!${anyLane(running)}) break;`);
    assignIterate(iterate, step(problem, iterate, measures, mul(TOLERANCE_SHARE, wanted)));
  });
  emit("return certified;");
}

const and = (a: Value, b: Value): Value => call("v128.and", a, b);
const or = (a: Value, b: Value): Value => call("v128.or", a, b);
const atMost = (a: Value, b: Value): Value => call("f64x2.le", a, b);

function measure({ size, rows, objective }: Problem, { primal, dual, tangents }: Iterate): Measures {
  const products = primal.map((value, k) => mul(value, dual[k]));
  const gradients = [...rows, objective].map((row) => gradientOf(row, tangents));
  return { gradients, multipliers: [...dual.slice(size), 1], products, total: sum(products) };
}

/** The bound of assembly/certificate.ts. The variables are not scaled here, so each slope is times its ceiling. */
function upperBound({ rows }: Problem, { gradients, multipliers }: Measures, ceiling: readonly Value[]): Value {
  const excess = combine(gradients, multipliers).map((slope) => max(slope, 0));
  const constants = rows.map((row) => row.constant);
  return add(dot(constants, multipliers), dot(excess, ceiling));
}

function mapIterate({ primal, dual, tangents }: Iterate, map: (value: Value) => Value): Iterate {
  return {
    primal: primal.map(map),
    dual: dual.map(map),
    tangents: tangents.map(({ snr, inTime, inSignal }) => ({
      snr: map(snr),
      inTime: map(inTime),
      inSignal: map(inSignal),
    })),
  };
}

function assignIterate(target: Iterate, next: Iterate): void {
  const flatten = ({ primal, dual, tangents }: Iterate): Value[] => [
    ...primal,
    ...dual,
    ...tangents.flatMap(({ snr, inTime, inSignal }) => [snr, inTime, inSignal]),
  ];
  const values = flatten(next);
  for (const [k, local] of flatten(target).entries()) assign(local, values[k]);
}
