/**
 * Arithmetic that writes AssemblyScript instead of computing. Every operation on a `Value` becomes one f64x2
 * instruction on locals, except that zeros, ones and signs are folded away, which is all that exploiting a sparsity
 * pattern takes.
 *
 * A trace may work on several vectors at once. A statement with a # in it is written once for each, with its number.
 */

/** A constant known now, or a local, possibly negated. */
export type Value = number | Local;
interface Local {
  readonly name: string;
  readonly negated: boolean;
}

let lines: string[] = [];
let count = 0;
let vectors = 1;

/** Runs `body` and returns the statements that it wrote. */
export function trace(vectorCount: number, body: () => void): string {
  vectors = vectorCount;
  lines = [];
  count = 0;
  body();
  return lines.join("\n");
}

export function emit(statement: string): void {
  lines.push(...forEachVector(statement));
}

function forEachVector(text: string): string[] {
  return text.includes("#") ? Array.from({ length: vectors }, (_, k) => text.replaceAll("#", String(k))) : [text];
}

/** The condition that the mask is set in some lane of some vector. */
export function anyLane(mask: Value): string {
  return `v128.any_true(${forEachVector(code(mask)).reduce((a, b) => `v128.or(${a}, ${b})`)})`;
}

export function code(value: Value): string {
  if (typeof value === "number") return `f64x2.splat(${value})`;
  return value.negated ? `f64x2.neg(${value.name})` : value.name;
}

/** A new local, set to the expression. */
export function define(expression: string, keyword = "const"): Local {
  const name = `r${count++}_#`;
  emit(`${keyword} ${name} = ${expression};`);
  return { name, negated: false };
}

export function call(name: string, ...operands: Value[]): Local {
  return define(`${name}(${operands.map(code).join(", ")})`);
}

/** A local that a loop or a branch may `assign`. */
export function mutable(initial: Value): Value {
  return define(code(initial), "let");
}

export function assign(target: Value, value: Value): void {
  emit(`${code(target)} = ${code(value)};`);
}

export function block(opening: string, body: () => void): void {
  emit(`${opening} {`);
  body();
  emit("}");
}

export function neg(a: Value): Value {
  return typeof a === "number" ? -a : { name: a.name, negated: !a.negated };
}

const isNegative = (a: Value): boolean => (typeof a === "number" ? a < 0 : a.negated);
const magnitude = (a: Value): Value => (isNegative(a) ? neg(a) : a);

export function add(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number") return a + b;
  if (a === 0 || b === 0) return a === 0 ? b : a;
  if (isNegative(a) && isNegative(b)) return neg(add(neg(a), neg(b)));
  if (isNegative(a)) return add(b, a);
  return call(isNegative(b) ? "f64x2.sub" : "f64x2.add", a, magnitude(b));
}

export function sub(a: Value, b: Value): Value {
  return add(a, neg(b));
}

export function mul(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number") return a * b;
  if (a === 0 || b === 0) return 0;
  if (isNegative(a)) return neg(mul(neg(a), b));
  if (isNegative(b)) return neg(mul(a, neg(b)));
  if (a === 1 || b === 1) return a === 1 ? b : a;
  return call("f64x2.mul", a, b);
}

export function div(a: Value, b: Value): Value {
  return typeof b === "number" ? mul(a, 1 / b) : call("f64x2.div", a, b);
}

/** Combines values as a balanced tree, so that the processor can overlap the operations. */
function tree(values: readonly Value[], combine: (a: Value, b: Value) => Value): Value {
  if (values.length === 1) return values[0];
  const half = values.length >> 1;
  return combine(tree(values.slice(0, half), combine), tree(values.slice(half), combine));
}

export function sum(values: readonly Value[]): Value {
  const terms = values.filter((value) => value !== 0);
  return terms.length === 0 ? 0 : tree(terms, add);
}

export function dot(a: readonly Value[], b: readonly Value[]): Value {
  return sum(a.map((value, k) => mul(value, b[k])));
}

/** `pmin` and `pmax` are single instructions. They return their first operand if either is NaN. */
export function min(...values: Value[]): Value {
  return tree(values, (a, b) =>
    typeof a === "number" && typeof b === "number" ? Math.min(a, b) : call("f64x2.pmin", a, b),
  );
}

export function max(...values: Value[]): Value {
  return tree(values, (a, b) =>
    typeof a === "number" && typeof b === "number" ? Math.max(a, b) : call("f64x2.pmax", a, b),
  );
}
