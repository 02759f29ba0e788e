import { NONE, type Program, RATE_SIZE, TERM_SIZE } from "../assembly/program.ts";
import { PARAMETERS } from "../assembly/record.ts";
import { add, call, define, div, dot, min, mul, sum, type Value } from "./trace.ts";

/** A program over traced values. Vectors are dense, with the constant 0 wherever the program has no entry. */
export interface Problem {
  readonly size: number;
  readonly stages: readonly Stage[];
  readonly rows: readonly Cap[];
  readonly objective: Cap;
  readonly rates: readonly Rate[];
}

export interface Stage {
  readonly variables: readonly number[];
  readonly shares: readonly number[];
  readonly caps: readonly Cap[];
  readonly fills: boolean;
}

export interface Cap {
  /** Its place among the rows; the objective comes after them. */
  readonly index: number;
  readonly constant: Value;
  readonly linear: readonly Value[];
  /** The terms of `linear` that add to the cap. */
  readonly helpful: readonly Value[];
  readonly rates: readonly Rate[];
  /** The variables that it caps. */
  readonly own: readonly number[];
}

export interface Rate {
  readonly index: number;
  readonly row: number;
  readonly weight: Value;
  readonly time: number;
  readonly gains: readonly Value[];
}

const range = (from: number, to: number, step = 1): number[] =>
  Array.from({ length: (to - from) / step }, (_, k) => from + k * step);

/** Reads the program, loading each parameter that it uses from the two lanes' records. */
export function loadProblem(program: Program): Problem {
  const size = program.shares.length;
  const loaded = new Map<number, Value>([[NONE, 1]]);
  const parameter = (index: number): Value => {
    const value = loaded.get(index) ?? define(`gather(a#, b#, ${PARAMETERS + index})`);
    loaded.set(index, value);
    return value;
  };
  const zeros = (): Value[] => new Array<Value>(size).fill(0);
  const rates: Rate[] = [];

  const readCap = (index: number, own: readonly number[]): Cap => {
    let constant: Value = 0;
    const linear = zeros();
    const helpful = zeros();
    for (const k of range(program.rowTerm[index], program.rowTerm[index + 1], TERM_SIZE)) {
      const [variable, source, sign] = program.terms.subarray(k);
      const coefficient = mul(sign, parameter(source));
      if (variable === NONE) constant = add(constant, coefficient);
      else linear[variable] = coefficient;
      if (variable !== NONE && sign > 0) helpful[variable] = coefficient;
    }
    for (const k of range(program.rowRate[index], program.rowRate[index + 1], RATE_SIZE)) {
      const [weight, time, energy, gain, nextGain] = program.rates.subarray(k);
      const gains = zeros();
      gains[energy] = parameter(gain);
      if (nextGain !== NONE) gains[energy + 1] = parameter(nextGain);
      rates.push({ index: rates.length, row: index, weight: parameter(weight), time, gains });
    }
    return { index, constant, linear, helpful, own, rates: rates.filter((rate) => rate.row === index) };
  };

  const stages = Array.from(program.stageFills, (fills, k): Stage => {
    const variables = range(program.stageVariable[k], program.stageVariable[k + 1]);
    const caps = range(program.stageRow[k], program.stageRow[k + 1]).map((row) => readCap(row, variables));
    return { variables, caps, shares: variables.map((j) => program.shares[j]), fills: fills !== 0 };
  });
  const rows = stages.flatMap((stage) => stage.caps);
  return { size, stages, rows, objective: readCap(rows.length, []), rates };
}

export function snrAt(rate: Rate, x: readonly Value[]): Value {
  return div(dot(rate.gains, x), x[rate.time]);
}

/** A cap at x, given each rate's ln(1 + SNR) there. */
export function capAt(cap: Cap, x: readonly Value[], logOf: (rate: Rate) => Value, linear = cap.linear): Value {
  const rates = cap.rates.map((rate) => mul(rate.weight, mul(x[rate.time], logOf(rate))));
  return sum([cap.constant, dot(linear, x), ...rates]);
}

function trueLog(x: readonly Value[]): (rate: Rate) => Value {
  return (rate) => call("log1p", snrAt(rate, x));
}

/** The most that each variable can be. */
export function ceilings({ size, stages }: Problem): Value[] {
  const ceiling = new Array<Value>(size).fill(0);
  for (const { variables, caps } of stages) {
    const least = min(...caps.map((cap) => capAt(cap, ceiling, trueLog(ceiling), cap.helpful)));
    for (const j of variables) ceiling[j] = least;
  }
  return ceiling;
}

/** The iterate with its epigraph variables at their caps, and its value. The affine rows hold at every iterate. */
export function feasiblePoint(problem: Problem, primal: readonly Value[]): { x: Value[]; value: Value } {
  const x = primal.slice(0, problem.size);
  for (const { variables, caps, fills } of problem.stages) {
    if (fills) x[variables[0]] = min(...caps.map((cap) => capAt(cap, x, trueLog(x))));
  }
  return { x, value: capAt(problem.objective, x, trueLog(x)) };
}

/** A rate's tangent plane along the ray of SNR `snr`: its slopes in the time and in the signal. */
export interface Tangent {
  readonly snr: Value;
  readonly inTime: Value;
  readonly inSignal: Value;
}

export function tangentAt(snr: Value): Tangent {
  const inSignal = div(1, add(1, snr));
  return { snr, inSignal, inTime: call("timeSlope", snr, mul(snr, inSignal)) };
}

/** The gradient of a cap less its own variables, with each rate replaced by its tangent plane. */
export function gradientOf(cap: Cap, tangents: readonly Tangent[]): Value[] {
  const gradient = cap.linear.map((value, j) => (cap.own.includes(j) ? -1 : value));
  for (const { index, weight, time, gains } of cap.rates) {
    const slope = mul(weight, tangents[index].inSignal);
    gradient[time] = mul(weight, tangents[index].inTime);
    gains.forEach((gain, j) => {
      gradient[j] = add(gradient[j], mul(slope, gain));
    });
  }
  return gradient;
}
