import { add, div, mul, sub, sum, type Value } from "./trace.ts";

/** Σ factors[i] · vectors[i] */
export function combine(vectors: readonly (readonly Value[])[], factors: readonly Value[]): Value[] {
  return vectors[0].map((_, j) => sum(vectors.map((vector, i) => mul(factors[i], vector[j]))));
}

/** The lower triangle of diag(diagonal) + Σ weights[i] · vectors[i] · vectors[i]ᵀ. */
export function assemble(diagonal: Value[], vectors: readonly Value[][], weights: readonly Value[]): Value[][] {
  const matrix = diagonal.map((value, j) => [...new Array<Value>(j).fill(0), value]);
  vectors.forEach((vector, i) => {
    vector.forEach((entry, j) => {
      const weighted = mul(weights[i], entry);
      for (let k = 0; k <= j; k++) matrix[j][k] = add(matrix[j][k], mul(weighted, vector[k]));
    });
  });
  return matrix;
}

/**
 * Factorises the matrix and returns a function that solves with it. The last variable is eliminated first: epigraph
 * variables and energies touch few others, so this order fills in least, and it is the times that end up dense.
 */
export function factorise(matrix: Value[][]): (rhs: readonly Value[]) => Value[] {
  const size = matrix.length;
  const inverse: Value[] = [];
  const factor: Value[][] = [];
  for (let j = size - 1; j >= 0; j--) {
    inverse[j] = div(1, matrix[j][j]);
    factor[j] = matrix[j].slice(0, j).map((entry) => mul(entry, inverse[j]));
    for (let k = 0; k < j; k++) {
      for (let l = 0; l <= k; l++) matrix[k][l] = sub(matrix[k][l], mul(factor[j][k], matrix[j][l]));
    }
  }
  return (rhs) => {
    const x = [...rhs];
    for (let j = size - 1; j > 0; j--) for (let k = 0; k < j; k++) x[k] = sub(x[k], mul(factor[j][k], x[j]));
    for (let j = 0; j < size; j++) {
      x[j] = mul(x[j], inverse[j]);
      for (let k = 0; k < j; k++) x[j] = sub(x[j], mul(factor[j][k], x[k]));
    }
    return x;
  };
}
