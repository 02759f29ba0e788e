/** Below this SNR the two terms of `timeSlope` cancel to worse than 1e-13, and its series is exact to that. */
const SERIES_BELOW: f64 = 4e-3;

/** t · ln(1 + signal / t), continued to 0 at t = 0. */
export function rate(t: f64, signal: f64): f64 {
  return t > 0 ? t * Math.log1p(signal / t) : 0;
}

/** The rate's derivative in t where signal / t = snr: ln(1 + snr) − snr / (1 + snr). */
export function timeSlope(snr: f64): f64 {
  const q = snr / (1 + snr);
  if (snr >= SERIES_BELOW) return Math.log1p(snr) - q;
  // −ln(1 − q) − q
  return q * q * (1.0 / 2 + q * (1.0 / 3 + q * (1.0 / 4 + q * (1.0 / 5 + q * (1.0 / 6 + q * (1.0 / 7))))));
}
