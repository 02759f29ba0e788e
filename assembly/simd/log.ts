/**
 * Logarithms of both lanes, for snr ≥ 0, to about 1e-15 relative.
 *
 * With 2ᵏ the power of two nearest to 1 + snr, and z = (1 + snr − 2ᵏ) / (1 + snr + 2ᵏ), which is at most 0.172,
 *
 *     ln(1 + snr) = k·ln 2 + 2z + 2·(z³/3 + z⁵/5 + …)
 *
 * The numerator is formed as snr + (1 − 2ᵏ), so a tiny snr is never rounded by adding it to 1.
 */

const EXPONENT_BITS: i64 = 0x7ff0000000000000;
/** 2⁵², whose mantissa holds small integers exactly. */
const INTEGER_BASE: f64 = 4503599627370496.0;

function nearestPower(snr: v128): v128 {
  const raised = f64x2.mul(f64x2.add(snr, f64x2.splat(1)), f64x2.splat(Math.SQRT2));
  return v128.and(raised, i64x2.splat(EXPONENT_BITS));
}

function reduce(snr: v128, power: v128): v128 {
  const one = f64x2.splat(1);
  return f64x2.div(f64x2.add(snr, f64x2.sub(one, power)), f64x2.add(snr, f64x2.add(one, power)));
}

/** k·ln 2 + 2z */
function head(power: v128, z: v128): v128 {
  const biased = v128.or(i64x2.shr_u(power, 52), f64x2.splat(INTEGER_BASE));
  const k = f64x2.sub(biased, f64x2.splat(INTEGER_BASE + 1023));
  return f64x2.add(f64x2.mul(k, f64x2.splat(Math.LN2)), f64x2.add(z, z));
}

function line(constant: f64, slope: f64, x: v128): v128 {
  return f64x2.add(f64x2.splat(constant), f64x2.mul(f64x2.splat(slope), x));
}

/** The series from z³ to z¹⁷, by Estrin's scheme, whose chain of dependent operations is half of Horner's. */
function tail(z: v128): v128 {
  const z2 = f64x2.mul(z, z);
  const z4 = f64x2.mul(z2, z2);
  const low = f64x2.add(line(2.0 / 3, 2.0 / 5, z2), f64x2.mul(z4, line(2.0 / 7, 2.0 / 9, z2)));
  const high = f64x2.add(line(2.0 / 11, 2.0 / 13, z2), f64x2.mul(z4, line(2.0 / 15, 2.0 / 17, z2)));
  return f64x2.mul(f64x2.mul(z, z2), f64x2.add(low, f64x2.mul(f64x2.mul(z4, z4), high)));
}

export function log1p(snr: v128): v128 {
  const power = nearestPower(snr);
  const z = reduce(snr, power);
  return f64x2.add(head(power, z), tail(z));
}

/** ln(1 + snr) − q, given q = snr / (1 + snr). Where k = 0 the head's cancellation is avoided by 2z − q = z·q. */
export function timeSlope(snr: v128, q: v128): v128 {
  const power = nearestPower(snr);
  const z = reduce(snr, power);
  const small = f64x2.eq(power, f64x2.splat(1));
  return f64x2.add(v128.bitselect(f64x2.mul(z, q), f64x2.sub(head(power, z), q), small), tail(z));
}
