/**
 * One node with nothing stored, and c = h·x / noise. It harvests for 1 − t and sends for t at an SNR of z − 1, where
 * z·ln z − z + 1 = c. Then t = c / (c + z − 1), and the throughput is t·log2 z.
 */
export function loneNode(c) {
  let z = c + 2;
  for (let k = 0; k < 100; k++) z -= (z * Math.log(z) - z + 1 - c) / Math.log(z);
  const time = c / (c + z - 1);
  return { time, value: time * Math.log2(z) };
}
