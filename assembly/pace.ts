/** How boldly the primal-dual iteration moves. */
export class Pace {
  /** The starting products add up to this share of the starting value. */
  startingGap: f64;
  /** The start takes every stage to have at least this much room, feasible or not. */
  leastRoom: f64;
  /** Centring never aims below this share of the certified gap, so the iterates wait for a lagging certificate. */
  gapShare: f64;
  /** A step stops this share short of the boundary at most, and at least `leastMargin`. */
  margin: f64;
  leastMargin: f64;
  /** In one step no rate's 1 + SNR changes by more than this factor. */
  trust: f64;
  iterationLimit: i32;

  constructor(
    startingGap: f64,
    leastRoom: f64,
    gapShare: f64,
    margin: f64,
    leastMargin: f64,
    trust: f64,
    iterationLimit: i32,
  ) {
    this.startingGap = startingGap;
    this.leastRoom = leastRoom;
    this.gapShare = gapShare;
    this.margin = margin;
    this.leastMargin = leastMargin;
    this.trust = trust;
    this.iterationLimit = iterationLimit;
  }
}

/** Tuned for the fewest iterations. */
export const BOLD = new Pace(0.1, 0.3, 0, 0.01, 1e-5, 10, 80);
/** For the rare instance that the bold pace does not certify. */
export const CAUTIOUS = new Pace(1, 0.01, 0.1, 0.1, 0.1, 3, 200);

/** Centring never aims at a gap below this share of the tolerance: that would only spoil the conditioning. */
export const TOLERANCE_SHARE: f64 = 0.3;
/** A step stops short of the boundary by this share of the reduction it aims at, which makes the end superlinear. */
export const MARGIN_SHARE: f64 = 0.1;
/** The true value is worked out once the products add up to less than this multiple of the gap wanted. */
export const NEARLY_DONE: f64 = 4;
