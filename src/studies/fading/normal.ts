import type { Random } from "./random.ts";

/**
 * The ziggurat method (Marsaglia and Tsang, 2000) covers the curve exp(−x²/2) with LAYERS layers of one AREA. The lowest
 * includes the tail, which begins at TAIL.
 */
const LAYERS = 256;
const TAIL = 3.654152885361009;
const AREA = 0.004928673233974655;

const density = (x: number): number => Math.exp(-0.5 * x * x);

/** Layer k reaches out to EDGES[k], and lies wholly under the curve as far as EDGES[k + 1]. */
const EDGES = /* @__PURE__ */ edges();

function edges(): Float64Array {
  const x = new Float64Array(LAYERS + 1);
  x[0] = AREA / density(TAIL);
  x[1] = TAIL;
  for (let k = 2; k < LAYERS; k++) x[k] = Math.sqrt(-2 * Math.log(AREA / x[k - 1] + density(x[k - 1])));
  return x;
}

/** Fills the first `count` places with standard normal variates. All but 1.5% take one word and no logarithm. */
export function fillNormals(random: Random, normals: Float64Array, count: number): void {
  for (let k = 0; k < count; ) {
    // The low 8 bits choose the layer; the other 24 give the sign and the place in it, which is never exactly 0.
    const word = random.word();
    const layer = word & (LAYERS - 1);
    const x = ((word >> 8) + 0.5) * 2 ** -23 * EDGES[layer];
    if (Math.abs(x) < EDGES[layer + 1]) normals[k++] = x;
    else if (layer === 0) normals[k++] = Math.sign(x) * tail(random);
    else if (isUnderCurve(random, layer, x)) normals[k++] = x;
  }
}

function isUnderCurve(random: Random, layer: number, x: number): boolean {
  const floor = density(EDGES[layer]);
  return floor + random.uniform() * (density(EDGES[layer + 1]) - floor) < density(x);
}

function tail(random: Random): number {
  for (;;) {
    const excess = -Math.log(random.uniform()) / TAIL;
    if (-2 * Math.log(random.uniform()) > excess * excess) return TAIL + excess;
  }
}
