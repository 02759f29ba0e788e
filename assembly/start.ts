import { fill, larger, smaller } from "./basics.ts";
import { room } from "./certificate.ts";
import { addRow, capAt, ownSize, setTangents, signal } from "./rows.ts";
import { Workspace } from "./workspace.ts";

/** A stage is priced at no more than this many products. Where passing energy on multiplies it, prices would explode. */
const MOST_PRICE: f64 = 100;

/**
 * A forward sweep gives each variable its share of the room that the earlier ones leave, and each row its slack. With
 * a `leastRoom` of 0 the point is strictly feasible. A positive one gives up that, to stop the room from dwindling
 * geometrically along a chain, as it does in a battery through the night.
 */
export function startPrimal(w: Workspace, leastRoom: f64): void {
  const p = w.problem;
  const x = w.primal;
  for (let k = 0; k < p.stages; k++) {
    const limit = larger(room(p, k, x), leastRoom);
    let total: f64 = 0;
    for (let j = p.stageVariable[k]; j < p.stageVariable[k + 1]; j++) {
      x[j] = limit * p.shares[j];
      total += x[j];
    }
    const alone = p.stageRow[k + 1] - p.stageRow[k] === 1;
    for (let i = p.stageRow[k]; i < p.stageRow[k + 1]; i++) {
      const least = limit * ownSize(p, i);
      x[p.variables + i] = (alone ? least : larger(capAt(p, i, x), least)) - total * ownSize(p, i);
    }
  }
}

/** Models every rate along the ray through the current point. */
export function alignRays(w: Workspace): void {
  const p = w.problem;
  for (let r = 0; r < p.rates; r++) w.snr[r] = signal(p, r, w.primal) / w.primal[p.time[r]];
  setTangents(p, w.snr);
}

/**
 * A backward sweep prices each stage at what its variables are worth to the objective and to the later stages, and
 * shares that price among its caps, the tightest taking most. The result is nearly dual feasible, which halves the
 * iterations that a uniform start needs. No product is less than an even share of `gap` times the current value.
 */
export function startDual(w: Workspace, gap: f64): void {
  const p = w.problem;
  const n = p.variables;
  const primal = w.primal;
  const worth = w.gradient;
  const mu = (gap * capAt(p, p.rows, primal)) / w.pairs;
  fill(worth, n, 0);
  addRow(p, p.rows, 1, worth);
  for (let k = p.stages - 1; k >= 0; k--) {
    let price: f64 = 0;
    let total: f64 = 0;
    for (let j = p.stageVariable[k]; j < p.stageVariable[k + 1]; j++) {
      price = larger(price, worth[j]);
      total += primal[j];
    }
    price = smaller(price, (MOST_PRICE * mu) / total);
    let tightness: f64 = 0;
    for (let i = p.stageRow[k]; i < p.stageRow[k + 1]; i++) tightness += ownSize(p, i) / primal[n + i];
    const product = larger((price + mu / total) / tightness, mu);
    for (let i = p.stageRow[k]; i < p.stageRow[k + 1]; i++) {
      w.dual[n + i] = product / primal[n + i];
      addRow(p, i, w.dual[n + i], worth);
    }
    for (let j = p.stageVariable[k]; j < p.stageVariable[k + 1]; j++) w.dual[j] = larger(-worth[j], mu / primal[j]);
  }
}
