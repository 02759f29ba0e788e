import { meanInterval } from "./estimates.ts";
import type { FadingPoint } from "./types.ts";

/**
 * Estimates the gain over a baseline from draws solved both ways. The two rise and fall together, so their difference
 * varies far less than either, and few draws are needed. The moments are Welford's.
 */
export class PairedGain {
  private count = 0;
  private baseline = 0;
  private lead = 0;
  /** Sums of products of the deviations of the baseline (b) and of the lead over it (l). */
  private bb = 0;
  private bl = 0;
  private ll = 0;

  /** `baselines` may stop short of `values`. */
  add(values: Float64Array, baselines: Float64Array): void {
    for (let row = 0; row < baselines.length; row++) {
      const b = baselines[row] - this.baseline;
      const l = values[row] - baselines[row] - this.lead;
      const share = 1 / ++this.count;
      this.baseline += b * share;
      this.lead += l * share;
      this.bb += b * b * (1 - share);
      this.bl += b * l * (1 - share);
      this.ll += l * l * (1 - share);
    }
  }

  /** The interval is the delta method's: that of the mean of (lead − relative·baseline) / mean baseline. */
  summary(): FadingPoint["gain"] {
    const { count, baseline, lead, bb, bl, ll } = this;
    if (baseline === 0) return null;
    const relative = lead / baseline;
    const squares = (ll - 2 * relative * bl + relative * relative * bb) / baseline / baseline;
    return { relative, interval: meanInterval(relative, squares, count), baseline, samples: count };
  }
}
