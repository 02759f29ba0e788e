import { fill } from "./basics.ts";

/** A pivot below this share of its diagonal entry has lost nearly all its digits to cancellation. */
const LOST_PIVOT: f64 = 1e-14;

/**
 * A symmetric matrix, and then its factors L·D·Lᵀ, stored by envelope: row j holds columns `first[j]` to j, and
 * element (j, k) is `values[offset[j] + k]`. Fill-in stays inside the envelope, so a chain of blocks costs time and
 * memory in proportion to its length.
 */
export class Envelope {
  size: i32 = 0;
  first: Int32Array;
  offset: Int32Array;
  values: Float64Array;
  /** Scratch for `addTerm`: the term's vector, each rotation's cosine and sine, and the last row that each column fills. */
  term: Float64Array;
  cosine: Float64Array;
  sine: Float64Array;
  reach: Int32Array;

  constructor(size: i32, capacity: i32) {
    this.first = new Int32Array(size);
    this.offset = new Int32Array(size);
    this.values = new Float64Array(capacity);
    this.term = new Float64Array(size);
    this.cosine = new Float64Array(size);
    this.sine = new Float64Array(size);
    this.reach = new Int32Array(size);
  }
}

/** Factorises in place, leaving 1/D on the diagonal. Returns false if a pivot was lost. */
export function factorise(matrix: Envelope): bool {
  const first = matrix.first;
  const offset = matrix.offset;
  const a = matrix.values;
  for (let j = 0; j < matrix.size; j++) {
    const row = offset[j];
    const from = first[j];
    for (let k = from + 1; k < j; k++) {
      const other = offset[k];
      let sum = a[row + k];
      for (let l = first[k] > from ? first[k] : from; l < k; l++) sum -= a[row + l] * a[other + l];
      a[row + k] = sum;
    }
    const diagonal = a[row + j];
    let pivot = diagonal;
    for (let k = from; k < j; k++) {
      const unscaled = a[row + k];
      const scaled = unscaled * a[offset[k] + k];
      pivot -= scaled * unscaled;
      a[row + k] = scaled;
    }
    if (!(pivot > LOST_PIVOT * diagonal)) return false;
    a[row + j] = 1 / pivot;
  }
  return true;
}

/** Sets the matrix to a diagonal one. */
export function setDiagonal(matrix: Envelope, diagonal: Float64Array): void {
  const size = matrix.size;
  fill(matrix.values, matrix.offset[size - 1] + size, 0);
  for (let j = 0; j < size; j++) matrix.values[matrix.offset[j] + j] = diagonal[j];
}

/** Factorises a diagonal matrix, ready for `addTerm`. */
export function factoriseDiagonal(matrix: Envelope): void {
  for (let j = 0; j < matrix.size; j++) {
    matrix.values[matrix.offset[j] + j] = 1 / matrix.values[matrix.offset[j] + j];
    matrix.reach[j] = j;
  }
}

/**
 * Updates the factors by weight · uuᵀ, where u is `matrix.term`, which is zero outside columns `from` to `to` and is
 * left all zero. These are Givens rotations without square roots (Gentleman, 1973). They only ever add to a pivot, so
 * a small term survives beside one that is 10²⁰ times as large, which it does not once the two have been summed.
 */
export function addTerm(matrix: Envelope, weight: f64, from: i32, to: i32): void {
  const a = matrix.values;
  const u = matrix.term;
  for (let j = from; j <= to; j++) {
    const row = matrix.offset[j];
    let rest = u[j];
    for (let k = matrix.first[j] > from ? matrix.first[j] : from; k < j; k++) {
      const old = a[row + k];
      a[row + k] = matrix.cosine[k] * old + matrix.sine[k] * rest;
      rest -= u[k] * old;
    }
    u[j] = rest;
    const cosine = 1 / (1 + weight * rest * rest * a[row + j]);
    a[row + j] *= cosine;
    matrix.cosine[j] = cosine;
    matrix.sine[j] = weight * rest * a[row + j];
    weight *= cosine;
    if (matrix.reach[j] > to) to = matrix.reach[j];
  }
  for (let j = from; j <= to; j++) {
    u[j] = 0;
    matrix.reach[j] = to;
  }
}

/** Overwrites b with the solution of L·D·Lᵀ·x = b. */
export function substitute(matrix: Envelope, b: Float64Array): void {
  const first = matrix.first;
  const offset = matrix.offset;
  const a = matrix.values;
  const size = matrix.size;
  for (let j = 0; j < size; j++) {
    const row = offset[j];
    let sum = b[j];
    for (let k = first[j]; k < j; k++) sum -= a[row + k] * b[k];
    b[j] = sum;
  }
  for (let j = 0; j < size; j++) b[j] *= a[offset[j] + j];
  for (let j = size - 1; j > 0; j--) {
    const row = offset[j];
    const x = b[j];
    for (let k = first[j]; k < j; k++) b[k] -= a[row + k] * x;
  }
}
