/** The normal distribution's 97.5th percentile. */
const Z = 1.959963984540054;

/** Student's t at 97.5%: its values for 1 and 2 degrees of freedom, and above that Fisher's series, good to 0.2%. */
function student(freedom: number): number {
  if (freedom <= 2) return freedom === 1 ? 12.7062047362 : 4.3026527297;
  const z2 = Z * Z;
  const terms = [
    (z2 + 1) / 4,
    ((5 * z2 + 16) * z2 + 3) / 96,
    (((3 * z2 + 19) * z2 + 17) * z2 - 15) / 384,
    ((((79 * z2 + 776) * z2 + 1482) * z2 - 1920) * z2 - 945) / 92160,
  ];
  return Z * (1 + terms.reduceRight((sum, term) => (sum + term) / freedom, 0));
}

/** The 95% interval of a mean of `count` samples whose squared deviations add up to `squares`. */
export function meanInterval(mean: number, squares: number, count: number): [number, number] {
  const half = student(count - 1) * Math.sqrt(Math.max(squares, 0) / (count - 1) / count);
  return [mean - half, mean + half];
}

/** Wilson's 95% interval for a probability, which stays honest when an event is rare or was never seen. */
export function shareInterval(events: number, count: number): [number, number] {
  const middle = (events + (Z * Z) / 2) / (count + Z * Z);
  const half = (Z * Math.sqrt((events * (count - events)) / count + (Z * Z) / 4)) / (count + Z * Z);
  return [events === 0 ? 0 : middle - half, events === count ? 1 : middle + half];
}
